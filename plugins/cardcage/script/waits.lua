-- Lets a script's coroutines wait for a time or for a signal.
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local system = require("cardcage.base.system")

---@return Waits
return function()
  ---@class Waits
  ---@field awaited string? what a script is waiting for, in words
  local self = {}
  local threads, free = {}, {} ---@type table<Timer, thread>, Timer[]

  ---@return Timer
  local function new_timer()
    local timer
    timer = clock.timer(function()
      local thread = threads[timer]
      threads[timer], free[#free + 1] = nil, timer
      local ok, problem = coroutine.resume(thread)
      return ok or outcome.finish(nil, problem)
    end, true)
    return timer
  end

  ---Suspends the running coroutine.
  ---@param span integer nanoseconds
  ---@param begin fun(wake: fun(): any)? called first, with a function that cuts the wait short
  function self.sleep(span, begin)
    if not coroutine.isyieldable() then
      system.fail("only a script can wait; start it with --script or -autoboot_script")
    end
    local timer, waiting = table.remove(free) or new_timer(), true
    threads[timer] = coroutine.running()
    timer.set(clock.now() + math.max(span, 1))
    if begin then
      begin(function()
        return waiting and threads[timer] and timer.set(clock.now())
      end)
    end
    coroutine.yield()
    waiting = false
  end

  ---@param thread thread?
  ---@return Timer? timer that it is waiting for; with no thread, one that any is waiting for
  function self.has(thread)
    for timer, waiting in pairs(threads) do
      if waiting == (thread or waiting) then
        return timer
      end
    end
  end

  ---Never wakes a coroutine.
  ---@param thread thread
  function self.drop(thread)
    local timer = self.has(thread)
    if timer then
      threads[timer], timer.when, free[#free + 1] = nil, clock.NEVER, timer
    end
  end

  return self
end
