-- Which cards each machine has when the plugin runs by itself, kept in cardcage/MACHINE.cfg under MAME's -homepath,
-- or in cardcage-MACHINE.cfg if a file there has the folder's name.
-- The file is a line of HEADING and the version, then a line for each card as --card takes it.
local system = require("cardcage.base.system")

local settings = {}

local HEADING, VERSION = "cardcage settings ", 1

---@return string
function settings.path()
  local folder = system.mame_folder("homepath") .. "/cardcage"
  local is_taken = (system.kind(folder) or "folder") ~= "folder"
  return ("%s%s%s.cfg"):format(folder, is_taken and "-" or "/", emu.romname())
end

---@param path string
---@return string[]? specs nil if there is no file
function settings.read(path)
  if not system.kind(path) then
    return nil
  end
  local text, problem = system.read(path)
  local version, rest = (text or system.fail("%s", problem)):match("^[^%a]*" .. HEADING .. "(%d+)(.*)$")
  if not version or tonumber(version) > VERSION then
    system.fail("%s is %s", path, version and "from a newer cardcage" or "not a cardcage settings file")
  end
  return system.words(rest)
end

---A file that we cannot read is kept, as FILE.old.
---@param path string
---@param specs string[]
function settings.write(path, specs)
  if not pcall(settings.read, path) then
    local old = path .. ".old"
    while system.kind(old) do
      old = old .. ".old"
    end
    assert(os.rename(path, old))
  end
  system.make_folder((system.split(path)))
  system.write(path, table.concat({ HEADING .. VERSION, table.unpack(specs) }, "\n") .. "\n")
end

return settings
