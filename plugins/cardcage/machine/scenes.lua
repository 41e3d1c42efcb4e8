-- Gives cameras their scenes.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machine = require("cardcage.machine.machine")
local picture = require("cardcage.machine.picture")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")

local scenes = {}

---@param card Card
---@param number integer the card's place
---@param source string|Picture
---@param camera integer?
local function show_card(card, number, source, camera)
  if camera and (math.type(camera) ~= "integer" or camera < 0 or camera >= card.type.cameras) then
    system.fail("the %s has no camera %s; it has 0 to %d", card.type.name, tostring(camera), card.type.cameras - 1)
  end
  if picture.is(source) then
    local path = run.scratch(("drawn-%d-%s"):format(number, camera or "all"))
    system.write(path, source.aspect and source:bmp() or source:ppm())
    source = path
  elseif source == "" or source:find("\0") then
    system.fail("%q is not the name of a scene", source)
  end
  local sources = {}
  for i = 1, card.type.cameras do
    sources[i] = (not camera or camera == i - 1) and source or card.sources and card.sources[i] or "moving"
  end
  local function mount(list)
    local path = run.scratch(("scenes-%d"):format(number))
    system.write(path, catalogue.scene_list .. table.concat(list, "\0") .. "\0")
    machine.host.scenes(card, path)
  end
  local ok, problem = pcall(mount, sources)
  if not ok then
    pcall(mount, card.sources or { "moving" })
    error(problem, 0)
  end
  card.sources = sources
end

---@param source string|Picture a file, "webcam", a pattern's name, or a drawn picture
---@param which string|integer|nil a card's name or its place among the camera cards; nil for all
---@param camera integer? of that card, from 0; nil for all
function scenes.show(source, which, camera)
  local number, shown = 0, false
  for _, card in ipairs(machine.host.cards) do
    number = number + (card.type.view and 1 or 0)
    if card.type.view and (not which or which == number or which == card.type.name) then
      show_card(card, number, source, camera)
      shown = true
    end
  end
  if not shown then
    system.fail(which and "no camera card '%s' is fitted" or "a scene needs a camera, and none is fitted", which)
  end
end

---Shows the machine that is running the scenes of the command line.
function scenes.attach()
  local config, has_camera = run.config, false
  for _, card in ipairs(machine.host.cards) do
    has_camera = has_camera or card.type.view ~= nil
  end
  for _, scene in ipairs((has_camera or not config.prompt) and config.scenes or {}) do
    scenes.show(scene.source, scene.card, scene.camera)
  end
  if config.overlay then
    bridge.set_overlay(config.overlaid, config.overlay)
    if machine.host.overlay and not config.headless then
      system.write(run.scratch("overlay"), catalogue.scene_list .. config.overlay .. "\0")
      machine.host.overlay(run.scratch("overlay"))
    end
  end
end

return scenes
