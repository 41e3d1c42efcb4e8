-- Our C code as Lua sees it: the catalogue, the program reader and the picture codecs, each a run of the bridge.
local paths = require("cardcage.paths")
local system = require("cardcage.system")

local tools = {}

---@class CardType an entry of the catalogue; plugins/bridge/describe.c has the rest
---@field name string
---@field bus "s100"|"multibus"|"rs232"
---@field options {name: string, help: string, initial: integer, named: boolean, settings: string[]}[]
---@field inputs {control: "x"|"y"|"button", player: integer, button: integer}[]
---@field video Shape?
---@field view Shape? a camera's viewfinder
---@field cameras integer?

---@alias Shape {width: integer, height: integer, aspect: number, margin: integer, field: number?}
---@alias Card {type: CardType, spec: string, reads: integer[], writes: integer[], settings: integer[]}
---@alias Board {name: string, status: integer, data: integer, key: integer, ready: integer, invert: integer}
---@alias Program {start: integer, stack: integer, may_exit: boolean, refusal: integer?, z80_at: integer?}

---Runs one of the commands in plugins/bridge/tools.h.
---@param ... string|number
---@return string output
function tools.run(...)
  if not system.kind(paths.bridge) then
    system.fail("cardcage is not built yet; run: cardcage build")
  end
  return system.must({ paths.bridge, ... })
end

local catalogue

---@return {version: string, cards: CardType[], default_ports: table[], terminals: Board[], patterns: table[]}
function tools.catalogue()
  catalogue = catalogue or system.deserialize(tools.run("catalogue"))
  return catalogue
end

---@generic T
---@param list T[]
---@param name string
---@return T?
function tools.named(list, name)
  for _, entry in ipairs(list) do
    if entry.name == name then
      return entry
    end
  end
end

---Reads NAME[,key=value...] for each card, and checks that they can share a machine.
---@param specs string[]
---@return Card[]
function tools.cards(specs)
  local cards = system.deserialize(tools.run("cards", table.unpack(specs)))
  for i, card in ipairs(cards) do
    card.type, card.spec = tools.named(tools.catalogue().cards, card.name), specs[i]
  end
  return cards
end

---@param path string
---@param load integer?
---@param start integer?
---@param terminal string? the board that CP/M's console is on; nil if the machine cannot run CP/M
---@return Program program which also lists its parts, as {address, bytes}
function tools.program(path, load, start, terminal)
  return system.deserialize(tools.run("program", path, load or "", start or "", terminal or ""))
end

return tools
