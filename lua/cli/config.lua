-- Turns the options of a run into what the plugin gets, and refuses what cannot work before MAME starts.
local bridge = require("cardcage.base.bridge")
local fit = require("cli.fit")
local machines = require("cardcage.setup.machines")
local options = require("cli.options")
local script = require("cardcage.script.source")
local software = require("cardcage.setup.software")
local system = require("cardcage.base.system")

local configs = {}

---A pipe can be read only once, and both we and MAME must read it.
---@param path string
---@param folder string
---@return string path
local function steady(path, folder)
  if system.kind(path) ~= "pipe" and system.kind(path) ~= "device" then
    return path
  end
  local copy, bytes, problem = folder .. "/input/" .. select(2, system.split(path)), system.read(path)
  system.make_folder(folder .. "/input")
  system.write(copy, bytes or system.fail("%s", problem))
  return copy
end

---@param args table
---@param config table gets the machine, the terminal and the cards
---@return string[] notes for the user
local function add_machine(args, config)
  local given, notes = fit.given(args), {}
  local chosen = fit.usual(given)
  local load, start = options.number("--load", args.load, 0xFFFF), options.number("--start", args.start, 0xFFFF)
  local backplane = machines.with("name", chosen.machine).backplane
  if given.cards then
    fit.check(chosen, config.host)
  end
  config.given = fit.can_try(chosen) and not args.demo_path and given or nil
  if args.program then
    config.software = { path = steady(args.program, config.folder), words = args.word, load = load, start = start }
    config.software.sector_order, config.software.system = args.sector_order, args.system
    config.software.keep = args.keep
    local opened = software.open(config.software, backplane)
    notes, config.may_refit = opened.notes, config.given and opened.cpm ~= nil
    if config.given then
      local usual = chosen
      chosen = software.choose(opened, given, config.keys, config.switches)
      config.findings = chosen.findings
      config.expects_keys = chosen.findings[1] and chosen.findings[1].kind == "waits_for_key"
      notes[#notes + 1] = not fit.same(chosen, usual) and "running with " .. software.as_options(chosen) or nil
    end
    config.prompt = opened.prompt
    bridge.finish(opened.handle)
  elseif load or start then
    system.fail("--load and --start need a program")
  else
    config.may_refit = config.given and config.script ~= nil
  end
  fit.check(chosen, config.host)
  config.machine, config.terminal, config.cards = chosen.machine, chosen.terminal, chosen.cards
  return notes
end

---@param config table
---@param test fun(type: CardType): any
---@return Card? first
local function card_with(config, test)
  for _, card in ipairs(config.cards) do
    if test(card.type) then
      return card
    end
  end
end

---@param config table
---@return boolean
function configs.has_picture(config)
  return card_with(config, function(type)
    return type.video or type.view
  end) ~= nil or machines.with("name", config.machine).own_screen == true
end

---@param args table
---@param config table
local function add_scenes(args, config)
  local scenes, camera = {}, card_with(config, function(type)
    return type.view
  end)
  if args.scene and (camera or not (args.reads_scene or config.script)) then
    scenes[1] = { source = args.scene }
  end
  for _, text in ipairs(args.scene_for) do
    scenes[#scenes + 1] = options.scene_for(text)
  end
  for _, scene in ipairs(scenes) do
    table.insert(config.inputs, scene.source)
    if not (camera or config.prompt) then
      system.fail("a scene needs a camera, and none is fitted; see cardcage cards")
    elseif camera and not config.headless then -- rather than open a window only to close it
      bridge.check_scene(camera.type.name, scene.source)
    end
  end
  config.scenes = scenes
  if config.overlay then
    local keyed = card_with(config, function(type)
      return type.video and type.video.keyed
    end)
    config.overlaid = keyed and keyed.name or system.fail("--overlay needs a card with a key output; none is fitted")
  end
end

---Makes sure now that each result can be written at the end.
---@param config table
local function check_outputs(config)
  for _, path in ipairs(config.inputs) do
    bridge.protect_file(path)
  end
  local outputs, seen = { config.print ~= "-" and config.print or nil }, {}
  for _, key in ipairs({ "snapshot", "wav", "record" }) do
    outputs[#outputs + 1] = config[key]
  end
  for _, dump in ipairs(config.dumps) do
    outputs[#outputs + 1] = dump.path
  end
  for _, path in ipairs(outputs) do
    local kind = system.kind(path)
    if kind ~= "device" and kind ~= "pipe" and not path:find("^/dev/") then
      bridge.abandon(bridge.begin_draft(path))
      if seen[system.absolute(path)] then
        system.fail("cannot write %s: two options name it", path)
      end
      seen[system.absolute(path)] = true
    end
  end
  if config.keep then
    bridge.check_keep_folder(config.keep)
  end
end

---@param config table
local function check_machine(config)
  local model = machines.with("name", config.machine)
  if config.switches and not model.backplane then
    system.fail("the %s has no sense switches", config.machine)
  elseif (config.keys or config.print) and not model.terminal then
    system.fail("--keys and --print need a machine with a terminal")
  elseif (config.snapshot or config.record) and not configs.has_picture(config) then
    system.fail("%s needs a card with a picture, and none is fitted", config.snapshot and "--snapshot" or "--record")
  elseif config.wav and not (config.prompt or card_with(config, function(type)
    return type.speakers > 0
  end)) then
    system.fail("--wav needs a card with speakers, and none is fitted; see cardcage cards")
  end
end

local AS_GIVEN = "headless script scene overlay print snapshot wav record trace beam keep sector_order system"

---@param args table as argparse gives them, with `demo_path` and the like for a demo
---@param folder string that lasts for the run
---@return table config for plugins/cardcage/session.lua
---@return string[] notes for the user
function configs.make(args, folder)
  local config = {
    host = args.host or "stock",
    name = args.name or select(2, system.split(args.program or "run")):gsub("%.%w*$", ""),
    folder = folder,
    switches = options.number("--switches", args.switches, 0xFF),
    keys = options.keys(args.keys),
    seconds = options.seconds(args.seconds),
    demo = args.demo_path,
    demo_arguments = args.demo_arguments,
    arguments = args.arg,
    sound = not (" " .. table.concat(args.for_mame, " ") .. " "):find(" -sound none ", 1, true),
    inputs = args.more_inputs or {},
    dumps = {},
  }
  for key in AS_GIVEN:gmatch("%S+") do
    config[key] = args[key] or nil
  end
  for _, key in ipairs({ "program", "script", "scene", "overlay" }) do
    config.inputs[#config.inputs + 1] = args[key]
  end
  for i, text in ipairs(args.dump) do
    config.dumps[i] = options.dump(text)
  end
  local notes = add_machine(args, config)
  check_machine(config)
  if config.script then
    config.script = steady(config.script, folder)
    script.compile(config.script)
  end
  add_scenes(args, config)
  check_outputs(config)
  return config, notes
end

return configs
