-- Asks the trial (plugins/common/trial/trial.h) what the running machine will do next.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machine = require("cardcage.machine.machine")
local terminal = require("cardcage.machine.terminal")

local trial = {}

---@param pc integer
---@return TrialStart
---@return Registers
local function moment(pc)
  local cpu = machine.cpu
  local registers = { pc = pc, interrupts = cpu.interruptible(), halted = cpu.halted() }
  for name in ("SP AF BC DE HL IX IY AF2 BC2 DE2 HL2 I"):gmatch("%S+") do
    registers[name:lower()] = cpu.state[name] and cpu.state[name].value or 0
  end
  registers.interrupt_mode = cpu.is_z80 and cpu.state.IM.value or 0
  local fit = { machine = machine.model.name, terminal = machine.board.name, cards = catalogue.specs(machine.host.cards) }
  return { software = machine.software.handle, fit = fit, keys = terminal.unread(), switches = machine.host.switches() }, registers
end

---@param span integer
---@return Finding[]
function trial.look_ahead(span)
  local cpu, inputs = machine.cpu, {}
  if cpu.parked() or not machine.software then
    return {}
  end
  for i, card in ipairs(machine.host.cards) do
    inputs[i] = card.inputs
  end
  local start, registers = moment(cpu.mid_instruction() and cpu.state.CURPC.value or cpu.pc())
  return bridge.look_ahead(start, registers, inputs, span)
end

---@return boolean
local function is_s100()
  return machine.model ~= nil and machine.model.backplane == true
end

---A routine that reads the status may leave the test to its caller, so that is noted too.
---@return string poller the instruction that is reading a port, and the top of the stack
function trial.poller()
  local cpu = machine.cpu
  return is_s100() and ("<I2"):pack(cpu.port_instruction()) .. cpu.read(math.min(cpu.state.SP.value, 0xFFFE), 2) or ""
end

---@param at integer the instruction that is reading the terminal's data port
---@param pollers table<string, boolean> those that have read its status since the key came
---@return boolean flush whether it only clears the port
function trial.is_flush(at, pollers)
  local list = {}
  for poller in pairs(pollers) do
    list[#list + 1] = poller ~= "" and { at = ("<I2"):unpack(poller), caller = ("<xxI2"):unpack(poller) } or nil
  end
  if not (is_s100() and machine.software) then
    return false
  end
  local start, registers = moment(at)
  return bridge.is_flush(start, registers, list)
end

return trial
