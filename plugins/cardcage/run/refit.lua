-- Changes the machine when CP/M loads a program that needs another. Memory goes with it.
local machine = require("cardcage.machine.machine")
local machines = require("cardcage.setup.machines")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local software = require("cardcage.setup.software")
local terminal = require("cardcage.machine.terminal")
local video_ports = require("cardcage.run.video_ports")

---@class Refit
---@field memory string? that waits for the new machine
---@field findings Finding[]? of the program that was loaded last
local refit = {}

local slots_unset = false

---@param choice table from software.choose
---@return boolean
local function suits(choice)
  local config, fitted = run.config, {}
  for _, card in ipairs(config.cards) do
    fitted[card.spec] = true
  end
  for _, card in ipairs(choice.cards) do
    if not fitted[card.spec] then
      return false
    end
  end
  local same_picture = not choice.cards[1] or choice.cards[1].spec == config.cards[1].spec
  return same_picture
    and choice.machine == config.machine
    and (choice.terminal == config.terminal or not choice.needs_terminal)
end

---@param name string of the program that CP/M has just loaded
function refit.consider(name)
  local config = run.config
  if not config.may_refit then
    return
  end
  video_ports.watch()
  local choice = software.choose(machine.software, config.given, terminal.unread(), machine.host.switches(), true)
  refit.findings = choice.findings
  if suits(choice) or not machines.with("name", choice.machine).backplane then
    return
  end
  report.notice(("%s runs with %s"):format(name, software.as_options(choice)))
  refit.memory = machine.cpu.read(0, 0x8000) .. machine.cpu.read(0x8000, 0x8000)
  config.machine, config.terminal, config.cards = choice.machine, choice.terminal, choice.cards
  config.switches, slots_unset = machine.host.switches(), config.host == "native"
  video_ports.hand_over()
  machine.cpu.direct = true -- what the CPU does in the rest of its time slice must reach nothing
  machine.cpu.park(true)
  if machines.driver(config) ~= emu.romname() then
    emu.start(machines.driver(config))
  else
    manager.machine:hard_reset()
  end
end

---MAME forgets the slots when its driver changes, so the native host starts once more with them.
---@return boolean restarting
function refit.set_slots()
  if not slots_unset then
    return false
  end
  slots_unset = false
  local model, options = machines.with("name", run.config.machine), manager.machine.options
  for number = model.first_slot, model.first_slot + model.slots - 1 do
    options:slot_option(model.slot:format(number)):specify("")
  end
  for _, slot in ipairs(machines.slots(run.config)) do
    options:slot_option(slot[1]):specify(slot[2])
  end
  manager.machine:hard_reset()
  return true
end

return refit
