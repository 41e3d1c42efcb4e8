-- Interrupts for the stock host. Lua cannot reach a CPU's interrupt pin, so it looks for a moment when the CPU would
-- take one, and then makes the call itself.
local clock = require("cardcage.machine.clock")

local interrupts = {}

local SOONEST, LATEST = 20000, clock.MILLISECOND

---@param cpu Cpu
---@param pending fun(): boolean?
---@param acknowledge fun(): integer?, integer? gives what cpu.interrupt takes
---@return fun() poll to be called whenever `pending` may have turned true
function interrupts.new(cpu, pending, acknowledge)
  local pause, timer = SOONEST, nil
  timer = clock.timer(function()
    if pending() and cpu.may_interrupt() then
      cpu.interrupt(acknowledge())
      pause = SOONEST
    end
    if pending() then
      timer.set(clock.now() + pause)
      pause = math.min(pause + pause // 4, LATEST)
    end
  end)
  return function()
    if pending() then
      pause = SOONEST
      timer.set(clock.now())
    end
  end
end

---@param cpu Cpu
---@return fun(asserted: boolean?) drive a line that goes straight to the CPU, with nothing to give it an address
function interrupts.line(cpu)
  local line
  local poll = interrupts.new(cpu, function()
    return line
  end, function() end)
  return function(asserted)
    line = asserted
    poll()
  end
end

return interrupts
