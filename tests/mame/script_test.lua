-- The script API. lua/verify and the other suites use the rest of it.
local definitions = require("definitions")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local RED_DOT = "cc.poke(0x200, 9) cc.out(0x0E, 0x81) cc.out(0x0F, 0x10) cc.wait_field() "

function tests.test_errors_give_file_line_and_cause()
  for text, cause in pairs({
    ["\nlocal x = = 1"] = "script.lua:2: unexpected symbol",
    ["\n\ncc.wait(0.1) local x = nil + 1"] = "script.lua:3: attempt to perform arithmetic",
    ["\nerror('mine')"] = "script.lua:2: mine",
    ["\ncc.wait_text('READY', 0.5)"] = 'script.lua:2: timed out after 0.5 s waiting for the text "READY"',
    ["cc.wait_until(function() end, 'the moon')"] = "script.lua:1: timed out after 10 s waiting for the moon",
    ["cc.type('a', 0.1)"] = "waiting for the program to read a key",
    ["cc.poke(0xFFFF, 'ab')"] = "script.lua:1: 2 bytes run past FFFFH",
    ["cc.poke(0, { 1, 256 })"] = "a byte must be a whole number from 0 to 255, not 256",
    ["cc.wait()"] = "a time must be a number of seconds, not nil",
    ["cc.load('absent.hex')"] = "script.lua:1: absent.hex: No such file",
    ["cc.stick(1, 0, 0)"] = "try --card d7a",
    ["cc.picture('sdi')"] = "no picture 'sdi' is fitted",
    ["cc.picture():pixel(128, 0)"] = "has no pixel (128, 0)",
    ["cc.expect(cc.peek(0), 10, 'the score')"] = "the score is 0, expected 10 (AH)",
    ["cc.poke(0x11, 7) cc.expect_bytes(0x10, { 0, 8 })"] = "the byte at 0011H is 07H, expected 08H",
    [RED_DOT .. "cc.expect_picture(function() return 0 end)"] = "16 pixels differ; the first, (0, 0), is FF0000, expected 000000",
    ["cc.record('nowhere/a.gif', 0.1)"] = "cannot record nowhere/a.gif",
    ["cc.expect(1 == 2)"] = "script.lua:1: the condition is false",
    ["cc.register('q')"] = "this CPU has no register 'q'",
    ["cc.poke(0, 0x76) cc.go(0) cc.wait_pc(0x1234, 0.1)"] = "timed out after 0.1 s waiting for the PC to reach 1234H",
    ["cc.load_state('script.lua')"] = "script.lua is not a state of this machine",
  }) do
    t.refused(cause, t.write_script(text))
  end
end

function tests.test_the_definitions_for_editors_are_those_of_the_api_and_the_manual()
  local text = t.read(definitions.path)
  lu.assertTrue(text == definitions.make(), "they are out of date; run: lua5.4 tests/mame/definitions.lua write")
  local defined = {}
  for name in pairs(assert(load(text))()) do
    defined[#defined + 1] = name
  end
  local running = t.script("for name in pairs(getmetatable(cc).__index) do print(name) end").out
  lu.assertItemsEquals(defined, t.words(running))
end

function tests.test_the_definitions_are_refused_where_the_api_and_the_manual_differ()
  local api, manual = definitions.read("plugins/cardcage/script/api.lua"), definitions.read("docs/scripting.md")
  lu.assertErrorMsgContains("lacks cc.new", definitions.make, api .. "\nfunction api.new()\nend\n", manual)
  lu.assertErrorMsgContains("cc.peek twice, or", definitions.make, api:gsub("api%.peek", "api.look"), manual)
  lu.assertErrorMsgContains("the source cc.inp(port)", definitions.make, api, (manual:gsub("inp%(port%)", "inp([port])")))
  lu.assertErrorMsgContains("lacks Access.pc", definitions.make, api, (manual:gsub("`pc`, ", "")))
end

function tests.test_seconds_that_run_out_do_not_pass_for_success()
  t.refused('ran out while it waited for the text "READY"', t.write_script("cc.wait_text('READY')"), "--seconds 1")
  t.refused("ran out before it had finished", t.write_script("cc.record('cut.gif', 2)"), "--seconds 1")
  lu.assertStrContains(t.read("cut.gif"), "GIF89a")
end

function tests.test_a_script_chooses_the_exit_status()
  for text, status in pairs({ ["cc.exit(1)"] = 1, ["cc.exit()"] = 0, ["os.exit(0)"] = 0, ["os.exit(3)"] = 3, ["os.exit(false)"] = 1 }) do
    local result = t.run(t.cardcage("run", "--headless", t.write_script(text .. " print('went on')")))
    lu.assertEquals(result, { status = status, out = "", err = "" })
  end
end

function tests.test_a_check_fails_the_run_from_any_coroutine()
  for _, text in ipairs({
    "coroutine.resume(coroutine.create(function()\ncc.expect(1, 2) end))",
    "coroutine.wrap(function() cc.wait(0.1)\ncc.expect(1, 2) end)()",
    "coroutine.resume(coroutine.create(function()\ncc.expect(1, 2) end)) cc.exit()",
  }) do
    t.refused("the value is 1, expected 2", t.write_script(text))
  end
  t.script("coroutine.wrap(function() cc.expect(pcall(cc.expect, 1, 2), false) end)()")
end

function tests.test_errors_and_output_keep_their_streams()
  local result = t.script("io.stderr:write('bad\\n') print('good') io.stderr:write('worse')")
  lu.assertEquals({ result.out, result.err }, { "good\n", "bad\nworse" })
end

function tests.test_a_script_goes_on_after_a_hard_reset()
  local result = t.script(RED_DOT .. [[
    local before = cc.time()
    manager.machine:hard_reset()
    cc.wait(0.1)
    cc.expect(cc.time() - before, 0.1, "the time", 0.001)
    cc.expect(cc.picture():pixel(0, 0), 0)
    print("once")]])
  lu.assertEquals({ result.out, result.err }, { "once\n", "" })
end

function tests.test_require_finds_modules_beside_the_script()
  system.make_folder("a; b?/lib")
  t.write("a; b?/lib/helper.lua", "return 42")
  t.write("a; b?/main.lua", 'local cc = require("cardcage") cc.expect(require("lib.helper") == 42) print("found")')
  lu.assertEquals(t.ok({ "--script", "a; b?/main.lua" }).out, "found\n")
end

function tests.test_a_failed_picture_leaves_the_actual_and_the_difference()
  t.write("picture-actual.png", "mine")
  local script = t.write_script(RED_DOT .. "cc.expect_picture(function(x) return x == 0 and 0xFF0000 or 0 end)")
  t.refused("see picture-actual-2.png and picture-difference.png", script)
  local actual, difference = t.picture("picture-actual-2.png"), t.picture("picture-difference.png")
  lu.assertEquals({ actual:pixel(3, 3), actual:pixel(0, 9), t.read("picture-actual.png") }, { 0xFF0000, 0, "mine" })
  lu.assertEquals({ difference:pixel(3, 3), difference:pixel(0, 9), difference:pixel(9, 9) }, { 0xFF0000, 0xFF0000, 0 })
  lu.assertNotEquals(difference:pixel(0, 0), 0xFF0000)
end

function tests.test_arguments_output_and_time()
  local result = t.script("cc.wait(1.5) print(cc.time(), cc.host(), ...) io.write('end')", { "--arg", "-a b" })
  lu.assertEquals(result.out, ("1.5\t%s\t-a b\nend"):format(t.host))
end

function tests.test_a_picture_is_saved_and_expected_again()
  t.script(RED_DOT .. [[
    cc.picture():save("dot.png")
    cc.expect_picture("dot.png")
    cc.poke(0x200, 1)
    cc.wait_field()
    cc.expect(pcall(cc.expect_picture, "dot.png", { tolerance = 126 }), false)
    cc.expect_picture("dot.png", { tolerance = 127 })]])
end

function tests.test_two_dazzlers_have_a_picture_each()
  t.script(RED_DOT .. [[
    cc.poke(0x400, 12) cc.out(0x4E, 0x82) cc.out(0x4F, 0x10) cc.wait_field()
    cc.expect(cc.picture(1):pixel(0, 0), 0xFF0000)
    cc.expect(cc.picture(2):pixel(0, 0), 0x0000FF)]], "--card dazzler --card dazzler,port=0x4e")
end

function tests.test_two_sdis_share_a_page_in_step()
  t.script([[
    cc.out(0x40, 0x20) cc.poke(0x4300, 1)
    for port, red in pairs({ [0x80] = 0xF1, [0x90] = 0x11 }) do
      cc.out(port, red) cc.out(port + 1, 0) cc.out(port + 2, 0xC0) cc.out(port + 3, 1)
    end
    for _ = 1, 500 do cc.wait(0.00011) cc.expect(cc.inp(0x82), cc.inp(0x92)) end
    cc.expect(cc.picture(1):pixel(0, 0), 0xFF0000)
    cc.expect(cc.picture(2):pixel(0, 0), 0x110000)]], "--card sdi --card sdi,port=0x90 --card 48ktp")
end

function tests.test_blend_mixes_flipped_pages()
  t.script([[
    cc.poke(0x200, 9) cc.poke(0x400, 12) cc.out(0x0F, 0x10)
    for page = 1, 4 do
      cc.wait_until(function() return cc.inp(0x0E) == 0x3F end)
      cc.out(0x0E, 0x81 + page % 2)
      cc.wait(0.005)
    end
    cc.expect(cc.picture():pixel(0, 0), 0x800080)]], "--card dazzler,blend")
end

function tests.test_recordings_have_the_length_and_the_pictures()
  t.script(RED_DOT .. [[
    cc.record("a.gif", function() cc.wait(0.5) cc.poke(0x200, 12) cc.wait(0.49) end)
    cc.record("a.mp4", 0.99)]])
  for name, first in pairs({ ["a.gif"] = "\255\0\0", ["a.mp4"] = false }) do
    system.must(t.words("ffmpeg -v error -y -i", name, "-vf crop=2:2:0:0 -pix_fmt rgb24 -f rawvideo frames"))
    local frames = t.read("frames")
    lu.assertEquals(#frames // 12, 25)
    lu.assertTrue(frames:byte(-1) > 240 and frames:byte(-3) < 15 and (not first or frames:sub(1, 3) == first))
  end
end

function tests.test_sticks_and_buttons()
  t.script([[
    cc.stick(1, 127, -127, 1)
    cc.stick(2, -64, 5, 10)
    for i, value in ipairs({ 0x5E, 0x7F, 0x81, 0xC0, 0x05 }) do cc.expect(cc.inp(0x17 + i), value) end
    cc.stick(1, 0, 0)
    cc.expect(cc.inp(0x18) << 8 | cc.inp(0x19), 0x5F00)]], "--card d7a")
end

function tests.test_reset_turns_the_card_off_and_starts_the_program_again()
  local program = t.assemble("count.hex", "org 100h; ld hl, 300h; inc (hl); ld a, 'x'; out (1), a; halt")
  for _, machine in ipairs({ "altair", "z2" }) do
    t.script(RED_DOT .. [[
      cc.reset()
      cc.wait_field()
      cc.expect_bytes(0x300, 2)
      cc.expect(cc.text(), "xx")
      cc.expect(cc.picture():pixel(0, 0), 0)]], program, "--machine", machine)
  end
end

return tests
