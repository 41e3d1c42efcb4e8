-- Lets a script's coroutines wait for a time or for a signal.
local clock = require("cardcage.machine.clock")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")

---@class Waits
---@field awaited string? what a script is waiting for, in words
local waits = {}

local all, free = {}, {}

---@return Timer
local function new_timer()
  local timer
  timer = clock.timer(function()
    local thread = timer.thread
    timer.thread, free[#free + 1] = nil, timer
    local ok, problem = coroutine.resume(thread)
    return ok or run.fail(problem)
  end, true)
  all[#all + 1] = timer
  return timer
end

---Suspends the running coroutine.
---@param span integer nanoseconds
---@param begin fun(wake: fun())? called first, with a function that cuts the wait short
function waits.sleep(span, begin)
  if not coroutine.isyieldable() then
    system.fail("only a script can wait; start it with --script or -autoboot_script")
  end
  local timer, waiting = table.remove(free) or new_timer(), true
  timer.thread = coroutine.running()
  timer.set(clock.now() + math.max(span, 1))
  if begin then
    begin(function()
      return waiting and timer.thread and timer.set(clock.now())
    end)
  end
  coroutine.yield()
  waiting = false
end

---@param thread thread?
---@return boolean waiting whether it is; with no thread, whether any is
function waits.has(thread)
  for _, timer in ipairs(all) do
    if timer.thread and timer.thread == (thread or timer.thread) then
      return true
    end
  end
  return false
end

---Never wakes a coroutine.
---@param thread thread? nil for all
function waits.drop(thread)
  for _, timer in ipairs(all) do
    if timer.thread and timer.thread == (thread or timer.thread) then
      timer.thread, timer.when, free[#free + 1] = nil, clock.NEVER, timer
    end
  end
end

return waits
