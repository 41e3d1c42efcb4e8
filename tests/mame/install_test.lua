-- What is shipped: a clone, an installed copy and a .deb, each used after the tree that it came from is gone.
-- It works from the last commit, so changes that are not committed are not in it.
local lu = require("luaunit")
local system = require("cardcage.system")
local t = require("support")

local tests = {}

local function must(...)
  return t.succeeded(t.run(...)).out
end

local function clone(from, to)
  t.only_on("stock")
  lu.skipIf(not system.kind(t.root .. "/.git"), "this is not a git checkout")
  must("git -c safe.directory=* clone -q", { "file://" .. from, to })
end

-- The two ways in: the command, and the plugin in MAME by itself.
local function assert_works(command, plugins)
  must({ command }, "demo life --headless --seconds 2 --snapshot life.png --mame", { t.mame })
  lu.assertStrContains(t.picture("life.png").rgb, ("\0\0\255"):rep(2))
  local script = "cc.poke(0x4000, 9) cc.out(0x0E, 0xA0) cc.out(0x0F, 0x10) cc.wait_field() "
    .. "cc.expect(cc.picture():pixel(0, 0), 0xFF0000)"
  local idle = function()
    return "\x18\xFE"
  end
  t.autoboot(script, t.bare_mame("mcb216", idle, { "-pluginspath", plugins }))
end

local function assert_library(prefix)
  local library = must("find", { prefix }, "-name libcardcage.so"):gsub("\n", "")
  local folder = library:match("^(.*)/")
  lu.assertStrContains(must("objdump -p", { library }), "libcardcage.so.1")
  lu.assertEquals(must("objdump -p", { library }):gsub("NEEDED +libc%.so", ""):match("NEEDED[^\n]*"), nil)
  for _, symbols in ipairs({ must("nm -D --defined-only", { library }), must("nm -g --defined-only", { folder .. "/libcardcage.a" }) }) do
    lu.assertStrContains(symbols, " cardcage_power_on\n")
    lu.assertEquals(symbols:gsub(" %a cardcage_", ""):match(" %a %S+"), nil)
  end
  lu.assertEquals(must("nm -D --undefined-only", { library }):match("%a*alloc") or must("nm -D", { library }):match("strdup"), nil)

  local flags = must({ "PKG_CONFIG_PATH=" .. folder .. "/pkgconfig" }, "pkg-config --cflags --libs cardcage")
  t.write("use.c", '#include <cardcage/cardcage.h>\nint main(void) { return !cardcage_find("sdi"); }\n')
  for _, compiler in ipairs({ "cc -std=c11", "c++ -std=c++20 -x c++" }) do
    must(compiler, "-Wall -Wextra -Wconversion -pedantic -Werror use.c -o use", flags)
    must({ "LD_LIBRARY_PATH=" .. folder }, "./use")
  end
end

local function assert_example(prefix)
  must("cmake -B example -S", { t.root .. "/examples", "-DCMAKE_PREFIX_PATH=" .. prefix })
  must("cmake --build example")
  t.write("example.ppm", must("example/z80_machine", t.rom("demos/cyclops"), "chart 1"))
  local picture = t.picture("example.ppm")
  lu.assertEquals({ picture:pixel(40, 8), picture:pixel(0, 127) }, { 0xEEEEEE, 0 })
  t.script('cc.wait(1) cc.expect_picture("example.ppm")', t.rom("demos/cyclops"), "--card dazzler --card cyclops --scene chart")
  lu.assertTrue(select(2, t.read(t.root .. "/examples/z80_machine.c"):gsub("\n", "")) < 200)
end

function tests.test_a_clone_builds_itself()
  clone(t.root, "first")
  clone(t.folder .. "/first", "my clone")
  system.remove_tree("first")
  assert_works("my clone/cardcage", "my clone/plugins")
  lu.assertStrContains(must({ "my clone/cardcage", "pluginspath" }), t.folder .. "/my clone/plugins\n")
end

function tests.test_an_installed_copy_and_a_deb_stand_alone()
  clone(t.root, "source")
  must("cmake -S source -B build")
  must("cmake --build build --parallel 3")
  must("cmake --install build --prefix", { t.folder .. "/prefix" })
  must("cpack --config build/CPackConfig.cmake -B packages")
  system.remove_tree("source")
  system.remove_tree("build")

  assert_works("prefix/bin/cardcage", "prefix/lib/cardcage/plugins")
  assert_library(t.folder .. "/prefix")
  assert_example(t.folder .. "/prefix")

  local deb = "packages/" .. system.list("packages", "%.deb$")[1]
  lu.assertStrMatches(must("dpkg-deb --field", deb, "Depends"), ".*mame.*lua5%.4.*libpng.*")
  must("dpkg-deb --extract", deb, "root")
  t.write("root/usr/share/games/mame/plugins/boot.lua", t.read(t.root .. "/plugins/boot.lua")) -- as MAME's package has
  assert_works("root/usr/bin/cardcage", "root/usr/share/games/mame/plugins")
end

return tests
