-- Times a span of emulated seconds inside MAME, for `cardcage bench`. Prints the speed as a multiple of real time, and
-- the memory of MAME and its bridge in KiB after the first tenth of the span and at its end.
local cc = require("cardcage")
local system = require("cardcage.system")

local seconds, program, load = ...

---@param process string
---@return integer
local function resident(process)
  local status = system.read("/proc/" .. process .. "/status") or ""
  local sum, pid = tonumber(status:match("VmRSS:%s*(%d+)") or 0), status:match("\nPid:%s*(%d+)")
  for child in (system.read(("/proc/%s/task/%s/children"):format(pid, pid)) or ""):gmatch("%d+") do
    sum = sum + resident(child)
  end
  return sum
end

if program then
  cc.load(program, { load = tonumber(load) })
end
local began = emu.osd_ticks()
cc.wait(seconds / 10)
local early = resident("self")
cc.wait(seconds * 0.9)
print("speed", seconds * emu.osd_ticks_per_second() / (emu.osd_ticks() - began), early, resident("self"))
cc.exit()
