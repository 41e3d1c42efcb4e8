-- cardcage run: settles the options, runs MAME, and writes the results.
local configs = require("cli.config")
local launch = require("cli.launch")
local mame = require("cli.mame")
local platform = require("cardcage.base.platform")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

local run = {}

local DEFAULT_SECONDS = 5

---Moves what the plugin has left in the run's folder to where the user wants it.
---@param config table
local function write_results(config)
  local wanted = { snapshot = config.snapshot }
  for i, dump in ipairs(config.dumps) do
    wanted[i] = dump.path
  end
  for key, path in pairs(wanted) do
    local bytes = system.read(config.folder .. (key == "snapshot" and "/snapshot" or "/dump-" .. key))
    if bytes then
      system.write(path, bytes)
    end
  end
end

---@param args table
---@param folder string
---@return integer status
local function run_in(args, folder)
  local blind = not args.headless and not platform.has_display()
  args.headless = args.headless or blind
  local config, notes = configs.make(args, folder)
  if not (config.software or config.demo or config.script or args.machine) then
    system.fail("name a program or a --script to run; see cardcage run --help")
  end
  local binary = mame.find(config.host, args.mame)
  config.picture_asked = config.snapshot ~= nil or config.record ~= nil
  if blind and not config.snapshot and configs.has_picture(config) then
    config.snapshot = system.fresh_name("cardcage-" .. config.name, ".png")
  end
  if config.headless and not config.seconds then
    config.ends_with_script, config.seconds = config.script ~= nil, not config.script and DEFAULT_SECONDS or nil
  end
  for _, note in ipairs(notes) do
    report.line(note)
  end

  local ok, status = pcall(launch.run, binary, config, args)
  write_results(config)
  if not ok then
    error(status, 0)
  elseif blind then
    report.line("there is no display, so it ran headless" .. (config.snapshot and "; see " .. config.snapshot or ""))
  end
  return status
end

---@param args table
---@return integer status
function run.main(args)
  local folder = system.temporary_folder()
  local ok, status = pcall(run_in, args, folder)
  system.remove_tree(folder)
  return ok and status or error(status, 0)
end

return run
