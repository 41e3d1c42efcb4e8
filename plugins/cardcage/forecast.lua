-- Answers a card's port reads from what the bridge foresaw (plugins/bridge/forecast.c), so that few cross the pipe.
local forecast = {}

local time, unpack = emu.time, string.unpack
local STREAM_HEAD, STEPS_AT = 7, 10

---@param ask fun(port: integer): string? reads a port in the bridge
---@param changed fun() called when a read has changed the card
---@return Forecast
function forecast.new(ask, changed)
  ---@class Forecast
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
  ---@return fun(): integer handler for a read tap
  function self.reader(port)
    local value, holds, steps, at = 0xFF, 0, "", 1
    forgetters[#forgetters + 1] = function()
      holds, steps = 0, ""
    end

    local function cross()
      stream, offered = nil, nil
      local reply = ask(port)
      if not reply then
        return 0xFF
      elseif reply:byte(STEPS_AT - 1) ~= 0 then
        changed()
      end
      steps = reply
      holds, value, at = unpack("<i8B", reply, STEPS_AT)
      if offered then
        local polled
        data_port, status_port, polled, idle, ready = offered:byte(2, STREAM_HEAD - 1)
        stream, stream_at, status_port = offered, STREAM_HEAD, polled ~= 0 and status_port or nil
        next_byte()
      end
      return value
    end

    return function()
      local now = time() * 1e9
      if now < holds then
        return value
      elseif stream and now < till then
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
  end

  return self
end

return forecast
