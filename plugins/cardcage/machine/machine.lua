-- One machine, from when MAME starts it until it stops. A hard reset makes a new one, and what was attached to the
-- old one goes with it.
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local listeners = require("cardcage.machine.listeners")
local outcome = require("cardcage.base.outcome")

local machines = {}

---@alias MachineEvent
---| "reset" # also when it starts
---| "frame"
---| "frame_done" # the time to draw
---| "periodic"
---| "resume"
---| "pre_save"
---| "loading" # a state was loaded, and the timers have not yet been moved to its time
---| "loaded"
---| "input" # a key, a stick or a switch has changed, or a script has changed the machine
---| "cards" # they have been changed while it runs
---| "stop"

---@class Host what puts the cards into MAME
---@field name HostName
---@field equip fun(machine: Machine, fit: Fit?, options: RunOptions) fills in a new machine
---@field set_slots fun(fit: Fit)? makes the next machine of the present driver have these parts

---@class Machine a host fills in those of these that the machine has
---@field on fun(event: MachineEvent, listener: fun(): any)
---@field emit fun(event: MachineEvent)
---@field model Model? nil if it is not one of ours
---@field board TerminalBoard? its terminal's
---@field line SerialLine? from that board to the terminal
---@field holds boolean? whether cards can hold the CPU
---@field overlay_time (fun(): integer)? where there is a scene behind its keyed pictures
---@field stopped boolean?
---@field pixels fun(card: Card): string 16 bits each for a video card, and 32 for a viewfinder
---@field card_state fun(card: Card): string as cardcage_save gives it, just after a state was loaded
---@field move fun(card: Card, index: integer, value: integer)
---@field scenes fun(card: Card, list: string) shows a file as plugins/common/scene/source.h describes
---@field overlay fun(list: string)? likewise, behind the pictures in the window
---@field draw fun(views: View[], places: Place[], terminal: Place?)? in a window
---@field switches (fun(byte: integer?): integer)? sets the sense switches, or only reads them
---@field interrupt_switch fun(pressed: boolean)?
---@field change_cards fun(specs: string[])? powers on another set, while the computer runs on
---@field pass_state fun(ask_mame: fun(), saving: boolean, done: fun())? where MAME needs help to save or load one

---@param cpu Cpu
---@param terminal Terminal
---@return Machine
function machines.new(cpu, terminal)
  ---@class Machine
  local self = { cpu = cpu, terminal = terminal, cards = {} --[=[@as Card[]]=] }
  self.on, self.emit = outcome.events()
  self.listeners = listeners.new(self)
  clock.attach(self)

  ---@return Fit fit as it stands
  function self.fit()
    local model, board = self.model or {}, self.board or {}
    return { machine = model.name, terminal = board.name, cards = catalogue.specs(self.cards) }
  end

  ---Moves one of a card's inputs, and remembers where it stands.
  ---@param card Card
  ---@param index integer
  ---@param value integer
  function self.set_input(card, index, value)
    card.inputs[index] = math.max(-127, math.min(value, 127))
    self.move(card, index, card.inputs[index])
    self.emit("input")
  end

  return self
end

return machines
