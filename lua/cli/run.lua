-- cardcage run: starts MAME with a plan, and passes on what the plugin reports.
local mame = require("cli.mame")
local plan = require("cli.plan")
local report = require("cardcage.report")
local system = require("cardcage.system")

local run = {}

local DEFAULT_SECONDS = 5

---@return boolean
local function has_display()
  local named = (os.getenv("DISPLAY") or "") .. (os.getenv("WAYLAND_DISPLAY") or "")
  return named ~= "" or system.kind("/System/Library") ~= nil -- macOS names none
end

---@param args table
---@return string path in the current folder that nothing has yet
local function fresh_png(args)
  local name = "cardcage-" .. (args.name or (args.program or "run"):match("([^/]*)$"):gsub("%.%w*$", ""))
  local path, count = name .. ".png", 1
  while system.kind(path) do
    count = count + 1
    path = ("%s-%d.png"):format(name, count)
  end
  return path
end

---MAME's own lines that are no cause of a failure.
local ROUTINE = {
  "WRONG CHECKSUMS",
  "EXPECTED:",
  "FOUND:",
  "^WARNING:",
  "^Warning:",
  "^Average speed",
  "^ALSA",
  "XDG_RUNTIME",
  "layout view.*invalid screen",
  "^%s*$",
}

---@param line string
---@return boolean
local function routine(line)
  for _, pattern in ipairs(ROUTINE) do
    if line:find(pattern) then
      return true
    end
  end
  return false
end

---@param pipe file*
---@param printed file*? for what the program prints
---@param verbose boolean
---@return {done: boolean?, fail: string?, cause: string?, stuck: boolean?} outcome
local function listen(pipe, printed, verbose)
  local outcome, scripted = {}, false
  for line in pipe:lines() do
    local kind, text, before = report.read(line)
    io.stdout:write(scripted and before or "")
    if kind == "print" then
      assert(printed:write(text)):flush()
    elseif kind == "notice" or line:find("^cardcage: ") then
      report.line(text or line:sub(11))
    elseif kind == "fail" then
      outcome.fail, scripted = outcome.fail or text, false
    elseif line:find("^%[LUA ERROR%]") then -- nothing may be left that would end the run
      return { fail = outcome.fail or line, stuck = true }
    elseif kind then
      outcome.done, scripted = outcome.done or kind == "done", kind == "script"
    elseif scripted then
      io.stdout:write(line, "\n"):flush()
    elseif verbose then
      io.stderr:write(line, "\n")
    end
    outcome.cause = outcome.cause or not (kind or scripted or routine(line)) and line or nil
  end
  return outcome
end

---@param binary string
---@param config table
---@param args table
local function launch(binary, config, args)
  local command = system.command(mame.command(binary, config, args.for_mame))
  if args.verbose then
    io.stderr:write(command, "\n")
  end
  local printed = config.print == "-" and io.stdout or config.print and assert(io.open(config.print, "wb"))
  local pipe = assert(io.popen("echo $$; exec " .. command .. " 2>&1"))
  local pid = pipe:read("l")
  local listened, outcome = pcall(listen, pipe, printed, args.verbose)
  if not listened or outcome.stuck then
    system.run({ "kill", "-KILL", pid })
  end
  local ok, how, code = pipe:close()
  if not listened then -- as by Ctrl-C
    error(outcome, 0)
  elseif outcome.fail then
    system.fail("%s", outcome.fail)
  elseif how == "signal" then
    system.fail("MAME was stopped by signal %d", code)
  elseif not (ok and outcome.done) then
    system.fail("MAME stopped: %s", outcome.cause or "it ended without running the plugin; it must be 0.251 or later")
  end
  if config.snapshot then
    system.write(config.snapshot, assert(system.read(config.folder .. "/snapshot")))
  end
  for i, dump in ipairs(config.dumps) do
    system.write(dump.path, assert(system.read(config.folder .. "/dump-" .. i)))
  end
end

---@param args table
function run.main(args)
  local blind = not args.headless and not has_display()
  args.headless = args.headless or blind
  local config = plan.make(args)
  if not (config.program or config.demo or config.script or args.machine) then
    system.fail("name a program or a --script to run; see cardcage run --help")
  end
  local binary = mame.find(config.host, args.mame)
  if blind and not config.snapshot and plan.has_picture(config) then
    config.snapshot = fresh_png(args)
  end
  if config.headless and not config.seconds then
    config.ends_with_script, config.seconds = config.script ~= nil, not config.script and DEFAULT_SECONDS or nil
  end

  config.folder = system.temporary_folder()
  local ok, problem = pcall(launch, binary, config, args)
  system.remove_tree(config.folder)
  if not ok then
    error(problem, 0)
  elseif blind then
    report.line("there is no display, so it ran headless" .. (config.snapshot and "; see " .. config.snapshot or ""))
  end
end

return run
