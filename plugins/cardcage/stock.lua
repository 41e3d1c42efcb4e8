-- The stock host: puts cards into an unmodified MAME's 8080 or Z80 machine.
local cages = require("cardcage.cage")
local carrier = require("cardcage.carrier")
local clock = require("cardcage.clock")
local display = require("cardcage.display")
local interrupts = require("cardcage.interrupts")
local machines = require("cardcage.machines")
local paths = require("cardcage.paths")
local pic8259 = require("cardcage.pic8259")
local report = require("cardcage.report")
local settings = require("cardcage.settings")
local states = require("cardcage.states")
local sticks = require("cardcage.sticks")
local system = require("cardcage.system")
local terminal = require("cardcage.terminal")
local tools = require("cardcage.tools")

local stock = {}

local SWITCH_LEVEL, CARD_LEVEL = 1, 4 -- on the SBC 80/20
local MONITOR_STARTS = clock.MILLISECOND + 1000 -- just after the carrier has booted

---The cards when the plugin runs by itself: those of CARDCAGE_CARDS, or of the menu, or else a Dazzler.
---@return Card[]
local function own_cards()
  local specs = {}
  for spec in (os.getenv("CARDCAGE_CARDS") or ""):gmatch("%S+") do
    specs[#specs + 1] = spec
  end
  if #specs > 0 then
    return tools.cards(specs[1] == "none" and {} or specs)
  end
  local ok, cards = pcall(function()
    -- A plugin stays enabled for arcade games too, so only a machine with a keyboard gets a card unasked.
    return tools.cards(settings.read(settings.path()) or { manager.machine.natkeyboard.can_post and "dazzler" or nil })
  end)
  if not ok then
    report.notice(cards .. "; no cards are fitted")
  end
  return ok and cards or {}
end

---@param rig Rig
---@return fun(asserted: boolean)
local function bare_line(rig)
  local line = false
  local poll = interrupts.new(rig, {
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

---@param rig Rig
---@param parts table<string, Part>
---@return fun(asserted: boolean) the cards' line
local function add_sbc8020(rig, parts)
  local drive, monitor = pic8259.new(rig, parts), assert(system.read(paths.roms .. "/monitor.bin"))
  function rig.host.interrupt_switch(pressed)
    drive(SWITCH_LEVEL, pressed)
  end
  local input, was = manager.machine.input, false
  local key = input:code_from_token("KEYCODE_F1")
  rig.on("frame", function()
    if input:code_pressed(key) ~= was then
      was = not was
      rig.host.interrupt_switch(was)
    end
  end)

  local boot = rig.clock.timer(function()
    rig.cpu.write(0, monitor)
    rig.programs.go(0)
  end)
  rig.on("reset", function()
    boot.set(clock.now() + MONITOR_STARTS)
  end)
  rig.on("loaded", function()
    boot.set(clock.NEVER)
  end)
  return function(asserted)
    drive(CARD_LEVEL, asserted)
  end
end

---Makes the carrier into one of our machines.
---@param rig Rig
---@param parts table<string, Part>
local function add_machine(rig, parts)
  local board, switches = tools.named(tools.catalogue().terminals, rig.config.terminal), 0
  local answered = { [board.status] = true, [board.data] = true }
  for _, card in ipairs(rig.config.cards) do
    for _, port in ipairs(card.reads) do
      answered[port] = true
    end
  end
  local show = carrier.attach(rig, answered, parts)
  rig.terminal = terminal.new(rig, board, true)
  table.insert(rig.terminal.printed, show)

  if rig.machine.backplane then
    function rig.host.switches(byte)
      switches = byte
    end
    rig.cpu.tap_ports("read", {
      [rig.machine.reserved[1]] = function()
        return switches
      end,
    })
  end
end

---@param host Host
---@param cage Cage
local function add_cards(host, cage)
  function host.fit(cards)
    cage.fit(cards)
    host.cards = cards
  end
  function host.pixels(card)
    return cage.ask("p", string.char(card.number)):sub(9)
  end
  function host.input(card, index, value)
    cage.ask("n", ("BBb"):pack(card.number, index - 1, math.max(-127, math.min(value, 127))))
    cage.forget(card)
  end
  function host.scenes(card, list)
    cage.ask("s", string.char(card.number) .. list)
    cage.forget(card)
    card.scene_list = list
  end
end

---@param rig Rig
function stock.attach(rig)
  local host, parts = { name = "stock", cards = {} }, {}
  rig.host, rig.machine = host, machines[rig.config.machine]
  if not rig.cpu.is_intel then
    return
  elseif rig.machine then
    add_machine(rig, parts)
  end
  local cage = cages.new(rig, rig.machine and rig.machine.monitor and add_sbc8020(rig, parts) or bare_line(rig))
  add_cards(host, cage)
  host.fit(rig.config.cards or own_cards())

  parts.cards = {
    save = function()
      return cage.ask("S", ""):sub(9)
    end,
    load = function(bytes)
      cage.upset("L", bytes)
    end,
  }
  states.attach(rig, parts, function()
    pcall(cage.upset, "L", "") -- which takes the cards out, and the bridge to the new time
    host.fit({ table.unpack(host.cards) })
    for _, card in ipairs(host.cards) do
      if card.scene_list then
        host.scenes(card, card.scene_list)
      end
    end
  end)
  if not rig.config.headless then
    display.attach(rig, cage)
    sticks.attach(rig)
  end
end

return stock
