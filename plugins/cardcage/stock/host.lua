-- The stock host: puts cards into an unmodified MAME's 8080 or Z80 machine.
local card_states = require("cardcage.stock.card_states")
local cards = require("cardcage.stock.cards")
local carrier = require("cardcage.stock.carrier")
local catalogue = require("cardcage.setup.catalogue")
local display = require("cardcage.stock.display")
local fits = require("cardcage.setup.fit")
local holds = require("cardcage.stock.holds")
local interrupts = require("cardcage.stock.interrupts")
local report = require("cardcage.base.report")
local sbc8020 = require("cardcage.stock.sbc8020")
local serial = require("cardcage.machine.serial")
local settings = require("cardcage.stock.settings")
local sticks = require("cardcage.stock.sticks")
local system = require("cardcage.base.system")
local uarts = require("cardcage.stock.uarts")

---The cards when the plugin runs by itself: those of CARDCAGE_CARDS, or of the menu, or else the usual one.
---@return string[] specs
local function own_cards()
  local specs = system.words(os.getenv("CARDCAGE_CARDS") or "")
  if specs[1] then
    return specs[1] == "none" and {} or specs
  end
  local ok, list = pcall(function()
    -- A plugin stays enabled for arcade games too, so only a machine with a keyboard gets a card unasked.
    local usual = manager.machine.natkeyboard.can_post and catalogue.usual("s100") or nil
    return catalogue.cards(settings.read(settings.path()) or { usual })
  end)
  if not ok then
    report.notice(tostring(list) .. "; no cards are fitted")
  end
  return catalogue.specs(ok and list or {})
end

---Makes the carrier into one of our machines.
---@param machine Machine
---@param fit Fit
---@param headless boolean?
---@param parts table<string, Part>
---@return fun(asserted: boolean?)? interrupt the cards' line, where that does not go straight to the CPU
local function add_computer(machine, fit, headless, parts)
  local model, line, switches = fits.model(fit), serial.new(machine), 0
  machine.model, machine.board, machine.line = model, catalogue.find(catalogue.terminals, fit.terminal), line
  line.show = carrier.attach(machine, headless, parts)
  uarts.attach(machine, assert(machine.board), line, parts)
  if model.backplane then
    function machine.switches(byte)
      switches = byte or switches
      return switches
    end
    machine.cpu.on_ports("read", { model.first_port }, function()
      return switches
    end)
  end
  return model.monitor and sbc8020.attach(machine, model, parts) or nil
end

---@type Host
return {
  name = "stock",
  equip = function(machine, fit, options)
    if not machine.cpu.is_intel then
      return
    end
    local parts = {}
    local interrupt = fit and fit.machine and add_computer(machine, fit, options.headless, parts)
    local cage = cards.new(machine, holds.new(machine, parts), interrupt or interrupts.line(machine.cpu), options.beam)
    cage.fit(fit and fit.cards or own_cards())
    parts.cards = { save = cage.save, load = cage.load }
    card_states.attach(machine, parts, cage.start_afresh)
    function machine.change_cards(specs)
      cage.fit(specs)
      machine.emit("cards")
    end
    if not options.headless then
      machine.draw = display.new(machine, cage.redraw)
      sticks.attach(machine)
    end
    if not report.to_command then
      display.beside_screen(machine)
    end
  end,
}
