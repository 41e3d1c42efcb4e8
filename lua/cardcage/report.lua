-- How Lua inside MAME speaks to the user: through the command line if that started MAME, and else directly.
local report = {}

---Starts a line that is meant for the command line. Then come the kind, a space and the escaped text.
report.MARK = "\1cardcage "

report.relayed = os.getenv("CARDCAGE_SESSION") ~= nil

---@param kind "print"|"notice"|"script"|"done"|"fail"
---@param text string
function report.tell(kind, text)
  if report.relayed then
    local escaped = text:gsub("[%c%%]", function(c)
      return ("%%%02X"):format(c:byte())
    end)
    io.stdout:write(report.MARK, kind, " ", escaped, "\n"):flush()
  end
end

---Takes apart a line of MAME's output.
---@param line string
---@return string? kind nil if report.tell did not write it
---@return string? text
---@return string? before what a script wrote without ending its line
function report.read(line)
  local before, kind, text = line:match("^(.-)" .. report.MARK .. "(%a+) (.*)$")
  return kind, text and text:gsub("%%(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end), before
end

---Prints one line on standard error, whatever the text holds.
---@param text string
function report.line(text)
  io.stdout:flush()
  io.stderr:write("cardcage: ", text:gsub("%c+", " "), "\n")
end

---@param text string
function report.notice(text)
  manager.machine:popmessage(text)
  if report.relayed then
    report.tell("notice", text)
  else
    report.line(text)
  end
end

---@param cause string
function report.failure(cause)
  if report.relayed then
    return report.tell("fail", cause)
  end
  report.line(cause)
  -- Lua cannot set MAME's exit status. This runs when MAME closes Lua, after it has saved all that it saves.
  report.at_exit = setmetatable({}, {
    __gc = function()
      os.exit(1)
    end,
  })
end

return report
