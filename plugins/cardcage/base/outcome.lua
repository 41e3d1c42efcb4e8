-- How a run ends. There is one MAME to stop, so this is the same for every part of the plugin.
local report = require("cardcage.base.report")

---@class Ending
---@field over boolean the run has ended, and MAME is about to stop
local outcome = { over = false }

---Ends the run with an exit status, or with one line that names the cause. Only the first call counts.
---@param status integer?
---@param cause any
function outcome.finish(status, cause)
  if not outcome.over then
    outcome.over = true
    if status then
      report.status(status)
    else
      report.failure(tostring(cause))
    end
    manager.machine:exit()
  end
end

---Makes a function fit for MAME to call: an error in it ends the run.
---@generic F: function
---@param action F
---@return F
function outcome.guard(action)
  return function(...)
    local ok, result = pcall(action --[[@as function]], ...)
    if ok then
      return result
    end
    outcome.finish(nil, result)
  end
end

---Makes a set of events. An error in a listener ends the run.
---@return fun(event: string, listener: function) on
---@return fun(event: string, ...) emit
function outcome.events()
  local listeners, none = {}, {}
  return function(event, listener)
    listeners[event] = listeners[event] or {}
    table.insert(listeners[event], outcome.guard(listener))
  end, function(event, ...)
    for _, listener in ipairs(listeners[event] or none) do
      listener(...)
    end
  end
end

return outcome
