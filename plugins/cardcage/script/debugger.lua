-- The CPU as a script debugs it: registers, breakpoints and watchpoints, all made of taps.
local clock = require("cardcage.machine.clock")
local system = require("cardcage.base.system")

local debuggers = {}

local JMP = 0xC3
local HALVES = { A = "AF", F = "AF", B = "BC", C = "BC", D = "DE", E = "DE", H = "HL", L = "HL" }

---@param cpu Cpu
---@param name string
---@return table entry MAME's
---@return integer shift of the register within it
---@return integer mask
local function find(cpu, name)
  local upper = name:upper():gsub("'$", "2")
  if cpu.is_intel and HALVES[upper] then
    return cpu.state[HALVES[upper]], HALVES[upper]:sub(1, 1) == upper and 8 or 0, 0xFF
  end
  local names = {}
  for symbol, entry in pairs(cpu.state) do
    if symbol:upper() == upper then
      return entry, 0, entry.datamask or 0xFFFF
    end
    names[#names + 1] = not symbol:find("^CUR") and not symbol:find("^GEN") and symbol or nil
  end
  table.sort(names)
  error(("this CPU has no register '%s'; it has %s"):format(name, table.concat(names, ", ")), 0)
end

---@param machine Machine
---@param waits Waits
---@return Debugger
function debuggers.new(machine, waits)
  ---@class Debugger
  local self = {}
  local cpu = machine.cpu

  ---Where and when the CPU was last stopped before an instruction.
  local stopped_at, stopped_when

  ---Waits until a tap has caught something.
  ---@generic T
  ---@param what string
  ---@param span integer
  ---@param watch fun(catch: fun(result: T)): fun() sets the tap, and returns what removes it
  ---@return T
  local function await(what, span, watch)
    local caught, remove
    if not cpu.is_intel then
      system.fail("only an 8080 or a Z80 can be stopped")
    end
    waits.awaited = what
    waits.sleep(span, function(wake)
      remove = watch(function(result)
        caught = caught or result
        wake()
      end)
    end)
    waits.awaited = nil
    if not machine.stopped then
      remove()
    end
    return caught or system.fail("timed out after %g s waiting for %s", span / 1e9, what)
  end

  ---Stops before an instruction. MAME cannot be stopped at once, so the CPU is fed a jump to that same place until it
  ---is. A CPU that cc.halt has stopped runs for this long.
  ---@param what string
  ---@param span integer
  ---@param address integer? nil for any
  ---@param passes integer how many fetches there to let by
  ---@return integer address
  local function stop_before(what, span, address, passes)
    local parked, held = cpu.parked(), nil
    cpu.park(false)
    local ok, result = pcall(await, what, span, function(catch)
      local first = address and address <= 0xFFFD and address
      return cpu.tap(cpu.memory, "read", first or 0, first and first + 2 or 0xFFFF, function(at)
        if at == (address or at) and not held and cpu.fetching(at) then
          passes = passes - 1
          held = passes < 0 and at or nil
        end
        if held and not cpu.peeking then
          catch(held)
          return ({ JMP, held & 0xFF, held >> 8 })[(at - held & 0xFFFF) + 1]
        end
      end)
    end)
    if ok then
      cpu.state.PC.value, stopped_at, stopped_when = held, held, clock.elapsed()
    end
    if not machine.stopped then
      cpu.park(parked)
    end
    return ok and result or system.fail("%s", result)
  end

  ---Lets the CPU finish the instruction that it is in.
  local function settle()
    if cpu.mid_instruction() and not cpu.parked() and coroutine.isyieldable() then
      stop_before("the end of an instruction", clock.SECOND, nil, 0)
    end
  end

  ---@param address integer
  ---@param span integer
  function self.run_to(address, span)
    local here = stopped_at == address and stopped_when == clock.elapsed() and cpu.pc() == address
    stop_before(("the PC to reach %04XH"):format(address), span, address, here and 1 or 0)
  end

  ---@return integer address of the next instruction
  function self.step()
    settle()
    return stop_before("the next instruction", clock.SECOND, nil, 1)
  end

  ---@param address integer
  ---@param span integer
  ---@return integer value
  function self.wait_write(address, span)
    local value = await(("a write to %04XH"):format(address), span, function(catch)
      return cpu.tap(cpu.memory, "write", address, address, function(_, data)
        if not cpu.peeking then
          catch(data)
        end
      end)
    end)
    settle()
    return value
  end

  ---@param port integer
  ---@param span integer
  ---@return integer value
  ---@return "read"|"write" kind
  ---@return integer pc of the instruction
  function self.wait_port(port, span)
    local access = await(("an access to port %02XH"):format(port), span, function(catch)
      local removers = {}
      for i, kind in ipairs({ "read", "write" }) do
        removers[i] = cpu.on_ports(kind, { port }, function(data)
          if not clock.in_timer() then
            catch({ data, kind, cpu.port_instruction() })
          end
        end)
      end
      return function()
        removers[1]()
        removers[2]()
      end
    end)
    settle()
    return access[1], access[2], access[3]
  end

  ---@param name string
  ---@param value integer?
  ---@return integer value
  function self.register(name, value)
    local entry, shift, mask = find(cpu, name)
    settle()
    if value and (value < 0 or value > mask) then
      system.fail("%s takes a value from 0 to %XH, not %d", name, mask, value)
    elseif value and name:upper() == "PC" then
      cpu.go(value)
      stopped_at = nil
    elseif value then
      entry.value = entry.value & ~(mask << shift) | value << shift
    end
    return entry.value >> shift & mask
  end

  return self
end

return debuggers
