-- The pipes to the bridge process, which holds the cards. plugins/bridge/protocol.h lists the messages.
local paths = require("cardcage.paths")
local system = require("cardcage.system")
local tools = require("cardcage.tools")

local bridge = {}

---@param listeners table<string, fun(payload: string): string?> by letter; what one returns goes back as it is
---@return Bridge
function bridge.start(listeners)
  tools.catalogue() -- which explains it if the bridge is not built
  local replies = assert(io.popen("exec " .. system.command({ paths.bridge, "serve" }) .. " 2>&1"))
  local greeting = replies:read("l") or "the bridge process did not start"
  -- Holding the FIFO's reading end too means that a write to a dead bridge cannot kill MAME.
  local requests = greeting:sub(1, 1) == "/" and io.open(greeting, "r+b") or system.fail("%s", greeting)
  requests:setvbuf("full", 1 << 16)

  ---@class Bridge
  local self = {}

  ---Queues a request that has no answer.
  ---@param letter string
  ---@param now integer
  ---@param payload string
  function self.send(letter, now, payload)
    requests:write(("<c1i8s4"):pack(letter, now, payload))
  end

  ---@param size integer
  ---@return string
  local function read(size)
    local bytes = size > 0 and replies:read(size) or ""
    if #bytes < size then
      self.stop()
      system.fail("the bridge process has died, and the cards with it")
    end
    return bytes
  end

  ---@param letter string
  ---@param now integer
  ---@param payload string
  ---@return string reply the time of the next event in 8 bytes, then the result
  function self.ask(letter, now, payload)
    self.send(letter, now, payload)
    requests:flush()
    while true do
      local kind, size = ("<c1I4"):unpack(read(5))
      local message = read(size)
      if kind == "D" then
        return message
      elseif kind == "E" then
        error(message, 0)
      end
      local answer = listeners[kind](message)
      if answer then
        requests:write(answer):flush()
      end
    end
  end

  function self.stop()
    if io.type(requests) == "file" then
      requests:close()
      replies:close()
    end
  end

  return self
end

return bridge
