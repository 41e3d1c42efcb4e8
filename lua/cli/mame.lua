-- Finds MAME, and words its command line for a run.
local arrange = require("cardcage.window.arrange")
local fits = require("cardcage.setup.fit")
local paths = require("cardcage.base.paths")
local platform = require("cardcage.base.platform")
local process = require("cli.process")
local rom_sets = require("cli.rom_sets")
local slots = require("cardcage.native.slots")
local system = require("cardcage.base.system")

local mame = {}

---@return string? path of the MAME beside the command, beside its folder, or on PATH
local function installed()
  local folder = system.split(paths.command)
  for _, place in ipairs({ folder, (system.split(folder)) }) do
    local path = place .. "/mame" .. platform.program_ending
    if system.is_runnable(path) then
      return path
    end
  end
  return system.which("mame")
end

---@param host string?
---@param named string? by --mame
---@return string binary
function mame.find(host, named)
  named = named or host ~= "native" and platform.environment("CARDCAGE_MAME") or ""
  if named ~= "" then
    local path = select(2, system.split(named)) == named and system.which(named) or named
    return system.is_runnable(path) and system.absolute(path) or system.fail("MAME is not at %s", named)
  elseif host == "native" then
    return require("cli.native").binary()
  elseif not installed() and system.kind(paths.root .. "/CMakeLists.txt") then
    process.need("run")
  end
  return installed()
    or system.fail("MAME is neither beside cardcage nor on the path; name it with --mame PATH or CARDCAGE_MAME")
end

---@return string words for --version
function mame.describe()
  local path = platform.environment("CARDCAGE_MAME") or installed()
  local ok, output = system.run({ path or "", "-version" })
  return ok and ("MAME %s at %s"):format(output:match("[^\r\n]*"), path) or "MAME was not found"
end

---@param binary string
---@return string folders in which this MAME looks for plugins, as its -pluginspath
function mame.own_plugins(binary)
  local _, config = system.run({ binary, "-showconfig" })
  local own = config:match("\npluginspath +([^\r\n]+)")
  return own and own:gsub('^"(.*)"$', "%1") or "plugins"
end

---Takes the options about plugins out of the user's arguments, as only the last of each would count.
---@param binary string
---@param extra string[]
---@return string[] rest
---@return string plugins to add to ours
---@return string folders likewise
local function users_plugins(binary, extra)
  local rest, given, at = {}, {}, 1
  while extra[at] do
    local word, value = extra[at], extra[at + 1]
    if word == "-noplugins" or word == "-noplugin" and ("," .. (value or "") .. ","):find(",cardcage,") then
      system.fail("%s would stop the plugin that holds the cards", word)
    elseif (word == "-plugin" or word == "-pluginspath") and value then
      given[word], at = value, at + 1
    else
      rest[#rest + 1] = word
    end
    at = at + 1
  end
  local folders = given["-pluginspath"]
    or given["-plugin"] and mame.own_plugins(binary) .. ";" .. system.split(binary) .. "/plugins"
  return rest, given["-plugin"] and "," .. given["-plugin"] or "", folders and ";" .. folders or ""
end

---MAME reads $ and ; in a path, and ours may have them. So it gets a plugin that only leads to ours.
---@param folder string
local function write_plugins(folder)
  local boot = system.read(paths.root .. "/lua/boot.lua") -- where plugins/boot.lua is MAME's own
  system.make_folder(folder .. "/cardcage")
  system.write(folder .. "/boot.lua", boot or assert(system.read(paths.root .. "/plugins/boot.lua")))
  system.write(folder .. "/cardcage/plugin.json", assert(system.read(paths.plugin .. "/plugin.json")))
  system.write(folder .. "/cardcage/init.lua", ("return dofile(%q)\n"):format(paths.plugin .. "/init.lua"))
end

---@param job Job
---@return string size of a window that the pictures fill
local function window_size(job)
  local aspects, finding = {}, (job.setup.findings or {})[1]
  for i, view in ipairs(job.views) do
    aspects[i] = arrange.aspect(view.shape)
  end
  local wants_keys = job.prompt or finding and finding.kind == "waits_for_key"
  return arrange.size(aspects, wants_keys or fits.model(job.setup.fit).monitor)
end

---Prepares the run's folder, and gives the command that runs MAME from it, apart from the user's own MAME settings.
---@param binary string
---@param job Job
---@return string[] words
---@return string[] environment
function mame.command(binary, job)
  local folder, driver = assert(job.options.folder), fits.driver(job.setup.fit, job.host)
  local rest, plugins, plugin_folders = users_plugins(binary, job.for_mame)
  if folder:find("[;$]") then
    system.fail("MAME cannot use the temporary folder %s, as its name has a ; or a $", folder)
  end
  rom_sets.write(folder, job.host) -- for every machine, as the plugin may switch to another
  write_plugins(folder .. "/plugins")
  system.write(folder .. "/session", system.serialize({ job.options, job.setup }))

  local words = { binary, driver, "-noreadconfig", "-skip_gameinfo", "-plugins", "-plugin", "cardcage" .. plugins }
  local function add(...)
    system.append(words, ...)
  end
  add("-pluginspath", folder .. "/plugins" .. plugin_folders, "-rompath", folder .. "/roms")
  add("-state_directory", paths.data() .. "/states")
  add("-cfg_directory", folder, "-nvram_directory", folder, "-inipath", folder, "-homepath", folder)
  if job.options.headless then
    add("-video", "none", "-sound", "none", "-nothrottle", "-nojoystick")
  else
    add("-window", "-nomaximize", "-nomouse", "-resolution", window_size(job), table.unpack(platform.window_options))
    add("-nofilter", "-nokeepaspect") -- the plugin keeps each picture's shape
    add("-autoframeskip") -- without a graphics card, drawing every frame would slow the program
  end
  if job.host == "native" then
    for _, slot in ipairs(slots(job.setup.fit)) do
      add("-" .. slot[1], slot[2])
    end
  else
    add("-sound", "none") -- the bridge plays the sound
  end
  add(table.unpack(rest))
  local environment = job.options.headless and platform.headless_environment or {}
  return words, { "CARDCAGE_SESSION=" .. folder .. "/session", table.unpack(environment) }
end

return mame
