-- What can be seen: the video cards' monitors, the computer's own screen, and the cameras' viewfinders.
local catalogue = require("cardcage.setup.catalogue")
local picture = require("cardcage.machine.picture")
local system = require("cardcage.base.system")

local views = {}

---@class View
---@field name string
---@field cards Card[] none for the computer's own screen, and several where each drives one gun
---@field shape Shape
---@field pixels string? from which `picture` was made
---@field picture Picture?

local SCREEN = { width = 4, height = 3, aspect = 4 / 3, margin = 0, field = 0 }

---@param parts {cards: Card[], model: Model?} such as a Machine
---@return View[]
function views.list(parts)
  local list = {}
  for _, card in ipairs(catalogue.having(parts.cards, "video")) do
    list[card.screen + 1] = list[card.screen + 1] or { name = card.name, cards = {}, shape = card.type.video }
    table.insert(list[card.screen + 1].cards, card)
  end
  local own_screen = not parts.model or parts.model.own_screen
  list[#list + 1] = own_screen and { name = "screen", cards = {}, shape = SCREEN } or nil
  for _, card in ipairs(catalogue.having(parts.cards, "view")) do
    list[#list + 1] = { name = card.name, cards = { card }, shape = card.type.view }
  end
  return list
end

---@param machine Machine
---@param which string|integer|nil a card's name, "screen", or a place in the order above; nil for the first
---@return View
function views.find(machine, which)
  local list = views.list(machine)
  return list[which or 1]
    or catalogue.find(list, which)
    or system.fail(which and "no picture '%s' is fitted" or "no card with a picture is fitted", tostring(which))
end

---@param machine Machine
---@param view View? the first if nil
---@return Picture
function views.picture(machine, view)
  view = view or views.find(machine)
  if not view.cards[1] then
    local screen = manager.machine.screens:at(1) or system.fail("this machine has no screen")
    local pixels, width, height = screen:pixels()
    return picture.of_screen({ width = width, height = height, aspect = SCREEN.aspect }, pixels)
  end
  local type, pixels = view.cards[1].type, {}
  for i, card in ipairs(view.cards) do
    pixels[i] = machine.pixels(card)
  end
  local now = machine.overlay_time and machine.overlay_time()
  if table.concat(pixels) ~= view.pixels or now then
    view.pixels = table.concat(pixels)
    view.picture = type.video and picture.of_cards(type, pixels, now or 0) or picture.of_screen(view.shape, pixels[1])
  end
  return view.picture
end

return views
