-- Where cardcage's own files are. A checkout and an installed copy have the same shape.
local paths = {}

paths.root = debug.getinfo(1, "S").source:match("^@(.*)/lua/cardcage/paths%.lua$") or "."
paths.bridge = paths.root .. "/build/cardcage-bridge"
paths.roms = paths.root .. "/build/roms"

---@param variable string
---@param usual string under the home folder
---@return string
local function users(variable, usual)
  local base = os.getenv(variable)
  return ((base and base ~= "") and base or (os.getenv("HOME") or ".") .. usual) .. "/cardcage"
end

---The user's folder for what can be made again, such as the native build.
---@return string
function paths.cache()
  return users("XDG_CACHE_HOME", "/.cache")
end

---The user's folder for what must be kept, such as save states.
---@return string
function paths.data()
  return users("XDG_DATA_HOME", "/.local/share")
end

return paths
