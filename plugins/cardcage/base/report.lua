-- How Lua inside MAME speaks to the user: through the command if that started MAME, and else directly.
local report = {}

---Starts a line that is meant for the command. Then come the kind, a space and the escaped text.
local MARK = "\1cardcage "

local exit = os.exit

report.to_command = os.getenv("CARDCAGE_SESSION") ~= nil

---@alias Tidings "started"|"time"|"print"|"trace"|"notice"|"script"|"done"|"fail"|"closed"

---@param kind Tidings
---@param text string|number
---@param stream file*? standard output if nil
function report.tell(kind, text, stream)
  if report.to_command then
    local escaped = tostring(text):gsub("[%c%%]", function(c)
      return ("%%%02X"):format(c:byte())
    end)
    stream = stream or io.stdout
    stream:write(MARK .. kind .. " " .. escaped .. "\n"):flush()
  end
end

---Takes apart a line of MAME's output.
---@param line string
---@return Tidings? kind nil if report.tell did not write it
---@return string? text
---@return string? before what a script wrote without ending its line
function report.read(line)
  local before, kind, text = line:match("^(.-)" .. MARK .. "(%a+) ([^\r]*)")
  return kind, text and text:gsub("%%(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end), before
end

---Says whether what MAME prints from now on, on either stream, is a script's.
---@param scripted boolean
function report.scripted(scripted)
  report.tell("script", scripted and "on" or "off", io.stdout)
  report.tell("script", scripted and "on" or "off", io.stderr)
end

---Prints one line on standard error, whatever the text holds.
---@param text string
function report.line(text)
  io.stdout:flush()
  io.stderr:write("cardcage: " .. text:gsub("%c+", " ") .. "\n")
end

---@param text string
function report.notice(text)
  manager.machine:popmessage(text)
  if report.to_command then
    report.tell("notice", text)
  else
    report.line(text)
  end
end

---@param status integer
function report.status(status)
  report.tell("done", status)
  if not report.to_command and status ~= 0 then
    -- Lua cannot set MAME's exit status. This runs when MAME closes Lua, after it has saved all that it saves.
    report.at_exit = setmetatable({}, {
      __gc = function()
        exit(status)
      end,
    })
  end
end

---@param cause string
function report.failure(cause)
  if report.to_command then
    return report.tell("fail", cause)
  end
  report.line(cause)
  report.status(1)
end

return report
