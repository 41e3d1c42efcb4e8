-- A run's demo and script: starts them, and sees that the run succeeds only if its script did.
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local debuggers = require("cardcage.script.debugger")
local expect = require("cardcage.script.expect")
local layouts = require("cardcage.script.layouts")
local new_waits = require("cardcage.script.waits")
local outcome = require("cardcage.base.outcome")
local report = require("cardcage.base.report")
local source = require("cardcage.script.source")
local system = require("cardcage.base.system")

local scripts = {}

local GRACE, POLL = 10 * clock.SECOND, clock.MILLISECOND

---@class ScriptContext what the functions of the API work on. A script has one `cc`, so this follows the run.
---@field run Run
---@field waits Waits
---@field exit fun(status: integer) ends the run, and never returns to a coroutine
---@field machine Machine
---@field debugger Debugger
---@field banks table<integer, integer|false> the last write to each port that selects one
local context = {}
scripts.context = context

---@param path string
---@param arguments string[] for the script's `...`
---@param handler fun(problem: any): string
---@param finished fun()?
---@return thread
local function start(path, arguments, handler, finished)
  local chunk = source.compile(path)
  local thread = coroutine.create(function()
    local ok, problem = xpcall(chunk, handler, table.unpack(arguments))
    if not ok then
      outcome.finish(nil, problem)
    elseif finished then
      finished()
    end
  end)
  assert(coroutine.resume(thread))
  return thread
end

---coroutine.resume swallows an error, so a check that fails under it would pass unseen.
local find_swallowed_failures = outcome.guard(function()
  for thread, problem in pairs(expect.failures) do
    if coroutine.status(thread) == "dead" and debug.getinfo(thread, 0) then
      system.fail("%s", source.locate(problem, thread))
    end
  end
end)

---@param run Run
function scripts.attach(run)
  local options, waits, demo, main = run.options, new_waits(), nil, nil
  context.run, context.waits = run, waits

  function context.exit(status)
    find_swallowed_failures()
    run.conclude()
    outcome.finish(status)
    while coroutine.isyieldable() do
      coroutine.yield()
    end
  end

  ---The results are taken at once. The script's own coroutines then get some time for their checks.
  local function end_with_script()
    waits.drop(demo or coroutine.running())
    run.conclude()
    for _ = 1, GRACE // POLL do
      if outcome.over or not waits.has() then
        break
      end
      waits.sleep(POLL)
    end
    if waits.has() and not outcome.over then
      report.notice(options.script .. " ended with a coroutine still waiting")
    end
    context.exit(0)
  end

  run.on("machine", function(machine)
    context.machine, context.debugger, context.banks = machine, debuggers.new(machine, waits), {}
    if options.script then -- which may ask what the video cards' registers hold
      machine.listeners.choose("script", catalogue.having(machine.cards, "video"))
      layouts.watch_banks(machine, context.banks)
    end
    machine.on("stop", function()
      local stranded = main and coroutine.status(main) == "suspended" and not waits.has(main)
      if stranded and manager.machine.hard_reset_pending and report.to_command then
        system.fail("%s: a hard reset ended its emu.wait; use cc.wait", options.script)
      end
    end)
  end)

  -- A demo sets its machine up, so it starts again in each. Its errors come from its options, and need no line number.
  run.on("booted", function(first)
    local wanted = run.switcher.setup.demo
    report.scripted(options.script ~= nil)
    if demo then
      waits.drop(demo)
    end
    demo = wanted and start(wanted.path, wanted.arguments, tostring)
    if first and options.script then
      source.search_beside(options.script)
      rawset(os, "exit", function(status) -- The real one would end MAME with nothing saved.
        context.exit(status == false and 1 or math.tointeger(status) or 0)
      end)
      local finished = options.ends_with_script and end_with_script or nil
      main = start(options.script, options.arguments or {}, source.locate, finished)
    end
  end)

  run.on("out_of_time", function()
    if main and coroutine.status(main) ~= "dead" then
      local when = waits.awaited and "while it waited for " .. waits.awaited or "before it had finished"
      system.fail("%s: --seconds ran out %s", options.script, when)
    end
    context.exit(0)
  end)
  run.on("results", find_swallowed_failures)
end

return scripts
