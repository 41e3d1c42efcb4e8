-- Tells the bridge's copies of the cards what the CPU writes (plugins/bridge/listen.h). Only cards that somebody asks
-- about are listened to, as that takes time.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")

local listeners = {}

---@type table<integer, table<string, boolean>> the reasons for each port
local reasons = {}
local cards, removers = nil, {}

---Called before a write is passed on.
---@type PortHandler?
listeners.before = nil

---@type PortHandler
local function pass_on(value, port)
  if listeners.before then
    listeners.before(value, port)
  end
  bridge.heard_write(clock.elapsed(), port, value)
end

---A loaded state sets a video card's registers with no write to hear.
local function catch_up()
  for i, card in ipairs(cards == machine.host.cards and cards or {}) do
    if card.type.video then
      bridge.heard_state(i - 1, machine.host.loaded_state(card))
    end
  end
end

---@param reason string
---@param wanted fun(type: CardType): any whether to listen to a card for this reason
function listeners.choose(reason, wanted)
  if cards ~= machine.host.cards then
    if not cards then
      run.on("loaded", catch_up)
    end
    cards = machine.host.cards
    bridge.listen_to(catalogue.specs(cards))
  end
  for _, set in pairs(reasons) do
    set[reason] = nil
  end
  for _, card in ipairs(machine.cpu.is_intel and cards or {}) do
    for _, port in ipairs(card.type.bus ~= "rs232" and wanted(card.type) and card.writes or {}) do
      reasons[port] = reasons[port] or {}
      reasons[port][reason] = true
    end
  end
  for port, set in pairs(reasons) do
    if next(set) then
      removers[port] = removers[port] or machine.cpu.on_ports("write", { port }, pass_on)
    elseif removers[port] then
      removers[port] = removers[port]()
    end
  end
end

---@param reason string
function listeners.drop(reason)
  listeners.choose(reason, function() end)
end

run.on("stop", function()
  reasons, cards, removers = {}, nil, {}
end, true)

return listeners
