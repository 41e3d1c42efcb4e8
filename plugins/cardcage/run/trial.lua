-- Asks the trial (plugins/common/trial/trial.h) what a running machine will do next, and puts its findings in words.
local bridge = require("cardcage.base.bridge")

local trial = {}

---@param machine Machine
---@param software Software
---@param pc integer
---@return TrialStart
---@return Registers
local function moment(machine, software, pc)
  local cpu, keys = machine.cpu, machine.terminal.unread()
  local registers = { pc = pc, interrupts = cpu.interruptible(), halted = cpu.halted() }
  for name in ("SP AF BC DE HL IX IY AF2 BC2 DE2 HL2 I"):gmatch("%S+") do
    registers[name:lower()] = cpu.state[name] and cpu.state[name].value or 0
  end
  registers.interrupt_mode = cpu.is_z80 and cpu.state.IM.value or 0
  return { software = software.handle, fit = machine.fit(), keys = keys, switches = machine.switches() }, registers
end

---@param machine Machine
---@param software Software
---@param span integer
---@return Finding[]
function trial.look_ahead(machine, software, span)
  local cpu, inputs = machine.cpu, {}
  for i, card in ipairs(machine.cards) do
    inputs[i] = card.inputs
  end
  local start, registers = moment(machine, software, cpu.mid_instruction() and cpu.state.CURPC.value or cpu.pc())
  return cpu.parked() and {} or bridge.look_ahead(start, registers, inputs, span)
end

---@param machine Machine
---@param software Software
---@param at integer the instruction that is reading the terminal's data port
---@param polls Poll[] those that have read its status since the key came
---@return boolean? flush whether it only clears the port
function trial.is_flush(machine, software, at, polls)
  local start, registers = moment(machine, software, at)
  return bridge.is_flush(start, registers, polls)
end

---@type table<FindingKind, string> where @ and # stand before an address and a byte of the finding
local WORDS = {
  wrong_address = "the file's load address cannot be right: the bytes at @at belong at @to",
  z80_opcode = "the 8080 meets the Z80's opcode #value at @at",
  empty_jump = "the program jumps from @at to @to, where nothing was loaded",
  empty_port = "the program at @at waits on port #port, where nothing is fitted",
  wrong_status = "the program at @at waits on status bit #value of port #port, which this terminal does not answer so",
  missing_card = "the program at @at uses port #port, where no card is fitted",
  waits_for_key = "the program at @at waits for a key",
  halted = "the program halted at @at",
  ended = "the program ended at @at",
  no_picture = "the program was at @at",
}

---@param finding Finding
---@return string
function trial.describe(finding)
  return WORDS[finding.kind]:gsub("([@#])(%a+)", function(width, field)
    return (width == "@" and "%04XH" or "%02XH"):format(finding[field])
  end) .. (finding.remedy ~= "" and "; try " .. finding.remedy or "")
end

return trial
