-- The stock host: puts cards into an unmodified MAME's 8080 or Z80 machine.
local bridge = require("cardcage.base.bridge")
local card_states = require("cardcage.stock.card_states")
local cards = require("cardcage.stock.cards")
local carrier = require("cardcage.stock.carrier")
local catalogue = require("cardcage.setup.catalogue")
local display = require("cardcage.stock.display")
local holds = require("cardcage.stock.holds")
local interrupts = require("cardcage.stock.interrupts")
local machine = require("cardcage.machine.machine")
local machines = require("cardcage.setup.machines")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local sbc8020 = require("cardcage.stock.sbc8020")
local serial = require("cardcage.machine.serial")
local settings = require("cardcage.stock.settings")
local sticks = require("cardcage.stock.sticks")
local terminal = require("cardcage.machine.terminal")
local uarts = require("cardcage.stock.uarts")

local stock = {}

---The cards when the plugin runs by itself: those of CARDCAGE_CARDS, or of the menu, or else the usual one.
---@return Card[]
local function own_cards()
  local specs = {}
  for spec in (os.getenv("CARDCAGE_CARDS") or ""):gmatch("%S+") do
    specs[#specs + 1] = spec
  end
  if #specs > 0 then
    return catalogue.cards(specs[1] == "none" and {} or specs)
  end
  local ok, list = pcall(function()
    -- A plugin stays enabled for arcade games too, so only a machine with a keyboard gets a card unasked.
    local usual = manager.machine.natkeyboard.can_post and catalogue.usual("s100") or nil
    return catalogue.cards(settings.read(settings.path()) or { usual })
  end)
  if not ok then
    report.notice(list .. "; no cards are fitted")
  end
  return ok and list or {}
end

---@return fun(asserted: boolean)
local function bare_line()
  local line = false
  local poll = interrupts.new({
    pending = function()
      return line
    end,
    acknowledge = function() end,
  })
  return function(asserted)
    line = asserted
    poll()
  end
end

---Makes the carrier into one of our machines.
---@param parts table<string, Part>
local function add_machine(parts)
  machine.board, machine.line = catalogue.find(catalogue.terminals, run.config.terminal), serial.new(terminal)
  machine.line.show = carrier.attach(parts)
  uarts.attach(machine.board, machine.line, parts)
  if machine.model.backplane then
    local switches = 0
    function machine.host.switches(byte)
      switches = byte or switches
      return switches
    end
    machine.cpu.on_ports("read", { machine.model.first_port }, function()
      return switches
    end)
  end
end

---@param host Host
---@param cage Cage
local function add_cards(host, cage)
  function host.fit(list)
    cage.fit(list)
    host.cards = list
  end
  function host.pixels(card)
    return cage.reply(bridge.card_pixels(cage.now(), card.number))
  end
  function host.loaded_state(card)
    return cage.reply(bridge.card_state(cage.now(), card.number))
  end
  function host.input(card, index, value)
    cage.reply(bridge.set_input(cage.now(), card.number, index - 1, math.max(-127, math.min(value, 127))))
    cage.forget(card)
  end
  function host.scenes(card, list)
    cage.reply(bridge.set_scenes(cage.now(), card.number, list))
    cage.forget(card)
    card.scene_list = list
  end
end

function stock.attach()
  local host, parts = { name = "stock", cards = {} }, {}
  machine.host, machine.model = host, run.config.machine and machines.with("name", run.config.machine)
  if not machine.cpu.is_intel then
    return
  elseif machine.model then
    add_machine(parts)
  end
  local bus = holds.new(parts)
  local cage = cards.new(bus, machine.model and machine.model.monitor and sbc8020.attach(parts) or bare_line())
  host.holds = bus.possible
  add_cards(host, cage)
  host.fit(run.config.cards and catalogue.cards(catalogue.specs(run.config.cards)) or own_cards())

  parts.cards = {
    save = function()
      return cage.reply(bridge.save_cards(cage.now()))
    end,
    load = cage.load,
  }
  card_states.attach(parts, function()
    cage.load(nil)
    host.fit({ table.unpack(host.cards) })
    for _, card in ipairs(host.cards) do
      if card.scene_list then
        host.scenes(card, card.scene_list)
      end
    end
  end)
  if not run.config.headless then
    host.draw = display.new(cage)
    sticks.attach()
  end
  if not report.to_command then
    display.beside_screen(host.draw)
  end
end

return stock
