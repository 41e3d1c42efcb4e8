-- Starts programs, and sees to how they end: by a jump to 0000H, or by a call that our CP/M lacks.
local clock = require("cardcage.clock")
local report = require("cardcage.report")

local programs = {}

local HLT, JMP = 0x76, 0xC3
local REFUSERS = { "BDOS", "BIOS" }

---@param rig Rig
---@return Programs
function programs.new(rig)
  ---@class Programs
  local self = {}
  local cpu, may_exit, refusal = rig.cpu, false, nil

  local watch
  watch = rig.clock.timer(function()
    local call, by = cpu.read(refusal, 2):byte(1, 2)
    if REFUSERS[by] and cpu.pc() >> 12 == refusal >> 12 then
      rig.fail(("the program made %s call %d, which cardcage does not provide"):format(REFUSERS[by], call))
    end
    watch.set(clock.now() + 10 * clock.MILLISECOND)
  end)

  ---Stops the CPU, and leaves memory as it is.
  function self.park()
    may_exit, refusal = false, nil
    watch.set(clock.NEVER)
    cpu.disable_interrupts()
    cpu.park(true)
  end

  local exit = rig.clock.timer(self.park)
  if rig.machine and rig.machine.backplane then
    -- Unless the program has put code of its own there, the CPU finds a halt at 0000H until the timer parks it.
    cpu.tap(cpu.memory, "read", 0, 0, function(_, data)
      if may_exit and (data == 0 or refusal and data == JMP) and cpu.pc() <= 1 then
        exit.set(clock.now())
        return HLT
      end
    end)
  end

  ---@param address integer
  ---@param stack integer?
  function self.go(address, stack)
    exit.set(clock.NEVER)
    cpu.park(false)
    cpu.go(address, stack)
  end

  ---@param program Program
  function self.start(program)
    for _, part in ipairs(program) do
      cpu.write(part.address, part.bytes)
    end
    may_exit, refusal = program.may_exit, program.refusal
    watch.set(refusal and clock.now() or clock.NEVER)
    cpu.disable_interrupts()
    self.go(program.start, rig.machine and rig.machine.stack or program.stack)
    if program.z80_at and rig.machine and rig.machine.backplane and not rig.machine.z80 then
      report.notice(("the program has Z80 code at %04XH; try --machine z2"):format(program.z80_at))
    end
  end

  if rig.machine then
    rig.on("reset", function()
      may_exit = false
      cpu.park(false)
      -- What is left in memory must not run before the program does. A carrier parks its CPU once it has booted.
      exit.set(rig.config.host == "native" and rig.machine.backplane and clock.now() or clock.NEVER)
    end)
  end
  rig.on("loaded", function()
    exit.set(clock.NEVER)
  end)
  return self
end

return programs
