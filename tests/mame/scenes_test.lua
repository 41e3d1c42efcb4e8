-- Scenes from the files that users bring, seen through the Cyclops's viewfinder and through its sensor.
local made = require("picture_files")
local lu = require("luaunit")
local picture = require("cardcage.machine.picture")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function ffmpeg(...)
  system.must(t.words("ffmpeg -v error -y", ...))
end

-- White, light grey, dark grey and black quarters, which tell all eight turns and mirrorings apart.
local QUARTERS = { 0xFF, 0xAA, 0x55, 0x00 }

local function write_quarters()
  t.write("source.ppm", picture.draw(64, 64, function(x, y)
    return QUARTERS[1 + x // 32 + y // 32 * 2] * 0x010101
  end):ppm())
end

-- Shows each file in turn, and returns the grey of each quarter.
local function look_at(files)
  local arguments, seen = {}, {}
  for i, file in ipairs(files) do
    arguments[2 * i - 1], arguments[2 * i] = "--arg", file
  end
  local result = t.script([[
    for _, file in ipairs({ ... }) do
      cc.scene(file)
      cc.wait(0.1)
      for i = 0, 3 do io.write(cc.picture():pixel(8 + i % 2 * 16, 8 + i // 2 * 16) & 0xFF, " ") end
      print()
    end]], "--card cyclops", arguments)
  for line in result.out:gmatch("[^\n]+") do
    seen[#seen + 1] = system.deserialize("{" .. line:gsub(" ", ",") .. "}")
  end
  lu.assertEquals(#seen, #files)
  return seen
end

local function assert_near(actual, expected, name)
  for i, grey in ipairs(expected) do
    lu.assertAlmostEquals(actual[i], grey, 3, name .. ", quarter " .. i)
  end
end

function tests.test_every_format_and_depth_gives_the_same_light()
  write_quarters()
  local files = t.words("rgb24.png rgba.png gray.png gray16be.png rgb48be.png ya8.png yuvj444p.jpg yuvj420p.JPEG bgr24.bmp",
    "gray.bmp bgra.bmp gray.pgm gray16be.pgm rgb24.ppm rgb48be.ppm rgb24.tiff rgba.pam")
  for _, file in ipairs(files) do
    ffmpeg("-i source.ppm -pix_fmt", file:match("^%w+"), file)
  end
  for _, file in ipairs({ "palette.png", "palette.gif" }) do
    ffmpeg("-i source.ppm -filter_complex split[a][b];[a]palettegen[p];[b][p]paletteuse", file)
    files[#files + 1] = file
  end
  t.write("text.pgm", "P2\n# a comment\n2 2\n3\n3 2\n1 0\n")
  t.write("no ending", t.read("gray.png"))
  ffmpeg("-i source.ppm -flags +ildct interlaced.png")
  ffmpeg("-i source.ppm -c:v ffv1 film.mkv")
  system.append(files, "text.pgm", "no ending", "interlaced.png", "film.mkv")
  for i, seen in ipairs(look_at(files)) do
    assert_near(seen, QUARTERS, files[i])
  end
end

function tests.test_colour_is_weighed_and_alpha_is_over_black()
  t.write("raw", "\255\0\0\255" .. "\0\255\0\255" .. "\255\255\255\128" .. "\255\255\255\0")
  ffmpeg("-f rawvideo -pix_fmt rgba -s 2x2 -i raw colours.png")
  t.write("bits.pbm", "P1 2 2 0 1 1 0")
  t.write("clear.gif", made.gif({ transparent = 1 }))
  ffmpeg("-i colours.png colours.tiff colours.bmp -c:v ffv1 colours.mkv")
  local seen = look_at(t.words("colours.png colours.tiff colours.bmp colours.mkv bits.pbm clear.gif"))
  for i = 1, 4 do
    assert_near(seen[i], { 76, 150, 128, 0 }, "colours " .. i)
  end
  assert_near(seen[5], { 255, 0, 0, 255 }, "bits")
  assert_near(seen[6], { 0xFF, 0, 0x55, 0 }, "GIF")
end

function tests.test_every_format_is_turned_upright()
  write_quarters()
  ffmpeg("-i source.ppm -pix_fmt yuvj444p plain.jpg plain.png -lossless 1 plain.webp -metadata:s rotate=0 plain.mp4")
  -- Which stored quarter each upright one is, for EXIF's orientations 1 to 8.
  local orders, files, expected = t.words("1234 2143 4321 3412 1324 3142 4231 2413"), {}, {}
  local function add(name, orientation, contents)
    files[#files + 1], expected[#files + 1] = name, {}
    t.write(name, contents)
    for quarter in orders[orientation]:gmatch(".") do
      table.insert(expected[#files], QUARTERS[tonumber(quarter)])
    end
  end
  local jpeg, png = t.read("plain.jpg"):sub(3), t.read("plain.png")
  for turn in ipairs(orders) do
    add(turn .. ".jpg", turn, "\xFF\xD8" .. made.segment(0xE1, "Exif\0\0" .. made.exif(turn)) .. jpeg)
  end
  local before = made.segment(0xFE, "hello") .. made.segment(0xE1, "http://ns.adobe.com/xap/1.0/\0")
  add("comment_first.jpg", 3, "\xFF\xD8" .. before .. made.segment(0xE1, "Exif\0\0" .. made.exif(3)) .. jpeg)
  add("early.png", 6, png:sub(1, 33) .. made.chunk("eXIf", made.exif(6)) .. png:sub(34))
  add("late.png", 8, png:sub(1, -13) .. made.chunk("eXIf", made.exif(8)) .. png:sub(-12))
  add("turned.tiff", 6, made.tiff(6))
  add("turned.webp", 6, made.webp(t.read("plain.webp"), 64, 6))
  local UPRIGHT, CLOCKWISE = { 1, 0, 0, 0, 1 }, { 0, 1, 0, -1, 0 } -- the start of a track's matrix
  local function matrix(m)
    return (">i4i4i4i4i4"):pack(m[1] << 16, m[2] << 16, 0, m[4] * 0x10000, m[5] << 16)
  end
  local film = t.read("plain.mp4")
  local from, to = film:find(matrix(UPRIGHT), film:find("tkhd"), true)
  add("turned.mp4", 6, film:sub(1, from - 1) .. matrix(CLOCKWISE) .. film:sub(to + 1))
  for i, seen in ipairs(look_at(files)) do
    assert_near(seen, expected[i], files[i])
  end
end

-- Each is 32 x 64 pixels that are twice as wide as high, with a square in the middle that is half as wide as the whole.
function tests.test_every_format_keeps_its_pixels_shape()
  local function square(x, y)
    return x >= 8 and x < 24 and y >= 16 and y < 48 and 0xFFFFFF or 0
  end
  t.write("source.ppm", picture.draw(32, 64, square):ppm())
  ffmpeg("-i source.ppm p.png p.jpg p.bmp -pix_fmt gray p.gif -vf setsar=2 -c:v ffv1 wide.mkv -vf transpose side.jpg")
  local png, bmp, gif = t.read("p.png"):gsub("....pHYs" .. ("."):rep(13), ""), t.read("p.bmp"), t.read("p.gif")
  local function jfif(across, down)
    return "\xFF\xD8" .. made.segment(0xE0, "JFIF\0\1\2\1" .. (">I2I2I2"):pack(across, down, 0))
  end
  t.write("wide.png", png:sub(1, 33) .. made.chunk("pHYs", (">I4I4B"):pack(1000, 2000, 1)) .. png:sub(34))
  t.write("wide.jpg", jfif(100, 200) .. t.read("p.jpg"):sub(3))
  t.write("turned.jpg", jfif(200, 100) .. made.segment(0xE1, "Exif\0\0" .. made.exif(6)) .. t.read("side.jpg"):sub(3))
  t.write("wide.bmp", bmp:sub(1, 38) .. ("<I4I4"):pack(1000, 2000) .. bmp:sub(47))
  t.write("wide.gif", gif:sub(1, 12) .. string.char(2 * 64 - 15) .. gif:sub(14))
  t.script([[
    local read = cc.read_picture("wide.png")
    for _, source in ipairs({ "wide.mkv", "wide.png", "wide.jpg", "turned.jpg", "wide.bmp", "wide.gif", read }) do
      cc.scene(source)
      cc.wait(0.1)
      local square = cc.draw(32, 32, function(x, y) return (x + 8) // 16 == 1 and (y + 8) // 16 == 1 and 0xFFFFFF or 0 end)
      assert(cc.picture():differences(square, 16) == 0, source)
    end]], "--card cyclops")
end

function tests.test_a_jpeg_needs_no_huffman_tables_and_no_end()
  write_quarters()
  ffmpeg("-i source.ppm -huffman default whole.jpg")
  local whole = t.read("whole.jpg")
  local at = whole:find("\xFF\xC4")
  local bare = whole:sub(1, at - 1) .. whole:sub(at + 2 + (">I2"):unpack(whole, at + 2))
  lu.assertNil(bare:find("\xFF\xC4"))
  t.write("no_tables.jpg", bare)
  t.write("no_end.jpg", whole:sub(1, -3))
  for i, seen in ipairs(look_at({ "no_tables.jpg", "no_end.jpg" })) do
    assert_near(seen, QUARTERS, "file " .. i)
  end
end

-- ffmpeg is the other reader of all but the first.
function tests.test_every_kind_of_bmp_is_read()
  t.write("gap.bmp", made.bmp({ width = 1, height = 1, bits = 24, before = "\0\0", pixels = "\16\32\48\0" }))
  lu.assertEquals(picture.read("gap.bmp").rgb, "\48\32\16")
  local noise, palette = require("verify.evidence").noise, require("verify.evidence").noise(1024, 2)
  local kinds = {
    { bits = 1, before = palette:sub(1, 8) },
    { bits = 4, before = palette:sub(1, 64) },
    { bits = 8, before = palette, height = -3 },
    { bits = 8, before = palette:sub(1, 768), core = true },
    { bits = 16 },
    { bits = 16, coding = 3, before = ("<I4I4I4"):pack(0xF800, 0x7E0, 0x1F) },
    { bits = 32, pixels = noise(60, 3):gsub("(...).", "%1\0") },
    { bits = 8, coding = 1, before = palette, pixels = "\2\7\0\3abc\0\0\0\5\9\0\0\1\1\4\2\0\1" },
    { bits = 4, coding = 2, before = palette:sub(1, 64), pixels = "\5\x12\0\0\0\5\x34\x56\x70\0\0\0\5\x9A\0\1" },
  }
  for i, kind in ipairs(kinds) do
    kind.width, kind.height, kind.pixels = 5, kind.height or 3, kind.pixels or noise((5 * kind.bits + 31) // 32 * 12, i)
    t.write("kind.bmp", made.bmp(kind))
    ffmpeg("-i kind.bmp kind.ppm")
    lu.assertEquals(picture.read("kind.bmp"):differences(picture.read("kind.ppm"), 1), 0, "kind " .. i)
  end
end

function tests.test_a_name_is_no_pattern_or_protocol_to_ffmpeg()
  write_quarters()
  ffmpeg("-i source.ppm still.tiff still.tga -c:v ffv1 film.mkv")
  ffmpeg("-f lavfi -i color=black:16x16 -frames:v 1 frame1.tiff -frames:v 1 frame1.tga")
  local files = t.words("frame%d.tiff frame%d.tga frame%*.tga 100%.mkv %d.mkv concat:frame1.tiff pipe:0 -i")
  for _, name in ipairs(files) do
    t.write(name, t.read(name:find("tga$") and "still.tga" or name:find("mkv$") and "film.mkv" or "still.tiff"))
  end
  for i, seen in ipairs(look_at(files)) do
    assert_near(seen, QUARTERS, files[i])
  end
end

local LIT = [[
  local function lit(camera, port)
    port = port or 0x10
    cc.out(port + 2, 0x20) cc.out(port + 1, 3) cc.out(port, 0x80 | camera) cc.wait(0.007)
    return cc.peek(0x1100) == 0xFF
  end ]]

function tests.test_a_video_runs_on_emulated_time_and_loops()
  t.write("raw", ("\0"):rep(256 * 5) .. ("\255"):rep(256 * 5))
  ffmpeg("-f rawvideo -pix_fmt gray -s 16x16 -r 5 -i raw -pix_fmt yuv420p blink.mp4")
  t.script(LIT .. "for second = 0, 4 do cc.wait(second + 0.5 - cc.time()) cc.expect(lit(0), second % 2 == 1) end",
    "--card cyclops --scene blink.mp4")
end

function tests.test_each_camera_has_its_own_scene()
  t.script(LIT .. [[
    cc.expect(lit(0), false) cc.expect(lit(3), true) cc.expect(lit(0, 0x20), true)
    cc.scene(cc.draw(1, 1, function() return 0xFFFFFF end), 1, 0)
    cc.expect(pcall(cc.scene, "absent.png"), false)
    cc.expect(lit(0), true) cc.expect(lit(1), false) cc.expect(lit(3), true)]],
    "--card cyclops --card cyclops,port=0x20 --scene black --scene-for 1:3=white --scene-for 2=white")
end

function tests.test_bad_scenes_are_refused()
  write_quarters()
  t.write("notes.txt", "Not a picture.\n")
  t.write("noise.bin", require("verify.evidence").noise(5000, 1))
  t.write("empty.png", "")
  t.write("vast.pgm", "P5 20000 5001 255\n")
  t.write("vast.png", "\x89PNG\r\n\26\n" .. made.chunk("IHDR", (">I4I4I1I4"):pack(20000, 5001, 8, 0)) .. "\0\0\0\0IDAT")
  t.write("notes.nfo", ("Pas une image, même en UTF-8.\n"):rep(40))
  local grey = "\x89PNG\r\n\26\n" .. made.chunk("IHDR", (">I4I4I1I4"):pack(2, 1, 8, 0))
  local data, last = "\x78\1\1\3\0\xFC\xFF\0\x10\x20\0\x43\0\x31", made.chunk("IEND", "")
  t.write("good.png", grey .. made.chunk("IDAT", data) .. last)
  lu.assertEquals(picture.read("good.png"):pixel(1, 0), 0x202020)
  t.write("bad_crc.png", grey .. made.chunk("IDAT", data):sub(1, -5) .. "oops" .. last)
  t.write("bad_sum.png", grey .. made.chunk("IDAT", (data:gsub("\x10", "\xEE"))) .. last)
  t.write("late_sum.png", grey .. made.chunk("IDAT", data:sub(1, -5)) .. made.chunk("IDAT", "oops") .. last)
  local cases = {
    ["absent.png"] = "absent.png: No such file",
    ["chrat"] = "no pattern has this name",
    ["tmp"] = "tmp: not a picture",
    ["notes.txt"] = "notes.txt: not a picture",
    ["noise.bin"] = "noise.bin: not a picture",
    ["notes.nfo"] = "notes.nfo: not a picture",
    ["bad_crc.png"] = "damaged: IDAT: CRC error",
    ["bad_sum.png"] = "damaged: IDAT: incorrect data check",
    ["late_sum.png"] = "damaged: IDAT: incorrect data check",
    ["empty.png"] = "empty.png: ",
    ["vast.pgm"] = "100 megapixels",
    ["vast.png"] = "100 megapixels",
  }
  for _, ending in ipairs(t.words("png jpg bmp gif ppm")) do
    ffmpeg("-i source.ppm whole." .. ending)
    local whole = t.read("whole." .. ending)
    t.write("cut." .. ending, whole:sub(1, #whole * 9 // 10))
    cases["cut." .. ending] = "cut off"
  end
  for file, cause in pairs(cases) do
    local source = system.kind(file) and system.absolute(file) or file
    lu.assertErrorMsgContains(cause, require("cardcage.base.bridge").check_scene, "cyclops", source)
  end
  for _, file in ipairs({ "bad_sum.png", "cut.jpg", "noise.bin" }) do
    t.refused(cases[file], t.rom("demos/cyclops"), "--card cyclops --scene", file)
  end
end

function tests.test_a_video_without_ffmpeg_is_refused()
  ffmpeg("-f lavfi -i testsrc=d=1 film.mp4")
  t.one_line(t.run(made.without_ffmpeg(t.cardcage("demo", "cyclops --headless --scene film.mp4"))),
    "need ffmpeg, which is not installed")
end

return tests
