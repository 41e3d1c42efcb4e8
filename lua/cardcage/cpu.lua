-- The machine's processor: its memory, its ports, and the little that differs between MAME's 8080, 8085 and Z80.
local cpu = {}

local HLT, Z80_BETWEEN_INSTRUCTIONS, I8085_ENABLED = 0x76, 0xFFFF00, 0x08
local SUSPENDED = 0x20 -- MAME's reason for a CPU that a debugger holds

---@param device table
---@return boolean
local function is_intel(device)
  return device.spaces ~= nil and device.spaces.io ~= nil and device.state ~= nil and device.state.HL ~= nil
end

---@param device table
---@return Cpu
local function wrap(device)
  local memory, state = device.spaces.program, device.state
  ---@class Cpu
  ---@field shielded table<integer, boolean> ports whose taps are passed by while `direct` is set
  local self = { memory = memory, io = device.spaces.io, is_intel = is_intel(device), shielded = {}, direct = false }
  local is_z80 = state.IFF1 ~= nil
  local halt = not is_z80 and device.items["0/m_halt"] and emu.item(device.items["0/m_halt"])
  local step = is_z80 and device.items["0/m_ref"] and emu.item(device.items["0/m_ref"])
  local taps = {}

  ---@param address integer
  ---@param count integer
  ---@return string
  function self.read(address, count)
    return count > 0 and memory:read_range(address, address + count - 1, 8) or ""
  end

  ---@param address integer
  ---@param bytes string
  function self.write(address, bytes)
    local whole, write_i64 = #bytes - #bytes % 8, memory.write_i64
    for at = 0, whole - 1, 8 do
      write_i64(memory, address + at, (("<i8"):unpack(bytes, at + 1)))
    end
    for at = whole, #bytes - 1 do
      memory:write_u8(address + at, bytes:byte(at + 1))
    end
  end

  ---Calls a handler at each access to an address range; what it returns replaces the data.
  ---MAME 0.251 ties a tap to the Lua thread that installs it, so never call this from a timer or a script.
  ---@param space table
  ---@param kind "read"|"write"
  ---@param first integer
  ---@param last integer
  ---@param handler fun(address: integer, data: integer): integer?
  function self.tap(space, kind, first, last, handler)
    taps[#taps + 1] = space["install_" .. kind .. "_tap"](space, first, last, "cardcage", handler)
  end

  ---Taps ports, whatever the CPU puts in the address's high byte. Of several taps, the last sees a read last.
  ---@param kind "read"|"write"
  ---@param handlers table<integer, fun(address: integer, data: integer): integer?>
  function self.tap_ports(kind, handlers)
    for port, handler in pairs(handlers) do
      if self.shielded[port] then
        handlers[port] = function(address, data)
          return not self.direct and handler(address, data) or nil
        end
      end
    end
    if self.io.address_mask == 0xFF then
      for port, handler in pairs(handlers) do
        self.tap(self.io, kind, port, port, handler)
      end
    elseif next(handlers) then
      self.tap(self.io, kind, 0, self.io.address_mask, function(address, data)
        local handler = handlers[address & 0xFF]
        return handler and handler(address, data)
      end)
    end
  end

  ---@return integer
  function self.pc()
    return state.PC.value
  end

  ---@return boolean
  local function halted()
    return (halt and halt:read(0) or state.HALT and state.HALT.value or 0) ~= 0
  end

  ---@return boolean
  local function interruptible()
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

  ---Stops the CPU or lets it run. The scheduler's own flags do this without a HLT in the program's memory.
  ---@param parked boolean
  function self.park(parked)
    for name, value in pairs({ suspend = SUSPENDED, nextsuspend = SUSPENDED, eatcycles = 1, nexteatcycles = 1 }) do
      emu.item(device.items["0/m_" .. name]):write(0, parked and value or 0)
    end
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
    state.PC.value = address
  end

  ---Whether an interrupt can be taken now. One that comes between EI and HLT must wait for the halt.
  ---@return boolean
  function self.may_interrupt()
    return interruptible()
      and (not step or step:read(0) == Z80_BETWEEN_INSTRUCTIONS or halted())
      and (halted() or memory:read_u8(self.pc()) ~= HLT)
  end

  ---Takes an interrupt.
  ---@param address integer? where the interrupt controller calls; nil if nothing drives the bus, which then reads FFH
  function self.interrupt(address)
    local back, stack = self.pc() + (halt and halted() and 1 or 0), state.SP.value - 2 & 0xFFFF
    memory:write_u8(stack, back & 0xFF)
    memory:write_u8(stack + 1 & 0xFFFF, back >> 8 & 0xFF)
    if is_z80 and state.IM.value == 2 then
      local vector = state.I.value << 8 | 0xFF
      address = memory:read_u8(vector) | memory:read_u8(vector + 1 & 0xFFFF) << 8
    end
    self.disable_interrupts()
    self.go(address or 0x38, stack)
  end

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
