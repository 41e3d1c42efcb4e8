-- Gives cameras their scenes.
local picture = require("cardcage.picture")
local system = require("cardcage.system")

local scenes = {}

local LIST = "cardcage scenes\n" -- HOST_SCENE_LIST

---@param rig Rig
---@param card Card
---@param number integer the card's place
---@param source string|Picture
---@param camera integer?
local function show_card(rig, card, number, source, camera)
  if camera and (math.type(camera) ~= "integer" or camera < 0 or camera >= card.type.cameras) then
    system.fail("the %s has no camera %s; it has 0 to %d", card.type.name, tostring(camera), card.type.cameras - 1)
  end
  if picture.is(source) then
    local path = rig.scratch(("drawn-%d-%s.ppm"):format(number, camera or "all"))
    system.write(path, source:ppm())
    source = path
  end
  local sources = {}
  for i = 1, card.type.cameras do
    sources[i] = (not camera or camera == i - 1) and source or card.sources and card.sources[i] or "moving"
  end
  local function mount(list)
    local path = rig.scratch(("scenes-%d"):format(number))
    system.write(path, LIST .. table.concat(list, "\0") .. "\0")
    rig.host.scenes(card, path)
  end
  local ok, problem = pcall(mount, sources)
  if not ok then
    pcall(mount, card.sources or { "moving" })
    error(problem, 0)
  end
  card.sources = sources
end

---@param rig Rig
---@param source string|Picture a file, "webcam", a pattern's name, or a drawn picture
---@param which string|integer|nil a card's name or its place among the camera cards; nil for all
---@param camera integer? of that card, from 0; nil for all
function scenes.show(rig, source, which, camera)
  local number, shown = 0, false
  for _, card in ipairs(rig.host.cards) do
    number = number + (card.type.cameras and 1 or 0)
    if card.type.cameras and (not which or which == number or which == card.type.name) then
      show_card(rig, card, number, source, camera)
      shown = true
    end
  end
  if not shown then
    system.fail(which and "no camera card '%s' is fitted" or "a scene needs a camera, and none is fitted", which)
  end
end

return scenes
