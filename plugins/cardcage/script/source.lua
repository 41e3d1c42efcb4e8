-- Runs a script as straight-line code, and words its errors.
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local script = {}

local OURS = "@" .. paths.plugin .. "/"

---Gives an error the file and line of the script's own call that led to it.
---@param problem any
---@param thread thread? one that died of it; else the running one
---@return string
function script.locate(problem, thread)
  problem, thread = tostring(problem), thread or coroutine.running()
  local level, frame = 0, debug.getinfo(thread, 0, "Sl")
  while frame and (frame.what == "C" or frame.source:sub(1, #OURS) == OURS) do
    level = level + 1
    frame = debug.getinfo(thread, level, "Sl")
  end
  if not frame then
    return problem
  end
  local _, placed = problem:find(frame.short_src .. ":", 1, true) -- Lua's own, with a long name cut short
  local rest = placed and problem:sub(placed + 1) or ("%d: %s"):format(frame.currentline, problem)
  return frame.source:gsub("^@", "") .. ":" .. rest
end

---@param path string
---@param text string? its contents
---@return function
function script.compile(path, text)
  local problem
  if not text then
    text, problem = system.read(path)
  end
  text = (text or system.fail("%s", problem)):gsub("^\239\187\191", ""):gsub("^#![^\n]*", "")
  local chunk, mistake = load(text, "@" .. path, "t")
  return chunk or system.fail("%s:%s", path, mistake:match(":(%d+: .*)$") or " " .. mistake)
end

---Lets `require` find modules in a script's folder, whatever that is called.
---@param path string
function script.search_beside(path)
  local folder = system.split(system.absolute(path))
  table.insert(package.searchers, 3, function(name)
    local stem = folder .. "/" .. name:gsub("%.", "/")
    for _, file in ipairs({ stem .. ".lua", stem .. "/init.lua" }) do
      if system.kind(file) == "file" then
        return script.compile(file), file
      end
    end
    return ("%sno file '%s.lua'"):format(_VERSION == "Lua 5.3" and "\n\t" or "", stem)
  end)
end

return script
