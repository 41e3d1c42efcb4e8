-- The "cardcage" target, for MAME's project generator (GENie, Lua 5.3).
--
-- MAME's own SOURCES= builds every card of every bus that a driver touches. This script follows #include lines
-- from our devices and the drivers in cardcage.lst instead, which keeps a cold build short.

local OURS = MAME_DIR .. "src/cardcage/"

---@param file string
---@return string
local function read(file)
  local handle = assert(io.open(file, "rb"))
  local text = handle:read("*a")
  handle:close()
  return text
end

-- MAME's scripts note beside each chip which switch builds it: --@src/devices/cpu/z80/z80.h,CPUS["Z80"] = true
local switches = {}
for _, script in ipairs({ "cpu", "machine", "sound", "video", "formats" }) do
  local text = read(MAME_DIR .. "scripts/src/" .. script .. ".lua")
  for header, group, name in text:gmatch('%-%-@(src/%S+),(%u+)%["([%w_]+)"%]') do
    switches[MAME_DIR .. header] = { group = group, name = name }
  end
end

---Whether a header declares device types, none of which a source file names.
---@param header string
---@param source string the including file's text
---@return boolean
local function unused(header, source)
  local declares = false
  for name in read(header):gmatch("DECLARE_DEVICE_TYPE%(%s*([%w_]+)") do
    if source:find("%f[%w_]" .. name .. "%f[^%w_]") then
      return false
    end
    declares = true
  end
  return declares
end

local seen, sources, ours = {}, {}, {}

---Adds a file and all that it needs to the build.
---@param file string
local function need(file)
  if seen[file] or not os.isfile(file) then
    return
  end
  seen[file] = true
  local switch, is_source = switches[file], file:find("%.cpp$")
  if is_source and file:find("/cardcage", #MAME_DIR, true) then
    table.insert(ours, file)
  elseif switch then
    _G[switch.group][switch.name] = true
  elseif is_source and (file:find("/src/devices/bus/") or file:find("/src/mame/")) then
    table.insert(sources, file)
  end
  local text = read(file)
  for name in text:gmatch('\n#include "([^"]+%.h)"') do
    for _, folder in ipairs({ path.getdirectory(file) .. "/", MAME_DIR .. "src/devices/", MAME_DIR .. "src/lib/" }) do
      local header = folder .. name
      if os.isfile(header) then
        if not (is_source and header:find("/bus/") and unused(header, text)) then
          need(header)
        end
        break
      end
    end
  end
  if not is_source then
    need((file:gsub("%.h$", ".cpp")))
    need((file:gsub("%.h$", "_m.cpp")))
  end
end

local DEVICES = MAME_DIR .. "src/devices/"
for _, pattern in ipairs({ OURS .. "*.cpp", DEVICES .. "machine/cardcage*.cpp", DEVICES .. "bus/**/cardcage.cpp" }) do
  for _, file in ipairs(os.matchfiles(pattern)) do
    need(path.getabsolute(file))
  end
end
for driver in read(OURS .. "cardcage.lst"):gmatch("@source:(%w+/%S+)") do
  need(MAME_DIR .. "src/mame/" .. driver)
end
table.sort(sources)
table.sort(ours)

---@param name string
---@param list string[]
local function library(name, list)
  project(name)
  targetsubdir("cardcage_cardcage")
  kind(LIBTYPE)
  uuid(os.uuid(name))
  addprojectflags()
  includedirs({ OURS .. "include", MAME_DIR .. "src", GEN_DIR .. "cardcage/layout", GEN_DIR .. "emu/layout" })
  for _, folder in ipairs({ "osd", "emu", "devices", "mame/shared", "lib", "lib/util" }) do
    includedirs({ MAME_DIR .. "src/" .. folder })
  end
  includedirs({ MAME_DIR .. "3rdparty" })
  files(list)
end

function createProjects_cardcage_cardcage()
  local z80 = MAME_DIR .. "src/devices/cpu/z80/z80.cpp" -- most of a run is spent here, so it is optimised like ours
  project("optional")
  removefiles({ z80 })
  dependency({ { MAME_DIR .. "src/devices/cpu/z80/nsc800.cpp", GEN_DIR .. "emu/cpu/z80/z80.hxx" } }) -- or none makes it
  library("cardcage_mame", sources)
  precompiledheaders_novs() -- not for ours: GCC 12 crashes if a header made at -O1 is used at -O2
  library("cardcage_devices", ours)
  removefiles({ OURS .. "cardcage.cpp" })
  files({ z80 })
  includedirs({ GEN_DIR .. "emu" })
  links({ "optional" }) -- which generates its opcodes
  buildoptions({ "-O2" })
end

function linkProjects_cardcage_cardcage()
  links({ "cardcage_devices", "cardcage_mame", "cardcage_host", "cardcage_boards" })
  links({ "exif", "png", "jpeg", "gif", "minizip" })
  libdirs({ OURS .. "lib" })
end
