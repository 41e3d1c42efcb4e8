-- Makes the carrier into an SBC 80/20: its ROM and 4K of RAM, its interrupt switch, its 8253 and its two 8255s.
local clock = require("cardcage.machine.clock")
local paths = require("cardcage.base.paths")
local pic8259 = require("cardcage.stock.pic8259")
local pit8253 = require("cardcage.stock.pit8253")
local system = require("cardcage.base.system")

local sbc8020 = {}

local SWITCH_LEVEL, CARD_LEVEL = 1, 4
local PIT_PORT, PPI_PORTS = 0xDC, { 0xE4, 0xE8 }
local MONITOR_STARTS = clock.MILLISECOND + 1000 -- just after the carrier has booted

---The carrier has RAM everywhere, and a tap cannot stop a write. So it writes what is there already.
---@param cpu Cpu
---@param model Model
local function add_memory(cpu, model)
  local monitor = assert(system.read(paths.roms .. "/monitor.bin"))
  local function keep(address)
    return monitor:byte(address + 1) or 0xFF
  end
  for first, last in pairs({ [0] = model.ram_first - 1, [model.ram_last + 1] = 0xFFFF }) do
    cpu.write(first, (first == 0 and monitor or "") .. ("\255"):rep(last - first + 1 - (first == 0 and #monitor or 0)))
    cpu.tap(cpu.memory, "write", first, last, keep)
  end
end

---An 8255 in mode 0 with nothing on its pins: an output reads as it was written, and an input as FFH.
---@param machine Machine
---@param first integer port
---@param parts table<string, Part>
local function add_ppi(machine, first, parts)
  local MODE, ALL_INPUTS = 0x80, "\0\0\0\x9B"
  local registers = {}
  local function load(bytes)
    registers = { bytes:byte(1, 4) }
  end
  local ports = { first, first + 1, first + 2, first + 3 }
  machine.cpu.on_ports("read", ports, function(_, port)
    local mode = registers[4]
    local halves = { mode >> 4 & 1, mode >> 4 & 1, mode >> 1 & 1, mode >> 1 & 1, mode >> 3 & 1, mode & 1, 0, 0 }
    local index = port - first + 1
    return registers[index] | halves[2 * index - 1] * 0xF0 | halves[2 * index] * 0x0F
  end)
  machine.cpu.on_ports("write", ports, function(value, port)
    if port - first < 3 then
      registers[port - first + 1] = value
    elseif value & MODE ~= 0 then
      registers = { 0, 0, 0, value }
    else
      local bit = value >> 1 & 7
      registers[3] = registers[3] & ~(1 << bit) | (value & 1) << bit
    end
  end)
  local function reset()
    load(ALL_INPUTS)
  end
  machine.on("reset", reset)
  parts["ppi" .. first] = {
    save = function()
      return string.char(table.unpack(registers))
    end,
    load = load,
    missing = reset,
  }
end

---@param machine Machine
---@param model Model
---@param parts table<string, Part>
---@return fun(asserted: boolean?) the cards' interrupt line
function sbc8020.attach(machine, model, parts)
  add_memory(machine.cpu, model)
  pit8253.new(machine.cpu, PIT_PORT, model.hz / 2, parts)
  for _, port in ipairs(PPI_PORTS) do
    add_ppi(machine, port, parts)
  end

  local drive = pic8259.new(machine.cpu, parts)
  function machine.interrupt_switch(pressed)
    drive(SWITCH_LEVEL, pressed)
  end
  local input, was = manager.machine.input, false
  local key = input:code_from_token("KEYCODE_F1")
  machine.on("frame", function()
    if input:code_pressed(key) ~= was then
      was = not was
      machine.interrupt_switch(was)
    end
  end)

  local boot = clock.timer(function()
    machine.cpu.park(false)
    machine.cpu.go(0)
  end)
  machine.on("reset", function()
    boot.set(clock.now() + MONITOR_STARTS)
  end)
  machine.on("loaded", function()
    boot.set(clock.NEVER)
  end)
  return function(asserted)
    drive(CARD_LEVEL, asserted)
  end
end

return sbc8020
