-- Writes the man page and the completions: lua tools/packaging/conventions.lua VERSION MAN BASH ZSH
local commands = dofile("lua/cli/commands.lua")

local HELP = { name = "--help", help = "Show the help." }

---@generic T
---@param list T[]
---@param separator string
---@param word fun(item: T): string?
---@return string
local function each(list, separator, word)
  local words = {}
  for _, item in ipairs(list) do
    words[#words + 1] = word(item)
  end
  return table.concat(words, separator)
end

---@param item {name: string}
---@return string
local function name_of(item)
  return item.name
end

---@param command {options: Option[]}
---@return Option[]
local function options_of(command)
  return { HELP, table.unpack(command.options) }
end

---@param text string
---@return string
local function roff(text)
  return "\\&" .. text:gsub("[\\'-]", { ["\\"] = "\\e", ["-"] = "\\-", ["'"] = "\\(aq" })
end

---@return string
local function man()
  local described_under = {}
  local function entry(term, text)
    return (".TP\n%s\n%s\n"):format(term, roff(text))
  end
  local function options(command)
    local same = {}
    local text = each(command.options, "", function(option)
      local first = described_under[option]
      described_under[option] = first or command.name
      if first then
        same[first] = (same[first] and same[first] .. ", " or "") .. option.name
        return nil
      end
      local choices = option.choices and " One of " .. table.concat(option.choices, ", ") .. "." or ""
      local heading = ("\\fB%s\\fR \\fI%s\\fR"):format(roff(option.name), roff(option.value or ""))
      return entry(heading, option.help .. choices)
    end)
    return text .. each(commands.commands, "", function(other)
      return same[other.name] and (".PP\nAs for \\fB%s\\fR: %s.\n"):format(other.name, roff(same[other.name]))
    end)
  end
  local function section(command)
    local usage = each(command.arguments, "", function(argument)
      return (({ ["?"] = " [%s]", ["*"] = " [%s...]" })[argument.count] or " %s"):format(argument.name:upper())
    end)
    return (".SS cardcage %s%s\n%s\n"):format(command.name, usage, roff(command.summary))
      .. each(command.arguments, "", function(argument)
        return entry("\\fI" .. argument.name:upper() .. "\\fR", argument.help)
      end)
      .. options(command)
      .. (command.epilog and ".PP\n" .. roff(command.epilog) .. "\n" or "")
  end
  return ([[
.TH CARDCAGE 1 "" "cardcage %s"
.nh
.ad l
.SH NAME
cardcage \- %s
.SH SYNOPSIS
\fBcardcage\fR \fICOMMAND\fR [\fIARGUMENT\fR...] [\fIOPTION\fR...]
.SH OPTIONS
%s.SH COMMANDS
%s.SH SEE ALSO
\fBmame\fR(6), and the manual in \fIshare/doc/cardcage\fR.
]]):format(
    arg[1],
    commands.summary:gsub("^%u", string.lower):gsub("%.$", ""),
    options({ options = options_of(commands) }),
    each(commands.commands, "", section)
  )
end

---@return string
local function bash()
  local function case(command)
    local values = each(command.options, "", function(option)
      local words = option.choices and table.concat(option.choices, " ")
      return words and ("        [[ $3 == %s ]] && values='%s'\n"):format(option.name, words)
    end)
    local names = each(options_of(command), " ", name_of)
    return ("    %s)\n        options='%s'\n%s        ;;\n"):format(command.name, names, values)
  end
  return ([=[
# bash completion for cardcage. Where it has no words to offer, bash offers files.
_cardcage() {
    local options='%s' values=
    ((COMP_CWORD == 1)) && values='%s'
    ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in
%s    esac
    [[ $2 == -* ]] && values=$options
    mapfile -t COMPREPLY < <(compgen -W "$values" -- "$2")
}
complete -o default -F _cardcage cardcage
]=]):format(
    each(options_of(commands), " ", name_of),
    each(commands.commands, " ", name_of),
    each(commands.commands, "", case)
  )
end

---@return string
local function zsh()
  local function quoted(format, ...)
    local texts = { ... }
    for i, text in ipairs(texts) do
      texts[i] = text:gsub("[][:\\]", "\\%0"):gsub("'", "'\\''")
    end
    return "'" .. format:format(table.unpack(texts)) .. "'"
  end
  local function specs(command)
    return each(options_of(command), " \\\n        ", function(option)
      local action = option.choices and "(" .. table.concat(option.choices, " ") .. ")" or "_files"
      local format = (option.repeatable and "*" or "") .. "%s[%s]" .. (option.value and ":%s:" .. action or "")
      return quoted(format, option.name, option.help, option.value)
    end)
  end
  return ([[
#compdef cardcage
if ((CURRENT == 2)); then
    local -a names=(
        %s)
    _describe command names
    _arguments %s
    return
fi
shift words
((CURRENT--))
case $words[1] in
%sesac
]]):format(
    each(commands.commands, "\n        ", function(command)
      return quoted("%s:%s", command.name, command.summary)
    end),
    specs(commands),
    each(commands.commands, "", function(command)
      local files = command.arguments[1] and " '*:file:_files'" or ""
      return ("%s)\n    _arguments %s%s\n    ;;\n"):format(command.name, specs(command), files)
    end)
  )
end

for i, make in ipairs({ man, bash, zsh }) do
  assert(assert(io.open(arg[i + 1], "wb")):write(make()):close())
end
