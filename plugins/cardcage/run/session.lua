-- Passes on what MAME does to the run. The command has one run. The plugin by itself starts a new one with each
-- machine, unless it has itself asked for that machine.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local read_options = require("cardcage.run.options")
local report = require("cardcage.base.report")
local runs = require("cardcage.run.run")

local session = { subscriptions = {} } -- MAME drops a notifier that is collected

---@param event string as in emu.add_machine_EVENT_notifier, or emu.register_EVENT in older versions
---@param listener fun(): any
local function subscribe(event, listener)
  local add = emu["add_machine_" .. event .. "_notifier"] or emu["register_" .. event]
  session.subscriptions[event] = add and add(listener)
end

---@param host Host
---@param on_run fun(run: Run) called for each, before it has a machine
---@return fun(): Run? current
function session.start(host, on_run)
  local options, setup = read_options()
  local video, run = manager.options.entries.video, nil ---@type table, Run?
  local users_video = video:value()

  function bridge.on.fetch(address, count)
    return assert(run and run.machine).cpu.read(address, count)
  end
  function bridge.on.store(address, contents)
    assert(run and run.machine).cpu.write(address, contents)
  end

  -- MAME holds a machine whose ROMs are not the originals until a key is pressed, unless it thinks it has no window.
  emu.register_before_load_settings(function()
    return (setup or run) and video:value("none") and nil
  end)
  emu.register_prestart(function()
    video:value(users_video)
    if not run then
      run = runs.new(host, options, setup)
      on_run(run)
    end
    run.reset()
  end)
  for _, event in ipairs({ "frame", "frame_done", "periodic", "pre_save", "resume", "post_load" }) do
    local after = event == "frame" and clock.frame or event == "post_load" and clock.jumped
    subscribe(event, function()
      if run and run.machine and not outcome.over then
        run.machine.emit(event --[[@as MachineEvent]])
        return after and after() or nil
      end
    end)
  end
  subscribe("stop", function()
    if run and not run.stop() then
      run = nil
      report.tell("closed", "")
    end
  end)
  return function()
    return run
  end
end

return session
