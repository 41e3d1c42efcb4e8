-- The terminal, which outlasts a machine: the keys that wait to be read, and the text that was printed.
local run = require("cardcage.run.run")

---@class Terminal
---@field printed fun(byte: integer)[] listeners
---@field keys string typed so far
---@field taken integer how many of those the program has read
local terminal = { printed = {}, keys = "", taken = 0 }

local KEPT = 1 << 16 -- characters of the past that scripts can search
local text, fresh, searched = "", {}, 0

---@return string text the last 64K characters or more that the program printed, without their parity bits
function terminal.text()
  text, fresh = text .. table.concat(fresh), {}
  if #text > 2 * KEPT then
    text, searched = text:sub(-KEPT), math.max(searched - (#text - KEPT), 0)
  end
  return text
end

---@param byte integer
function terminal.print(byte)
  fresh[#fresh + 1] = string.char(byte & 0x7F)
  if #fresh >= 4096 then
    terminal.text()
  end
  for _, listener in ipairs(terminal.printed) do
    listener(byte)
  end
end

---Looks for a text in what was printed after the last that was found.
---@param wanted string
---@return string? printed all from there to the end of the match
function terminal.find(wanted)
  local _, last = terminal.text():find(wanted, searched + 1, true)
  local found = last and text:sub(searched + 1, last)
  searched = last or searched
  return found
end

---@return string keys that were typed, and that the program has not read
function terminal.unread()
  return terminal.keys:sub(terminal.taken + 1)
end

---@param more string
function terminal.type(more)
  terminal.keys, terminal.taken = terminal.unread() .. more, 0
  run.emit("input")
end

run.on("close", function()
  terminal.keys, terminal.taken, text, fresh, searched = "", 0, "", {}, 0
end, true)

return terminal
