-- Takes MAME from whatever it is running to a setup. The command's setup, cc.load, the menu and a program that CP/M
-- has loaded all come through `switch`.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local fits = require("cardcage.setup.fit")
local outcome = require("cardcage.base.outcome")
local programs = require("cardcage.run.program")
local report = require("cardcage.base.report")
local scenes = require("cardcage.machine.scenes")
local setups = require("cardcage.setup.setup")
local system = require("cardcage.base.system")
local video_ports = require("cardcage.run.video_ports")

local switchers = {}

---What outlasts a switch. With nil nothing does, and the new machine is powered on afresh.
---@alias Keeping
---| "machine" # It runs on as it stands. A new program is loaded into it, and new cards are fitted where they can be.
---| "program" # The one that CP/M has just loaded goes on in the new machine, with the memory and the picture.

---@param software Software?
---@return string? notice of what became of the files that it wrote, which are in their folder by now if it has one
local function put_files_away(software)
  if software and software.cpm then
    local names, kept = bridge.keep_files(software.handle)
    local words = kept and "kept %s" or "what the program wrote was dropped (%s); --keep DIR keeps it"
    return names[1] and words:format(table.concat(names, ", "))
  end
end

---@param wanted Fit by a program
---@param needs_terminal boolean?
---@param fit Fit
---@return boolean whether it has all that is wanted, with the same picture first
local function suits(wanted, needs_terminal, fit)
  local cards, fitted = wanted.cards or {}, " " .. table.concat(fit.cards or {}, " ") .. " "
  for i, spec in ipairs(cards) do
    if not fitted:find(" " .. spec .. " ", 1, true) or i == 1 and spec ~= (fit.cards or {})[1] then
      return false
    end
  end
  return wanted.machine == fit.machine and (wanted.terminal == fit.terminal or not needs_terminal)
end

---@param host Host
---@param first Setup? the one that MAME was started for
---@param scratch fun(name: string): string gives the path of a file that lasts for the run
---@param in_window boolean
---@return Switcher
function switchers.new(host, first, scratch, in_window)
  ---@class Switcher
  ---@field setup Setup? nil until the plugin by itself has a machine
  ---@field software Software? the setup's program, opened
  ---@field program Program? what runs that on the present machine
  ---@field on fun(event: "switched"|"started", listener: function) which is given the Keeping, or any findings
  local self = { setup = first }
  local machine, ports, emit ---@type Machine?, VideoPorts?, function
  local carried ---@type {memory: string?, writes: table?, keys: string?, findings: Finding[]?}? into the next machine
  local slots_unset = false
  self.on, emit = outcome.events()

  ---@param notice string?
  local function let_software_go(notice)
    if self.software then
      bridge.finish(self.software.handle)
    end
    self.software = nil
    return notice and report.notice(notice)
  end

  ---@param setup Setup
  ---@return string[] notes
  local function open(setup)
    local notice = put_files_away(self.software) -- first, as the next program may want them
    local settled, software, notes = setups.prepare(setup, host.name)
    let_software_go(notice)
    self.setup, self.software = settled, software
    return notes
  end

  ---@param fit Fit
  local function restart_mame(fit)
    if machine then
      machine.cpu.direct = true -- what the CPU does in the rest of its time slice must reach nothing
      machine.cpu.park(true)
    end
    slots_unset = fit.machine ~= nil and host.set_slots ~= nil
    local driver = fit.machine and fits.driver(fit, host.name) or emu.romname()
    if driver == emu.romname() then
      manager.machine:hard_reset()
    else
      emu.start(driver)
    end
  end

  ---If the setup is refused, what is running runs on. A new machine takes a moment to come.
  ---@param setup Setup
  ---@param keeping Keeping?
  function self.switch(setup, keeping)
    local before, here = self.setup or {}, keeping and (machine or system.fail("no machine is running"))
    if here and keeping == "machine" and setup.fit ~= before.fit then
      (here.change_cards or system.fail("this machine's cards cannot be changed while it runs"))(setup.fit.cards or {})
    end
    if keeping and setup.program == before.program then
      self.setup = setup
    else
      local notes = open(setup)
      for _, note in ipairs(setup.demo and {} or notes) do
        report.notice(note)
      end
    end
    emit("switched", keeping)
    if keeping ~= "machine" then
      carried = { keys = not here and setup.keys or nil, findings = self.setup.findings }
      carried.memory = here and here.cpu.read(0, 0x8000) .. here.cpu.read(0x8000, 0x8000)
      carried.writes = here and assert(ports).writes
      restart_mame(self.setup.fit)
    elseif setup.program ~= before.program then
      self.program.start(self.software)
      emit("started", nil)
    end
  end

  ---Changes the machine if the program that CP/M has just loaded needs another.
  ---@param name string the program's
  function self.refit(name)
    local here, setup = assert(machine), assert(self.setup)
    local switches = here.switches and here.switches()
    local fit, needs_terminal, findings = setups.try(setup, self.software, here.terminal.unread(), switches, true)
    assert(ports).watch()
    if fit and fits.model(fit).backplane and not suits(fit, needs_terminal, setup.fit) then
      report.notice(("%s runs with %s"):format(name, fits.as_options(fit)))
      self.switch(setups.with(setup, { fit = fit, findings = findings, switches = switches }), "program")
    end
    emit("started", findings)
  end

  ---@return boolean changing whether MAME is on its way to a machine that we asked for
  function self.is_changing()
    return carried ~= nil
  end

  ---MAME has started a machine. It forgets the slots when its driver changes, so the native host starts once more.
  ---@return boolean ready false if this is not yet the setup's machine
  function self.arrive()
    if first then
      open(first)
      carried, first = { keys = first.keys, findings = first.findings }, nil
    elseif slots_unset then
      slots_unset = false
      host.set_slots(self.setup.fit)
      manager.machine:hard_reset()
      return false
    end
    return true
  end

  ---Gives a new machine the setup, and starts the program each time that the machine has booted.
  ---@param new Machine
  ---@param on_booted fun() called after the first time
  function self.attach(new, on_booted)
    local brought, booted, loads = carried or {}, false, 0
    local setup = self.setup or { fit = new.fit(), given = new.fit() }
    local parks = report.to_command and host.name == "native" -- A carrier parks its own CPU once it has booted.
    local program = programs.attach(new, parks, self.software, self.refit)
    machine, carried, ports = new, nil, video_ports.attach(new, brought.writes)
    self.setup, self.program = setup, program
    local start = clock.timer(function()
      if brought.keys then
        new.terminal.type(brought.keys)
      end
      if clock.loads == loads and self.software then -- else the machine may be running from a saved state
        program.start(self.software, brought.memory)
        emit("started", brought.findings)
      elseif clock.loads == loads and report.to_command and new.model and new.model.backplane then
        program.park()
      end
      brought = {}
      if not booted then
        booted = true
        on_booted()
      end
    end)
    new.on("reset", function()
      loads = clock.loads
      start.set(clock.now() + clock.BOOT)
    end)
    new.on("stop", function()
      machine = nil
    end)
    if setup.switches then
      new.switches(setup.switches)
    end
    scenes.attach(new, scratch, setup, in_window)
  end

  function self.close()
    let_software_go(put_files_away(self.software))
  end

  return self
end

return switchers
