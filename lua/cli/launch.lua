-- Runs MAME and the bridge, passes on what the plugin reports, and sees that a headless run ends.
local bridge = require("cardcage.base.bridge")
local channel = require("cardcage.base.channel")
local mame = require("cli.mame")
local paths = require("cardcage.base.paths")
local platform = require("cardcage.base.platform")
local process = require("cli.process")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

local launch = {}

local PATIENCE, QUIET, OVERDUE = 60, 3, 5 -- seconds: real, real and emulated

---MAME's own lines that are no cause of a failure.
local ROUTINE = {
  "WRONG CHECKSUMS",
  "EXPECTED:",
  "FOUND:",
  "^WARNING:",
  "^Warning:",
  "^Average speed",
  "^ALSA",
  "XDG_RUNTIME",
  "layout view.*invalid screen",
  "^%s*$",
}

---@param line string
---@return boolean
local function routine(line)
  for _, pattern in ipairs(ROUTINE) do
    if line:find(pattern) then
      return true
    end
  end
  return false
end

---@class Outcome
---@field started boolean? the machine has booted
---@field status integer? of a run that ended well
---@field fail string? the plugin's cause
---@field cause string? MAME's
---@field closed boolean? the bridge has nothing more to do
---@field time number emulated seconds so far
---@field since integer the time of day when that last changed
---@field progress boolean? a line of it is on the terminal

---@param outcome Outcome
local function clear_progress(outcome)
  if outcome.progress then
    io.stderr:write("\r", (" "):rep(48), "\r")
    outcome.progress = false
  end
end

---@param outcome Outcome
---@param print fun(bytes: string)
---@param verbose boolean
---@return fun(line: string, from_errors: boolean, unended: boolean?)
local function listener(outcome, print, verbose)
  local scripted = {}
  return function(line, from_errors, unended)
    local kind, said, before = report.read(line)
    local text = said or ""
    local stream = from_errors and io.stderr or io.stdout
    if kind ~= "time" or before ~= "" then
      clear_progress(outcome)
    end
    if scripted[from_errors] and not line:find("^%[LUA ERROR%]") then
      stream:write(before or line, (kind or unended) and "" or "\n"):flush()
    elseif not kind then
      io.stderr:write((verbose or line:find("^cardcage: ")) and line .. "\n" or "")
      outcome.cause = outcome.cause or not routine(line) and line or nil
    end
    if kind == "print" then
      print(text)
    elseif kind == "trace" then
      io.stdout:write(text, "\n"):flush()
    elseif kind == "notice" then
      report.line(text)
    elseif kind == "script" then
      scripted[from_errors] = text == "on"
    elseif kind == "time" and tonumber(text) ~= outcome.time then
      outcome.time, outcome.since = tonumber(text) or 0, os.time()
    elseif kind == "done" then
      outcome.status = tonumber(text)
    elseif kind == "fail" or kind == "started" or kind == "closed" then
      outcome[kind] = outcome[kind] or text
    elseif line:find("^%[LUA ERROR%]") then -- nothing may be left that would end the run
      system.fail("%s", outcome.fail or line)
    end
  end
end

---@param outcome Outcome
---@param options RunOptions
---@return fun()
local function watchdog(outcome, options)
  local began, shown = os.time(), nil
  local patience = tonumber(platform.environment("CARDCAGE_PATIENCE") or PATIENCE) or PATIENCE
  return function()
    local ending = outcome.status or outcome.fail
    if os.time() - outcome.since > patience * (ending and 10 or 1) then
      local cause = outcome.started and "no emulated time has passed" or "MAME has not started the machine"
      system.fail("%s", outcome.fail or ("%s in %g s; CARDCAGE_PATIENCE sets that limit"):format(cause, patience))
    elseif options.seconds and outcome.time > options.seconds + OVERDUE and not ending then
      system.fail("the run went on past --seconds")
    elseif os.time() - began >= QUIET and shown ~= outcome.time and bridge.errors_go_to_terminal() then
      shown, outcome.progress = outcome.time, true
      local whole = options.seconds and (" of %g"):format(options.seconds) or ""
      io.stderr:write(("\rcardcage: %.0f s%s "):format(shown, whole))
    end
  end
end

---@return integer child
---@return string name of its channel
local function start_bridge()
  local child, said = bridge.start_process({ paths.bridge }, {}, "null", "piped", "null"), ""
  repeat
    local bytes, _, ended = bridge.receive_output(child, -1)
    said = said .. (ended and "\n" or bytes)
  until said:find("\n")
  return child, channel.named_in(said)
end

---@param binary string
---@param job Job
---@param outcome Outcome
---@param print fun(bytes: string)
---@return integer status MAME's
local function run_mame(binary, job, outcome, print)
  local words, environment = mame.command(binary, job)
  if job.verbose then
    io.stderr:write(system.command(words), "\n")
  end
  local tick = job.options.headless and watchdog(outcome, job.options) or nil
  local how = { environment = environment, apart = true, input = true, tick = tick }
  return process.follow(words, listener(outcome, print, job.verbose), how)
end

---@param binary string
---@param job Job
---@return integer status
function launch.run(binary, job)
  local options, outcome = job.options, { time = 0, since = os.time() }
  local printed = options.print and options.print ~= "-" and bridge.begin_draft(options.print)
  local child, name = start_bridge()
  options.channel = name
  local ok, status = pcall(run_mame, binary, job, outcome, function(bytes)
    if printed then
      bridge.add_to_draft(printed, bytes)
    else
      io.stdout:write(bytes):flush()
    end
  end)
  clear_progress(outcome)
  bridge.end_process(child, outcome.closed) -- else it is finishing its files
  if printed then
    (outcome.started and bridge.finish or bridge.abandon)(printed)
  end
  if not ok then
    error(status, 0)
  elseif outcome.fail then
    system.fail("%s", outcome.fail)
  elseif status < 0 then
    system.fail("MAME was stopped by signal %d", -status)
  elseif status ~= 0 or not outcome.status then
    system.fail("MAME stopped: %s", outcome.cause or "it ended without running the plugin; it must be 0.251 or later")
  end
  return outcome.status
end

return launch
