-- A run from start to finish: attaches a host to each machine that MAME starts, then does what the options ask.
local bridge = require("cardcage.base.bridge")
local channel = require("cardcage.base.channel")
local clock = require("cardcage.machine.clock")
local controls = require("cardcage.window.controls")
local cpu = require("cardcage.machine.cpu")
local diagnosis = require("cardcage.run.diagnosis")
local listeners = require("cardcage.machine.listeners")
local machine = require("cardcage.machine.machine")
local platform = require("cardcage.base.platform")
local programs = require("cardcage.run.programs")
local recorder = require("cardcage.run.recorder")
local refit = require("cardcage.run.refit")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local scenes = require("cardcage.machine.scenes")
local scripts = require("cardcage.script.scripts")
local system = require("cardcage.base.system")
local terminal = require("cardcage.machine.terminal")
local trace = require("cardcage.run.trace")
local views = require("cardcage.machine.views")

local session = {}

---The machine's boot ROM has this long before a program starts; scripts count time from then.
session.BOOT = 2 * clock.MILLISECOND

session.subscriptions = {} -- MAME drops a notifier that is collected

local begun = false

---Leaves what the options ask for at the end where the command will look.
local function write_results()
  if run.config.snapshot then
    views.picture(views.find()):save(run.scratch("snapshot"))
  end
  for i, dump in ipairs(run.config.dumps or {}) do
    system.write(run.scratch("dump-" .. i), machine.cpu.read(dump.from, dump.to - dump.from + 1))
  end
end

local function relay_printing()
  local bytes, over = {}, false
  local function flush()
    if #bytes > 0 then
      report.tell("print", table.concat(bytes))
      bytes = {}
    end
  end
  table.insert(terminal.printed, function(byte)
    bytes[#bytes + 1] = not (over or run.over) and string.char(byte) or nil
  end)
  run.on("frame", flush, true)
  run.on("stop", flush, true)
  run.on("results", function()
    over = true
  end, true)
end

---Once in each second of real time, so that the command can show progress, and end a run that makes none.
local function relay_time()
  local told
  run.on("frame", function()
    if told ~= os.time() then
      told = os.time()
      report.tell("time", (clock.elapsed() - session.BOOT) / 1e9)
    end
  end, true)
end

---What is done once in a run, when its first machine has booted.
local function begin()
  local config = run.config
  report.tell("started", "")
  if config.seconds then
    clock.timer(scripts.out_of_time, true).set(clock.now() + math.floor(config.seconds * 1e9))
  end
  if config.wav then
    recorder.wav(config.wav)
  end
  if config.record then
    recorder.film(config.record)
  end
  if config.trace then
    trace.set(true, session.BOOT)
  end
end

local function start_program()
  local config, memory = run.config, refit.memory
  refit.memory = nil
  if programs.current then
    programs.start(memory)
    diagnosis.begin(memory and refit.findings or not begun and config.findings or nil)
  elseif report.to_command and machine.model.backplane then
    programs.park()
  end
end

local function schedule_start()
  local booted, loads = false, 0
  local start = clock.timer(function()
    if not begun and run.config.keys then
      terminal.type(run.config.keys)
    end
    if clock.loads == loads then -- else the machine is running from a saved state
      start_program()
    end
    local first_boot, first_machine = not booted, not begun
    booted, begun = true, true
    if first_machine then
      begin()
    end
    if first_boot then
      report.scripted(run.config.script ~= nil)
      scripts.start_demo()
    end
    if first_machine then
      scripts.start_script()
    end
  end)
  run.on("reset", function()
    loads = clock.loads
    start.set(clock.now() + session.BOOT)
  end)
end

---@param host {attach: fun()}
local function attach(host)
  local config = run.config
  host.attach()
  programs.attach()
  schedule_start()
  if config.switches then
    machine.host.switches(config.switches)
  end
  scenes.attach()
  if config.software and not programs.current then
    programs.open(config.software)
  end
  run.on("results", write_results)
  diagnosis.attach()
  if config.script then -- which may ask what the video cards' registers hold
    listeners.choose("script", function(type)
      return type.video
    end)
  end
  trace.attach()
  recorder.attach()
  if report.to_command and not config.headless then
    controls.attach()
  end
  if machine.host.name == "stock" and not config.headless and config.sound ~= false then
    run.on("cards", recorder.play)
    recorder.play()
  end
end

local function detach()
  local going_on = report.to_command and manager.machine.hard_reset_pending and not run.over
  if not going_on and report.to_command and begun then
    run.finish()
  end
  report.scripted(false)
  run.end_machine()
  if not going_on then
    run.close()
    begun = false
    channel.disconnect()
    report.tell("closed", "")
  end
  clock.end_machine(going_on and session.BOOT + 1 or nil)
  for key in pairs(machine) do
    machine[key] = nil
  end
end

---@return table config
local function read_config()
  if report.to_command then
    local file = assert(io.open(platform.environment("CARDCAGE_SESSION"), "rb"))
    local config = system.deserialize(file:read("a"))
    file:close()
    channel.connect(config.channel)
    for _, path in ipairs(config.inputs) do
      bridge.protect_file(path)
    end
    return config
  end
  -- We run MAME's autoboot script ourselves, so that it can wait, and so that its errors end the run.
  local option, config = manager.options.entries.autoboot_script, {}
  local file = option:value() ~= "" and io.open(option:value(), "rb")
  if file and (file:read("a") or ""):find("require%s*%(?%s*[\"']cardcage[\"']") then
    config.script = option:value()
    option:value("")
  end
  if file then
    file:close()
  end
  config.sound = manager.options.entries.sound:value() ~= "none"
  return config
end

---@param event string as in emu.add_machine_EVENT_notifier, or emu.register_EVENT in older versions
---@param listener fun()
local function subscribe(event, listener)
  local add = emu["add_machine_" .. event .. "_notifier"] or emu["register_" .. event]
  session.subscriptions[event] = add and add(function()
    return machine.cpu and (event == "stop" or not run.over) and listener() or nil
  end)
end

---@param host {attach: fun()}
function session.start(host)
  run.config = read_config()
  local options = manager.options.entries
  local video = options.video:value()

  function bridge.on.fetch(address, count)
    return machine.cpu.read(address, count)
  end
  function bridge.on.store(address, contents)
    machine.cpu.write(address, contents)
  end
  function programs.on_load(name)
    refit.consider(name)
    diagnosis.begin(refit.findings)
  end
  if report.to_command then
    relay_time()
    -- MAME holds a machine whose ROMs are not the originals until a key is pressed, unless it thinks it has no window.
    emu.register_before_load_settings(function()
      options.video:value("none")
    end)
  end
  if run.config.print then
    relay_printing()
  end

  emu.register_prestart(function()
    options.video:value(video)
    if not (machine.cpu or run.guard(refit.set_slots)()) then
      machine.cpu = cpu.find()
      if machine.cpu then
        run.guard(attach)(host)
      end
    end
    if machine.cpu then
      run.emit("reset")
    end
  end)
  subscribe("frame", function()
    run.emit("frame")
    clock.frame()
  end)
  for _, event in ipairs({ "frame_done", "periodic", "pre_save", "resume" }) do
    subscribe(event, function()
      run.emit(event)
    end)
  end
  subscribe("post_load", clock.jumped)
  subscribe("stop", detach)
end

return session
