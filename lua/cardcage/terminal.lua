-- The terminal's serial board: notes what the program prints, and types at it.
--
-- On the native host the board is a real device, and typed keys are laid over its answers. On the stock host this is
-- the whole board, and the carrier only shows the text and passes on the keyboard.
local clock = require("cardcage.clock")

local terminal = {}

local CHARACTER = clock.SECOND // 960 -- 9600 baud
local UNPOLLED = 20 * clock.MILLISECOND
local KEPT = 1 << 16 -- characters of the past that scripts can search

---@param rig Rig
---@param board Board
---@param whole boolean whether there is no device behind the ports
---@return Terminal
function terminal.new(rig, board, whole)
  ---@class Terminal
  ---@field printed fun(byte: integer)[] listeners
  ---@field polled fun()? called at each read of the status port
  local self = { board = board, printed = {} }
  local now, key_mask, invert = clock.now, board.key, board.invert
  local keys, taken, key, waiting, next_key, last_poll = "", 0, nil, false, 0, 0
  local text, fresh, searched, busy_until, line_free, real_key = "", {}, 0, 0, 0, nil

  -- A key arrives only when the program looks for one, so that a read which flushes the port loses nothing.
  local function offer()
    if not waiting and now() >= next_key then
      key, waiting = keys:byte(taken + 1), true
    end
  end

  local function status(_, data)
    if self.polled then
      self.polled()
    end
    if taken < #keys then
      last_poll = now()
      offer()
    end
    if whole then
      busy_until = busy_until > 0 and now() < busy_until and busy_until or 0
      return ((waiting and key_mask or 0) | (busy_until == 0 and board.ready or 0)) ~ invert
    elseif (data ~ invert) & key_mask ~= 0 and not waiting then
      key = nil
    end
    return waiting and ((data ~ invert) | key_mask) ~ invert or data
  end

  local function receive(_, data)
    if taken < #keys and now() > last_poll + UNPOLLED then -- some programs never look at the status
      last_poll = now()
      offer()
    end
    if waiting then
      taken, waiting, next_key = taken + 1, false, now() + CHARACTER
    elseif not whole and data ~= real_key then
      key = nil
    end
    real_key = data
    return key or whole and 0 or data
  end

  ---@return string text the last 64K characters or more that the program printed, without their parity bits
  function self.text()
    text, fresh = text .. table.concat(fresh), {}
    if #text > 2 * KEPT then
      text, searched = text:sub(-KEPT), math.max(searched - (#text - KEPT), 0)
    end
    return text
  end

  local function transmit(_, data)
    busy_until = math.max(line_free, now()) -- a UART takes the next character while it sends this one
    line_free = math.min(busy_until, now() + CHARACTER) + CHARACTER
    fresh[#fresh + 1] = string.char(data & 0x7F)
    if #fresh >= 4096 then
      self.text()
    end
    for _, listener in ipairs(self.printed) do
      listener(data)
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

  ---@param more string
  function self.type(more)
    last_poll = taken == #keys and now() or last_poll
    keys, taken = keys:sub(taken + 1) .. more, 0
  end

  ---@return integer count of typed keys that the program has not read
  function self.unread()
    return #keys - taken
  end

  rig.cpu.tap_ports("read", { [board.status] = status, [board.data] = receive })
  rig.cpu.tap_ports("write", { [board.data] = rig.guard(transmit) })
  rig.on("loaded", function()
    busy_until, line_free, next_key, last_poll = 0, 0, 0, now()
  end)
  return self
end

return terminal
