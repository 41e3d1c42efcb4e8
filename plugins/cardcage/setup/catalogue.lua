-- The kinds of card, the terminal boards, the machines and the scene patterns, as our C code lists them.
local bridge = require("cardcage.base.bridge")

---@class Card: CardFacts one that is fitted, or is to be
---@field type CardType
---@field spec string as --card takes it
---@field inputs integer[] where each of its type's inputs stands
---@field number integer its place among the machine's cards, from 0

---The lists are fetched when first wanted, so that the plugin starts no bridge in a machine that it leaves alone.
---@class Catalogues: Catalogue
local catalogue = setmetatable({}, {
  __index = function(self, key)
    setmetatable(self, { __index = bridge.catalogue() })
    return self[key]
  end,
})

---@generic T
---@param list T[]
---@param value any
---@param key string? the field that must have that value; "name" if nil
---@return T? first
function catalogue.find(list, value, key)
  for _, entry in ipairs(value ~= nil and list or {}) do
    if entry[key or "name"] == value then
      return entry
    end
  end
end

---@param type CardType
---@param slot string a kind of slot
---@return boolean
function catalogue.fits(type, slot)
  return (" " .. table.concat(type.slots, " ") .. " "):find(" " .. slot .. " ", 1, true) ~= nil
end

---@param slot string a kind of slot
---@return string name of the card that goes there when the user names none
function catalogue.usual(slot)
  local usual
  for _, type in ipairs(catalogue.types) do
    usual = catalogue.fits(type, slot) and (type.usual or not usual) and type.name or usual
  end
  return usual
end

---Reads NAME[,key=value...] for each card, and checks that they can share a machine.
---@param specs string[]
---@param may_clash boolean? as cards may whose switches were set in MAME's own menu
---@return Card[]
function catalogue.cards(specs, may_clash)
  local cards = bridge.parse_cards(specs, may_clash) --[=[@as Card[]]=]
  for i, card in ipairs(cards) do
    card.type, card.spec, card.number = assert(catalogue.find(catalogue.types, card.name)), specs[i], i - 1
    card.inputs = { ("\0"):rep(#card.type.inputs):byte(1, -1) }
  end
  return cards
end

---@param cards Card[]
---@return string[] specs
function catalogue.specs(cards)
  local specs = {}
  for i, card in ipairs(cards) do
    specs[i] = card.spec
  end
  return specs
end

---@param cards Card[]
---@param part "video"|"view"|"speakers"
---@return Card[] those whose type has that
function catalogue.having(cards, part)
  local found = {}
  for _, card in ipairs(cards) do
    found[#found + 1] = (card.type[part] or 0) ~= 0 and card or nil
  end
  return found
end

---@param cards Card[]
---@param way "reads"|"writes"
---@return integer[] ports of the CPU's that any of them answers
---@return table<integer, Card[]> owners of each
function catalogue.ports(cards, way)
  local ports, owners = {}, {}
  for _, card in ipairs(cards) do
    for _, port in ipairs(card.type.bus ~= "rs232" and card[way] or {}) do
      ports[#ports + 1], owners[port] = not owners[port] and port or nil, owners[port] or {}
      table.insert(owners[port], card)
    end
  end
  return ports, owners
end

return catalogue
