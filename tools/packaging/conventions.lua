-- Writes the man page and the completions: lua tools/packaging/conventions.lua ARGPARSE VERSION MAN BASH ZSH
package.loaded.argparse = dofile(arg[1])
local parser = dofile("lua/cli/commands.lua")

---@param text string
---@return string
local function roff(text)
  return "\\&" .. text:gsub("[\\'-]", { ["\\"] = "\\e", ["-"] = "\\-", ["'"] = "\\(aq" })
end

local page, described_under = {}, {}

---Adds a command's arguments and options to the page. One that an earlier command has too is only named.
---@param command table argparse's
local function describe(command)
  local names, earlier = {}, nil
  for _, each in ipairs(command._arguments) do
    page[#page + 1] = (".TP\n\\fI%s\\fR\n%s"):format(each._name:upper(), roff(each._description))
  end
  for _, each in ipairs(command._options) do
    local first = described_under[each._description]
    local choices = each._choices and " One of " .. table.concat(each._choices, ", ") .. "." or ""
    local heading = ("\\fB%s\\fR \\fI%s\\fR"):format(roff(each._aliases[#each._aliases]), roff(each._argname or ""))
    described_under[each._description] = first or command._name
    page[#page + 1] = not first and (".TP\n%s\n%s"):format(heading, roff(each._description .. choices)) or nil
    names[#names + 1] = first and first ~= parser._name and each._name or nil
    earlier = first or earlier
  end
  page[#page + 1] = names[1] and (".PP\nAs for \\fB%s\\fR: %s."):format(earlier, roff(table.concat(names, ", ")))
  page[#page + 1] = command._epilog and ".PP\n" .. roff(command._epilog)
end

page[1] = ([[
.TH CARDCAGE 1 "" "cardcage %s"
.nh
.ad l
.SH NAME
cardcage \- early imaging boards as cards for MAME
.SH SYNOPSIS
\fBcardcage\fR \fICOMMAND\fR [\fIARGUMENT\fR...] [\fIOPTION\fR...]
.SH OPTIONS]]):format(arg[2])
describe(parser)
page[#page + 1] = ".SH COMMANDS"
for _, command in ipairs(parser._commands) do
  local usage = command._name
  for _, each in ipairs(command._arguments) do
    local form = each._minargs > 0 and " %s" or each._maxargs > 1 and " [%s...]" or " [%s]"
    usage = usage .. form:format(each._name:upper())
  end
  page[#page + 1] = (".SS cardcage %s\n%s"):format(usage, roff(command._description))
  describe(command)
end
page[#page + 1] = ".SH SEE ALSO\n\\fBmame\\fR(6), and the manual in \\fIshare/doc/cardcage\\fR.\n"

-- argparse would split a file's name at its spaces. With no words on offer, bash completes files itself.
local bash = parser:get_bash_complete():gsub('%$%(compgen %-f %-%- "%$cur"%)', "")
for i, text in ipairs({ table.concat(page, "\n"), bash, parser:get_zsh_complete() }) do
  assert(assert(io.open(arg[i + 2], "wb")):write(text):close())
end
