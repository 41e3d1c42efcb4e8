-- The SBC 80/20's 8259 for the stock host: one chip, edge-triggered, with fixed priorities.
-- Left out: cascading, rotation, polling and the special mask.
local interrupts = require("cardcage.stock.interrupts")

local pic8259 = {}

local PORT = 0xD8
local ICW1, OCW3, NEEDS_ICW4, SINGLE, SLOTS_OF_4 = 0x10, 0x08, 0x01, 0x02, 0x04
local EOI, SPECIFIC, CHOOSE_REGISTER, READ_IN_SERVICE = 0x20, 0x40, 0x02, 0x01

---@param cpu Cpu
---@param parts table<string, Part> gets the chip's saved state
---@return fun(level: integer, high: boolean) drive
function pic8259.new(cpu, parts)
  local chip = { lines = 0, requests = 0, serving = 0, mask = 0xFF, icw1 = 0, page = 0, word = 0, reads = 0 }

  ---@return integer bit of the most urgent request that may interrupt, or 0
  local function urgent()
    local wanted = chip.requests & ~chip.mask
    return wanted & -wanted & (chip.serving & -chip.serving) - 1
  end

  local poll = interrupts.new(cpu, function()
    return urgent() ~= 0
  end, function()
    local bit = urgent()
    local level = math.floor(math.log(bit, 2) + 0.5)
    chip.requests, chip.serving = chip.requests & ~bit, chip.serving | bit
    local slot = chip.icw1 & SLOTS_OF_4 ~= 0 and chip.icw1 & 0xE0 | level << 2 or chip.icw1 & 0xC0 | level << 3
    return chip.page << 8 | slot
  end)

  local function command(value)
    if value & ICW1 ~= 0 then
      chip.icw1, chip.word, chip.mask, chip.requests, chip.serving, chip.reads = value, 2, 0, 0, 0, 0
    elseif value & OCW3 ~= 0 then
      chip.reads = value & CHOOSE_REGISTER ~= 0 and value & READ_IN_SERVICE or chip.reads
    elseif value & EOI ~= 0 then
      chip.serving = chip.serving & ~(value & SPECIFIC ~= 0 and 1 << (value & 7) or chip.serving & -chip.serving)
    end
    poll()
  end

  local function data(value)
    if chip.word == 0 then
      chip.mask = value
      return poll()
    end
    chip.page = chip.word == 2 and value or chip.page
    local fourth = chip.word < 4 and chip.icw1 & NEEDS_ICW4 ~= 0 and 4 or 0
    chip.word = chip.word == 2 and chip.icw1 & SINGLE == 0 and 3 or fourth
  end

  local function status()
    return chip.reads == READ_IN_SERVICE and chip.serving or chip.requests
  end

  local function mask()
    return chip.mask
  end

  cpu.on_ports("write", { PORT, PORT + 2 }, command)
  cpu.on_ports("write", { PORT + 1, PORT + 3 }, data)
  cpu.on_ports("read", { PORT, PORT + 2 }, status)
  cpu.on_ports("read", { PORT + 1, PORT + 3 }, mask)

  local SAVED = { "lines", "requests", "serving", "mask", "icw1", "page", "word", "reads" }
  parts.pic8259 = {
    save = function()
      local bytes = {}
      for i, name in ipairs(SAVED) do
        bytes[i] = chip[name]
      end
      return string.char(table.unpack(bytes))
    end,
    load = function(bytes)
      for i, name in ipairs(SAVED) do
        chip[name] = bytes:byte(i)
      end
      poll()
    end,
  }

  return function(level, high)
    local bit = 1 << level
    chip.requests = high and chip.requests | bit & ~chip.lines or chip.requests & ~bit
    chip.lines = high and chip.lines | bit or chip.lines & ~bit
    poll()
  end
end

return pic8259
