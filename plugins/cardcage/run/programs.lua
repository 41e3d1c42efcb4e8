-- Opens programs and disks, starts them, and serves our CP/M.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local software = require("cardcage.setup.software")
local system = require("cardcage.base.system")

---@class Programs
---@field current Software? the last that was opened
---@field on_load fun(name: string)? called when CP/M has loaded a program, which has yet to start
local programs = { may_exit = false }

local HLT, TRAP_PORT, CPM_BOTTOM = 0x76, 0xFF, 0xF900
local exit

---Keeps the files that CP/M's programs wrote, or says how.
local function put_files_away()
  local old = programs.current
  programs.current = nil
  local files = old and bridge.keep_files(old.handle) or {}
  if old then
    bridge.finish(old.handle)
  end
  if #files > 0 and run.config.keep then
    report.notice("kept " .. table.concat(files, ", "))
  elseif #files > 0 then
    report.notice(("what the program wrote was dropped (%s); --keep DIR keeps it"):format(table.concat(files, ", ")))
  end
end
run.on("close", put_files_away, true)

---@param request SoftwareRequest
---@return Software
function programs.open(request)
  local opened = software.open(request, machine.model ~= nil and machine.model.backplane)
  put_files_away()
  programs.current, opened.interactive = opened, opened.prompt or request.words ~= nil and request.words[1] ~= nil
  return opened
end

---Stops the CPU, and leaves memory as it is.
function programs.park()
  programs.may_exit = false
  machine.cpu.disable_interrupts()
  machine.cpu.park(true)
end

---@param address integer
---@param stack integer?
function programs.go(address, stack)
  exit.set(clock.NEVER)
  machine.cpu.park(false)
  machine.cpu.go(address, stack)
end

---Loads the current program and starts it.
---@param memory string? all 64K from another machine, in which CP/M has loaded a program
function programs.start(memory)
  local program = programs.current
  machine.cpu.write(0, memory or "")
  bridge.load_software(program.handle, emu.romname(), machine.board and machine.board.name, memory ~= nil)
  machine.software = program
  programs.may_exit, programs.wrote_zero = program.may_exit, false
  machine.cpu.disable_interrupts()
  programs.go(memory and program.cpm.resume or program.start, machine.model and machine.model.stack > 0 and machine.model.stack or program.stack)
end

---A jump to 0000H ends a program that has no code there. The CPU finds a halt until the timer parks it.
local function watch_zero()
  local cpu = machine.cpu
  cpu.tap(cpu.memory, "write", 0, 0, function()
    programs.wrote_zero = true
  end)
  cpu.tap(cpu.memory, "read", 0, 0, function(_, data)
    if programs.may_exit and data == 0 and cpu.fetching(0) then
      if not (programs.wrote_zero and cpu.read(1, 7):find("[^\0]")) then
        exit.set(clock.now())
        return HLT
      end
    end
  end)
end

local function serve_cpm()
  local program, pc = programs.current, machine.cpu.pc()
  if program and program.cpm and pc >= program.cpm.trap_first and pc <= program.cpm.trap_last then
    local event, name = bridge.serve_trap(program.handle, pc)
    if event == "ended" then
      exit.set(clock.now())
    elseif event == "loaded" then
      machine.line.kept_until = nil
      programs.on_load(name)
    end
  end
end

function programs.attach()
  local model = machine.model
  exit = clock.timer(programs.park)
  if model and model.backplane then
    watch_zero()
    function machine.line.is_line_input()
      return programs.current ~= nil and programs.current.interactive and machine.cpu.pc() >= CPM_BOTTOM
    end
    machine.cpu.on_ports("write", { TRAP_PORT }, run.guard(serve_cpm))
  end
  if model then
    run.on("reset", function()
      programs.may_exit = false
      machine.cpu.park(false)
      -- What is left in memory must not run before the program does. A carrier parks its CPU once it has booted.
      exit.set(run.config.host == "native" and model.backplane and clock.now() or clock.NEVER)
    end)
  end
  run.on("loaded", function()
    exit.set(clock.NEVER)
    programs.may_exit = programs.current ~= nil and programs.current.may_exit
    if machine.cpu.parked() then
      machine.cpu.park(true)
    end
  end)
end

return programs
