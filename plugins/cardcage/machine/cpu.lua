-- The machine's processor: its memory, its registers, and the little that differs between MAME's 8080, 8085 and Z80.
local ports = require("cardcage.machine.ports")

local cpu = {}

local HLT, Z80_BETWEEN_INSTRUCTIONS, I8085_ENABLED, I8080_FETCH = 0x76, 0xFFFF00, 0x08, 0xA2

-- MAME's reasons for suspending a CPU. It clears the second by itself, which release 1.0.0 used.
local PARKED, PARKED_BEFORE = 0x01, 0x20

-- MAME 0.251 runs a tap on the Lua thread that installed it, which must outlive the tap and never be suspended.
cpu.installers = setmetatable({}, { __mode = "k" })

---@param device table
---@return boolean
local function is_intel(device)
  return device.spaces ~= nil and device.spaces.io ~= nil and device.state ~= nil and device.state.HL ~= nil
end

---@param device table any that MAME's scheduler runs
---@param suspended boolean?
function cpu.suspend(device, suspended)
  local items = device.items
  for name, value in pairs({ suspend = PARKED, nextsuspend = PARKED, eatcycles = 1, nexteatcycles = 1 }) do
    emu.item(items["0/m_" .. name]):write(0, suspended and value or 0)
  end
end

---@param begun Cpu
local function add_memory(begun)
  local self = begun ---@class Cpu
  local memory = self.memory
  self.taps = {}

  ---@param address integer
  ---@param count integer
  ---@return string
  function self.read(address, count)
    self.peeking = true
    local bytes = count > 0 and memory:read_range(address, address + count - 1, 8) or ""
    self.peeking = false
    return bytes
  end

  ---@param address integer
  ---@param bytes string
  function self.write(address, bytes)
    local whole, write_i64 = #bytes - #bytes % 8, memory.write_i64
    self.peeking = true
    for at = 0, whole - 1, 8 do
      write_i64(memory, address + at, (("<i8"):unpack(bytes, at + 1)))
    end
    for at = whole, #bytes - 1 do
      memory:write_u8(address + at, bytes:byte(at + 1))
    end
    self.peeking = false
  end

  ---Calls a handler at each access to an address range; what it returns replaces the data.
  ---@param space table
  ---@param kind "read"|"write"
  ---@param first integer
  ---@param last integer
  ---@param handler fun(address: integer, data: integer): integer?
  ---@return fun() remove which must not be called from a tap
  function self.tap(space, kind, first, last, handler)
    local thread = coroutine.create(space["install_" .. kind .. "_tap"])
    local tap = select(2, assert(coroutine.resume(thread, space, first, last, "cardcage", handler)))
    self.taps[tap], cpu.installers[tap] = true, thread
    return function()
      tap:remove()
      self.taps[tap] = nil
    end
  end
end

---@param begun Cpu
local function add_control(begun)
  local self = begun ---@class Cpu
  local memory, state, is_z80 = self.memory, self.state, self.is_z80
  local halt, step = not is_z80 and self.item("m_halt"), is_z80 and self.item("m_ref")
  local pc, instruction, status = state.PC, state.CURPC, state.STATUS

  ---@return integer
  function self.pc()
    return pc.value
  end

  ---@return integer address of the IN or OUT that is being done
  function self.port_instruction()
    return is_z80 and instruction.value or pc.value - 2 & 0xFFFF
  end

  ---In a tap on memory.
  ---@param address integer
  ---@return boolean fetching whether the CPU is reading the first byte of an instruction
  function self.fetching(address)
    return not self.peeking and (is_z80 and address == instruction.value or status and status.value == I8080_FETCH)
  end

  ---@return boolean
  function self.halted()
    return (halt and halt:read(0) or state.HALT and state.HALT.value or 0) ~= 0
  end

  ---@return boolean stopped part of the way through an instruction, as a newer MAME's Z80 can be
  function self.mid_instruction()
    return step and step:read(0) ~= Z80_BETWEEN_INSTRUCTIONS and not self.halted() or false
  end

  ---@return boolean
  function self.interruptible()
    return (is_z80 and state.IFF1.value or state.INTE and state.INTE.value or state.IM.value & I8085_ENABLED) ~= 0
  end

  function self.disable_interrupts()
    if is_z80 then
      state.IFF1.value, state.IFF2.value = 0, 0
    elseif state.INTE then
      state.INTE.value = 0
    elseif self.is_intel then
      state.IM.value = state.IM.value & ~I8085_ENABLED
    end
  end

  ---@return boolean
  function self.parked()
    return self.item("m_suspend"):read(0) & (PARKED | PARKED_BEFORE) ~= 0
  end

  ---Stops the CPU or lets it run. The scheduler's own flags do this without a HLT in the program's memory.
  ---@param parked boolean
  function self.park(parked)
    cpu.suspend(self.device, parked)
  end

  ---Jumps, even out of a halt.
  ---@param address integer
  ---@param stack integer?
  function self.go(address, stack)
    if halt then
      halt:write(0, 0)
    elseif state.HALT then
      state.HALT.value = 0
    end
    if stack and self.is_intel then
      state.SP.value = stack
    end
    pc.value = address
  end

  ---Whether an interrupt can be taken now. One that comes between EI and HLT must wait for the halt.
  ---@return boolean
  function self.may_interrupt()
    return self.interruptible() and not self.mid_instruction() and (self.halted() or memory:read_u8(pc.value) ~= HLT)
  end

  ---Takes an interrupt.
  ---@param address integer? where the interrupting device calls; nil if nothing drives the bus, which then reads FFH
  ---@param vector integer? what it gives a Z80 in mode 2
  function self.interrupt(address, vector)
    local back, stack = pc.value + (halt and self.halted() and 1 or 0), state.SP.value - 2 & 0xFFFF
    memory:write_u8(stack, back & 0xFF)
    memory:write_u8(stack + 1 & 0xFFFF, back >> 8 & 0xFF)
    if is_z80 and state.IM.value == 2 then
      local entry = state.I.value << 8 | (vector or 0xFF)
      address = memory:read_u8(entry) | memory:read_u8(entry + 1 & 0xFFFF) << 8
    end
    self.disable_interrupts()
    self.go(not (is_z80 and state.IM.value == 1) and address or 0x38, stack)
  end
end

---@param device table
---@return Cpu
local function wrap(device)
  ---@class Cpu
  ---@field direct boolean while this is set, the ports' handlers are passed by
  ---@field peeking boolean it is we who read or write memory, not the CPU
  local self = { device = device, memory = device.spaces.program, io = device.spaces.io, state = device.state }
  self.is_intel, self.is_z80, self.direct, self.peeking = is_intel(device), device.state.IFF1 ~= nil, false, false

  ---@param name string
  ---@return table? item one of the values that MAME saves of the CPU
  function self.item(name)
    local index = device.items["0/" .. name]
    return index and emu.item(index)
  end

  add_memory(self)
  ports.add_to(self)
  add_control(self)
  return self
end

---The main CPU if it is an 8080 or a Z80; else the first that is; else the main one anyway.
---@return Cpu?
function cpu.find()
  local main = manager.machine.devices[":maincpu"]
  if not (main and is_intel(main)) then
    for _, device in pairs(manager.machine.devices) do
      if is_intel(device) then
        return wrap(device)
      end
    end
  end
  return main and main.spaces.program and wrap(main)
end

return cpu
