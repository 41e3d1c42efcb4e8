-- Runs a script as straight-line code, and words its errors.
local paths = require("cardcage.paths")
local system = require("cardcage.system")

local script = {}

local OURS = "@" .. paths.root .. "/lua/cardcage/"

---Gives an error the file and line of the script's own call that led to it.
---@param problem any
---@return string
local function locate(problem)
  problem = tostring(problem)
  local level, frame = 2, debug.getinfo(2, "Sl")
  while frame and (frame.what == "C" or frame.source:sub(1, #OURS) == OURS) do
    level = level + 1
    frame = debug.getinfo(level, "Sl")
  end
  if not frame then
    return problem
  end
  local _, placed = problem:find(frame.short_src .. ":", 1, true) -- Lua's own, with a long name cut short
  local rest = placed and problem:sub(placed + 1) or ("%d: %s"):format(frame.currentline, problem)
  return frame.source:gsub("^@", "") .. ":" .. rest
end

---@param path string
---@return function
function script.compile(path)
  local text, problem = system.read(path)
  text = (text or system.fail("%s", problem)):gsub("^\239\187\191", ""):gsub("^#![^\n]*", "")
  local chunk, mistake = load(text, "@" .. path, "t")
  return chunk or system.fail("%s:%s", path, mistake:match(":(%d+: .*)$") or " " .. mistake)
end

---@param rig Rig
---@param path string
---@param arguments string[] for the script's `...`
---@param finished fun()? nil for a demo, whose errors come from its options and so need no line number
function script.start(rig, path, arguments, finished)
  local chunk = script.compile(path)
  assert(coroutine.resume(coroutine.create(function()
    local ok, problem = xpcall(chunk, finished and locate or tostring, table.unpack(arguments))
    if not ok then
      rig.fail(problem)
    elseif finished then
      finished()
    end
  end)))
end

return script
