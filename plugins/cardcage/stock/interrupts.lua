-- Interrupts for the stock host. Lua cannot reach a CPU's interrupt pin, so it looks for a moment when the CPU would
-- take one, and then makes the call itself.
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")

local interrupts = {}

local SOONEST, LATEST = 20000, clock.MILLISECOND

---@class Controller
---@field pending fun(): boolean
---@field acknowledge fun(): integer?, integer? gives what cpu.interrupt takes

---@param controller Controller
---@return fun() poll to be called whenever `pending` may have turned true
function interrupts.new(controller)
  local pause, timer = SOONEST, nil
  timer = clock.timer(function()
    if controller.pending() and machine.cpu.may_interrupt() then
      machine.cpu.interrupt(controller.acknowledge())
      pause = SOONEST
    end
    if controller.pending() then
      timer.set(clock.now() + pause)
      pause = math.min(pause + pause // 4, LATEST)
    end
  end)
  return function()
    if controller.pending() then
      pause = SOONEST
      timer.set(clock.now())
    end
  end
end

return interrupts
