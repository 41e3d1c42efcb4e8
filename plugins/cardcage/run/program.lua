-- Runs software on one machine: loads it, starts and stops it, and serves the CP/M that it may have.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local trial = require("cardcage.run.trial")

local programs = {}

local HLT = 0x76

---@param machine Machine
---@param parks boolean whether to stop the CPU at a reset, so that what is left in memory does not run
---@param software Software? the one that a saved state is taken to belong to
---@param on_load fun(name: string) called when CP/M has loaded a program, which has yet to start
---@return Program
function programs.attach(machine, parks, software, on_load)
  ---@class Program
  local self = {}
  local cpu, model, line = machine.cpu, machine.model, machine.line
  local may_exit, wrote_zero, has_trap = false, false, false

  ---Stops the CPU, and leaves memory as it is.
  function self.park()
    may_exit = false
    cpu.disable_interrupts()
    cpu.park(true)
  end
  local exit = clock.timer(self.park)

  ---@param address integer
  ---@param stack integer?
  function self.go(address, stack)
    exit.set(clock.NEVER)
    cpu.park(false)
    cpu.go(address, stack)
  end

  local function serve_cpm()
    local cpm, pc = software and software.cpm, cpu.pc()
    if software and line and cpm and pc >= cpm.trap_first and pc <= cpm.trap_last then -- the lamps share its port
      local event, name = bridge.serve_trap(software.handle, pc)
      if event == "ended" then
        exit.set(clock.now())
      elseif name then
        line.kept_until = nil
        on_load(name)
      end
    end
  end

  ---@param new Software?
  local function use(new)
    software = new
    if new and new.cpm and not has_trap then
      has_trap = true
      cpu.on_ports("write", { new.cpm.trap_port }, outcome.guard(serve_cpm))
    end
  end
  use(software)

  ---@param new Software
  ---@param memory string? all 64K from another machine, in which its CP/M has loaded a program
  function self.start(new, memory)
    use(new)
    cpu.write(0, memory or "")
    bridge.load_software(new.handle, emu.romname(), machine.board and machine.board.name, memory ~= nil)
    may_exit, wrote_zero = new.may_exit == true, false
    cpu.disable_interrupts()
    self.go(memory and new.cpm.resume or new.start, model and model.stack > 0 and model.stack or new.stack)
  end

  if line and model and model.backplane then
    -- A jump to 0000H ends a program that has no code there. The CPU finds a halt until the timer parks it.
    cpu.tap(cpu.memory, "write", 0, 0, function()
      wrote_zero = true
    end)
    cpu.tap(cpu.memory, "read", 0, 0, function(_, data)
      if may_exit and data == 0 and cpu.fetching(0) and not (wrote_zero and cpu.read(1, 7):find("[^\0]")) then
        exit.set(clock.now())
        return HLT
      end
    end)
    function line.is_line_input()
      return software and software.cpm and software.takes_lines and cpu.pc() >= software.cpm.bottom
    end
    function line.is_flush(at, polls)
      return software and trial.is_flush(machine, software, at, polls)
    end
  end
  machine.on("reset", function()
    if model then
      may_exit = false
      cpu.park(false)
      exit.set(parks and model.backplane and clock.now() or clock.NEVER)
    end
  end)
  machine.on("loaded", function()
    exit.set(clock.NEVER)
    may_exit = software ~= nil and software.may_exit == true
    if cpu.parked() then
      cpu.park(true)
    end
  end)
  return self
end

return programs
