-- What the stock host writes in Lua and the native host takes from MAME. Both must give these values, which are those
-- of the chips' data sheets.
local lu = require("luaunit")
local t = require("support")

local tests = {}

local function input(name, ending)
  t.write(name .. ".asm", t.read(("%s/tests/inputs/machine/%s.asm"):format(t.root, name)))
  require("cardcage.base.system").must({ "pasmo", "--bin", name .. ".asm", name .. ending })
  return { name .. ending }
end

function tests.test_an_empty_port_reads_ffh()
  for _, machine in ipairs({ "altair", "z2", "sbc8020" }) do
    t.script("for port = 0x14, 0xD3 do cc.expect(cc.inp(port), 0xFF, port) end", "--card none --machine", machine)
  end
  t.script("for _, port in ipairs({ 0, 1, 4, 9, 0x10, 0x11 }) do cc.expect(cc.inp(port), 0xFF, port) end", "--terminal imsai")
  t.ok(input("buttons_without_d7a", ".com"), "--machine z2 --card dazzler --seconds 0.1 --dump 200h-200h=byte")
  lu.assertEquals(t.read("byte"), "\xFF")
end

function tests.test_a_program_that_moves_itself_to_zero_runs()
  t.ok(input("moves_to_zero", ".com"), "--seconds 0.2 --snapshot a.png")
  lu.assertEquals(t.picture("a.png"):pixel(0, 0), 0xFF0000)
  local source = "org 4000h; ld hl, 3c00h; ld (0), hl; ld hl, 3232h; ld (2), hl; ld hl, 7632h; ld (4), hl; ld a, 6; jp 0"
  t.ok(t.assemble("nop.hex", source), "--seconds 0.1 --dump 3232h-3232h=byte") -- NOP, INC A, LD (3232H),A, HALT
  lu.assertEquals(t.read("byte"), "\7")
end

-- The unit tests hold the trial's model to the same file.
for name, board, steps in t.read(t.root .. "/tests/inputs/serial_boards.txt"):gmatch("\n(([%w]+)[%w_]*):([^\n]*)") do
  tests["test_the_serial_board_" .. name] = function()
    t.script(([[
      local steps = {
        out = cc.out,
        ["in"] = function(port, value, step) cc.expect(cc.inp(port), value, step) end,
        key = function(key) require("cardcage.script.scripts").context.machine.terminal.type(string.char(key)) end,
      }
      for step in (%q):gmatch("[^,]+") do
        local verb, first, second = step:match("(%%a+) (%%x+) ?(%%x*)")
        if verb == "wait" then cc.wait(first / 1e6) else steps[verb](tonumber(first, 16), tonumber(second, 16), step) end
      end]]):format(steps), "--terminal", board)
  end
end

function tests.test_a_card_on_another_port_of_the_terminals_board_is_named()
  local result = t.script("cc.wait(0.01)", "--terminal tuart --card dazzler,port=8")
  lu.assertStrContains(result.err, "dazzler and the tuart terminal clash at port 08H")
  lu.assertEquals(t.script("cc.wait(0.01)", "--terminal tuart --card dazzler,port=10").err, "")
end

function tests.test_the_8251_says_when_all_is_sent()
  lu.assertEquals(t.ok(input("tx_empty", ".bin"), "--terminal imsai --seconds 0.1 --print -").out, "K")
end

function tests.test_the_tuarts_timer_is_polled_through_its_restart_port()
  t.ok(input("tuart_timer", ".bin"), "--terminal tuart --seconds 0.017 --dump 200h-200h=byte")
  lu.assertEquals(t.read("byte"), "\xC7")
end

function tests.test_the_tuart_interrupts_for_a_timer_and_for_a_key()
  local handlers = "tick: inc (hl); ld a, 156; out (6), a; ei; ret; key: in a, (1); out (1), a; ei; ret"
  local start = "ld sp, 1000h; ld hl, 300h; ld a, 9; out (2), a; ld a, 12h; out (3), a; call tick; a1: halt; jp a1;"
  local restarts = "jp start; ds 8 - $; jp tick; ds 20h - $; jp key; start:"
  local vectors = "jp start; ds 102h - $; dw tick; ds 108h - $; dw key; start: ld a, 1; ld i, a; im 2;"
  for _, case in ipairs({ { "altair", restarts }, { "z2", restarts }, { "z2", vectors } }) do
    local program = t.assemble("irq.bin", case[2] .. start .. handlers)
    local result = t.ok(program, "--terminal tuart --seconds 0.105 --keys abc --print - --dump 300h-300h=count --machine", case[1])
    lu.assertEquals({ result.out, t.read("count"):byte() }, { "abc", 11 })
  end
end

function tests.test_the_sbc_8020_has_rom_and_4k_of_ram()
  t.script([[
    local rom = cc.dump(0, 0xFFF)
    for address = 0, 0xFFFF, 0x1FF do
      local was = cc.peek(address)
      cc.halt() cc.poke(address, was ~ 0x5A)
      cc.expect(cc.peek(address), address >> 12 == 3 and was ~ 0x5A or address < 0x1000 and was or 0xFF, address)
    end
    cc.expect_bytes(0, rom)]], "--machine sbc8020")
  t.refused("has no RAM at 8000H", t.assemble("high.hex", "org 8000h; halt"), "--machine sbc8020")
end

function tests.test_the_sbc_8020_has_an_8253_and_two_8255s()
  t.script([[
    local function count(counter)
      cc.out(0xDF, counter << 6) cc.wait(0.00001)
      return cc.inp(0xDC + counter) | cc.inp(0xDC + counter) << 8
    end
    for control, expected in pairs({ [0x30] = 20000 - 10752, [0x34] = 20000 - 10752, [0x36] = 20000 - 2 * 752 }) do
      cc.out(0xDF, control) cc.out(0xDC, 0x20) cc.out(0xDC, 0x4E) cc.wait(0.01) -- 20000, at 1.0752 MHz
      cc.expect(count(0), expected, control, 4)
    end
    cc.out(0xDF, 0x71) cc.out(0xDD, 0x00) cc.out(0xDD, 0x20) cc.wait(0.001)
    cc.expect(count(1), 0x0925, "the count in BCD", 2)
    for _, port in ipairs({ 0xE4, 0xE8 }) do
      cc.expect(cc.inp(port), 0xFF)
      cc.out(port + 3, 0x83) cc.out(port, 0x12) cc.out(port + 1, 0x34) cc.out(port + 3, 0x0D)
      cc.expect(cc.inp(port) << 16 | cc.inp(port + 1) << 8 | cc.inp(port + 2), 0x12FF4F)
    end]], "--machine sbc8020")
end

-- From the rising crossings of zero, once the coupling capacitor has settled.
local function pitch(wav, channel)
  local first, last, count, was = nil, nil, -1, 0
  for at = 45 + 4 * 9600 + 2 * channel, #wav - 3, 4 do
    local sample = ("<i2"):unpack(wav, at)
    if was < 0 and sample >= 0 then
      first, last, count = first or at, at, count + 1
    end
    was = sample
  end
  return count > 0 and count * 4 * 48000 / (last - first) or 0
end

function tests.test_a_tones_pitch_is_that_of_its_loop()
  -- Each half takes 10 + 7 + 100 * 15 + 4 + 10 cycles of the 8080, and the D+7A's wait of 5.5 microseconds.
  local program = t.assemble("tone.bin", "ld a, 60h; a1: out (19h), a; ld b, 100; a2: dec b; jp nz, a2; cpl; jp a1")
  t.ok(program, "--card d7a --seconds 1 --wav tone.wav")
  local wav = t.read("tone.wav")
  lu.assertEquals({ ("<c4xxxxc8xxxxI2I2I4"):unpack(wav) }, { "RIFF", "WAVEfmt ", 1, 2, 48000, 29 })
  lu.assertAlmostEquals((#wav - 44) / 4, 48000, 2)
  lu.assertAlmostEquals(pitch(wav, 0), 1 / (2 * (1531 / 2e6 + 5.5e-6)), 0.5)
  lu.assertEquals(pitch(wav, 1), 0)
end

-- The Dazzler has the bus only while it draws, so a program is at full speed between fields.
function tests.test_a_held_program_still_sees_every_moment_of_a_field()
  local program = t.assemble("frame.bin", [[ld a, 0a0h; out (0eh), a; ld a, 30h; out (0fh), a
    a1: in a, (0eh); and 40h; jp nz, a1; ld hl, 0; a2: inc hl; in a, (0eh); and 40h; jp z, a2; ld (80h), hl; jp a1]])
  t.script([[
    cc.wait(0.1)
    local low = 0
    for _ = 1, 1668 do
      cc.wait(0.00001)
      low = low + (cc.inp(0x0E) & 0x40 == 0 and 0.00001 or 0)
    end
    cc.expect((("<I2"):unpack(cc.dump(0x80, 0x81))), low * 2e6 / 32, "the polls between two fields", 3)]], program)
end

function tests.test_two_multibus_cards_keep_their_ports_and_share_the_interrupt_line()
  t.script([[cc.halt()
    local function requested() cc.wait(0.001) return cc.inp(0xD8) & 0x10 ~= 0 end
    for _, order in ipairs({ { 0x80, 0x90 }, { 0x90, 0x80 } }) do
      cc.out(order[1] + 10, 0) -- RESET interrupts, and PROC.COMP. ends that
      cc.expect(requested(), true, "one card's request")
      cc.out(order[2] + 10, 0)
      cc.out(order[2] + 7, 0)
      cc.expect(requested(), true, "the request that is left")
      cc.out(order[1] + 7, 0)
      cc.expect(requested(), false, "no request")
    end]], "--card reticon --card reticon,port=0x90")
end

return tests
