-- Saves and loads MAME's states for a script. MAME does either between time slices, and says nothing if it fails.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local system = require("cardcage.base.system")

local states = {}

local TRIES, LONGEST_PASS = 20, clock.SECOND

---@param machine Machine
---@param waits Waits
---@param way "save"|"load"
---@param scratch string the file
---@return boolean done
local function await_mame(machine, waits, way, scratch)
  local loads = clock.loads
  local function ask_mame()
    manager.machine[way](manager.machine, scratch)
  end
  for try = 1, TRIES do
    if machine.pass_state then
      waits.sleep(LONGEST_PASS, function(wake)
        machine.pass_state(ask_mame, way == "save", wake)
      end)
    else
      waits.sleep(try == 1 and 1 or clock.MILLISECOND, ask_mame)
    end
    if clock.loads > loads or way == "save" and system.kind(scratch) then
      return true
    end
  end
  return false
end

---@param machine Machine
---@param waits Waits
---@param scratch string a file that MAME may write
---@param path string
function states.save(machine, waits, scratch, path)
  bridge.abandon(bridge.begin_draft(path))
  system.remove_tree(scratch)
  local saved = await_mame(machine, waits, "save", scratch) and system.read(scratch)
  system.write(path, saved or system.fail("MAME could not save the state %s", path))
end

---@param machine Machine
---@param waits Waits
---@param scratch string
---@param path string
function states.load(machine, waits, scratch, path)
  system.write(scratch, bridge.read_file(path))
  return await_mame(machine, waits, "load", scratch) or system.fail("%s is not a state of this machine", path)
end

return states
