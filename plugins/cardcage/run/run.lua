-- The run: its options, its events and its end. It may outlast several machines, as a hard reset makes a new one.
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

---@class Run
---@field config table from the command (lua/cli/config.lua); nearly empty when the plugin runs by itself
---@field over boolean the run has ended, and MAME is about to stop
local run = { config = {}, over = false }

---@alias Event
---| "reset" # also when a machine starts
---| "frame"
---| "frame_done" # the time to draw
---| "periodic"
---| "resume"
---| "pre_save"
---| "loading" # a state was loaded, and the timers have not yet been moved to its time
---| "loaded"
---| "input" # a key, a stick or a switch has changed, or a script has changed the machine
---| "cards" # the menu has changed them
---| "results" # once, when the run ends well
---| "stop" # of the machine
---| "close" # of the run, well or not

local NONE = {}
local listeners, concluded, folder = {}, false, nil

---Ends the run with one line that names the cause.
---@param cause any
function run.fail(cause)
  if not run.over then
    run.over = true
    report.failure(tostring(cause))
    manager.machine:exit()
  end
end

---Makes a function fit for MAME to call: an error in it ends the run.
---@param action function
---@return function
function run.guard(action)
  return function(...)
    local ok, result = pcall(action, ...)
    if ok then
      return result
    end
    run.fail(result)
  end
end

---@param event Event
---@param listener function
---@param lasting boolean? whether it outlasts this machine
function run.on(event, listener, lasting)
  listeners[event] = listeners[event] or {}
  table.insert(listeners[event], { call = run.guard(listener), lasting = lasting })
end

---@param event Event
function run.emit(event)
  for _, listener in ipairs(listeners[event] or NONE) do
    listener.call()
  end
end

function run.end_machine()
  run.emit("stop")
  for event, list in pairs(listeners) do
    local kept = {}
    for _, listener in ipairs(list) do
      kept[#kept + 1] = listener.lasting and listener or nil
    end
    listeners[event] = kept
  end
end

---Takes the results, once.
function run.conclude()
  if not (concluded or run.over) then
    concluded = true
    run.emit("results")
  end
end

---Ends the run well, unless its results cannot be had.
---@param status integer?
function run.finish(status)
  run.conclude()
  if not run.over then
    run.over = true
    report.status(status or 0)
    manager.machine:exit()
  end
end

---@param name string
---@return string path of a file that lasts for this run
function run.scratch(name)
  folder = folder or run.config.folder or system.temporary_folder()
  return folder .. "/" .. name
end

---Tidies up, and leaves all ready for another run.
function run.close()
  run.over = false -- so that a file which cannot be finished is reported
  run.emit("close")
  if folder and not run.config.folder then
    system.remove_tree(folder)
  end
  run.over, concluded, folder = false, false, nil
end

return run
