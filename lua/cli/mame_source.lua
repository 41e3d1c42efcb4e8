-- Makes the private copy of MAME's source that the native host is built in.
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local mame_source = {}

---@param folder string for the download
---@param tree string
local function unpack_debian(folder, tree)
  local ok, output = system.run({ paths.root .. "/tools/debian-source", "testing", folder, "mame" })
  if not ok then
    system.fail("%s; name a source tree with --source", output:match("cardcage: ([^\n]+)\n*$") or output)
  end
  assert(os.rename(folder .. "/mame", tree))
  system.remove_tree(folder)
end

---@param source string a tree that the user names
function mame_source.check(source)
  if not (system.kind(source .. "/makefile") and system.kind(source .. "/src/mame/mame.cpp")) then
    system.fail("%s is not a MAME source tree: it lacks makefile or src/mame/mame.cpp", source)
  end
end

---Fills folder/mame, which appears only once it is whole.
---@param folder string
---@param source string? the user's tree, which is only read; nil for Debian's
function mame_source.fetch(folder, source)
  local draft = folder .. "/mame.part"
  system.remove_tree(draft)
  if source then
    io.stderr:write("cardcage: copying ", source, "\n")
    system.make_folder(draft)
    for _, name in ipairs(system.list(source, "")) do
      if name ~= "build" then
        system.must({ "cp", "-RpH", "--", source .. "/" .. name, draft })
      end
    end
  else
    io.stderr:write("cardcage: downloading MAME's source\n")
    unpack_debian(folder .. "/download", draft)
  end
  assert(os.rename(draft, folder .. "/mame"))
end

return mame_source
