-- cardcage plugin: copies the plugin's folder, which holds all that it needs.
local paths = require("cardcage.base.paths")
local rom_sets = require("cli.rom_sets")
local system = require("cardcage.base.system")

local plugin = {}

---@param args table
function plugin.main(args)
  local folder = args.dir .. "/cardcage"
  local kind, described = system.kind(folder), system.read(folder .. "/plugin.json") or ""
  if kind and not described:find('"cardcage"') and (kind ~= "folder" or system.list(folder, "")[1]) then
    system.fail("%s is there already, and is not our plugin", folder)
  elseif (system.absolute(folder) .. "/"):find(paths.plugin .. "/", 1, true) == 1 then
    system.fail("%s is within the plugin itself", folder)
  end
  for _, name in ipairs(system.files(paths.plugin, "")) do
    local from, to = paths.plugin .. "/" .. name, folder .. "/" .. name
    system.make_folder((system.split(to)))
    system.write(to, assert(system.read(from)), system.is_runnable(from))
  end
  if not system.kind(paths.plugin .. "/LICENSE") then
    system.write(folder .. "/LICENSE", assert(system.read(paths.root .. "/LICENSE")))
  end
  rom_sets.write(folder, "stock")
  print(folder)
end

return plugin
