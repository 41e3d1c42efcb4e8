-- Saves and loads MAME's states for a script. MAME does either between time slices, and says nothing if it fails.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")
local waits = require("cardcage.script.waits")

local states = {}

local TRIES = 20

---@param ask_mame fun()
---@param saving boolean
---@param done fun(): any
---@return boolean
local function await_mame(ask_mame, saving, done)
  for try = 1, TRIES do
    if machine.host.pass_state then
      machine.host.pass_state(ask_mame, saving)
    else
      ask_mame()
      waits.sleep(try == 1 and 1 or clock.MILLISECOND)
    end
    if done() then
      return true
    end
  end
  return false
end

---@param path string
function states.save(path)
  local scratch = run.scratch("state.sta")
  bridge.abandon(bridge.begin_draft(path))
  system.remove_tree(scratch)
  local saved = await_mame(function()
    manager.machine:save(scratch)
  end, true, function()
    return system.kind(scratch)
  end)
  system.write(path, saved and system.read(scratch) or system.fail("MAME could not save the state %s", path))
end

---@param path string
function states.load(path)
  local loads, scratch = clock.loads, run.scratch("state.sta")
  local bytes, problem = system.read(path)
  system.write(scratch, bytes or system.fail("%s", problem))
  local loaded = await_mame(function()
    manager.machine:load(scratch)
  end, false, function()
    return clock.loads > loads
  end)
  return loaded or system.fail("%s is not a state of this machine", path)
end

return states
