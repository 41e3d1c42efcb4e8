-- Save states through MAME. tests/unit guards the cards' own format.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local FINISH = ' cc.wait(1.5 - cc.time()) io.open(... .. ".text", "w"):write(cc.text():sub(-17)):close()'

for _, name in ipairs({ "kaleidoscope", "alarm", "sdi-window", "dcam", "width" }) do
  tests["test_" .. name .. "_continues_byte_for_byte_in_a_new_process"] = function()
    local scene = (name == "alarm" or name == "dcam") and "--scene moving" or ""
    for run, script in pairs({ 'cc.wait(0.505) cc.save_state("state")', 'cc.wait(0.1) cc.load_state("state")' }) do
      local options = ("--headless --arg %d --snapshot %d.png --dump 0-0xffff=%d.memory"):format(run, run, run)
      lu.assertEquals(t.succeeded(t.run(t.cardcage("demo", name, scene, options, t.write_script(script .. FINISH)))).err, "")
    end
    lu.assertTrue(t.read("1.memory") == t.read("2.memory"), "memory")
    lu.assertTrue(t.read("1.png") == t.read("2.png"), "picture")
    lu.assertTrue(name == "alarm" or t.read("1.text") == t.read("2.text"), "text")
  end
end

local GO_BACK = [[
  cc.poke(0x4000, 9) cc.out(0x0E, 0xA0) cc.out(0x0F, 0x10) cc.wait(0.5)
  cc.save_state("state") cc.wait(1)
  os.execute(...)
  cc.load_state("state") cc.wait_field()
  cc.expect_bytes(0x4000, 9)
  cc.expect(cc.picture():pixel(0, 0), 0)
  cc.out(0x0E, 0xA0) cc.out(0x0F, 0x10) cc.wait_field()
  cc.expect(cc.picture():pixel(0, 0), 0xFF0000)]]

function tests.test_cards_that_cannot_be_restored_say_so_and_work_on()
  t.only_on("stock")
  local cases = { ["rm data/cardcage/states/*/*.cards"] = "No such file", ["echo >>$(ls data/cardcage/states/*/*.cards)"] = "damaged" }
  for harm, cause in pairs(cases) do
    system.remove_tree("data")
    lu.assertStrMatches(t.script(GO_BACK, { "--arg", harm }).err, "cardcage: the cards were not restored: [^\n]*" .. cause .. "[^\n]*\n")
  end
end

function tests.test_a_state_loads_at_the_very_start_of_a_run()
  for _, time in ipairs({ 0, 0.1 }) do
    t.script(("cc.poke(0x4000, 9) cc.out(0x0E, 0xA0) cc.out(0x0F, 0x10) cc.wait(%g) cc.save_state('state')"):format(time))
    local result = t.script("cc.load_state('state') cc.wait_field() cc.expect(cc.picture():pixel(0, 0), 0xFF0000)")
    lu.assertEquals(result.err, "")
  end
end

function tests.test_a_halted_cpu_stays_so()
  local program = t.assemble("count.bin", "ld hl, 80h; a1: inc (hl); jp a1")
  for _, machine in ipairs({ "altair", "z2" }) do
    t.script([[
      cc.wait(0.01) cc.halt()
      local count = cc.peek(0x80)
      cc.save_state("state") cc.go(0) cc.wait(0.01) cc.load_state("state")
      for _ = 1, 20 do cc.wait(0.0101) cc.expect(cc.peek(0x80), count) end]], program, "--machine", machine)
  end
end

function tests.test_the_cpu_is_held_alike_after_a_state_is_loaded()
  local program = t.assemble("count.bin", [[ld a, 0a0h; out (0eh), a; ld a, 30h; out (0fh), a
    a1: inc hl; ld (80h), hl; jp a1]])
  local finish = " cc.wait(0.5 - cc.time()) print(cc.dump(0x80, 0x81):byte(1, 2))"
  local saved = t.script("cc.wait(0.205) cc.save_state('state')" .. finish, program).out
  lu.assertEquals(t.script("cc.wait(0.4) cc.load_state('state')" .. finish, program).out, saved)
end

local cards_file = require("cardcage.stock.cards_file")

function tests.test_a_cards_file_is_checked()
  local file, hash = "cardcage machine 1\n\3ram\2\0\0\0ab\5cards\1\0\0\0c", 0x71CD5290
  lu.assertEquals(cards_file.unpack(file, hash), { ram = "ab", cards = "c" })
  lu.assertErrorMsgContains("newer", cards_file.unpack, file:gsub("1", "2"), hash)
  lu.assertErrorMsgContains("damaged", cards_file.unpack, file:sub(1, -2), hash)
end

-- Release 1.0.0 wrote this in MAME 0.276, 0.5 s into a run on the z2 with a Dazzler, a D+7A and a 48KTP. The Dazzler
-- showed 32 x 32 in colour from 2000H, the 48KTP held 5AH at 4000H and was not selected, and 1000H held A5H.
-- MAME's own state belongs to its version, so the test saves one, and puts the old file in the place of the new.
local function opens(name, check, ...)
  t.only_on("stock")
  t.write("old.cards", system.must({ "gzip", "-dc", t.root .. "/tests/states/" .. name }))
  local result = t.script([[
    local file = require("cardcage.stock.cards_file")
    function file.pack() return io.open("old.cards", "rb"):read("a") end
    cc.poke(0x2000, 9) cc.wait(0.5) cc.save_state("state") cc.load_state("state") cc.wait_field()
    cc.expect(cc.picture():pixel(0, 0), 0xFF0000)
    cc.expect_bytes(0x1000, 0xA5)
    cc.expect_bytes(0x4000, 0)
    cc.out(0x40, 0x20)
    cc.expect_bytes(0x4000, 0x5A) ]] .. check, "--machine z2 --card dazzler --card d7a --card 48ktp", ...)
  lu.assertEquals(result.err, "")
end

function tests.test_the_cards_file_of_release_1_0_0_opens()
  opens("machine-1.cards.gz", "")
end

-- Release 1.1.0 saved the same, and a TU-ART whose second timer had run out with its request unmasked.
function tests.test_the_cards_file_of_release_1_1_0_opens()
  opens("machine-1-from-1.1.0.cards.gz", "cc.expect(cc.inp(3), 0xCF)", "--terminal tuart")
end

return tests
