-- Emulated time in whole nanoseconds, and timers on it.
--
-- Our time is MAME's, except while the stock host has it run ahead (stock/holds.lua). MAME 0.251 can neither save nor
-- load a state while an emu.wait is pending, so one is set only for what is due before the next frame.
local outcome = require("cardcage.base.outcome")


local clock = { loads = 0 }

clock.SECOND, clock.MILLISECOND, clock.NEVER = 1000000000, 1000000, math.maxinteger
local SECOND, MILLISECOND, NEVER = clock.SECOND, clock.MILLISECOND, clock.NEVER
clock.BOOT = 2 * MILLISECOND -- A machine's boot ROM has this long before its program starts.
local ROUNDING = 100 -- a timer that fires this little late is on time
local time, floor = emu.time, math.floor

---@class Timer
---@field set fun(when: integer)
---@field when integer
---@field lasting boolean? whether it outlasts this machine, with the time that it had left

local timers, armed, pending, on_idle, idle_at = {}, NEVER, 0, nil, nil
local frozen, seen, seen_by_mame, last_frame, period = nil, 0, 0, 0, SECOND // 50
local skipped, restarted = 0, 0
local run_timers, emit

-- Points of MAME's time and ours, joined by straight lines; and the line that was used last.
local knots, low, high, origin, base, slope = {}, 0, 0, 0, 0, 1

---@param mames number
local function locate(mames)
  for i = 1, #knots - 3, 2 do
    if mames < knots[i + 2] then
      low, high, origin, base = knots[i], knots[i + 2], knots[i], knots[i + 1]
      slope = mames < low and 0 or (knots[i + 3] - base) / (high - low)
      high = mames < low and 0 or high
      return
    end
  end
  low, high, origin, base, slope = knots[#knots - 1] or 0, math.huge, 0, 0, 1
end

---@return integer
function clock.now()
  if frozen then
    return frozen
  end
  local mames = time() * 1e9
  if mames >= high or mames < low then
    locate(mames)
  end
  return floor(base + (mames - origin) * slope)
end

---@param when integer
---@return number mames
local function in_mames_time(when)
  for i = 1, #knots - 3, 2 do
    if when <= knots[i + 1] then
      return knots[i]
    elseif when < knots[i + 3] then
      return knots[i] + (when - knots[i + 1]) * (knots[i + 2] - knots[i]) / (knots[i + 3] - knots[i + 1])
    end
  end
  return when
end

---@param points number[] MAME's time and ours, by turns. Neither falls, and the last two are equal.
function clock.bend(points)
  knots, high = points, 0
end

---@return boolean between the CPU's time slices, as in a timer
function clock.in_timer()
  return frozen ~= nil
end

---@return number seconds since the run's first program started, which go on across hard resets
function clock.program_time()
  return (clock.now() + restarted - clock.BOOT) / 1e9
end

---@return integer time that also goes on when a state is loaded
function clock.elapsed()
  return clock.now() + restarted + skipped
end

local function arm()
  local first = NEVER
  for _, timer in ipairs(timers) do
    first = timer.when < first and timer.when or first
  end
  first = in_mames_time(first)
  if first < armed and first <= last_frame + period + MILLISECOND and not (frozen or idle_at or outcome.over) then
    armed, pending = first, pending + 1
    local own = timers
    coroutine.wrap(function()
      local cancelled = emu.wait(math.max(first / 1e9 - time(), 0) + 3e-10) == false -- by a state being loaded
      if own == timers then
        armed, pending = armed == first and NEVER or armed, pending - 1
        return cancelled or run_timers()
      end
    end)()
  end
end

local function go_idle()
  if on_idle and pending == 0 and not frozen then
    local action = on_idle
    on_idle, idle_at = nil, time()
    action()
  end
end

---Calls a function at the next moment when no emu.wait is pending, and sets none until clock.wake or a later frame.
---@param action fun(): any
function clock.when_idle(action)
  on_idle = outcome.guard(action)
  go_idle()
end

function clock.wake()
  idle_at = nil
  arm()
end

---A state was loaded: each timer keeps the time that it had left.
function clock.jumped()
  local was_frozen = frozen
  frozen = nil
  clock.bend({})
  emit("loading")
  local now = clock.now()
  for _, timer in ipairs(timers) do
    timer.when = timer.when == NEVER and NEVER or timer.when + now - seen
  end
  skipped, seen, seen_by_mame, last_frame = skipped + seen - now, now, time() * 1e9, time() * 1e9
  armed, clock.loads, frozen = NEVER, clock.loads + 1, was_frozen and now
  emit("loaded")
  arm()
end

---The time, having first dealt with any jump in it: MAME 0.251 does not say when it has loaded a state.
---@return integer
function clock.check()
  local mames = time() * 1e9
  if mames < seen_by_mame - MILLISECOND or mames > seen_by_mame + SECOND // 4 + 2 * period then
    clock.jumped()
  end
  return clock.now()
end

function run_timers()
  local now = clock.check()
  seen, seen_by_mame = nil, time() * 1e9
  for _, timer in ipairs(timers) do
    seen = timer.when <= now and timer.when > (seen or now - ROUNDING) and timer.when or seen
  end
  seen = seen or now
  frozen = seen
  repeat
    local due
    for _, timer in ipairs(timers) do
      due = timer.when <= seen and (not due or timer.when < due.when) and timer or due
    end
    if due and not outcome.over then
      due.when = NEVER
      due.action()
    end
  until not due or outcome.over
  frozen = nil
  go_idle()
  arm()
end

---A timer fires between the CPU's time slices, so it may change the CPU's registers.
---@param action fun(): any
---@param lasting boolean?
---@return Timer
function clock.timer(action, lasting)
  local timer = { when = NEVER, action = outcome.guard(action), lasting = lasting }
  function timer.set(when)
    timer.when = when
    if when < armed then
      arm()
    end
  end
  timers[#timers + 1] = timer
  return timer
end

function clock.frame()
  if idle_at == time() then
    return
  end
  clock.check()
  local mames = time() * 1e9
  period, last_frame = mames > last_frame and math.max(mames - last_frame, SECOND // 50) or period, mames
  idle_at = nil
  run_timers()
end

---@param start integer? when the lasting timers go on in the next machine; nil if the run is over
function clock.end_machine(start)
  local kept = {}
  for _, timer in ipairs(timers) do
    timer.when = timer.when ~= NEVER and start and math.max(timer.when - seen, 0) + start or NEVER
    kept[#kept + 1] = start and timer.lasting and timer or nil
  end
  restarted, skipped = start and restarted + seen - start or 0, start and skipped or 0
  timers, armed, pending, on_idle, idle_at, seen, seen_by_mame, last_frame = kept, NEVER, 0, nil, nil, 0, 0, 0
  clock.bend({})
end

---@param machine Machine a new one, which is told when a state has been loaded
function clock.attach(machine)
  emit = machine.emit
  machine.on("reset", function()
    armed = NEVER
    arm()
  end)
end

return clock
