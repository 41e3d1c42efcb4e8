-- The run's demo and script: starts them, and sees that a run succeeds only if its script did.
local clock = require("cardcage.machine.clock")
local expect = require("cardcage.script.expect")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local script = require("cardcage.script.source")
local system = require("cardcage.base.system")
local waits = require("cardcage.script.waits")

local scripts = {}

local GRACE, POLL = 10 * clock.SECOND, clock.MILLISECOND
local demo, main

---@param path string
---@param arguments string[] for the script's `...`
---@param handler fun(problem: any): string
---@param finished fun()?
---@return thread
local function start(path, arguments, handler, finished)
  local chunk = script.compile(path)
  local thread = coroutine.create(function()
    local ok, problem = xpcall(chunk, handler, table.unpack(arguments))
    if not ok then
      run.fail(problem)
    elseif finished then
      finished()
    end
  end)
  assert(coroutine.resume(thread))
  return thread
end

---coroutine.resume swallows an error, so a check that fails under it would pass unseen.
local function find_swallowed_failures()
  for thread, problem in pairs(expect.failures) do
    if coroutine.status(thread) == "dead" and debug.getinfo(thread, 0) then
      system.fail("%s", script.locate(problem, thread))
    end
  end
end

---The results are taken at once. The script's own coroutines then get some time for their checks.
local function end_with_script()
  waits.drop(demo or coroutine.running())
  run.conclude()
  for _ = 1, GRACE // POLL do
    if run.over or not waits.has() then
      break
    end
    waits.sleep(POLL)
  end
  if waits.has() and not run.over then
    report.notice(run.config.script .. " ended with a coroutine still waiting")
  end
  scripts.exit(0)
end

---Ends the run, and never returns to a coroutine.
---@param status integer
function scripts.exit(status)
  run.guard(find_swallowed_failures)()
  run.finish(status)
  while coroutine.isyieldable() do
    coroutine.yield()
  end
end

---A demo sets its machine up, so it starts again in each. Its errors come from its options, and need no line number.
function scripts.start_demo()
  if demo then
    waits.drop(demo)
  end
  demo = run.config.demo and start(run.config.demo, run.config.demo_arguments or {}, tostring)
end

function scripts.start_script()
  local config = run.config
  if config.script then
    script.search_beside(config.script)
    function os.exit(status) -- luacheck: ignore 122 (it would end MAME with nothing saved)
      scripts.exit(status == false and 1 or math.tointeger(status) or 0)
    end
    main = start(config.script, config.arguments or {}, script.locate, config.ends_with_script and end_with_script)
  end
end

function scripts.out_of_time()
  if main and coroutine.status(main) ~= "dead" then
    local when = waits.awaited and "while it waited for " .. waits.awaited or "before it had finished"
    system.fail("%s: --seconds ran out %s", run.config.script, when)
  end
  scripts.exit(0)
end

run.on("results", find_swallowed_failures, true)
run.on("stop", function()
  if main and coroutine.status(main) == "suspended" and not waits.has(main) and manager.machine.hard_reset_pending then
    return report.to_command and run.fail(run.config.script .. ": a hard reset ended its emu.wait; use cc.wait")
  end
end, true)
run.on("close", function()
  demo, main = nil, nil
  waits.drop()
end, true)

return scripts
