-- A run from start to finish: attaches a host to each machine that MAME starts, then does what the options ask.
local clock = require("cardcage.clock")
local hints = require("cardcage.hints")
local programs = require("cardcage.programs")
local report = require("cardcage.report")
local rigs = require("cardcage.rig")
local scenes = require("cardcage.scenes")
local script = require("cardcage.script")
local system = require("cardcage.system")
local views = require("cardcage.views")

local session = { from_command_line = report.relayed }

---The machine's boot ROM has this long before a program starts; scripts count time from then.
session.BOOT = 2 * clock.MILLISECOND

session.subscriptions = {} -- MAME drops a notifier that is collected

---@param event string as in emu.add_machine_EVENT_notifier, or emu.register_EVENT in older versions
---@param listener fun()
local function subscribe(event, listener)
  local add = emu["add_machine_" .. event .. "_notifier"] or emu["register_" .. event]
  session.subscriptions[event] = add and add(listener)
end

---Leaves what the options ask for at the end where the command line will look.
---@param rig Rig
local function write_results(rig)
  local config = rig.config
  if config.snapshot then
    views.picture(rig, views.find(rig)):save(rig.scratch("snapshot"))
  end
  for i, dump in ipairs(config.dumps or {}) do
    system.write(rig.scratch("dump-" .. i), rig.cpu.read(dump.from, dump.to - dump.from + 1))
  end
  report.tell("done", "")
end

---@param rig Rig
local function relay_printing(rig)
  local bytes = {}
  local function flush()
    if #bytes > 0 then
      report.tell("print", table.concat(bytes))
      bytes = {}
    end
  end
  table.insert(rig.terminal.printed, function(byte)
    bytes[#bytes + 1] = not rig.over and string.char(byte) or nil
  end)
  rig.on("frame", flush)
  rig.on("stop", flush)
end

---@param rig Rig
local function run_scripts(rig)
  local config, unfinished = rig.config, rig.config.script
  if config.seconds then
    rig.clock
      .timer(function()
        if unfinished and rig.awaited then
          system.fail("%s: --seconds ran out while it waited for %s", unfinished, rig.awaited)
        elseif unfinished then
          report.notice(unfinished .. " had not finished when --seconds ran out")
        end
        rig.finish()
      end)
      .set(clock.now() + math.floor(config.seconds * 1e9))
  end
  if config.demo then
    script.start(rig, config.demo, {})
  end
  if config.script then
    report.tell("script", "")
    script.start(rig, config.script, config.arguments or {}, function()
      unfinished = nil
      if config.ends_with_script then
        rig.finish()
      end
    end)
  end
end

---@param rig Rig
local function schedule_start(rig)
  local config, started, loads = rig.config, false, 0
  local start = rig.clock.timer(function()
    if rig.clock.loads == loads then -- else the machine is running from a saved state
      rig.program = rig.program or config.program
      if rig.program then
        rig.programs.start(rig.program)
      elseif session.from_command_line and rig.machine.backplane then
        rig.programs.park()
      end
    end
    if not started then
      started = true
      if config.keys then
        rig.terminal.type(config.keys)
      end
      run_scripts(rig)
    end
  end)
  rig.on("reset", function()
    loads = rig.clock.loads
    start.set(clock.now() + session.BOOT)
  end)
end

---@param rig Rig
---@param host {attach: fun(rig: Rig)}
local function set_up(rig, host)
  local config = rig.config
  local function conclude()
    if not rig.over then
      rig.guard(write_results)(rig)
      rig.over = true
    end
  end
  function rig.finish()
    conclude()
    manager.machine:exit()
  end
  rig.on("stop", conclude) -- MAME may go on to a hard reset, or to another machine

  host.attach(rig)
  rig.programs = programs.new(rig)
  if config.switches then
    rig.host.switches(config.switches)
  end
  for _, scene in ipairs(config.scenes or {}) do
    scenes.show(rig, scene.source, scene.card, scene.camera)
  end
  if config.print then
    relay_printing(rig)
  end
  if config.program and rig.terminal then
    hints.watch(rig)
  end
  schedule_start(rig)
end

---@return table config
local function read_config()
  if session.from_command_line then
    return system.deserialize(assert(system.read(os.getenv("CARDCAGE_SESSION"))))
  end
  -- We run MAME's autoboot script ourselves, so that it can wait, and so that its errors end the run.
  local option = manager.options.entries.autoboot_script
  local text = option:value() ~= "" and system.read(option:value())
  if text and text:find("require%s*%(?%s*[\"']cardcage[\"']") then
    local path = option:value()
    option:value("")
    return { script = path }
  end
  return {}
end

---@param host {attach: fun(rig: Rig)}
function session.start(host)
  local config, options = read_config(), manager.options.entries
  local video = options.video:value()

  if session.from_command_line then
    -- MAME holds a machine whose ROMs are not the originals until a key is pressed, unless it thinks it has no window.
    emu.register_before_load_settings(function()
      options.video:value("none")
    end)
  end
  emu.register_prestart(function()
    options.video:value(video)
    if not rigs.current then
      rigs.current = rigs.new(config)
      if not rigs.current then
        return
      end
      rigs.current.guard(set_up)(rigs.current, host)
    end
    rigs.current.emit("reset")
  end)
  for _, event in ipairs({ "frame", "frame_done", "periodic", "pre_save" }) do
    subscribe(event, function()
      if rigs.current and not rigs.current.over then
        rigs.current.emit(event)
      end
    end)
  end
  subscribe("post_load", function()
    if rigs.current then
      rigs.current.clock.jumped()
    end
  end)
  subscribe("stop", function()
    if rigs.current then
      rigs.current.close()
      rigs.current = nil
    end
  end)
end

return session
