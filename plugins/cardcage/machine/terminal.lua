-- The terminal, which outlasts a machine: the keys that wait to be read, and the text that was printed.
local terminals = {}

local KEPT = 1 << 16 -- characters of the past that scripts can search

---@param on_typed fun()
---@param on_printed fun(byte: integer)?
---@return Terminal
function terminals.new(on_typed, on_printed)
  ---@class Terminal
  ---@field keys string typed so far
  ---@field taken integer how many of those the program has read
  local self = { keys = "", taken = 0 }
  local text, fresh, searched = "", {}, 0

  ---@return string text the last 64K characters or more that the program printed, without their parity bits
  function self.text()
    text, fresh = text .. table.concat(fresh), {}
    if #text > 2 * KEPT then
      text, searched = text:sub(-KEPT), math.max(searched - (#text - KEPT), 0)
    end
    return text
  end

  ---@param byte integer
  function self.print(byte)
    fresh[#fresh + 1] = string.char(byte & 0x7F)
    if #fresh >= 4096 then
      self.text()
    end
    if on_printed then
      on_printed(byte)
    end
  end

  ---Looks for a text in what was printed after the last that was found.
  ---@param wanted string
  ---@return string? printed all from there to the end of the match
  function self.find(wanted)
    local _, last = self.text():find(wanted, searched + 1, true)
    local found = last and text:sub(searched + 1, last)
    searched = last or searched
    return found
  end

  ---@return string keys that were typed, and that the program has not read
  function self.unread()
    return self.keys:sub(self.taken + 1)
  end

  ---@param more string
  function self.type(more)
    self.keys, self.taken = self.unread() .. more, 0
    on_typed()
  end

  return self
end

return terminals
