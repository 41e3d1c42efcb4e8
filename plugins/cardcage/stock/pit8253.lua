-- An 8253 for the stock host, with its gates high and nothing on its outputs, so only the counts can be seen.
local clock = require("cardcage.machine.clock")

local pit8253 = {}

local LOW, HIGH, BOTH, BCD = 1, 2, 3, 0x01
local SAVED = { "control", "count", "since", "latch", "low", "reads_high" }

---@alias Counter {control: integer, count: integer, since: integer, latch: integer, low: integer, reads_high: integer}

---@return Counter counter in which -1 stands for none
local function fresh(control)
  return { control = control, count = 0, since = -1, latch = -1, low = -1, reads_high = 0 }
end

---@param counter Counter
---@param hz number
---@return integer
local function value_of(counter, hz)
  local decimal, mode = counter.control & BCD ~= 0, counter.control >> 1 & 7
  local whole = decimal and 10000 or 0x10000
  local count = decimal and (tonumber(("%x"):format(counter.count)) or 0) or counter.count
  if counter.since < 0 or mode == 1 or mode == 5 then -- those two wait for a gate to rise
    return counter.count
  end
  count = count == 0 and whole or count
  local ticks = math.max(math.floor((clock.now() - counter.since) * hz / 1e9) - 1, 0)
  local left = count - ticks
  if mode & 3 == 2 then
    left = count - ticks % count
  elseif mode & 3 == 3 then
    left = (count & ~1) - 2 * (ticks % count % (count + 1 >> 1))
  end
  return decimal and tonumber(("%d"):format(math.tointeger(left % whole)), 16) or left % whole
end

---@param cpu Cpu
---@param first integer port
---@param hz number
---@param parts table<string, Part> gets the chip's saved state
function pit8253.new(cpu, first, hz, parts)
  local counters
  local function power_on()
    counters = { fresh(BOTH << 4), fresh(BOTH << 4), fresh(BOTH << 4) }
  end
  power_on()

  local ports = { first, first + 1, first + 2 }
  cpu.on_ports("read", ports, function(_, port)
    local counter = counters[port - first + 1]
    local bytes, value = counter.control >> 4 & 3, counter.latch >= 0 and counter.latch or value_of(counter, hz)
    local high = bytes == HIGH or counter.reads_high == 1
    counter.reads_high = bytes == BOTH and 1 - counter.reads_high or 0
    counter.latch = counter.reads_high == 1 and counter.latch or -1
    return value >> (high and 8 or 0) & 0xFF
  end)
  cpu.on_ports("write", ports, function(value, port)
    local counter = counters[port - first + 1]
    local bytes = counter.control >> 4 & 3
    if bytes == BOTH and counter.low < 0 then
      counter.low = value
    else
      counter.count = bytes == LOW and value or value << 8 | math.max(counter.low, 0)
      counter.since, counter.low = clock.now(), -1
    end
  end)
  cpu.on_ports("write", { first + 3 }, function(value)
    local counter = counters[(value >> 6) + 1]
    if counter and value >> 4 & 3 ~= 0 then
      counters[(value >> 6) + 1] = fresh(value & 0x3F)
    elseif counter and counter.latch < 0 then
      counter.latch = value_of(counter, hz)
    end
  end)

  parts.pit8253 = {
    save = function()
      local bytes = {}
      for i = 0, #counters * #SAVED - 1 do
        bytes[i + 1] = ("<i8"):pack(counters[i // #SAVED + 1][SAVED[i % #SAVED + 1]])
      end
      return table.concat(bytes)
    end,
    load = function(bytes)
      for i = 0, #counters * #SAVED - 1 do
        counters[i // #SAVED + 1][SAVED[i % #SAVED + 1]] = ("<i8"):unpack(bytes, 8 * i + 1)
      end
    end,
    missing = power_on,
  }
end

return pit8253
