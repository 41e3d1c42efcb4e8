-- cardcage run: settles the options, runs MAME, and writes the results.
local launch = require("cli.launch")
local make_job = require("cli.job")
local mame = require("cli.mame")
local platform = require("cardcage.base.platform")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

local run = {}

local DEFAULT_SECONDS = 5

---Moves what the plugin has left in the run's folder to where the user wants it.
---@param options RunOptions
local function write_results(options)
  local wanted = { snapshot = options.snapshot }
  for i, dump in ipairs(options.dumps) do
    wanted[i] = dump.path
  end
  for key, path in pairs(wanted) do
    local bytes = system.read(options.folder .. (key == "snapshot" and "/snapshot" or "/dump-" .. key))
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
  local job, notes = make_job(args, folder)
  local options = job.options
  if not (args.program or args.own_script or args.script or args.machine) then
    system.fail("name a program or a --script to run; see cardcage run --help")
  end
  local binary = mame.find(job.host, args.mame)
  options.picture_asked = options.snapshot ~= nil or options.record ~= nil
  if blind and not options.snapshot and job.views[1] then
    options.snapshot = system.fresh_name("cardcage-" .. options.name, ".png")
  end
  if options.headless and not options.seconds then
    options.ends_with_script, options.seconds = options.script ~= nil, not options.script and DEFAULT_SECONDS or nil
  end
  for _, note in ipairs(notes) do
    report.line(note)
  end

  local ok, status = pcall(launch.run, binary, job)
  write_results(options)
  if not ok then
    error(status, 0)
  elseif blind then
    report.line("there is no display, so it ran headless" .. (options.snapshot and "; see " .. options.snapshot or ""))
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
