-- The native host's pictures are real screens. This moves them about in the view of MAME's that has them all.
local screens = {}

local VIEW, HIDDEN = "Left-to-Right", { x = 2, y = 2, width = 0.001, height = 0.001 }

---@param tag string of a screen
---@param view {cards: Card[]}
---@param cards Card[]
---@return boolean
local function shows(tag, view, cards)
  for _, card in ipairs(cards) do
    if tag:find(card.device.tag .. ":", 1, true) == 1 then
      return card == view.cards[1]
    end
  end
  return not view.cards[1]
end

---MAME draws no screen that is out of view, so this chooses our layouts' view that has none.
function screens.hide()
  local target = manager.machine.render.ui_target
  for index = 1, #target.view_names do
    if target.view_names[index] == "Front panel" then
      target.view_index = index
    end
  end
end

---@param cards Card[]
---@return fun(views: View[], places: Place[], terminal: Place?) draw
function screens.new(cards)
  local target, tags, bounds, ours = manager.machine.render.ui_target, {}, {}, nil
  for tag in pairs(manager.machine.screens) do
    tags[#tags + 1], bounds[#tags + 1] = tag, emu.render_bounds()
  end

  local function take_view()
    for index = 1, #target.view_names do
      ours = target.view_names[index] == VIEW and index or ours
    end
    target.view_index = ours or target.view_index
    for i = 1, ours and #tags or 0 do
      target.current_view.items:at(i):set_bounds_callback(function()
        return bounds[i]
      end)
    end
    ours = ours or 0
  end

  return function(views, places, terminal)
    if not ours then
      take_view()
    end
    for i, tag in ipairs(tags) do
      local place = shows(tag, { cards = {} }, cards) and terminal or HIDDEN
      for number, view in ipairs(views) do
        place = shows(tag, view, cards) and places[number] or place
      end
      bounds[i]:set_wh(place.x, place.y, place.width, place.height)
    end
  end
end

return screens
