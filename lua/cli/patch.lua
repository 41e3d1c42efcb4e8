-- cardcage patch: the native cards, the library under them and our edits, as a patch against MAME's source.
local mame_edits = require("cli.mame_edits")
local native = require("cli.native")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local patch = {}

local LIBRARY = "3rdparty/cardcage/"
local LIBRARY_FOLDERS = {
  "include",
  "lib/core",
  "lib/patterns",
  "machine",
  "plugins/common/picture",
  "plugins/common/scene",
  "plugins/common/system",
  "video",
}

---@param read fun(file: string): string?
---@return table<string, string> before
---@return table<string, string> after
local function changes(read)
  local ours, before, after = paths.root .. "/plugins/native/", {}, {}
  local function edit(file, change)
    before[file] = read(file) or system.fail("this MAME has no %s", file)
    after[file] = change(before[file])
  end
  local function add(from, pattern, to)
    for _, name in ipairs(system.files(from, pattern)) do
      after[to .. name] = assert(system.read(from .. "/" .. name))
    end
  end
  for _, each in ipairs(mame_edits.list()) do
    if each.list then
      edit(each.file, function(text)
        return mame_edits.offer_cards(text, each)
      end)
    end
  end
  edit("scripts/genie.lua", function(text)
    local ours_too = '%0dofile(path.join("src", "cardcage.lua"))\n'
    local joined, count = text:gsub('dofile%(path%.join%("src", "3rdparty%.lua"%)%)\n', ours_too)
    return count == 1 and joined or system.fail("scripts/genie.lua in this MAME does not load 3rdparty.lua")
  end)
  edit("scripts/src/main.lua", function(text)
    local linked, count = text:gsub('\t\t"optional",\n', "%0\t\tcardcage_libraries,\n")
    return count == 1 and linked or system.fail('scripts/src/main.lua in this MAME does not link "optional"')
  end)
  after["scripts/src/cardcage.lua"] = assert(system.read(ours .. "project.lua"))
  after[LIBRARY .. "LICENSE"] = assert(system.read(paths.root .. "/LICENSE"))
  add(ours .. "devices", "%.", "src/devices/")
  for _, folder in ipairs(LIBRARY_FOLDERS) do
    add(paths.root .. "/" .. folder, "%.[chd]e?f?$", LIBRARY .. folder .. "/")
  end
  return before, after
end

---@param folder string
---@param before table<string, string>
---@param after table<string, string>
---@return string patch
local function difference(folder, before, after)
  local files, parts = {}, {}
  for file in pairs(after) do
    files[#files + 1] = file
  end
  table.sort(files)
  for i, file in ipairs(files) do
    system.write(folder .. "/a", before[file] or "")
    system.write(folder .. "/b", after[file])
    local old = before[file] and "a/" .. file or "/dev/null"
    local _, output = system.run({ "diff", "-u", "-L", old, "-L", "b/" .. file, folder .. "/a", folder .. "/b" })
    parts[i] = output:find("^%-%-%- ") and output or system.fail("diff could not compare %s: %s", file, output)
  end
  return table.concat(parts)
end

---@param args table
function patch.main(args)
  if not system.kind(paths.root .. "/lib") then
    system.fail("a patch is made from cardcage's source, not from an installed copy")
  end
  local before, after = changes(native.unedited(args.source))
  local folder = system.temporary_folder()
  local ok, result = pcall(difference, folder, before, after)
  system.remove_tree(folder)
  system.write(args.file, ok and result or error(result, 0))
  print(args.file)
end

return patch
