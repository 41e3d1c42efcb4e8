-- Emulated time in whole nanoseconds, and timers on it.
--
-- MAME 0.251 cannot save a state while an emu.wait is pending, so one is set only for what is due before the next
-- frame. That version also gives no sign that a state was loaded, other than the jump in time.
local clock = {}

clock.SECOND, clock.MILLISECOND, clock.NEVER = 1000000000, 1000000, math.maxinteger
local SECOND, MILLISECOND, NEVER = clock.SECOND, clock.MILLISECOND, clock.NEVER
local time, floor = emu.time, math.floor

---@return integer
function clock.now()
  return floor(time() * 1e9)
end

---@alias Timer {set: fun(when: integer), when: integer}

---@param rig Rig
---@return Clock
function clock.new(rig)
  ---@class Clock
  local self = { loads = 0 }
  local timers, armed, running = {}, NEVER, false
  local seen, last_frame, period = 0, 0, SECOND // 50
  local run

  local function arm()
    local first = NEVER
    for _, timer in ipairs(timers) do
      first = timer.when < first and timer.when or first
    end
    if first < armed and first <= last_frame + period + MILLISECOND and not running then
      armed = first
      coroutine.wrap(function()
        local cancelled = emu.wait(math.max(first / 1e9 - time(), 0) + 3e-10) == false -- by a state being loaded
        armed = armed == first and NEVER or armed
        if not cancelled then
          run()
        end
      end)()
    end
  end

  ---A state was loaded: each timer keeps the time that it had left.
  function self.jumped()
    local now = clock.now()
    for _, timer in ipairs(timers) do
      timer.when = timer.when == NEVER and NEVER or timer.when + now - seen
    end
    seen, last_frame, armed, self.loads = now, now, NEVER, self.loads + 1
    rig.emit("loaded")
  end

  ---The time, having first dealt with any jump in it.
  ---@return integer
  function self.check()
    local now = clock.now()
    if now < seen - MILLISECOND or now > seen + SECOND // 4 + 2 * period then
      self.jumped()
    end
    return now
  end

  function run()
    seen, running = self.check(), true
    repeat
      local due
      for _, timer in ipairs(timers) do
        due = timer.when <= seen and (not due or timer.when < due.when) and timer or due
      end
      if due and not rig.over then
        due.when = NEVER
        due.action()
      end
    until not due or rig.over
    running = false
    if not rig.over then
      arm()
    end
  end

  ---A timer fires between the CPU's time slices, so it may change the CPU's registers.
  ---@param action fun()
  ---@return Timer
  function self.timer(action)
    local timer = { when = NEVER, action = rig.guard(action) }
    function timer.set(when)
      timer.when = when
      if when < armed then
        arm()
      end
    end
    timers[#timers + 1] = timer
    return timer
  end

  local sleepers = {}

  ---Suspends the running coroutine.
  ---@param span integer? nil to wake with the next frame, which leaves MAME free to save a state
  function self.sleep(span)
    local thread = coroutine.running()
    local timer = table.remove(sleepers)
    if not timer then
      timer = self.timer(function()
        sleepers[#sleepers + 1] = timer
        assert(coroutine.resume(timer.thread))
      end)
    end
    timer.thread, timer.on_frame = thread, not span
    timer.set(span and clock.now() + math.max(span, 1) or NEVER)
    coroutine.yield()
  end

  rig.on("reset", function()
    armed = NEVER
  end)
  rig.on("frame", function()
    local now = self.check()
    period, last_frame = now > last_frame and math.max(now - last_frame, SECOND // 50) or period, now
    for _, timer in ipairs(timers) do
      if timer.on_frame then
        timer.when, timer.on_frame = now, false
      end
    end
    run()
  end)
  return self
end

return clock
