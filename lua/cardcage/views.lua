-- What can be seen: the video cards' pictures, the computer's own screen, and the cameras' viewfinders.
local picture = require("cardcage.picture")
local system = require("cardcage.system")

local views = {}

---@alias View {name: string, card: Card?}

---@param rig Rig
---@param which string|integer|nil a card's name, "screen", or a place in the order above; nil for the first
---@return View
function views.find(rig, which)
  local list = {}
  local function add_cards(kind)
    for _, card in ipairs(rig.host.cards) do
      list[#list + 1] = card.type[kind] and { name = card.type.name, card = card } or nil
    end
  end
  add_cards("video")
  list[#list + 1] = (not rig.machine or rig.machine.own_screen) and { name = "screen" } or nil
  add_cards("view")
  for i, view in ipairs(list) do
    if (which or 1) == i or which == view.name then
      return view
    end
  end
  return system.fail(which and "no picture '%s' is fitted" or "no card with a picture is fitted", tostring(which))
end

---@param rig Rig
---@param view View
---@return Picture
function views.picture(rig, view)
  if not view.card then
    local screen = manager.machine.screens:at(1) or system.fail("this machine has no screen")
    local pixels, width, height = screen:pixels()
    return picture.of_screen({ width = width, height = height, aspect = 4 / 3 }, pixels)
  end
  local type, pixels = view.card.type, rig.host.pixels(view.card)
  if pixels ~= view.pixels then
    view.pixels = pixels
    view.picture = type.video and picture.of_card(type, pixels) or picture.of_screen(type.view, pixels)
  end
  return view.picture
end

return views
