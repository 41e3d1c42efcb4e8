-- Draws the cards' pictures on the stock host.
--
-- Lua cannot add a screen. So for each frame the machine's screen is shrunk into its place, and the pictures are drawn
-- in its container, outside the screen's bounds. Menus then still appear on top.
local arrange = require("cardcage.window.arrange")
local bridge = require("cardcage.base.bridge")
local views = require("cardcage.machine.views")

local display = {}

local BOX, BOX_SIZE, OPAQUE = bridge.Box, bridge.Box:packsize(), 0xFF000000
local WHOLE = { x = 0, y = 0, width = 1, height = 1 }
local SPECK = { x = 0, y = 0, width = 1 / 64, height = 1 / 64 } -- a hidden screen is cheap to draw and cover

---@param tile table
---@param border integer
---@param boxes string
local function paint(tile, border, boxes)
  local bitmap, margin, unpack = tile.bitmap, tile.shape.margin, string.unpack
  local plot_box = bitmap.plot_box
  if border ~= tile.border then
    tile.border = border
    plot_box(bitmap, 0, 0, bitmap.width, margin, OPAQUE | border)
    plot_box(bitmap, 0, 0, margin, bitmap.height, OPAQUE | border)
    plot_box(bitmap, 0, bitmap.height - margin, bitmap.width, margin, OPAQUE | border)
    plot_box(bitmap, bitmap.width - margin, 0, margin, bitmap.height, OPAQUE | border)
  end
  for at = 1, #boxes, BOX_SIZE do
    local x, y, width, height, colour = unpack(BOX, boxes, at)
    plot_box(bitmap, x + margin, y + margin, width, height, OPAQUE | colour)
  end
end

---@param machine Machine
---@param redraw fun(card: Card): integer, string gives the border, and the boxes that have changed
---@return fun(views: View[], places: Place[], own: Place?) draw with the machine's own screen at `own`, or hidden
function display.new(machine, redraw)
  local screen, render = manager.machine.screens:at(1), manager.machine.render
  local container = screen and screen.container or render.ui_container
  local tiles, cards, resting_until, users = {}, nil, 0, nil

  -- A texture that is left to the collector deadlocks MAME 0.251 at exit.
  local function free_tiles()
    for _, tile in pairs(tiles) do
      tile.texture:free()
    end
    tiles, cards = {}, machine.cards
  end

  ---@param view View
  ---@return table tile
  local function tile_of(view)
    local card, shape = view.cards[1], view.shape
    if not tiles[card] then
      local bitmap = emu.bitmap_rgb32(shape.width + 2 * shape.margin, shape.height + 2 * shape.margin)
      bitmap:fill(OPAQUE)
      tiles[card] = { shape = shape, bitmap = bitmap, texture = render:texture_alloc(bitmap) }
    end
    return tiles[card]
  end

  ---Painting gets a third of the real time at most, so a busy picture drops frames and the program keeps its speed.
  ---@param shown View[]
  local function refresh(shown)
    local began = emu.osd_ticks()
    if began >= resting_until then
      for _, view in ipairs(shown) do
        paint(tile_of(view), redraw(view.cards[1]))
      end
      resting_until = began + 3 * (emu.osd_ticks() - began)
    end
  end

  ---MAME would save the shrunken screen as the user's own setting.
  local function restore()
    if users then
      container.xscale, container.yscale, container.xoffset, container.yoffset = table.unpack(users)
      users = nil
    end
  end
  machine.on("periodic", restore)
  machine.on("stop", function()
    restore()
    free_tiles()
  end)

  return function(shown, places, own)
    if cards ~= machine.cards then
      free_tiles()
    end
    refresh(shown)
    local frame = screen and (own or SPECK) or WHOLE
    if screen then
      users = users or { container.xscale, container.yscale, container.xoffset, container.yoffset }
      container.xscale, container.yscale = frame.width, frame.height
      container.xoffset, container.yoffset = frame.x + frame.width / 2 - 0.5, frame.y + frame.height / 2 - 0.5
    end
    if not own then
      container:draw_box(0, 0, 1, 1, OPAQUE, OPAQUE)
    end
    for i, view in ipairs(shown) do
      local x, y = (places[i].x - frame.x) / frame.width, (places[i].y - frame.y) / frame.height
      local right, bottom = x + places[i].width / frame.width, y + places[i].height / frame.height
      container:draw_quad(tile_of(view).texture, x, y, right, bottom)
    end
  end
end

---When the plugin runs by itself, the pictures stand beside the machine's own screen.
---@param machine Machine
function display.beside_screen(machine)
  machine.on("frame_done", function()
    local target, shown, aspects = manager.machine.render.ui_target, {}, {}
    for _, view in ipairs(views.list(machine)) do
      shown[#shown + 1] = view.cards[1] and view
      aspects[#aspects + 1] = view.cards[1] and arrange.aspect(view.shape)
    end
    if shown[1] then
      aspects[#aspects + 1] = manager.machine.screens:at(1) and 4 / 3
      local space = target.keepaspect and target.current_view.effective_aspect or target.width / target.height
      local places = arrange.rows(aspects, space)
      machine.draw(shown, places, places[#shown + 1] or WHOLE)
    end
  end)
end

return display
