-- Where cardcage's own files are. A checkout and an installed copy have the same shape.
local paths = {}

paths.root = debug.getinfo(1, "S").source:match("^@(.*)/lua/cardcage/paths%.lua$") or "."
paths.bridge = paths.root .. "/build/cardcage-bridge"
paths.roms = paths.root .. "/build/roms"

---The user's folder for what can be made again, such as the native build.
---@return string
function paths.cache()
  local base = os.getenv("XDG_CACHE_HOME")
  return ((base and base ~= "") and base or (os.getenv("HOME") or ".") .. "/.cache") .. "/cardcage"
end

return paths
