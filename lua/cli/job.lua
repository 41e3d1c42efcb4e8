-- Turns the options of a run into what the plugin gets, and refuses what cannot work before MAME starts.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local fits = require("cardcage.setup.fit")
local forms = require("cli.options")
local setups = require("cardcage.setup.setup")
local source = require("cardcage.script.source")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

---@class Job
---@field setup Setup with its machine settled
---@field options RunOptions
---@field host HostName
---@field views View[] what that machine has to show
---@field prompt boolean? whether it starts at a disk's prompt
---@field for_mame string[] the user's own arguments
---@field verbose boolean?

---A pipe can be read only once, and both we and MAME must read it.
---@param path string?
---@param folder string
---@return string? path
local function steady(path, folder)
  if not path or system.kind(path) ~= "pipe" and system.kind(path) ~= "device" then
    return path
  end
  local copy = folder .. "/input/" .. select(2, system.split(path))
  system.make_folder(folder .. "/input")
  system.write(copy, bridge.read_file(path))
  return copy
end

---@param args table
---@param folder string
---@return Setup
local function make_setup(args, folder)
  local cards, scenes = {}, {}
  for _, spec in ipairs(args.card) do
    cards[#cards + 1] = spec ~= "none" and spec or nil
  end
  for i, text in ipairs(args.scene_for) do
    scenes[i] = forms.scene_for(text)
  end
  if args.scene then -- which a demo or a script may have a use for, where no camera has
    table.insert(scenes, 1, { source = args.scene, optional = args.reads_scene or args.script ~= nil })
  end
  local load, start = forms.number("--load", args.load, 0xFFFF), forms.number("--start", args.start, 0xFFFF)
  if (load or start) and not args.program then
    system.fail("--load and --start need a program")
  end
  return {
    program = args.program and { path = steady(args.program, folder), words = args.word, load = load, start = start },
    keep = args.keep,
    system = args.system,
    sector_order = args.sector_order,
    given = { machine = args.machine, terminal = args.terminal, cards = args.card[1] and cards },
    switches = forms.number("--switches", args.switches, 0xFF),
    keys = forms.keys(args.keys),
    scenes = scenes,
    overlay = args.overlay,
    demo = args.own_script,
  }
end

---@param args table
---@param folder string
---@param setup Setup
---@return RunOptions
local function make_options(args, folder, setup)
  local options = { folder = folder, arguments = args.arg, inputs = {}, dumps = {} }
  options.name = args.name or select(2, system.split(args.program or "run")):gsub("%.%w*$", "")
  options.sound = not (" " .. table.concat(args.for_mame, " ") .. " "):find(" -sound none ", 1, true)
  options.script, options.seconds = steady(args.script, folder), forms.seconds(args.seconds)
  for key in ("headless scene print snapshot wav record trace beam"):gmatch("%S+") do
    options[key] = args[key] or nil
  end
  for _, key in ipairs({ "program", "picture", "script", "overlay" }) do
    options.inputs[#options.inputs + 1] = args[key]
  end
  for _, scene in ipairs(setup.scenes or {}) do
    table.insert(options.inputs, scene.source)
  end
  for i, text in ipairs(args.dump) do
    options.dumps[i] = forms.dump(text)
  end
  return options
end

---Makes sure now that each result can be had, and can be written at the end.
---@param job Job
---@param cards Card[]
local function check_results(job, cards)
  local options = job.options
  if options.print and not fits.model(job.setup.fit).terminal then
    system.fail("--print needs a machine with a terminal")
  elseif (options.snapshot or options.record) and not job.views[1] then
    system.fail("%s needs a card with a picture, and none is fitted", options.snapshot and "--snapshot" or "--record")
  elseif options.wav and not (job.prompt or catalogue.having(cards, "speakers")[1]) then
    system.fail("--wav needs a card with speakers, and none is fitted; see cardcage cards")
  end
  for _, path in ipairs(options.inputs or {}) do
    bridge.protect_file(path)
  end
  local outputs, seen = { options.print ~= "-" and options.print or nil }, {}
  for _, key in ipairs({ "snapshot", "wav", "record" }) do
    outputs[#outputs + 1] = options[key]
  end
  for _, dump in ipairs(options.dumps or {}) do
    outputs[#outputs + 1] = dump.path
  end
  for _, path in ipairs(outputs) do
    local kind = system.kind(path)
    if kind ~= "device" and kind ~= "pipe" and not path:find("^/dev/") then
      bridge.abandon(bridge.begin_draft(path))
      seen[system.absolute(path)] = not seen[system.absolute(path)]
        or system.fail("cannot write %s: two options name it", path)
    end
  end
  return job.setup.keep and bridge.check_keep_folder(job.setup.keep)
end

---@param args table as argparse gives them, with `own_script` and the like for a demo
---@param folder string that lasts for the run
---@return Job
---@return string[] notes for the user
return function(args, folder)
  local host = args.host or "stock"
  local setup, software, notes = setups.prepare(make_setup(args, folder), host)
  local cards = catalogue.cards(setup.fit.cards or {})
  local job = { setup = setup, options = make_options(args, folder, setup), host = host, verbose = args.verbose }
  job.views, job.for_mame = views.list({ cards = cards, model = fits.model(setup.fit) }), args.for_mame
  if software then
    job.prompt = software.prompt
    bridge.finish(software.handle)
  end
  if job.options.script then
    source.compile(job.options.script)
  end
  local camera = catalogue.having(cards, "view")[1]
  for _, scene in ipairs(camera and not args.headless and setup.scenes or {}) do -- before a window opens for nothing
    bridge.check_scene(camera.name, scene.source)
  end
  check_results(job, cards)
  return job, notes
end
