-- Answers a card's port reads from what the bridge foresaw (plugins/bridge/predict.c), so that few cross the pipe.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")

local reads = {}

local time, unpack, STEP, STREAM_BYTE = clock.now, string.unpack, bridge.Step, bridge.StreamByte

---@param ask fun(port: integer): integer, string, Stream? reads a port in the bridge, and gives the wait and the steps
---@param keep_waiting fun(nanoseconds: integer) called when a read has wait states
---@return Reader
function reads.new(ask, keep_waiting)
  ---@class Reader
  ---@field taken integer bytes read from the stream that the bridge has not been told of
  local self = { taken = 0 }
  local forgetters = {}
  local stream ---@type Stream?
  local stream_at, from, till, byte = 1, 0, 0, 0

  local function next_byte()
    if stream and stream_at <= #stream.bytes then
      from, till, byte, stream_at = unpack(STREAM_BYTE, stream.bytes, stream_at)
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

  ---@param port integer
  ---@return PortHandler
  function self.handler(port)
    local value, holds, steps, at, wait = 0xFF, 0, "", 1, 0
    forgetters[#forgetters + 1] = function()
      holds, steps = 0, ""
    end

    local cross = outcome.guard(function()
      wait, steps, stream = ask(port)
      holds, value, at = unpack(STEP, steps)
      stream_at = 1
      next_byte()
      return value
    end)

    ---@param now integer
    ---@return integer value
    local function answer(now)
      if stream and now < till then
        if port == stream.status_port then
          return now < from and stream.idle or stream.ready
        elseif port == stream.data_port and now >= from then
          local taken = byte
          self.taken = self.taken + 1
          next_byte()
          return taken
        end
      end
      while at <= #steps do
        holds, value, at = unpack(STEP, steps, at)
        if now < holds then
          return value
        end
      end
      return cross() or 0xFF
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
