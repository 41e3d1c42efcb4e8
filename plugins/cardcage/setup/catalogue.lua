-- The kinds of card, the terminal boards and the scene patterns, as the C library lists them.
local bridge = require("cardcage.base.bridge")

---@class CardType plugins/bridge/catalogue_tools.c has the rest
---@field name string
---@field title string
---@field bus "s100"|"multibus"|"rs232"
---@field fits table<string, boolean> the kinds of slot that it was made for
---@field options {name: string, help: string, initial: integer, named: boolean, settings: string[]}[]
---@field inputs {control: "x"|"y"|"button", player: integer, button: integer}[]
---@field layouts {name: string, width: integer, height: integer, bytes: integer}[]
---@field speakers integer
---@field video Shape?
---@field view Shape? a camera's viewfinder
---@field cameras integer?

---@alias Shape {width: integer, height: integer, aspect: number, margin: integer, field: number?}
---@alias Card {type: CardType, spec: string, reads: integer[], writes: integer[], settings: integer[]}

---@class Board a terminal's serial board, as in plugins/common/terminal/boards.h
---@field name string
---@field chip string
---@field status integer
---@field data integer
---@field key integer
---@field ready integer
---@field idle integer

---@class Catalogue
---@field version string
---@field types CardType[]
---@field terminals Board[]
---@field patterns {name: string, help: string}[]
local catalogue = setmetatable({}, {
  __index = function(self, key)
    setmetatable(self, { __index = bridge.value("catalogue") })
    return self[key]
  end,
})

---@generic T
---@param list T[]
---@param name string?
---@return T?
function catalogue.named(list, name)
  for _, entry in ipairs(list) do
    if entry.name == name then
      return entry
    end
  end
end

---@param slot string a kind
---@return string? name of the card that goes there when the user names none
function catalogue.usual(slot)
  local first
  for _, type in ipairs(catalogue.types) do
    if type.fits[slot] and type.default then
      return type.name
    end
    first = first or type.fits[slot] and type.name or nil
  end
  return first
end

---@param cards Card[]
---@return string lines as the bridge takes a set of cards
function catalogue.lines(cards)
  local lines = {}
  for i, card in ipairs(cards) do
    lines[i] = card.spec .. "\n"
  end
  return table.concat(lines)
end

---Reads NAME[,key=value...] for each card, and checks that they can share a machine.
---@param specs string[]
---@return Card[]
function catalogue.cards(specs)
  local lines = {}
  for i, spec in ipairs(specs) do
    lines[i] = spec:gsub("\n", " ") .. "\n"
  end
  local cards = bridge.value("cards", table.concat(lines))
  for i, card in ipairs(cards) do
    card.type, card.spec = catalogue.named(catalogue.types, card.name), specs[i]
  end
  return cards
end

---@param type CardType
---@param chosen integer[] the place of each option's setting
---@return string spec
function catalogue.spec(type, chosen)
  local words = { type.name }
  for i, option in ipairs(type.options) do
    local setting = chosen[i] or option.initial
    words[#words + 1] = setting ~= option.initial and option.name .. "=" .. option.settings[setting] or nil
  end
  return table.concat(words, ",")
end

return catalogue
