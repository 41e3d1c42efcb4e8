-- One running machine, with all that we attach to it. A hard reset makes a new rig.
local clock = require("cardcage.clock")
local cpu = require("cardcage.cpu")
local report = require("cardcage.report")
local system = require("cardcage.system")

local rig = {}

local NONE = {}

---@class Host what the script API needs of a host. Only what the machine has is present.
---@field name "stock"|"native"
---@field cards Card[]
---@field pixels fun(card: Card): string 16 bits each for a video card, and 32 for a viewfinder
---@field input fun(card: Card, index: integer, value: integer)
---@field scenes fun(card: Card, list: string) shows a file as plugins/host/scenes.h describes
---@field switches fun(byte: integer)?
---@field interrupt_switch fun(pressed: boolean)?

---@class Rig
---@field config table from the command line; empty when the plugin runs by itself
---@field machine Machine? nil on a machine that is not one of ours
---@field cpu Cpu
---@field clock Clock
---@field host Host
---@field terminal Terminal?
---@field over boolean? the run has ended, and MAME is about to stop

---@type Rig?
rig.current = nil

---@param config table
---@return Rig? rig nil if the machine has no CPU
function rig.new(config)
  local processor = cpu.find()
  if not processor then
    return nil
  end
  local self = { config = config, cpu = processor }
  local listeners, folder = {}, config.folder

  ---Ends the run with one line that names the cause.
  ---@param cause string
  function self.fail(cause)
    if not self.over then
      self.over = true
      report.failure(tostring(cause))
      manager.machine:exit()
    end
  end

  ---Makes a function fit for MAME to call: an error in it ends the run.
  ---@param action function
  ---@return function
  function self.guard(action)
    return function(...)
      local ok, result = pcall(action, ...)
      if ok then
        return result
      end
      self.fail(result)
    end
  end

  ---@param event "reset"|"frame"|"frame_done"|"periodic"|"pre_save"|"loaded"|"stop"
  ---@param listener function
  function self.on(event, listener)
    listeners[event] = listeners[event] or {}
    table.insert(listeners[event], self.guard(listener))
  end

  ---@param event string
  function self.emit(event)
    for _, listener in ipairs(listeners[event] or NONE) do
      listener()
    end
  end

  ---@param name string
  ---@return string path of a file that lasts for this run
  function self.scratch(name)
    folder = folder or system.temporary_folder()
    return folder .. "/" .. name
  end

  function self.close()
    self.emit("stop")
    if folder and not config.folder then
      system.remove_tree(folder)
    end
  end

  self.clock = clock.new(self)
  return self
end

return rig
