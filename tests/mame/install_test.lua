-- What is shipped for Linux: a clone, an installed copy, the .deb and the archive.
local commands = require("cli.commands")
local lu = require("luaunit")
local paths = require("cardcage.base.paths")
local slow = require("slow")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function must(...)
  return t.succeeded(t.run(...)).out
end

local packages = slow.once("linux", function(folder)
  slow.build({ t.root .. "/cardcage", "package", folder }, "--only deb")
  slow.build({ t.root .. "/cardcage", "package", folder }, "--only linux")
end)

local function package_like(pattern)
  return { packages() .. "/" .. system.list(packages(), pattern)[1] }
end

local function install()
  t.only_on("stock")
  must("cmake --install", { t.root .. "/build", "--prefix", t.folder .. "/first" })
  must("mv first prefix")
  return t.folder .. "/prefix"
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

-- With no ROMs but those in the plugin's folder.
local function assert_starts_the_carriers(plugins)
  for _, driver in ipairs({ "al8800bt", "mcb216" }) do
    local words = t.bare_mame(driver, nil, { "-pluginspath", plugins, "-rompath", plugins .. "/cardcage/roms" })
    system.remove_tree("roms")
    t.autoboot("cc.wait_field()", words)
  end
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
  for file, symbol in must("nm -A --undefined-only", { folder .. "/libcardcage.a" }):gmatch("([%w_]+%.c)%.o: +U (%S+)") do
    local allocates = symbol:find("alloc$") or symbol:find("dup$")
    lu.assertTrue(not allocates or system.kind(t.root .. "/lib/program/" .. file) ~= nil, file .. " allocates")
  end

  local flags = must({ "PKG_CONFIG_PATH=" .. folder .. "/pkgconfig" }, "pkg-config --cflags --libs cardcage")
  t.write("use.c", '#include <cardcage/cardcage.h>\nint main(void) { return !cardcage_find("sdi"); }\n')
  for _, compiler in ipairs({ "cc -std=c11", "c++ -std=c++20 -x c++" }) do
    must(compiler, "-Wall -Wextra -Wconversion -pedantic -Werror use.c -o use", flags)
    must({ "LD_LIBRARY_PATH=" .. folder }, "./use")
  end
end

-- It works from the last commit, so changes that are not committed are not in it.
function tests.test_a_clone_builds_itself()
  slow.only()
  lu.skipIf(not system.kind(t.root .. "/.git"), "this is not a git checkout")
  must("git -c safe.directory=* clone -q", { "file://" .. t.root, "my clone" })
  slow.build({ "my clone/cardcage", "cards" })
  assert_works("my clone/cardcage", "my clone/plugins")
  lu.assertStrContains(must({ "my clone/cardcage", "pluginspath" }), t.folder .. "/my clone/plugins\n")
end

function tests.test_an_installed_copy_works_wherever_it_is_moved()
  local prefix = install()
  assert_works("prefix/bin/cardcage", "prefix/lib/cardcage/plugins")
  assert_library(prefix)
  t.assert_links(prefix .. "/share/doc/cardcage")
  must("cmake -B example -S", { prefix .. "/share/doc/cardcage/examples", "-DCMAKE_PREFIX_PATH=" .. prefix })
  must("cmake --build example")
  lu.assertStrContains(must("example/z80_machine", t.rom("demos/cyclops"), "chart 1"), "P6 128 128 255\n")
  for _, command in ipairs({ "package", "patch" }) do
    t.one_line(t.run("prefix/bin/cardcage", command, "out"), "not from an installed copy")
  end
end

function tests.test_plugin_writes_a_folder_that_stands_alone_and_spares_other_files()
  t.only_on("stock")
  local plugin = { t.root .. "/cardcage", "plugin" }
  for _ = 1, 2 do
    lu.assertEquals(must(plugin, { "my plugins" }), "my plugins/cardcage\n")
  end
  t.write("my plugins/boot.lua", t.read(t.root .. "/plugins/boot.lua"))
  assert_starts_the_carriers("my plugins")
  lu.assertEquals(t.read("my plugins/cardcage/LICENSE"), t.read(t.root .. "/LICENSE"))
  system.make_folder("mine/cardcage")
  t.write("mine/cardcage/init.lua", "mine")
  t.one_line(t.run(plugin, "mine"), "is not our plugin")
  lu.assertEquals(t.read("mine/cardcage/init.lua"), "mine")
end

function tests.test_the_man_page_has_every_command_and_option()
  local page = install() .. "/share/man/man1/cardcage.1.gz"
  lu.skipIf(not system.which("man"), "there is no man")
  local shown = t.succeeded(t.run("MANWIDTH=400 LC_ALL=C man --warnings -l", { page }))
  lu.assertEquals(shown.err, "")
  for _, command in ipairs(commands._commands) do
    lu.assertStrContains(shown.out, "cardcage " .. command._name)
    for _, option in ipairs(command._options) do
      lu.assertStrContains(shown.out:gsub(" +", " "), option._description)
    end
  end
end

function tests.test_bash_completes_commands_options_and_choices()
  local script = '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _cardcage "$1" "${@: -1}" "${@: -2:1}"; '
  t.write("a script.lua", "")
  local file = install() .. "/share/bash-completion/completions/cardcage"
  for line, words in pairs({
    ["pl"] = "plugin pluginspath",
    ["--v"] = "--version",
    ["run --scen"] = "--scene --scene-for",
    ["run game.com --host n"] = "native",
    ["disk --ex"] = "--extract",
    ["run gam"] = "",
    ["run --script a"] = "", -- bash then offers files itself, and keeps a space in a name
  }) do
    lu.assertEquals(must({ "bash", "-c", script .. 'echo "${COMPREPLY[*]}"', file }, "cardcage", line), words .. "\n")
  end
end

function tests.test_zsh_completes_commands_options_choices_and_files()
  local folder = install() .. "/share/zsh/vendor-completions"
  lu.skipIf(not system.which("zsh"), "there is no zsh")
  t.write("game.hex", "")
  t.write(".zshrc", "fpath=($COMPLETIONS $fpath); autoload compinit; compinit -u -D; cardcage() { print -r $* >>typed }")
  t.write("type.zsh", [[zmodload zsh/zpty; zpty shell zsh -d -i
    for line in $'gall\t' $'run --headl\t--host n\tgam\t' $'disk --ext\t'; zpty -w shell "cardcage $line"
    zpty -w shell exit; zpty -r shell >/dev/null]])
  must({ "ZDOTDIR=" .. t.folder, "COMPLETIONS=" .. folder }, "zsh -f type.zsh")
  lu.assertEquals(t.read("typed"), "gallery\nrun --headless --host native game.hex\ndisk --extract\n")
end

function tests.test_the_deb_stands_alone_and_lintian_finds_no_error()
  local deb = package_like("%.deb$")
  lu.assertStrMatches(must("dpkg-deb --field", deb, "Depends"), ".*mame.*libpng.*")
  lu.assertStrContains(must("dpkg-deb --info", deb, "shlibs"), "libcardcage 1 cardcage")
  must("dpkg-deb --extract", deb, "root")
  lu.assertStrContains(t.read("root/usr/share/doc/cardcage/copyright"), t.read(t.root .. "/LICENSE"))
  t.write("root/usr/share/games/mame/plugins/boot.lua", t.read(t.root .. "/plugins/boot.lua")) -- as MAME's package has
  assert_works("root/usr/bin/cardcage", "root/usr/share/games/mame/plugins")
  assert_starts_the_carriers("root/usr/share/games/mame/plugins")
  must("lintian --fail-on error", deb)
end

local function unpack_archive(folder)
  system.make_folder(folder)
  must("tar --strip-components 1 -xf", package_like("%.tar%.gz$"), { "-C", folder })
end

function tests.test_the_archive_needs_only_libc_and_has_its_licences()
  unpack_archive("an archive")
  assert_works("an archive/cardcage", "an archive/plugins")
  assert_starts_the_carriers("an archive/plugins")
  for _, program in ipairs({ "cardcage", "plugins/cardcage/cardcage-bridge" }) do
    for library in must("objdump -p", { "an archive/" .. program }):gmatch("NEEDED +(%S+)") do
      lu.assertTrue(library:find("^lib[cm]%.so%.6$") ~= nil or library:find("^ld%-linux") ~= nil, library)
    end
  end
  must({ "an archive/cardcage" }, "plugin copy")
  for _, name in ipairs(t.words("argparse giflib libexif libjpeg-turbo libpng lua minizip zlib")) do
    lu.assertStrContains(t.read("copy/cardcage/licences/" .. name .. ".txt") or name, "opyright")
  end
end

-- Made once, and kept in the user's cache.
local function bare_debian_13()
  local folder = paths.cache() .. "/trixie"
  if not system.kind(folder) then
    local mirror = must("apt-get indextargets --format $(REPO_URI)", { "Label: Debian" }):match("%S+")
    system.remove_tree(folder .. ".part")
    slow.build("/usr/sbin/debootstrap --variant=minbase --include=mame trixie", { folder .. ".part", mirror })
    assert(os.rename(folder .. ".part", folder))
  end
  return folder
end

function tests.test_the_archive_runs_without_root_in_a_bare_debian_13()
  slow.only()
  lu.skipIf(must("id -u") ~= "0\n", "only root can enter a chroot")
  local root = bare_debian_13()
  system.remove_tree(root .. "/tmp/home")
  unpack_archive(root .. "/tmp/home/here")
  must("chmod 777", { root .. "/tmp/home" })
  local inside = t.words("/usr/sbin/chroot --userspec=65534:65534", { root }, "env -i HOME=/tmp/home /tmp/home/here/cardcage")
  lu.assertStrMatches(must(inside, "--version"), "cardcage [%d.]+\nMAME 0%.276 .*")
  must(inside, "demo life --headless --seconds 2 --snapshot /tmp/home/life.png")
  lu.assertStrContains(t.picture(root .. "/tmp/home/life.png").rgb, ("\0\0\255"):rep(2))
end

return tests
