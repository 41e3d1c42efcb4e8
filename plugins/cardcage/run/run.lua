-- A run from its start to its end. It may outlast several machines, as a change of setup or a hard reset makes a new
-- one. Each machine gets its host's equipment, then the setup, and then whatever watches the run.
local channel = require("cardcage.base.channel")
local clock = require("cardcage.machine.clock")
local controls = require("cardcage.window.controls")
local cpus = require("cardcage.machine.cpu")
local diagnosis = require("cardcage.run.diagnosis")
local machines = require("cardcage.machine.machine")
local outcome = require("cardcage.base.outcome")
local recorders = require("cardcage.run.recorder")
local report = require("cardcage.base.report")
local switchers = require("cardcage.run.switcher")
local system = require("cardcage.base.system")
local terminals = require("cardcage.machine.terminal")
local traces = require("cardcage.run.trace")
local views = require("cardcage.machine.views")

local runs = {}

---@alias RunEvent
---| "machine" # a new one is ready; the listener is given it
---| "booted" # it has booted, and its program has started; the listener is told whether it is the run's first
---| "out_of_time" # --seconds has run out
---| "results" # once, when the run ends well
---| "close" # well or not

---Tells the command what the program prints, and how far the run has come.
---@param run Run
---@return fun(byte: integer)? on_printed
local function relay_to_command(run)
  local bytes, over, told = {}, false, nil
  local function flush()
    if bytes[1] then
      report.tell("print", table.concat(bytes))
      bytes = {}
    end
  end
  run.on("machine", function(machine)
    machine.on("stop", flush)
    machine.on("frame", function()
      flush()
      if told ~= os.time() then -- once in each second of real time, so that the command can end a run that is stuck
        told = os.time()
        report.tell("time", (clock.elapsed() - clock.BOOT) / 1e9)
      end
    end)
  end)
  run.on("results", function()
    over = true
  end)
  return run.options.print and function(byte)
    bytes[#bytes + 1] = not (over or outcome.over) and string.char(byte) or nil
  end or nil
end

---Does what the options ask for at the start and at the end. The command moves the results to their places.
---@param run Run
local function follow_options(run)
  local options = run.options
  run.on("booted", function(first)
    if first then
      report.tell("started", "")
      clock.timer(function()
        run.emit("out_of_time")
      end, true).set(options.seconds and clock.now() + math.floor(options.seconds * 1e9) or clock.NEVER)
      run.recorder.begin(options.wav, options.record)
      run.trace(options.trace)
    end
  end)
  run.on("results", function()
    local machine = run.machine
    if machine and options.snapshot then
      views.picture(machine):save(run.scratch("snapshot"))
    end
    for i, dump in ipairs(machine and options.dumps or {}) do
      system.write(run.scratch("dump-" .. i), assert(machine).cpu.read(dump.from, dump.to - dump.from + 1))
    end
  end)
end

---@param host Host
---@param options RunOptions
---@param setup Setup? the one that MAME was started for; nil to take its machine as it is
---@return Run
function runs.new(host, options, setup)
  ---@class Run
  ---@field machine Machine? nil between two, and where MAME's has no CPU
  ---@field on fun(event: RunEvent, listener: function)
  ---@field emit fun(event: RunEvent, ...)
  local self = { host = host.name, options = options }
  local folder, begun, concluded = options.folder, false, false
  self.on, self.emit = outcome.events()

  ---@param name string
  ---@return string path of a file that lasts for this run
  function self.scratch(name)
    folder = folder or system.temporary_folder()
    return folder .. "/" .. name
  end

  local terminal = terminals.new(function()
    if self.machine then
      self.machine.emit("input")
    end
  end, report.to_command and relay_to_command(self) or nil)
  self.switcher = switchers.new(host, setup, self.scratch, not options.headless)
  self.trace = traces.new(self.on)
  self.recorder = recorders.new(self.on, self.switcher, host.name == "stock" and options.sound and not options.headless)
  follow_options(self)
  if report.to_command then
    diagnosis.watch(self.on, self.switcher, options)
  end

  ---@param cpu Cpu
  local function attach(cpu)
    local machine = machines.new(cpu, terminal)
    self.machine = machine
    host.equip(machine, self.switcher.setup and self.switcher.setup.fit, options)
    self.switcher.attach(machine, function()
      local first = not begun
      begun = true
      self.emit("booted", first)
    end)
    self.emit("machine", machine)
    if report.to_command and not options.headless then
      controls.attach(machine, options.name)
    end
  end

  ---MAME has started a machine, or has reset the one that is running.
  self.reset = outcome.guard(function()
    local cpu = not self.machine and self.switcher.arrive() and cpus.find()
    if cpu then
      attach(cpu)
    end
    return self.machine and self.machine.emit("reset")
  end)

  ---Takes the results, once.
  function self.conclude()
    if not (concluded or outcome.over) then
      concluded = true
      self.emit("results")
    end
  end

  ---MAME has stopped its machine.
  ---@return boolean? going_on whether the run goes on in the next
  function self.stop()
    local machine = self.machine
    local going_on = manager.machine.hard_reset_pending and not outcome.over and (setup or self.switcher.is_changing())
    if setup and begun and not going_on then
      self.conclude()
      outcome.finish(0)
    end
    report.scripted(false)
    if machine then
      machine.emit("stop")
    end
    if not going_on then
      outcome.over = false -- so that a file which cannot be finished is reported
      self.emit("close")
      outcome.guard(self.switcher.close)()
      if folder and not options.folder then
        system.remove_tree(folder)
      end
      outcome.over = false
      channel.disconnect()
    end
    if machine or not going_on then
      clock.end_machine(going_on and clock.BOOT + 1 or nil)
    end
    if machine then
      machine.stopped, self.machine = true, nil
    end
    return going_on and true
  end

  return self
end

return runs
