-- The Windows zip, under Wine. There is no Windows MAME here: the plugin runs in ours, against the Windows bridge.
local lu = require("luaunit")
local paths = require("cardcage.base.paths")
local slow = require("slow")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local BUILD = t.root .. "/build/packages/windows"
local WINE = t.words("WINEDEBUG=-all LC_ALL=C.UTF-8 WINEDLLOVERRIDES=mscoree,mshtml=", {
  "WINEPREFIX=" .. paths.cache() .. "/wine",
  "wine",
})

local function must(...)
  return t.succeeded(t.run(...)).out
end

local built = slow.once("windows", function(folder)
  local zip = slow.build({ t.root .. "/cardcage", "package", folder }, "--only windows"):match("([^\n]+)\n$")
  slow.build("unzip -q", { zip, "-d", folder .. "/My Émulators" })
  slow.build("env", WINE, "wineboot")
end)

-- The path of a program of the tests', built beside the zip's.
local function program(target, folder)
  built()
  local release = t.read("/etc/os-release"):match("VERSION_CODENAME=(%w+)")
  slow.build({ t.root .. "/tools/debian-source", release, paths.cache() .. "/sources", "pasmo", "z80ex" })
  slow.build("cmake -DCARDCAGE_TESTS=ON", { BUILD })
  slow.build("cmake --build", { BUILD }, "--parallel 3 --target", target)
  return { ("%s/%s/%s.exe"):format(BUILD, folder, target) }
end

local function unpacked()
  return built() .. "/My Émulators"
end

local function cardcage(...)
  return t.run(WINE, { unpacked() .. "/cardcage.exe" }, ...)
end

local function on_drive(path)
  return "Z:" .. system.absolute(path):gsub("/", "\\")
end

function tests.test_the_zip_needs_only_windows_and_replaces_no_file_of_mames()
  local names = table.concat(system.list(unpacked(), ""), " ")
  lu.assertEquals(names, "build cardcage-library cardcage-manual cardcage.exe lua plugins")
  lu.assertEquals(system.list(unpacked() .. "/plugins", ""), { "cardcage" })
  local count = 0
  for file in must("find", { unpacked() }, "-name *.exe -o -name *.dll"):gmatch("[^\n]+") do
    for library in must("objdump -p", { file }):gmatch("DLL Name: (%w+)") do
      lu.assertStrContains(" advapi32 kernel32 msvcrt ntdll shell32 ", " " .. library:lower() .. " ", false, file)
      count = count + 1
    end
  end
  lu.assertTrue(count >= 8)
  for _, name in ipairs(t.words("argparse giflib libexif libjpeg-turbo libpng lua mingw-w64 minizip zlib")) do
    lu.assertStrContains(t.read(unpacked() .. "/plugins/cardcage/licences/" .. name .. ".txt") or name, "opyright")
  end
end

function tests.test_files_processes_and_the_channel()
  lu.assertEquals(must(WINE, program("try-system", "tests/windows")), "0 failures\n")
end

function tests.test_the_unit_tests()
  local pasmo = { "WINEPATH=" .. on_drive(BUILD .. "/tests/windows") }
  local passed = slow.build("env", pasmo, WINE, program("unit-tests", "tests"), "--gtest_brief=1")
  lu.assertTrue(tonumber(passed:match("PASSED  %] (%d+)")) > 100)
end

function tests.test_the_command_says_what_the_linux_one_does()
  for _, words in ipairs({ "cards", "demo --list", "run --help" }) do
    lu.assertEquals(t.succeeded(cardcage(words)).out, must({ t.root .. "/cardcage" }, words))
  end
end

function tests.test_the_command_finds_mame_beside_it_or_says_how_to_name_it()
  t.one_line(cardcage("demo life --headless"), "name it with --mame")
  t.write("mame.c", '#include <stdio.h>\nint main(void) { return puts("0.999 (a stand-in)") < 0; }\n')
  must("x86_64-w64-mingw32-gcc-posix mame.c -o", { unpacked() .. "/mame.exe" })
  local version = cardcage("--version")
  os.remove(unpacked() .. "/mame.exe")
  lu.assertStrMatches(version.out, "cardcage [%d.]+\nMAME 0%.999 %(a stand%-in%) at Z:/.*/mame%.exe\n")
end

function tests.test_a_disk_is_listed_and_extracted_by_awkward_paths()
  local text, folder = ("\r\n\26\0"):rep(64), "50% & 画"
  system.make_folder(folder)
  t.write("HELLO.TXT", text)
  t.write("disk.img", ("\xE5"):rep(77 * 26 * 128))
  must("cpmcp -f ibm-3740 disk.img HELLO.TXT 0:")
  t.write(folder .. "/é.dsk", t.read("disk.img"))
  lu.assertEquals(t.succeeded(cardcage({ "disk", folder .. "\\é.dsk" })).out, must({ t.root .. "/cardcage" }, "disk disk.img"))
  local extract = { "disk", on_drive(folder .. "/é.dsk"), "--extract", on_drive(folder .. "/új/files") }
  t.succeeded(cardcage(extract))
  lu.assertEquals(t.read(folder .. "/új/files/HELLO.TXT"), text)
  t.one_line(cardcage(extract), "HELLO.TXT")
  t.one_line(cardcage({ "disk", "画.dsk" }), "画.dsk")
end

-- A copy of the Linux command whose bridge is the Windows one.
local function with_the_windows_bridge()
  local bridge = { unpacked() .. "/plugins/cardcage/cardcage-bridge.exe" }
  local relay = t.words(WINE, program("try-relay", "tests/windows"), bridge)
  must("cmake --install", { t.root .. "/build", "--prefix", t.folder .. "/mixed" })
  local script = '#!/bin/sh\nname=$(mktemp -d)/bridge; mkfifo "$name-requests" "$name-replies"\n'
    .. 'echo "cardcage-bridge at $name"; exec env %s <"$name-requests" >"$name-replies"\n'
  t.write("mixed/lib/cardcage/plugins/cardcage/cardcage-bridge", script:format(system.command(relay)))
  return function(command, ...)
    return t.succeeded(t.run("mixed/bin/cardcage", command, "--headless", { "--mame", t.mame }, ...))
  end
end

function tests.test_the_plugin_gets_the_same_pictures_from_the_windows_bridge()
  local windows = with_the_windows_bridge()
  must("ffmpeg -v error -f lavfi -i testsrc -frames:v 1 photo.jpg")
  for _, demo in ipairs({ "kaleidoscope", "sdi-lines", "cyclops --scene photo.jpg" }) do
    t.succeeded(t.run(t.cardcage("demo", demo, "--headless --seconds 2 --snapshot linux.png")))
    windows("demo", demo, "--seconds 2 --snapshot wíndows.png")
    lu.assertTrue(t.picture("wíndows.png").rgb == t.picture("linux.png").rgb, demo)
    lu.assertNotNil(t.picture("linux.png").rgb:find("[^%z]"))
  end
end

function tests.test_states_of_either_bridge_load_in_the_other()
  local function linux(command, ...)
    return t.succeeded(t.run(t.cardcage(command, "--headless", ...)))
  end
  local windows = with_the_windows_bridge()
  for _, pair in ipairs({ { linux, windows }, { windows, linux } }) do
    system.remove_tree("data")
    local cards = "--card dazzler --card cyclops --scene moving"
    local save = 'cc.wait(1) cc.save_state("one.sta") cc.wait(0.5) cc.picture():save("later.png")'
    pair[1]("run", t.rom("demos/cyclops"), cards, t.write_script(save))
    pair[2]("run", cards, t.write_script('cc.load_state("one.sta") cc.wait(0.5) cc.expect_picture("later.png")'))
  end
end

return tests
