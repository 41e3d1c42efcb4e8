-- Where cardcage's own files are. A checkout and an installed copy have the same shape.
local platform = require("cardcage.base.platform")

local paths = {}

paths.plugin = debug.getinfo(1, "S").source:match("^@(.*)[/\\]base[/\\]paths%.lua$")
paths.bridge = paths.plugin .. "/cardcage-bridge" .. platform.program_ending
paths.roms = paths.plugin .. "/roms"

---These two mean nothing where the plugin's folder stands alone.
paths.root = paths.plugin:match("^(.*)[/\\]plugins[/\\]cardcage$") or "."
paths.command = paths.root .. "/cardcage" .. platform.program_ending

---@param kind "cache"|"data"
---@return string
local function users(kind)
  local variable, home, usual = table.unpack(platform.user_folders[kind])
  return (platform.environment(variable) or (platform.environment(home) or ".") .. usual) .. "/cardcage"
end

---The user's folder for what can be made again, such as the native build.
---@return string
function paths.cache()
  return users("cache")
end

---The user's folder for what must be kept, such as save states.
---@return string
function paths.data()
  return users("data")
end

return paths
