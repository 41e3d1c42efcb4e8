-- Builds the native host: a MAME with our devices, kept in the user's cache folder.
local mame_source = require("cli.mame_source")
local paths = require("cardcage.base.paths")
local stage = require("cli.stage")
local system = require("cardcage.base.system")

local native = {}

-- -O1 halves a cold build; plugins/native/target.lua raises our own devices to -O2.
local MAKE = "PROJECT=cardcage OSD=sdl OPTIMIZE=1 SYMBOLS=0 NOWERROR=1 USE_QTDEBUG=0 "
  .. "NO_USE_PORTAUDIO=1 NO_USE_PULSEAUDIO=1 NO_USE_PIPEWIRE=1 NO_USE_MIDI=1"
local SYSTEM_LIBRARIES = { "EXPAT", "ZLIB", "JPEG", "FLAC", "SQLITE3", "UTF8PROC", "PUGIXML", "ZSTD" }

---Each source tree has a folder of its own, so that trying another throws no build away.
---@param source string?
---@return string
local function folder_for(source)
  local hash = 0
  for byte in (source or ""):gmatch(".") do
    hash = (hash * 31 + byte:byte()) & 0xFFFFFFFF
  end
  return paths.cache() .. (source and ("/native-%08x"):format(hash) or "/native")
end

---@return string? source the tree that the last build was told to use; nil for Debian's
local function last_source()
  local source = system.read(paths.cache() .. "/native-source")
  return source ~= "" and source or nil
end

---@param tree string
---@return string[]
local function make_command(tree)
  local _, cores = system.run({ "nproc" })
  local words = { "flock", tree .. "/makefile", "make", "-C", tree, "-j" .. (tonumber(cores) or 2), "REGENIE=1" }
  system.append(words, table.unpack(system.words(MAKE)))
  for _, library in ipairs(SYSTEM_LIBRARIES) do
    words[#words + 1] = "USE_SYSTEM_LIB_" .. library .. "=1"
  end
  if system.kind("/usr/bin/python3") then -- a version manager's shim would add minutes
    words[#words + 1] = "PYTHON_EXECUTABLE=/usr/bin/python3"
  end
  return words
end

---Runs make, with a line of progress every few seconds and all else in a log.
---@param folder string
local function make(folder)
  local tree, log_path = folder .. "/mame", folder .. "/build.log"
  system.run({ "find", tree .. "/build", "-name", "*.o", "-size", "0", "-delete" }) -- what a crash leaves
  local log <close> = assert(io.open(log_path, "w"))
  log:setvbuf("line")
  local pipe = assert(io.popen(system.command(make_command(tree)) .. " 2>&1 </dev/null"))
  local began, shown, files, cause = os.time(), 0, 0, nil
  for line in pipe:lines() do
    log:write(line, "\n")
    cause = cause or line:match("^.*error[: ].*$") or line:match("^.*undefined reference.*$")
    local file = line:match("^Compiling (.-)%.%.%.$")
    files = files + (file and 1 or 0)
    if (file and os.time() - shown >= 10) or line:find("^Linking cardcage") then
      shown = os.time()
      local seconds = shown - began
      io.stderr:write(("cardcage: %2d:%02d  %4d files  %s\n"):format(seconds // 60, seconds % 60, files, file or line))
    end
  end
  if not pipe:close() then
    system.fail("the native build stopped (%s); see %s, and build again to resume", cause or "interrupted", log_path)
  end
end

---Brings a folder's build up to date. The file `built` stands only while the binary matches what was staged.
---@param folder string
---@return string binary
local function update(folder)
  local binary, built = folder .. "/mame/cardcage", folder .. "/built"
  stage.all(paths.root, folder .. "/mame", folder .. "/originals", function()
    os.remove(built)
  end)
  if not (system.kind(built) and system.kind(binary)) then
    io.stderr:write("cardcage: building the native host in ", folder, "\n")
    make(folder)
    system.write(built, "")
  end
  return binary
end

---@param source string? a MAME source tree, or "debian"; nil for the same as last time
---@return string binary
function native.build(source)
  if source == "debian" then
    source = nil
  elseif source then
    mame_source.check(source)
    source = system.absolute(source):gsub("/+$", "")
  else
    source = last_source()
  end
  require("cli.process").need("native")
  local folder = folder_for(source)
  system.make_folder(folder)
  if not system.kind(folder .. "/mame") then
    mame_source.fetch(folder, source)
    io.stderr:write("cardcage: a first build compiles about 1,100 files; it resumes if you stop it\n")
  end
  local binary = update(folder)
  system.write(paths.cache() .. "/native-source", source or "")
  return binary
end

---@param source string? a MAME source tree; nil for that of the native host, which is fetched if need be
---@return fun(file: string): string? read gives a file of it without our edits
function native.unedited(source)
  local folder = folder_for(last_source())
  if source then
    mame_source.check(source)
  elseif not system.kind(folder .. "/mame") then
    require("cli.process").need("source")
    system.make_folder(folder)
    mame_source.fetch(folder, last_source())
  end
  return function(file)
    local original = not source and system.read(folder .. "/originals/" .. file)
    return original or system.read((source or folder .. "/mame") .. "/" .. file)
  end
end

---The native MAME, rebuilt first if a card has changed. It never starts the long first build.
---@return string binary
function native.binary()
  local folder = folder_for(last_source())
  if not system.kind(paths.cache() .. "/native-source") or not system.kind(folder .. "/mame") then
    system.fail("the native host is not built yet; run: cardcage build --host native")
  end
  return update(folder)
end

return native
