-- The machines of --machine, and how each host makes them.

---@class Machine
---@field name string
---@field driver string in the native host
---@field carrier string? the driver that stands in for it in an unmodified MAME
---@field takes string[] its kinds of slot, the main one first
---@field slots integer
---@field slot string the native host's name for a card's slot; %d counts from `first_slot`
---@field first_slot integer
---@field emptied string[]? slots that the driver would fill
---@field terminal string? the default serial board
---@field backplane boolean? S-100: it has sense switches, a choice of terminal board, and our CP/M
---@field monitor boolean? it runs roms/monitor.asm, and has an 8259 with an interrupt switch
---@field stack integer? for programs, if the top of memory is not RAM
---@field z80 boolean?
---@field own_screen boolean? its picture is the computer's own
---@field reserved [integer, integer, string]? ports of its own: first, last and what they are

local machines = {}

local TERMINAL_SLOT = "s100:2"

---@param model table
---@return Machine
local function backplane(model)
  model.driver, model.backplane, model.reserved = model.name, true, { 0xFF, 0xFF, "the sense switches" }
  model.takes, model.slots, model.slot, model.first_slot = { "s100", "rs232" }, 16, "s100:%d", 3
  return model
end

---@type Machine[]
machines.all = {
  backplane({ name = "altair", carrier = "al8800bt", terminal = "sio0" }),
  backplane({ name = "z2", carrier = "mcb216", terminal = "tuart", z80 = true }),
  {
    name = "sbc8020",
    driver = "sbc8020",
    carrier = "al8800bt",
    takes = { "multibus" },
    slots = 3,
    slot = "slot%d",
    first_slot = 1,
    terminal = "sbc8020",
    monitor = true,
    stack = 0x3F80,
    reserved = { 0xD4, 0xEF, "the SBC 80/20's own chips" },
  },
  {
    name = "apple2",
    driver = "apple2p",
    takes = { "apple2" },
    slots = 1,
    slot = "sl%d",
    first_slot = 3,
    emptied = { "sl3", "sl4", "sl6" },
    own_screen = true,
  },
  {
    name = "pc",
    driver = "ibm5150",
    takes = { "isa" },
    slots = 1,
    slot = "isa%d",
    first_slot = 5,
    emptied = { "isa2", "isa3", "isa4", "kbd" },
    own_screen = true,
  },
}

---@param key string a field of Machine
---@param value any
---@return Machine? first
function machines.with(key, value)
  for _, model in ipairs(machines.all) do
    if model[key] == value then
      return model
    end
  end
end

---@param z80 boolean
---@return Machine
function machines.s100(z80)
  return z80 and machines.with("z80", true) or machines.with("backplane", true)
end

---@param model Machine
---@param type CardType
---@return boolean
function machines.takes(model, type)
  for _, kind in ipairs(model.takes) do
    if type.fits[kind] then
      return true
    end
  end
  return false
end

---@param config table
---@return string driver
function machines.driver(config)
  local model = machines.with("name", config.machine)
  return config.host == "native" and model.driver or model.carrier
end

---What goes in the native host's slots. Of two entries for a slot, the last counts.
---@param config table
---@return [string, string][]
function machines.slots(config)
  local model, slots = machines.with("name", config.machine), {}
  local function add(slot, device)
    slots[#slots + 1] = { slot, device }
  end
  for _, slot in ipairs(model.emptied or {}) do
    add(slot, "")
  end
  if model.backplane then
    add(TERMINAL_SLOT, config.terminal)
  end
  for i, card in ipairs(config.cards) do
    local slot = model.slot:format(model.first_slot + i - 1)
    if card.type.bus ~= "rs232" then
      add(slot, card.type.name)
    elseif config.terminal == "2sio" then -- either way it is on the second port of an 88-2SIO
      add(TERMINAL_SLOT .. ":2sio:aux", card.type.name)
    else
      add(slot, "2sio")
      add(slot .. ":2sio:rs232", "")
      add(slot .. ":2sio:aux", card.type.name)
    end
  end
  return slots
end

return machines
