-- Pictures into a video card's memory and out of it, over a scene, and onto film.
local lfs = require("lfs")
local lu = require("luaunit")
local made = require("picture_files")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

-- Puts dots of a format's own colours, and finds them in memory and on the screen. A cell is `wide` x `high` dots of the
-- screen, from the row `top`.
local ROUND_TRIP = [[
  local function colours(count, colour_of)
    local list = {}
    for code = 0, count - 1 do list[code + 1] = colour_of(code) end
    return list
  end
  local function try(format, width, height, palette, wide, high, top)
    local function at(x, y) return palette[1 + (x * x * 7 + y * y * 13 + x * y) % 251 % #palette] end
    local drawn = cc.draw(width, height, at)
    cc.put_picture(drawn, { format = format })
    assert(cc.get_picture().rgb == drawn.rgb, format .. " in memory")
    cc.wait_field(2)
    local shown = cc.picture()
    for y = 0, height - 1 do
      local row = format:find("bits%-doubled") and y // 2 * 4 + y % 2 or y * high -- a byte's two rows of dots repeat
      for x = y % 5, width - 1, 5 do
        assert(shown:pixel(x * wide, (top or 0) + row) == at(x, y), format .. " on the screen")
      end
    end
  end ]]

function tests.test_every_dazzler_format_goes_in_and_comes_out()
  t.script(ROUND_TRIP .. [[
    local bright = colours(8, function(code) return (code & 1) * 0xFF0000 + (code >> 1 & 1) * 0xFF00 + (code >> 2) * 0xFF end)
    local greys = colours(16, function(code) return code * 0x111111 end)
    try("64x64", 64, 64, bright, 2, 2)
    try("64x64-grey", 64, 64, greys, 2, 2)
    try("32x32", 32, 32, bright, 4, 4)
    try("32x32-grey", 32, 32, greys, 4, 4)
    try("128x128", 128, 128, { 0, 0x00FFFF }, 1, 1)
    try("128x128-grey", 128, 128, { 0, 0x777777 }, 1, 1)
    try("64x64-bits", 64, 64, { 0, 0xFF0000 }, 2, 2)
    try("64x64-bits-grey", 64, 64, { 0, 0xCCCCCC }, 2, 2)]], "--card dazzler")
end

local SDI_COLOURS = [[
  local many = colours(16, function(code) return code * 0x110000 + (15 - code) * 0x1100 + code * 7 % 16 * 0x11 end)
  local two = { 0x000044, 0xFFEE22 } ]]

function tests.test_every_sdi_format_goes_in_and_comes_out()
  t.script(ROUND_TRIP .. SDI_COLOURS .. [[
    for ending, size in pairs({ [""] = { 241, 121, 0 }, ["-reduced"] = { 178, 89, 64 } }) do
      local rows, half, top = table.unpack(size)
      try("48k" .. ending, 378, rows, many, 2, 2, top)
      try("48k-bits" .. ending, 756, 2 * rows, two, 1, 1, top)
      try("48k-doubled" .. ending, 378, half, many, 2, 4, top)
      try("48k-bits-doubled" .. ending, 756, 2 * half, two, 1, 2, top)
      try("12k" .. ending, 184, half, many, 4, 4, top)
      try("12k-bits" .. ending, 368, rows, two, 2, 2, top)
    end]], "--card sdi")
end

function tests.test_a_picture_goes_into_two_port_memory_and_spares_main_memory()
  for card, call in pairs({ ["48ktp,page=1"] = '"48k", 378, 241, many, 2, 2', ["16ktp,board=2"] = '"12k", 184, 121, many, 4, 4' }) do
    t.script(ROUND_TRIP .. SDI_COLOURS .. ([[
      cc.poke(0x9000, "kept") try(%s) cc.expect_bytes(0x9000, "kept")]]):format(call), "--card sdi --card", card)
  end
end

function tests.test_a_running_program_keeps_its_bank()
  t.script([[
    cc.wait(0.01)
    cc.put_picture("chart") cc.get_picture()
    cc.expect_bytes(0x9000, 0x5A)]],
    t.assemble("bank.bin", "ld a, 40h; out (40h), a; ld a, 5ah; ld (9000h), a; a1: jp a1"),
    "--card sdi --card 48ktp --card 48ktp,page=1")
end

-- The article: the low nibble is on the left, with red in bit 0 and bright in bit 3; the second quadrant is top right.
function tests.test_the_bytes_are_where_a_program_would_put_them()
  t.script([[
    local dots = { [0] = 0xFF0000, [1] = 0x0000FF, [32] = 0x00FF00, [64 * 32] = 0xFFFFFF }
    local drawn = cc.draw(64, 64, function(x, y) return dots[64 * y + x] or 0 end)
    cc.put_picture(drawn, { address = 0xFE00 })
    cc.expect_bytes(0xFE00, 0xC9) cc.expect_bytes(0, 0x0A) cc.expect_bytes(0x200, 0x0F)
    cc.expect(cc.get_picture().rgb == drawn.rgb)
    cc.poke(0x3000, 0x3F)
    cc.expect(cc.get_picture({ format = "32x32-grey", address = 0x3000 }):pixel(1, 0), 0x333333)]], "--card dazzler")
end

function tests.test_a_picture_is_read_as_the_registers_have_it_after_a_state_is_loaded()
  t.script([[
    cc.poke(0x3000, 0x09) cc.out(0x0F, 0x10) cc.out(0x0E, 0x98)
    cc.save_state("red.sta")
    cc.put_picture("white", { format = "128x128" })
    cc.load_state("red.sta")
    cc.expect(cc.get_picture().width, 32) cc.expect(cc.get_picture():pixel(0, 0), 0xFF0000)]], "--card dazzler")
end

function tests.test_what_is_no_picture_or_no_place_is_refused()
  t.script([[
    local dot = cc.draw(1, 1, function() return 0xFFFFFF end)
    local before = cc.dump(0, 0xFFFF)
    for cause, call in pairs({
      ["a picture must be"] = { cc.put_picture, {} },
      ["it takes 2048 for 64x64, or 512 for 32x32"] = { cc.put_picture, { bytes = "x" } },
      ["must be a table"] = { cc.put_picture, dot, "32x32" },
      ["unknown option 'adress'"] = { cc.put_picture, dot, { adress = 0 } },
      ["in steps of 200H"] = { cc.put_picture, dot, { address = 1 } },
      ["an address must be"] = { cc.get_picture, { address = -1 } },
      ["has no format '48k'"] = { cc.put_picture, dot, { format = "48k" } },
      ["the cyclops is no video card"] = { cc.get_picture, { card = "cyclops" } },
      ["another of that size"] = { dot.differences, dot, cc.picture() },
      ["a frame must be a picture"] = { cc.record, "never.gif", 1, os.time },
      ["not the name of a scene"] = { cc.scene, "white\0black" },
    }) do
      local ok, problem = pcall(table.unpack(call))
      assert(not ok and problem:find(cause, 1, true), cause .. ": " .. tostring(problem))
    end
    cc.expect(cc.dump(0, 0xFFFF) == before)]], "--card dazzler --card cyclops")
end

function tests.test_three_sdis_make_one_picture_of_4096_colours()
  local guns = "--card sdi,gun=red --card sdi,gun=green,port=0x84 --card sdi,gun=blue,port=0x88"
  local all = ROUND_TRIP .. [[
    local deep = colours(251, function(code) return code % 16 * 0x110000 + code // 16 * 0x1100 + code % 13 * 0x11 end) ]]
  t.script(all .. [[
    try("12k", 184, 121, deep, 4, 4)
    cc.expect(select(2, pcall(cc.put_picture, "white", { format = "48k" })):find("a 48K buffer each") ~= nil)
    cc.expect(cc.get_picture().width, 184)]], guns)
  t.script(all .. 'try("48k", 378, 241, deep, 2, 2)', guns, "--card 48ktp --card 48ktp,page=1")
end

local function show(...)
  local result = t.succeeded(t.run(t.cardcage("show", "--headless --snapshot shown.png", ...)))
  return t.picture("shown.png"), result.err
end

function tests.test_a_dump_is_shown_by_its_size_or_as_named()
  t.write("small.bin", "\xC9" .. ("\0"):rep(511))
  local shown, said = show("small.bin")
  lu.assertEquals({ shown:pixel(3, 3), shown:pixel(4, 0), shown:pixel(8, 0) }, { 0xFF0000, 0x0000FF, 0 })
  lu.assertStrContains(said, "taking it as 32x32; --format can name 32x32-grey")
  shown, said = show("small.bin --format 32x32-grey")
  lu.assertEquals({ shown:pixel(0, 0), shown:pixel(4, 0), said }, { 0x999999, 0xCCCCCC, "" })

  shown = show(t.assemble("large.hex", "org 3000h; rept 1536; db 0; endm; rept 512; db 0aah; endm"))
  lu.assertEquals({ shown:pixel(63, 64), shown:pixel(64, 63), shown:pixel(64, 64) }, { 0, 0, 0x00FF00 })

  t.write("sdi.bin", ("\0"):rep(3 * 256) .. "\xF0" .. ("\0"):rep(0xC000 - 3 * 256 - 1))
  shown = show("sdi.bin")
  lu.assertEquals({ shown.width, shown:pixel(1, 0), shown:pixel(2, 0) }, { 756, 0, 0xFFFFFF })

  t.write("odd.bin", ("\0"):rep(1000))
  for cause, words in pairs({
    ["1000 bytes, which is not the size"] = "odd.bin",
    ["a 64x64 picture has 2048"] = "small.bin --format 64x64",
    ["those of 512 bytes are 32x32"] = "small.bin --format big",
  }) do
    t.one_line(t.run(t.cardcage("show", "--headless", words)), cause)
  end
end

local function ffmpeg(...)
  return system.must(t.words("ffmpeg -v error -y", ...))
end

-- The manual: the key output is high wherever the code is not 0, whatever its colour.
function tests.test_an_overlay_shows_in_colour_where_the_code_is_0()
  t.write("raw", ("\255\0\0"):rep(16 * 12) .. ("\0\0\255"):rep(16 * 12))
  ffmpeg("-f rawvideo -pix_fmt rgb24 -s 16x12 -r 2 -i raw -c:v ffv1 behind.mkv")
  t.script([[
    cc.put_picture({ bytes = ("\0"):rep(3 * 256) .. ("\x50"):rep(0xC000 - 3 * 256) })
    cc.out(0x80, 0xF0) cc.out(0x81, 0xFF) cc.out(0x80, 0x05) cc.out(0x81, 0)
    cc.wait(0.25)
    cc.expect(cc.picture():pixel(100, 100), 0xFF0000) cc.expect(cc.picture():pixel(102, 100), 0)
    cc.wait(0.5)]], "--card sdi --overlay behind.mkv --snapshot last.png")
  lu.assertEquals(t.picture("last.png"):pixel(100, 100), 0x0000FF)
  t.refused("needs a card with a key output", t.write_script(""), "--card dazzler --overlay chart")
  t.refused("absent.png: No such file", t.write_script(""), "--card sdi --overlay absent.png")
end

local BLINK = [[
  for _, colour in ipairs({ "\x99", "\xCC" }) do
    cc.put_picture({ bytes = colour:rep(512) })
    cc.wait(0.5)
  end ]]

-- The strongest gun of each frame, as ffmpeg plays it.
local function guns_of(film)
  ffmpeg("-i", film, "-vf fps=25,scale=2:2 -pix_fmt rgb24 -f rawvideo frames")
  return (t.read("frames"):gsub(("."):rep(12), function(frame)
    return frame:byte(1) > 200 and "r" or frame:byte(3) > 200 and "b" or "-"
  end))
end

local function assert_blinks(film)
  local guns = guns_of(film)
  lu.assertStrMatches(guns, "%-?" .. ("r"):rep(11) .. "r?r?" .. ("b"):rep(11) .. "b?b?")
end

function tests.test_a_gif_needs_no_ffmpeg()
  local words = t.words("--headless --card dazzler", t.write_script(BLINK), "--record")
  t.succeeded(t.run(made.without_ffmpeg(t.cardcage("run", words, "blink.gif"))))
  assert_blinks("blink.gif")
  t.one_line(t.run(made.without_ffmpeg(t.cardcage("run", words, "blink.mp4"))), "a video needs ffmpeg")
end

function tests.test_a_video_has_its_sound_in_step()
  -- Half a second of silence, then the tone program's note from speaker 1.
  local holds = t.script(([[
    io.write(tostring(cc.options().holds))
    cc.put_picture({ bytes = ("\x99"):rep(512) }) cc.wait(0.5)
    cc.put_picture({ bytes = ("\xCC"):rep(512) }) cc.load(%q) cc.wait(0.5)]]):format(t.rom("checks/tone")[1]),
    "--card dazzler --card d7a --record", { "100%d: a film.mkv" }).out == "true"
  assert(os.rename("100%d: a film.mkv", "film.mkv"))
  assert_blinks("film.mkv")
  ffmpeg("-i film.mkv -af pan=mono|c0=c0 -ar 48000 -f s16le sound")
  local sound = t.read("sound")
  local function rises(from, to)
    local count, high = 0, true
    for sample = from * 48, to * 48 - 1 do
      local value = ("<i2"):unpack(sound, 2 * sample + 1)
      count, high = count + (value > 500 and not high and 1 or 0), value > 500 or value > -500 and high
    end
    return count
  end
  lu.assertEquals(rises(0, 470), 0)
  local speed = holds and 0.903 or 1 -- what a 512-byte picture leaves the CPU
  lu.assertAlmostEquals(rises(550, 950), 0.4 * speed / (2 * (991 / 2e6 + 5.5e-6)), 5)
end

function tests.test_a_recording_that_seconds_ends_is_kept()
  local script = t.write_script("cc.record('inner.mp4', function() " .. BLINK .. " cc.wait(60) end)")
  t.run(t.cardcage("run", "--headless --card dazzler --seconds 1 --record outer.gif", script))
  assert_blinks("inner.mp4")
  assert_blinks("outer.gif")
end

function tests.test_a_failed_recording_leaves_nothing_and_spares_the_old_file()
  system.make_folder("out")
  system.make_folder("bin")
  -- This ffmpeg passes the rehearsal, and then fails as on a full disk.
  local failing = '#!/bin/sh\ncase "$*" in *lavfi*) exec %s "$@" ;; esac\necho "No space left" >&2\nexit 1\n'
  t.write("bin/ffmpeg", failing:format(system.which("ffmpeg")), true)
  for name, cause in pairs({ ["old.xyz"] = "no format that ends in .xyz", ["old.png"] = "cannot hold a whole film",
    ["old.mp4"] = "No space left" }) do
    t.write("out/" .. name, "old")
    local path = { "PATH=" .. t.folder .. "/bin:" .. os.getenv("PATH") }
    local words = t.cardcage("run", "--headless --card dazzler", t.write_script(BLINK), "--record", "out/" .. name)
    t.one_line(t.run(name == "old.mp4" and path or {}, words), cause)
    lu.assertEquals(t.read("out/" .. name), "old")
    assert(os.remove("out/" .. name))
    for _, folder in ipairs({ "out", "tmp" }) do
      lu.assertTrue(lfs.rmdir(folder) and lfs.mkdir(folder), name .. " left something in " .. folder)
    end
  end
end

-- Memory turns red when the beam is half way down.
function tests.test_beam_reads_each_row_in_its_time()
  local script = [[
    cc.out(0x0E, 0x81) cc.out(0x0F, 0x10) cc.wait_field()
    cc.wait(99 * 224 / 3579545)
    cc.poke(0x200, ("\153"):rep(512))
    cc.wait(0.008)
    io.write(("%06X %06X"):format(cc.picture():pixel(0, 60), cc.picture():pixel(0, 72)))]]
  lu.assertEquals(t.script(script, "--card dazzler --beam").out, "000000 FF0000")
  if t.host == "stock" then
    lu.assertStrMatches(t.script(script, "--card dazzler").out, "(%x+) %1")
  end
end

-- The script runs until the test has seen the progress, on a terminal that script(1) makes.
function tests.test_a_long_headless_run_shows_its_progress_on_a_terminal()
  lu.skipIf(not system.which("script"), "script(1) is not installed")
  local waiting = t.write_script([[
    repeat
      cc.wait(0.1)
      local file = io.open("terminal")
      local seen = file:read("a"):find("\rcardcage: %d+ s ")
      file:close()
    until seen
    print("done")]])
  local command = system.command(t.cardcage("run", "--headless --card dazzler", waiting))
  lu.assertStrMatches(t.succeeded(t.run("script -qefc", { command }, "terminal")).out, ".*\rcardcage: %d+ s \r +\rdone\r\n")
end

return tests
