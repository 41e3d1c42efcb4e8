-- Lets the cards hold the bus on the stock host.
--
-- The CPU pays for a hold in advance: its own time, which MAME's scheduler lets Lua write, is put forward, so it runs
-- that many fewer cycles. MAME's time is then ahead by all that is paid and not yet due. The clock is bent to take that
-- off again, so a program still sees each moment pass, and is slow at just the moments when the cards have the bus.
local clock = require("cardcage.machine.clock")
local report = require("cardcage.base.report")

local holds = {}

local ATTOSECONDS, NEAR, STALE = 1000000000, clock.MILLISECOND / 2, clock.SECOND / 4

---@alias Span {from: number, till: number, held: number} a time of which the cards hold a part, evenly spread

---@param spans Span[] in order, and none before `now`
---@param mames number
---@param now number
local function bend(spans, mames, now)
  local ahead = 0
  for _, span in ipairs(spans) do
    ahead = ahead + span.held
  end
  local points = { math.min(mames, now + ahead), now, now + ahead, now }
  for _, span in ipairs(spans) do
    local count = #points
    points[count + 1], points[count + 2] = span.from + ahead, span.from
    ahead = ahead - span.held
    points[count + 3], points[count + 4] = span.till + ahead, span.till
  end
  points[#points - 1] = points[#points]
  clock.bend(points)
end

---@param spans Span[]
---@param now integer
---@return Span[] left what is still to come of them
local function clip(spans, now)
  local left = {}
  for _, span in ipairs(spans) do
    if span.from < now and span.till > now then
      span.from, span.held = now, span.held * (span.till - now) / (span.till - span.from)
    end
    left[#left + 1] = span.till > now and span or nil
  end
  return left
end

---@param spans Span[]
---@param span Span which goes after the others, and after `now`
---@param now integer
local function append(spans, span, now)
  local last = spans[#spans]
  local from = math.max(span.from, last and last.till or now)
  local till = math.max(span.till, from + span.held)
  if last and from - last.till < NEAR then
    last.till, last.held = till, last.held + span.held
  else
    spans[#spans + 1] = { from = from, till = till, held = span.held }
  end
end

---@param spans Span[]
---@return string
local function pack(spans)
  local packed = {}
  for i, span in ipairs(spans) do
    packed[i] = ("<ddd"):pack(span.from, span.till, span.held)
  end
  return table.concat(packed)
end

---@param bytes string
---@return Span[]
local function unpack(bytes)
  local spans = {}
  for at = 1, #bytes - 23, 24 do
    local from, till, held = ("<ddd"):unpack(bytes, at)
    spans[#spans + 1] = { from = from, till = till, held = held }
  end
  return spans
end

---@param machine Machine
---@param parts table<string, Part>
---@return Holds
function holds.new(machine, parts)
  local seconds, attoseconds = machine.cpu.item("m_localtime.seconds"), machine.cpu.item("m_localtime.attoseconds")
  ---@class Holds
  local self = { possible = seconds ~= nil and attoseconds ~= nil }
  machine.holds = self.possible
  local paid, owed, warned, since = {}, {}, false, { 0, 0 }

  ---Takes time from the CPU at once, as a wait state does.
  ---@param nanoseconds integer
  function self.wait(nanoseconds)
    if self.possible then
      local sum = attoseconds:read(0) + nanoseconds * ATTOSECONDS
      if sum >= clock.SECOND * ATTOSECONDS then
        seconds:write(0, seconds:read(0) + 1)
      end
      attoseconds:write(0, sum % (clock.SECOND * ATTOSECONDS))
    end
  end

  ---@param from integer
  ---@param till integer
  ---@param held integer
  function self.owe(from, till, held)
    if self.possible then
      owed[#owed + 1] = { from = from, till = till, held = held }
    elseif not warned then
      warned = true
      report.notice("this MAME does not let the cards hold the CPU, so programs run too fast")
    end
  end

  ---Only a timer can pay, as the CPU would run on past the end of its time slice.
  function self.pay()
    if owed[1] and clock.in_timer() then
      local now, total = clock.now(), 0
      paid = clip(paid, now)
      for _, span in ipairs(owed) do
        if not paid[1] or paid[#paid].till < now + STALE then -- else the cards ask for more than all the time
          append(paid, span, now)
          total = total + span.held
        end
      end
      owed, since = {}, { emu.time() * 1e9, now }
      self.wait(total)
      bend(paid, table.unpack(since))
    end
  end

  parts.holds = {
    early = true,
    save = function()
      return ("<dds4s4"):pack(since[1], since[2], pack(paid), pack(owed))
    end,
    load = function(bytes)
      since[1], since[2], paid, owed = ("<dds4s4"):unpack(bytes)
      paid, owed = unpack(paid), unpack(owed)
      bend(paid, table.unpack(since))
    end,
    missing = function()
      paid, owed, since = {}, {}, { 0, 0 }
    end,
  }
  return self
end

return holds
