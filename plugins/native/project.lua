-- license:BSD-3-Clause
-- copyright-holders:The cardcage developers

-- Builds the cardcage library and its cards. `cardcage patch` writes this as scripts/src/cardcage.lua.

local LIBRARY, DEVICES = MAME_DIR .. "3rdparty/cardcage/", MAME_DIR .. "src/devices/"
local SYSTEM = LIBRARY .. "plugins/common/system/"

cardcage_libraries = { "cardcage_cards", "optional", "cardcage", "exif", "gif", "png" }

project("cardcage")
uuid(os.uuid("cardcage"))
kind("StaticLib")
defines({ "_XOPEN_SOURCE=700" })
buildoptions_c({ "-std=c11", "-w" })
for _, folder in ipairs({ "include", "lib", "lib/core", "machine", "plugins/common" }) do
  includedirs({ LIBRARY .. folder })
end
files({ LIBRARY .. "**.c" })
removefiles({ SYSTEM .. (_OPTIONS["targetos"] == "windows" and "posix.c" or "windows*.c") })

project("cardcage_cards")
uuid(os.uuid("cardcage_cards"))
kind(LIBTYPE)
addprojectflags()
for _, folder in ipairs({ "src/osd", "src/emu", "src/devices", "src/lib", "src/lib/util", "3rdparty" }) do
  includedirs({ MAME_DIR .. folder })
end
includedirs({ LIBRARY .. "include", LIBRARY .. "plugins/common" })
files({ DEVICES .. "bus/**/cardcage.cpp", DEVICES .. "imagedev/cardcage.cpp", DEVICES .. "machine/cardcage*.cpp" })
