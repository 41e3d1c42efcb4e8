-- Answers a card's port reads from what the bridge foresaw (plugins/bridge/predict.c), so that few cross the pipe.
local clock = require("cardcage.machine.clock")

local reads = {}

local time, unpack = clock.now, string.unpack
local STREAM_HEAD, CHANGED_AT = 7, 9

---@param ask fun(port: integer): string? reads a port in the bridge
---@param changed fun() called when a read has changed the card
---@param keep_waiting fun(nanoseconds: integer) called when a read has wait states
---@return Reader
function reads.new(ask, changed, keep_waiting)
  ---@class Reader
  ---@field taken integer bytes read from the stream that the bridge has not been told of
  local self = { taken = 0 }
  local forgetters = {}
  local stream, stream_at, data_port, status_port, idle, ready, from, till, byte

  local function next_byte()
    if stream_at <= #stream then
      from, till, byte, stream_at = unpack("<i8i8B", stream, stream_at)
    else
      stream = nil
    end
  end

  ---Something has changed the card.
  function self.forget()
    stream = nil
    for _, forget in ipairs(forgetters) do
      forget()
    end
  end

  local offered

  ---@param message string a TELL_STREAM, which comes just before the answer to a read
  function self.offer(message)
    offered = message
  end

  ---@param port integer
  ---@return PortHandler
  function self.handler(port)
    local value, holds, steps, at, wait = 0xFF, 0, "", 1, 0
    forgetters[#forgetters + 1] = function()
      holds, steps = 0, ""
    end

    local function cross()
      stream, offered = nil, nil
      local reply = ask(port)
      if not reply then
        return 0xFF
      elseif reply:byte(CHANGED_AT) ~= 0 then
        changed()
      end
      steps = reply
      wait, holds, value, at = unpack("<I4i8B", reply, CHANGED_AT + 1)
      if offered then
        local polled
        data_port, status_port, polled, idle, ready = offered:byte(2, STREAM_HEAD - 1)
        stream, stream_at, status_port = offered, STREAM_HEAD, polled ~= 0 and status_port or nil
        next_byte()
      end
      return value
    end

    ---@param now integer
    ---@return integer value
    local function answer(now)
      if stream and now < till then
        if port == status_port then
          return now < from and idle or ready
        elseif port == data_port and now >= from then
          local taken = byte
          self.taken = self.taken + 1
          next_byte()
          return taken
        end
      end
      while at <= #steps do
        holds, value, at = unpack("<i8B", steps, at)
        if now < holds then
          return value
        end
      end
      return cross()
    end

    return function()
      local now = time()
      local result = now < holds and value or answer(now)
      if wait > 0 then
        keep_waiting(wait)
      end
      return result
    end
  end

  return self
end

return reads
