-- Gives cameras their scenes.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local picture = require("cardcage.machine.picture")
local setups = require("cardcage.setup.setup")
local system = require("cardcage.base.system")

local scenes = {}

---@class Card
---@field sources string[]? what each of its cameras sees

---@param path string
---@param sources string[]
---@return string path
local function write_list(path, sources)
  system.write(path, catalogue.scene_list .. table.concat(sources, "\0") .. "\0")
  return path
end

---@param machine Machine
---@param card Card
---@param path string of a file that may be written, and the start of others' names
---@param source string|Picture
---@param camera integer?
local function show_card(machine, card, path, source, camera)
  if camera and (math.type(camera) ~= "integer" or camera < 0 or camera >= card.type.cameras) then
    system.fail("the %s has no camera %s; it has 0 to %d", card.name, tostring(camera), card.type.cameras - 1)
  elseif type(source) == "table" then
    local drawn = ("%s-drawn-%s"):format(path, camera or "all")
    system.write(drawn, source.aspect and picture.bmp(source) or picture.ppm(source))
    source = drawn
  elseif source == "" or tostring(source):find("\0") then
    system.fail("%q is not the name of a scene", source)
  end
  local sources, usual = {}, catalogue.patterns[1].name
  for i = 1, card.type.cameras do
    sources[i] = (not camera or camera == i - 1) and source or card.sources and card.sources[i] or usual
  end
  local ok, problem = pcall(machine.scenes, card, write_list(path, sources))
  if not ok then
    pcall(machine.scenes, card, write_list(path, card.sources or { usual }))
    error(problem, 0)
  end
  card.sources = sources
end

---@param machine Machine
---@param scratch fun(name: string): string gives the path of a file that lasts for the run
---@param source string|Picture a file, "webcam", a pattern's name, or a drawn picture
---@param which string|integer|nil a card's name or its place among the camera cards; nil for all
---@param camera integer? of that card, from 0; nil for all
function scenes.show(machine, scratch, source, which, camera)
  local shown = false
  for number, card in ipairs(catalogue.having(machine.cards, "view")) do
    if not which or which == number or which == card.name then
      show_card(machine, card, scratch("scenes-" .. number), source, camera)
      shown = true
    end
  end
  if not shown then
    system.fail(which and "no camera card '%s' is fitted" or "a scene needs a camera, and none is fitted", which)
  end
end

---Shows a new machine the scenes of its setup. One for a disk's prompt may have no camera yet.
---@param machine Machine
---@param scratch fun(name: string): string
---@param setup Setup
---@param in_window boolean
function scenes.attach(machine, scratch, setup, in_window)
  for _, scene in ipairs(catalogue.having(machine.cards, "view")[1] and setup.scenes or {}) do
    scenes.show(machine, scratch, scene.source, scene.card, scene.camera)
  end
  if setup.overlay then
    local keyed = setups.keyed_card(catalogue.cards(setup.fit.cards or {})).name
    bridge.set_overlay(keyed, setup.overlay)
    machine.overlay_time = clock.now
    machine.on("stop", function()
      bridge.set_overlay(keyed, nil)
    end)
    if machine.overlay and in_window then
      machine.overlay(write_list(scratch("overlay"), { setup.overlay }))
    end
  end
end

return scenes
