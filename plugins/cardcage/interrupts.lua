-- Interrupts for the stock host. Lua cannot reach a CPU's interrupt pin, so it looks for a moment when the CPU would
-- take one, and then makes the call itself.
local clock = require("cardcage.clock")

local interrupts = {}

local SOONEST, LATEST = 20000, clock.MILLISECOND

---@class Controller
---@field pending fun(): boolean
---@field acknowledge fun(): integer? gives the address to call, or nil if nothing drives the bus

---@param rig Rig
---@param controller Controller
---@return fun() poll to be called whenever `pending` may have turned true
function interrupts.new(rig, controller)
  local pause, timer = SOONEST, nil
  timer = rig.clock.timer(function()
    if controller.pending() and rig.cpu.may_interrupt() then
      rig.cpu.interrupt(controller.acknowledge())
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
