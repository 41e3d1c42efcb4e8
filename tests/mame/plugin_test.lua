-- The plugin by itself, in machines that are not ours.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

-- A boot ROM that draws a red dot from RAM at 2000H.
local function drawing_rom()
  t.only_on("stock")
  local source = "ld a, 9; ld (2000h), a; ld a, 90h; out (0eh), a; ld a, 10h; out (0fh), a; a1: jp a1"
  local rom = t.read(t.assemble("rom.bin", source)[1])
  return function(name)
    return (name == "mcb216r0" or name == "polymon4.bin") and rom
  end
end

local SEES_DOT = "cc.wait(0.1) cc.expect(cc.picture():pixel(0, 0), 0xFF0000)"

function tests.test_a_dazzler_comes_with_a_z80_or_an_8080_machine()
  for _, driver in ipairs({ "mcb216", "poly88" }) do
    t.autoboot(SEES_DOT, t.bare_mame(driver, drawing_rom()))
  end
end

function tests.test_a_scripts_error_is_mames_exit_status()
  t.write_script("\ncc.wait(0.1) cc.expect(1, 2)")
  local result = t.run(t.bare_mame("mcb216", drawing_rom()), "-autoboot_script script.lua")
  lu.assertEquals(result.status, 1)
  lu.assertStrContains(result.err, "cardcage: script.lua:2: the value is 1, expected 2\n")
end

-- The menu acts from MAME's own thread, as it does for a user.
local MENU = [[
  local menu, wanted = require("cardcage.stock.menu")
  emu.register_periodic(function()
    for _, entry in ipairs(wanted and menu.entries(require("cardcage.script.scripts").context.run) or {}) do
      if wanted and entry[1] == wanted[1] then wanted = entry.act(wanted[2]) and nil end
    end
  end)
  local function choose(...)
    wanted = { ... }
    cc.wait_until(function() return not wanted end, "the menu's " .. ...)
  end
]]

function tests.test_the_menu_fits_cards_and_remembers_them_for_each_machine()
  local rom = drawing_rom()
  t.autoboot(MENU .. [[
    choose("Add Cromemco D+7A with two JS-1 joysticks", "select")
    choose("Add Cromemco TV Dazzler", "select")
    choose("range", "left")
    choose("Remove this card", "select")
    cc.stick(1, 127, 0)
    cc.expect(cc.inp(0x19), 126)]], t.bare_mame("mcb216", rom))
  lu.assertEquals(t.read("home/cardcage/mcb216.cfg"), "cardcage settings 1\nd7a,range=126\ndazzler,port=0x10\n")
  t.autoboot("cc.wait_field() cc.expect(cc.inp(0x10), 0x3F) cc.stick(1, -127, 0) cc.expect(cc.inp(0x19), 0x82)", t.bare_mame("mcb216", rom))
  t.autoboot(SEES_DOT, t.bare_mame("poly88", rom))
end

function tests.test_settings_that_cannot_be_read_are_kept()
  system.make_folder("home/cardcage")
  t.write("home/cardcage/mcb216.cfg", "cardcage settings 2\nlaser\n")
  local result = t.autoboot(MENU .. 'choose("Add Cromemco TV Dazzler", "select")', t.bare_mame("mcb216", drawing_rom()))
  lu.assertStrContains(result.err, "mcb216.cfg is from a newer cardcage; no cards are fitted")
  lu.assertEquals(t.read("home/cardcage/mcb216.cfg.old"), "cardcage settings 2\nlaser\n")
  lu.assertEquals(t.read("home/cardcage/mcb216.cfg"), "cardcage settings 1\ndazzler\n")
end

function tests.test_the_settings_of_the_first_release_open()
  system.make_folder("home/cardcage")
  t.write("home/cardcage/mcb216.cfg", t.read(t.root .. "/tests/states/settings-1.cfg"))
  local check = "cc.wait_field() cc.expect(cc.inp(0x10), 0x3F) cc.stick(1, -127, 0) cc.expect(cc.inp(0x19), 0x82)"
  lu.assertNotStrContains(t.autoboot(check, t.bare_mame("mcb216", drawing_rom())).err, "cardcage")
end

function tests.test_the_menu_saves_beside_a_file_named_cardcage()
  system.make_folder("home")
  t.write("home/cardcage", "mine")
  t.autoboot(MENU .. 'choose("Add Cromemco D+7A with two JS-1 joysticks", "select")', t.bare_mame("mcb216", drawing_rom()))
  t.autoboot("cc.stick(1, 127, 0)", t.bare_mame("mcb216", drawing_rom()))
  lu.assertEquals(t.read("home/cardcage"), "mine")
end

function tests.test_the_folder_works_alone_among_mames_plugins_with_no_path()
  local rom = drawing_rom()
  t.succeeded(t.run({ t.root .. "/cardcage" }, "plugin written"))
  local own = system.must({ t.root .. "/cardcage", "pluginspath" }):match("([^;]*);[^;]*$")
  system.make_folder("their plugins")
  t.write("their plugins/boot.lua", t.read(own .. "/boot.lua") or t.read(t.root .. "/plugins/boot.lua"))
  assert(os.rename("written/cardcage", "their plugins/cardcage"))
  local words = t.words("PATH=", t.bare_mame("mcb216", rom), { "-pluginspath", "their plugins" })
  local check = [[ cc.expect(cc.rom("demos/life"):find("their plugins/cardcage/roms") ~= nil) cc.picture():save("a.png")]]
  t.autoboot(SEES_DOT .. check, words)
  lu.assertEquals(t.picture("a.png"):pixel(0, 0), 0xFF0000)

  t.write("written/cardcage", "mine")
  t.one_line(t.run({ t.root .. "/cardcage" }, "plugin written"), "is not our plugin")
end

function tests.test_a_program_is_refused_where_there_is_no_ram()
  local rom = drawing_rom()
  t.write_script("cc.load(cc.rom('demos/life'))")
  local result = t.run(t.bare_mame("mcb216", rom), "-autoboot_script script.lua")
  lu.assertEquals(result.status, 1)
  lu.assertStrContains(result.err, "this mcb216 has no RAM at 0000H")
end

function tests.test_the_environment_can_name_the_cards()
  local words = t.words({ "CARDCAGE_CARDS=cyclops dazzler" }, t.bare_mame("mcb216", drawing_rom()))
  t.autoboot(SEES_DOT .. [[
    cc.scene("white") cc.out(0x12, 0x60) cc.out(0x11, 0x31) cc.out(0x10, 0x80) cc.wait(0.01)
    cc.expect_bytes(0x3000, ("\255"):rep(128))]], words)
end

function tests.test_the_cards_come_back_after_a_hard_reset()
  t.autoboot(SEES_DOT .. [[
    starts = (starts or 0) + 1
    if starts < 3 then
      manager.machine:hard_reset()
      cc.wait(10)
    end]], t.bare_mame("mcb216", drawing_rom()))
end

function tests.test_a_machine_with_another_cpu_is_left_alone()
  t.only_on("stock")
  local result = t.succeeded(t.run(t.bare_mame("kim1"), "-seconds_to_run 1"))
  lu.assertNotStrContains(result.out .. result.err, "LUA")
  lu.assertNotStrContains(result.out .. result.err, "cardcage")
end

return tests
