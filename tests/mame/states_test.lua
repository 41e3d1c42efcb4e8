-- Save states through MAME. tests/unit guards the cards' own format.
local lu = require("luaunit")
local system = require("cardcage.system")
local t = require("support")

local tests = {}

local function has_hooks()
  return t.script("print(emu.add_machine_pre_save_notifier ~= nil)").out == "true\n"
end

local FINISH = ' cc.wait(1.5 - cc.time()) io.open(... .. ".text", "w"):write(cc.text():sub(-17)):close()'

for _, name in ipairs({ "kaleidoscope", "alarm", "sdi-window", "dcam", "width" }) do
  tests["test_" .. name .. "_continues_byte_for_byte_in_a_new_process"] = function()
    lu.skipIf(not has_hooks(), "this MAME has no hooks for saving the cards")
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
  local cases = { [":"] = "this MAME is too old to save them" }
  if has_hooks() then
    cases = { ["rm data/cardcage/states/*/*.cards"] = "No such file", ["echo >>$(ls data/cardcage/states/*/*.cards)"] = "damaged" }
  end
  for harm, cause in pairs(cases) do
    system.remove_tree("data")
    lu.assertStrMatches(t.script(GO_BACK, { "--arg", harm }).err, "cardcage: the cards were not restored: [^\n]*" .. cause .. "[^\n]*\n")
  end
end

function tests.test_the_stock_hosts_file_of_format_1_opens()
  package.loaded["cardcage.clock"] = {}
  local states = dofile(t.root .. "/plugins/cardcage/states.lua")
  local file = "cardcage machine 1\n\3ram\2\0\0\0ab\5cards\1\0\0\0c"
  local token = 0x71CD5290
  lu.assertEquals(states.unpack(file, token), { ram = "ab", cards = "c" })
  lu.assertErrorMsgContains("newer", states.unpack, file:gsub("1", "2"), token)
  lu.assertErrorMsgContains("damaged", states.unpack, file:sub(1, -2), token)
end

return tests
