-- Tells the bridge's copies of the cards what the CPU writes (plugins/bridge/listen.h). Only cards that somebody asks
-- about are listened to, as that takes time.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")

local listeners = {}

---@param machine Machine
---@return Listeners
function listeners.new(machine)
  ---@class Listeners
  ---@field before PortHandler? called before a write is passed on
  local self = {}

  ---@type table<integer, table<string, boolean>> the reasons for each port
  local reasons = {}
  local cards, removers = nil, {}

  ---@type PortHandler
  local function pass_on(value, port)
    if self.before then
      self.before(value, port)
    end
    bridge.heard_write(clock.elapsed(), port, value)
  end

  ---A loaded state sets a video card's registers with no write to hear.
  local function catch_up()
    for _, card in ipairs(catalogue.having(cards == machine.cards and cards or {}, "video")) do
      bridge.heard_state(card.number, machine.card_state(card))
    end
  end

  ---@param reason string
  ---@param wanted Card[] to listen to for this reason, in place of those before
  function self.choose(reason, wanted)
    if cards ~= machine.cards then
      if not cards then
        machine.on("loaded", catch_up)
      end
      cards = machine.cards
      bridge.listen_to(catalogue.specs(cards))
    end
    for _, set in pairs(reasons) do
      set[reason] = nil
    end
    for _, port in ipairs(machine.cpu.is_intel and catalogue.ports(wanted, "writes") or {}) do
      reasons[port] = reasons[port] or {}
      reasons[port][reason] = true
    end
    for port, set in pairs(reasons) do
      if next(set) then
        removers[port] = removers[port] or machine.cpu.on_ports("write", { port }, pass_on)
      elseif removers[port] then
        removers[port] = removers[port]()
      end
    end
  end

  return self
end

return listeners
