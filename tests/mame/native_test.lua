-- What only the native host has: slots, MAME's own machines, -quickload, -picture and sound.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function mame(words)
  t.only_on("native")
  return t.succeeded(t.run({ t.mame }, "-noreadconfig", words)).out
end

local function bare(...)
  t.only_on("native")
  return t.bare_mame(...)
end

function tests.test_mames_own_validation_passes()
  lu.assertEquals(mame("-validate") .. t.read(".err"), "")
end

function tests.test_mames_lists_describe_the_cards()
  local slots = { s100 = mame("z2 -listslots"), multibus = mame("sbc8020 -listslots") }
  for _, type in ipairs(require("cardcage.setup.catalogue").types) do
    lu.assertStrContains(slots[type.bus] or slots.s100, type.title)
    local xml = mame(("-listxml %s_%s"):format(type.bus, type.name))
    for _, option in ipairs(type.options) do
      local default = ('<dipvalue name="%s" value="%d" default="yes"'):format(option.settings[option.initial], option.initial - 1)
      lu.assertStrContains(xml:match('<dipswitch name="' .. option.name .. '".-</dipswitch>'), default)
    end
  end
  lu.assertStrContains(mame("-listxml s100_dazzler"), 'refresh="62.54')
  lu.assertStrContains(mame("-listxml s100_sdi"), 'refresh="59.94')
  lu.assertStrMatches(mame("altair -s100:3 cyclops -listmedia"), ".*picture.*%.png.*quickload.*%.hex.*")
end

function tests.test_quickload_and_picture_need_no_rom()
  t.write("white.pgm", "P2 1 1 1 1\n")
  for _, machine in ipairs({ "altair", "z2" }) do
    local words = bare(machine, nil, "-s100:3 dazzler -s100:4 cyclops -picture white.pgm -quickload", t.rom("demos/cyclops"))
    t.autoboot("cc.wait(0.5) cc.expect_picture(function() return 0xEEEEEE end)", words)
  end
  local hello = t.assemble("hello.com", "org 100h; ld de, text; ld c, 9; jp 5; text: db 'from CP/M$'")
  t.autoboot("cc.wait_text('from CP/M')", bare("z2", nil, "-s100:2 2sio -quickload", hello))
  t.write("octal.txt", "060 000: 076 247 315 040 005 166\n")
  t.autoboot("cc.wait_text('A7')", bare("sbc8020", nil, "-quickload octal.txt"))
end

function tests.test_two_dazzlers_are_two_screens()
  t.only_on("native")
  t.script([[
    cc.poke(0x200, 9) cc.poke(0x400, 12)
    for port, page in pairs({ [0x0E] = 0x81, [0x4E] = 0x82 }) do cc.out(port, page) cc.out(port + 1, 0x10) end
    cc.wait(0.1)
    for slot, colour in pairs({ [3] = 0xFF0000, [4] = 0x0000FF }) do
      manager.machine.screens[":s100:" .. slot .. ":dazzler:screen"]:snapshot("screen.png")
      local shot = cc.read_picture("snap/screen.png")
      cc.expect(shot:pixel(1, 1), colour)
    end]],
    "--card dazzler --card dazzler,port=0x4e -- -snapview native")
end

function tests.test_memory_is_read_as_the_beam_passes()
  t.only_on("native")
  t.script([[
    cc.out(0x0E, 0x81) cc.out(0x0F, 0x10) cc.wait_field()
    cc.wait(96 * 224 / 3579545 - 0.00005)
    cc.poke(0x200, ("\153"):rep(512))
    cc.wait(0.008)
    cc.expect_picture(function(_, y) return y >= 64 and 0xFF0000 or 0 end)]])
end

function tests.test_the_speaker_has_the_right_pitch()
  t.only_on("native")
  t.ok(t.rom("checks/tone"), "--card d7a --seconds 1.2 -- -samplerate 48000 -wavwrite tone.wav")
  local wav, rises, was = t.read("tone.wav"), { 0, 0 }, {}
  local channels, start = ("<I2"):unpack(wav, 23), wav:find("data", 1, true) + 8
  local loudest = 0
  for channel = 0, channels - 1 do
    for sample = 4800, 4800 + 47999 do
      local value = ("<i2"):unpack(wav, start + 2 * (sample * channels + channel))
      local high = value > 500 or value > -500 and was[channel]
      rises[channel + 1] = (rises[channel + 1] or 0) + (high and was[channel] == false and 1 or 0)
      was[channel], loudest = high, math.max(loudest, value)
    end
  end
  table.sort(rises)
  lu.assertAlmostEquals(rises[#rises], 1 / (2 * (991 / 2e6 + 5.5e-6)), 1.5)
  lu.assertEquals(rises[#rises - 1], 0)
  lu.assertTrue(loudest > 3000)
end

local DRAW = "ld a, 9; ld (2000h), a; ld a, 90h; out (2eh), a; ld a, 10h; out (2fh), a; a1: jp a1"

function tests.test_the_poly_88_draws_on_a_dazzler()
  local rom = t.read(t.assemble("rom.bin", DRAW)[1])
  local words = bare("poly88", function(name) return name == "polymon4.bin" and rom end, "-s100:3 dazzler")
  t.autoboot([[
    -- The Poly-88 keeps ports 00H to 0FH to itself, so the card's jumpers move to 2EH.
    manager.machine.ioport.ports[":s100:3:dazzler:port"].fields.port.user_value = 0x2E // 2
    cc.reset()
    cc.wait(0.2)
    cc.expect_picture(function(x, y) return x < 4 and y < 4 and 0xFF0000 or 0 end)]], words)
end

function tests.test_the_sb8085_takes_the_cards()
  t.autoboot([[
    cc.halt()
    cc.out(0x18, 0x0C) cc.out(0x1B, 0) -- the board reaches the bus once its 8155 has ended the boot mapping
    cc.stick(1, 100, 0)
    cc.expect(cc.inp(0x19), 100)]], bare("sb8085", nil, "-s100:2 d7a"))
end

for machine, slot in pairs({ mpz80 = 4, vector4 = 2 }) do
  tests["test_the_" .. machine .. "_takes_the_cards"] = function()
    t.autoboot(([[
      cc.halt()
      manager.machine.ioport.ports[":s100:%d:d7a:port"].fields.port.user_value = 0x38 // 8
      cc.reset() cc.halt()
      cc.stick(1, 100, 0)
      cc.expect(cc.inp(0x39), 100)]]):format(slot), bare(machine, nil, "-s100:" .. slot, "d7a"))
  end
end

function tests.test_the_pcs_card_reverses_every_byte()
  t.only_on("native")
  t.script([[
    local io = manager.machine.devices[":maincpu"].spaces.io
    cc.halt()
    cc.scene(cc.draw(256, 256, function(x) return x < 4 and 0xFFFFFF or 0 end))
    local function first_byte()
      io:write_u8(0x300, 0xC0) io:write_u8(0x300, 0x28) cc.wait(0.001)
      cc.expect(io:read_u8(0x300) & 0xC0, 0x40, "ready to send, with nothing received")
      io:write_u8(0x301, 0x1B) -- D8H: send the even cells of one array
      repeat cc.wait(0.00002) until io:read_u8(0x300) & 0x80 ~= 0
      local byte = io:read_u8(0x301)
      cc.wait(0.2)
      return byte
    end
    first_byte()
    cc.expect(first_byte(), 0xC0, "the two leftmost cells")]], "--machine pc")
end

function tests.test_a_view_never_wants_a_screen_that_is_not_fitted()
  for _, words in ipairs({ "altair", "z2 -s100:3 dazzler -s100:4 cyclops", "sbc8020", "sbc8020 -slot1 reticon" }) do
    t.only_on("native")
    local options = "-noreadconfig -video none -sound none -str 1 -nothrottle"
    local result = t.succeeded(t.run("SDL_VIDEODRIVER=dummy", { t.mame }, words, options))
    lu.assertNotStrContains(result.out .. result.err, "view")
  end
end

-- Release 1.0.0 saved the states of format 1, and 1.1.0 those of format 2, each built from MAME 0.289.
local S100 = "--machine z2 --card dazzler --card d7a --card sdi --card cyclops --card dcam,port=0x30"
for name, options in pairs({
  ["s100-1"] = S100,
  ["s100-2"] = S100,
  ["sbc8020-1"] = "--machine sbc8020",
  ["sbc8020-2"] = "--machine sbc8020",
  ["cpm-2"] = "waits.com --machine z2 --terminal tuart --card dazzler", -- its program echoes keys through BDOS call 1
}) do
  tests["test_the_released_state_" .. name:gsub("-", "_") .. "_opens"] = function()
    lu.skipIf(not mame("-version"):find("^0%.289"), "a state belongs to one version of MAME")
    t.assemble("waits.com", "org 100h; jp $")
    t.script(([[
      cc.load_state(%q)
      cc.expect_bytes(0x3400, "released")
      if emu.romname() == "z2" then
        cc.poke(0x200, 0x0C) cc.wait(0.1)
        cc.expect(cc.picture():pixel(0, 0), 0x0000FF)
      end
      if %s then cc.type("hello") cc.wait_text("hello") end]]):format(
      ("%s/tests/states/native-%s.sta"):format(t.root, name), name == "cpm-2"), options)
  end
end

function tests.test_the_patch_applies_to_mames_source()
  t.only_on("native")
  t.succeeded(t.run({ t.root .. "/cardcage" }, "patch cards.patch"))
  local read = require("cli.native").unedited()
  for file in t.read("cards.patch"):gmatch("\n%-%-%- a/(%S+)") do
    system.make_folder((system.split("tree/" .. file)))
    t.write("tree/" .. file, read(file))
  end
  system.must(t.words("patch -d tree -p1 --fuzz 0 -i ../cards.patch"))
  lu.assertStrContains(t.read("tree/src/mame/morrow/mpz80.cpp"), "cardcage_s100_cards(device);")
  lu.assertStrContains(t.read("tree/src/devices/bus/isa/isa_cards.cpp"), '"adlib"')
  for _, file in ipairs({ "src/devices/bus/s100/cardcage.cpp", "3rdparty/cardcage/video/sdi.c" }) do
    lu.assertEquals(t.read("tree/" .. file), t.read(t.root .. "/" .. file:gsub("^src", "plugins/native"):gsub("^3rdparty/cardcage/", "")))
  end
  local sources = system.files("tree/3rdparty/cardcage", "^[^w].*%.c$")
  local options = "-fsyntax-only -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Ilib -Ilib/core -Imachine -Iplugins/common"
  system.must(t.words("env -C tree/3rdparty/cardcage cc", options, sources))
end

function tests.test_the_intellec_takes_the_reticon()
  t.autoboot([[
    cc.halt()
    cc.scene("bars")
    for _, write in ipairs({ { 0x80, 4 }, { 0x81, 0x82 }, { 0x83, 0x6C }, { 0x85, 0x20 }, { 0x8C, 0 } }) do
      cc.out(table.unpack(write))
    end
    for _ = 1, 5 do cc.out(0x87, 0) cc.wait(2 / 120) end
    cc.expect(cc.inp(0x88), 7, "edges between eight bars")
    cc.expect((cc.inp(0x86) << 8 | cc.inp(0x86)) & 0xFFF, 216)]], bare("imds2", nil, "-slot1 reticon"))
end

function tests.test_the_d_cam_works_on_a_serial_port()
  t.only_on("native")
  t.script([[
    cc.load(cc.rom("checks/dcam-frame"))
    cc.poke(0x40, { 0xDB, 0x12, 0, 0, 0x15 })
    cc.wait(0.03)
    cc.poke(0x40, 0xD8)
    cc.go(0)
    cc.wait(1.2)
    cc.expect_bytes(0x42, { 0x00, 0x14 })
    cc.expect_bytes(0x1000, ("\0\0\255\255"):rep(256))]], "--card dcam232 --scene bars")
end

function tests.test_an_edit_that_no_longer_applies_is_named()
  local edit, apply = { file = "src/x.cpp", list = "x_cards", bus = "s100" }, require("cli.mame_edits").for_native_host
  local source = '#include "emu.h"\n#include "x.h"\n\nstatic void x_cards(device_slot_interface &slot)\n{\n}'
  lu.assertStrContains(apply(source, edit), "{\n\tcardcage_s100_cards(slot);")
  lu.assertErrorMsgContains("src/x.cpp in this MAME has no x_cards()", apply, source:gsub("x_", "y_"), edit)
  t.one_line(t.run({ t.root .. "/cardcage" }, "build --host native --source tmp"), "tmp is not a MAME source tree")
  lu.assertEquals(system.list("tmp", ""), {})
end

return tests
