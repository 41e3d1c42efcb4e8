-- Lays our devices into a private copy of MAME's source. A file is touched only if it differs, so make stays quick.
local mame_edits = require("cli.mame_edits")
local system = require("cardcage.base.system")

local stage = {}

---@type fun() what stage.all was told to call before each change
local before_change

---@param path string
---@param contents string
---@return boolean changed
local function update(path, contents)
  if system.read(path) == contents then
    return false
  end
  before_change()
  system.make_folder(path:match("^(.*)/"))
  system.write(path, contents)
  return true
end

---@param root string
---@param tree string
---@return table<string, string> files the source of each file that is ours, by its place in MAME's tree
local function our_files(root, tree)
  local native, files = root .. "/plugins/native", {}
  local function add(from, pattern, to)
    for _, name in ipairs(system.files(from, pattern)) do
      files[to .. "/" .. name] = from .. "/" .. name
    end
  end
  add(native .. "/devices", "%.", "src/devices")
  add(native .. "/machines", "%.", "src/cardcage")
  add(root .. "/layouts", "%.lay$", "src/cardcage/layout")
  add(root .. "/include", "%.", "src/cardcage/include")
  add(root .. "/build/roms", "%.inc$", "src/cardcage/include/roms")
  add(root .. "/plugins/common", "%.h$", "src/cardcage/include")
  files["src/cardcage/old_states.cpp"] = native .. "/old_states.cpp"
  files["src/cardcage/cardcage.cpp"] = tree .. "/src/mame/mame.cpp"
  files["projects/cardcage/scripts/target/cardcage/cardcage.lua"] = native .. "/target.lua"
  -- To MAME's build, "cardcage" names the program, so the library goes by another name.
  files["src/cardcage/lib/libcardcage_boards.a"] = root .. "/build/libcardcage.a"
  files["src/cardcage/lib/libcardcage_host.a"] = root .. "/build/libcardcage_host.a"
  return files
end

---@param root string cardcage's own folder
---@param tree string the private copy of MAME
---@param originals string a folder with the unedited files
---@param changing fun() called before each change to the tree
function stage.all(root, tree, originals, changing)
  before_change = changing
  local edited = {}
  for _, edit in ipairs(mame_edits.list()) do
    local original = originals .. "/" .. edit.file
    edited[edit.file] = true
    if not system.kind(original) then
      update(original, system.read(tree .. "/" .. edit.file) or system.fail("this MAME has no %s", edit.file))
    end
    update(tree .. "/" .. edit.file, mame_edits.for_native_host(assert(system.read(original)), edit))
  end
  for _, name in ipairs(system.files(originals, "")) do
    if not edited[name] then -- another version of ours edited it
      update(tree .. "/" .. name, assert(system.read(originals .. "/" .. name)))
    end
  end
  local files = our_files(root, tree)
  for place, source in pairs(files) do
    if update(tree .. "/" .. place, assert(system.read(source))) and place:find("%.a$") then
      os.remove(tree .. "/cardcage") -- make does not see that the C libraries changed
    end
  end
  for _, name in ipairs(system.files(tree .. "/src/cardcage", "")) do
    if not files["src/cardcage/" .. name] then
      before_change()
      os.remove(tree .. "/src/cardcage/" .. name)
    end
  end
end

return stage
