-- What can be seen: the video cards' pictures, the computer's own screen, and the cameras' viewfinders.
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local picture = require("cardcage.machine.picture")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")

local views = {}

---@alias View {name: string, card: Card?, cards: Card[]?} cards that drive only some guns share one view

---@return View[]
function views.list()
  local list = {}
  for _, card in ipairs(catalogue.having(machine.host.cards, "video")) do
    list[card.screen + 1] = list[card.screen + 1] or { name = card.name, card = card, cards = {} }
    table.insert(list[card.screen + 1].cards, card)
  end
  list[#list + 1] = (not machine.model or machine.model.own_screen) and { name = "screen" } or nil
  for _, card in ipairs(catalogue.having(machine.host.cards, "view")) do
    list[#list + 1] = { name = card.name, card = card, cards = { card } }
  end
  return list
end

---@param which string|integer|nil a card's name, "screen", or a place in the order above; nil for the first
---@return View
function views.find(which)
  for i, view in ipairs(views.list()) do
    if (which or 1) == i or which == view.name then
      return view
    end
  end
  return system.fail(which and "no picture '%s' is fitted" or "no card with a picture is fitted", tostring(which))
end

---@param view View
---@return Picture
function views.picture(view)
  if not view.card then
    local screen = manager.machine.screens:at(1) or system.fail("this machine has no screen")
    local pixels, width, height = screen:pixels()
    return picture.of_screen({ width = width, height = height, aspect = 4 / 3 }, pixels)
  end
  local type, pixels, overlaid = view.card.type, {}, run.config.overlay and clock.now()
  for i, card in ipairs(view.cards) do
    pixels[i] = machine.host.pixels(card)
  end
  if table.concat(pixels) ~= view.pixels or overlaid then
    view.pixels = table.concat(pixels)
    view.picture = type.video and picture.of_cards(type, pixels, clock.now()) or picture.of_screen(type.view, pixels[1])
  end
  return view.picture
end

return views
