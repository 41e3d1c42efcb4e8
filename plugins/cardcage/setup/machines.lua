-- The machines of --machine, and how each host makes them.
local catalogue = require("cardcage.setup.catalogue")

local machines = {}

local TERMINAL_SLOT = "s100:2"

function machines.with(key, value)
  return catalogue.find(catalogue.machines, value, key)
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
  return catalogue.fits(type, model.bus) or model.backplane and type.bus == "rs232"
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
  for slot in (model.emptied or ""):gmatch("%S+") do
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
