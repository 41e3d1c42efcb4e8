-- What a person sees and hears in the window, and what its keys do.
local in_window = require("window")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function colour(...)
  local lit = { ... }
  return function(...)
    for gun, level in ipairs({ ... }) do
      if lit[gun] == 1 and level < 170 or lit[gun] == 0 and level > 30 then
        return false
      end
    end
    return true
  end
end
local RED, GREEN, BLUE, MAGENTA, WHITE = colour(1, 0, 0), colour(0, 1, 0), colour(0, 0, 1), colour(1, 0, 1), colour(1, 1, 1)

-- Fills a Dazzler's picture in x4 mode, whose colour is then that of port 0FH.
local FILL = "ld hl, 1000h; a1: ld (hl), 0ffh; inc hl; ld a, h; cp 12h; jp nz, a1; ld a, 88h; out (0eh), a; "
local ALL_RED = FILL .. "ld a, 59h; out (0fh), a; "
local DAZZLER = " --machine altair --terminal sio0 --card dazzler"

function tests.test_the_picture_fills_the_window_with_help_pause_and_snapshot()
  t.assemble("red.bin", ALL_RED .. "a2: jp a2")
  t.write("cardcage-red.png", "mine")
  local output = in_window("run", "red.bin" .. DAZZLER, function(window)
    window:see_no(WHITE, "the first list of keys")
    local red, bounds = window:see(RED, "a red picture"), window:bounds()
    lu.assertAlmostEquals(red.width, red.height, 4)
    lu.assertTrue(red.height > 0.9 * bounds.height and red.width > 0.9 * bounds.width)
    lu.assertNil(window:find(function(r, g, b) return r < 250 or g + b > 0 end), "the edges are sharp")

    window:press("F2")
    lu.assertTrue(window:see(WHITE, "the list of keys").top > bounds.top + bounds.height / 2)
    window:press("F2")
    window:see_no(WHITE, "the list of keys")

    window:press("F5")
    lu.assertEquals(window:ask("return cc.time()"), window:ask("return cc.time()"))
    window:press("F5")
    lu.assertNotEquals(window:ask("return cc.time()"), window:ask("return cc.time()"))
    window:press("F12")
  end)
  lu.assertStrMatches(output, ".*cardcage: saved /[^\n]*/cardcage%-red%-2%.png\n")
  local picture = t.picture("cardcage-red-2.png")
  lu.assertEquals({ picture.width, picture:pixel(64, 64), t.read("cardcage-red.png") }, { 128, 0xFF0000, "mine" })
end

function tests.test_the_terminal_appears_and_takes_keys_and_pasted_text()
  -- Once 80H is set it waits for keys. Each one's low bits choose the colour, and it is echoed 80 times.
  t.assemble("echo.bin", ALL_RED .. [[a2: ld a, (80h); or a; jp z, a2
    a3: in a, (0); and 20h; jp z, a3; in a, (1); ld c, a; and 7; or 58h; out (0fh), a; ld b, 80
    a4: in a, (0); and 2; jp z, a4; ld a, c; out (1), a; dec b; jp nz, a4; jp a3]])
  in_window("run", "echo.bin --print printed" .. DAZZLER, function(window)
    local whole = window:see(RED, "a red picture")
    local function smaller(box) return box.width < 0.9 * whole.width end
    lu.assertNil(window:find(GREEN))
    window:ask("cc.poke(0x80, 1)")
    window:see(RED, "the picture to make room", smaller)
    window:press("e")
    local picture = window:see(MAGENTA, "a magenta picture")
    lu.assertAlmostEquals(picture.width, picture.height, 4)
    local text = window:see(GREEN, "a line of text", function(box) return box.width > 500 end)
    lu.assertTrue(text.top >= picture.top + picture.height or text.left >= picture.left + picture.width)

    window:press("F3")
    window:see_no(GREEN, "the terminal")
    window:see(MAGENTA, "the picture to grow", function(box) return not smaller(box) end)
    window:press("F3")
    window:see(GREEN, "the terminal")

    t.write("clipboard", 'A$"\nd')
    window:tool("xclip -selection clipboard clipboard")
    window:press("F6")
    window:await(function() return window:ask("return cc.text()"):find(("d"):rep(80)) end, "the pasted text")
  end)
  lu.assertStrMatches(t.read("printed"):gsub("(.)" .. ("%1"):rep(79), "%1"), 'e+A%$"\rd')
end

function tests.test_the_terminal_works_in_a_state_that_was_saved_with_no_window()
  t.assemble("key.bin", "a1: in a, (0); and 20h; jp z, a1; in a, (1); ld (80h), a; jp a1")
  t.script("cc.poke(0x80, 1) cc.wait(0.1) cc.save_state('state')", "key.bin" .. DAZZLER)
  in_window("run", "key.bin" .. DAZZLER, function(window)
    window:ask("coroutine.wrap(cc.load_state)('state')")
    window:await(function() return window:ask("return cc.peek(0x80)") == "1" end, "the state")
    window:press("e")
    window:await(function() return window:ask("return cc.dump(0x80, 0x80)") == "e" end, "the key")
  end)
end

function tests.test_the_keyboard_moves_the_joystick()
  in_window("demo", "draw", function(window)
    window:xdotool("keydown Control_L", "keydown Right")
    window:see(RED, "a level red line", function(line) return line.width > 200 and line.height < 20 end)
    window:xdotool("keyup Right keyup Control_L")
  end)
end

function tests.test_keys_and_clicks_flip_the_sense_switches()
  t.assemble("switch.bin", "a1: in a, (0ffh); ld (40h), a; jp a1")
  in_window("run", "switch.bin --switches 1" .. DAZZLER, function(window)
    local function lit(red, green, blue) return red > 220 and green < 100 and blue < 100 end
    local function switches() return tonumber(window:ask("return cc.peek(0x40)")) end
    lu.assertNil(window:find(lit))
    window:press("F4")
    local lowest = window:see(lit, "the switch that is up")
    window:xdotool("keydown Shift_L", "keydown F2", "keyup F2 keyup Shift_L")
    lu.assertEquals(switches(), 0x41)
    lu.assertTrue(window:find(lit).left < lowest.left - 100)
    window:xdotool(("mousemove %d %d"):format(lowest.left + 4, lowest.top + 4), "mousedown 1", "mouseup 1")
    lu.assertEquals(switches(), 0x40)
  end)
end

function tests.test_a_camera_has_a_viewfinder_beside_the_picture()
  t.assemble("red.bin", ALL_RED .. "a2: jp a2")
  t.write("grey.pgm", "P2 1 1 255 128\n")
  in_window("run", "red.bin --card cyclops --scene grey.pgm" .. DAZZLER, function(window)
    window:see_no(WHITE, "the first list of keys")
    local red = window:see(RED, "a red picture")
    local grey = window:see(function(r, g, b) return r == g and g == b and r > 40 and r < 200 end, "the scene")
    lu.assertTrue(grey.left >= red.left + red.width and grey.height > red.height / 2)
  end)
end

-- A half wave is 15 * 64 + 41 cycles of the 8080's 2 MHz, and the D+7A's wait of 5.5 us.
local TONE = "ld b, 40h; a1: ld a, b; cpl; ld b, a; out (19h), a; ld c, 64; a2: dec c; jp nz, a2; jp a1"
local HALF_WAVE, SOUND_HZ = (15 * 64 + 41) / 2e6 + 5.5e-6, 48000

local function hear_tone(environment)
  t.only_on("stock") -- on the other, the sound is MAME's own
  t.assemble("tone.bin", TONE)
  return in_window("run", "tone.bin --load 0 --machine altair --card d7a", function(window)
    window:await(function() return tonumber(window:ask("return cc.time()")) > 1 end, "a second of sound")
  end, environment)
end

function tests.test_a_tone_reaches_the_sound_device()
  lu.assertEquals(hear_tone("SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound.raw"), "")
  local sound, rises, periods, was = t.read("sound.raw"), {}, {}, 0
  for at = 1, #sound - 3, 4 do
    local left, right = ("<i2i2"):unpack(sound, at)
    lu.assertTrue(right == 0)
    rises[#rises + 1], was = was < 0 and left >= 0 and at // 4 or nil, left
  end
  for i = 6, #rises do
    periods[i - 5] = (rises[i] - rises[i - 5]) / 5 / SOUND_HZ
  end
  table.sort(periods) -- a busy computer leaves gaps
  lu.assertTrue(#periods > 300)
  lu.assertAlmostEquals(periods[#periods // 3] / (2 * HALF_WAVE), 1, 0.02)
end

function tests.test_with_no_sound_device_the_run_goes_on_and_says_so_once()
  lu.assertStrMatches(hear_tone("SDL_AUDIODRIVER=absent"), "cardcage: there is no sound, as no sound device opens[^\n]*\n")
end

function tests.test_mames_own_keys_save_and_load_the_cards()
  t.assemble("red.bin", ALL_RED .. "a2: jp a2")
  local output = in_window("run", "red.bin --load 0" .. DAZZLER, function(window)
    local function choose_slot(token)
      local keys = window:ask(([[local ioport = manager.machine.ioport
        return manager.machine.input:seq_to_tokens(ioport:type_seq(ioport:token_to_input_type(%q)))]]):format(token))
      local shift = keys:gsub("NOT %S+", ""):find("SHIFT") and "Shift_L+" or ""
      window:press(shift .. keys:match("F%d+"))
      lu.assertEquals(window:ask("return manager.ui.menu_active"), "true")
      window:press("1")
    end
    window:see(RED, "a red picture")
    window:press("Scroll_Lock")
    choose_slot("UI_SAVE_STATE")
    window:ask("cc.out(0x0F, 0x5C)")
    window:see(BLUE, "a blue picture")
    choose_slot("UI_LOAD_STATE")
    window:see(RED, "the saved picture")
    window:ask("cc.out(0x0F, 0x5A)")
    window:see(GREEN, "the card to work on")
    window:press("Scroll_Lock")
  end)
  lu.assertEquals(output, "")
  lu.assertEquals(#system.list("data/cardcage/states/" .. (t.host == "stock" and "al8800bt" or "altair"), "%.sta$"), 1)
end

return tests
