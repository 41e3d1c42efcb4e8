-- Asks the trial (plugins/common/trial/trial.h) what the running machine will do next.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machine = require("cardcage.machine.machine")
local terminal = require("cardcage.machine.terminal")

local trial = {}

local REGISTERS = { "PC", "SP", "AF", "BC", "DE", "HL", "IX", "IY", "AF2", "BC2", "DE2", "HL2", "I", "IM" }
local INTEL_REGISTERS = 6

---@param tool string
---@param pc integer
---@param cards string
---@param ... string|integer the tool's own words
---@return any
local function ask(tool, pc, cards, ...)
  local cpu, packed = machine.cpu, { ("<I2"):pack(pc) }
  for i = 2, #REGISTERS do
    packed[i] = ("<I2"):pack((cpu.is_z80 or i <= INTEL_REGISTERS) and cpu.state[REGISTERS[i]].value or 0)
  end
  local registers = table.concat(packed) .. string.char(cpu.interruptible() and 1 or 0, cpu.halted() and 1 or 0)
  local kind, keys = cpu.is_z80 and "z80" or "8080", terminal.unread()
  return bridge.value(tool, kind, machine.board.name, true, cards, keys, machine.host.switches(), registers, ...)
end

---@param span integer
---@return Finding[]
function trial.look_ahead(span)
  local cpu, inputs = machine.cpu, {}
  if cpu.parked() then
    return {}
  end
  for i, card in ipairs(machine.host.cards) do
    inputs[i] = ("c16"):pack(("b"):rep(#(card.inputs or {})):pack(table.unpack(card.inputs or {})))
  end
  local pc = cpu.mid_instruction() and cpu.state.CURPC.value or cpu.pc()
  return ask("look_ahead", pc, catalogue.lines(machine.host.cards), table.concat(inputs), span)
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
    list[#list + 1] = poller
  end
  return is_s100() and ask("is_flush", at, "", table.concat(list))
end

return trial
