-- Scenes from the files that users bring, seen through the Cyclops's viewfinder and through its sensor.
local lu = require("luaunit")
local picture = require("cardcage.picture")
local system = require("cardcage.system")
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
    "gray.bmp gray.pgm gray16be.pgm rgb24.ppm rgb48be.ppm")
  for _, file in ipairs(files) do
    ffmpeg("-i source.ppm -pix_fmt", file:match("^%w+"), file)
  end
  for _, file in ipairs({ "palette.png", "palette.gif" }) do
    ffmpeg("-i source.ppm -filter_complex split[a][b];[a]palettegen[p];[b][p]paletteuse", file)
    files[#files + 1] = file
  end
  t.write("text.pgm", "P2\n# a comment\n2 2\n3\n3 2\n1 0\n")
  t.write("no ending", t.read("gray.png"))
  table.move({ "text.pgm", "no ending" }, 1, 2, #files + 1, files)
  for i, seen in ipairs(look_at(files)) do
    assert_near(seen, QUARTERS, files[i])
  end
end

function tests.test_colour_is_weighed_and_alpha_is_over_black()
  t.write("raw", "\255\0\0\255" .. "\0\255\0\255" .. "\255\255\255\128" .. "\255\255\255\0")
  ffmpeg("-f rawvideo -pix_fmt rgba -s 2x2 -i raw colours.png")
  t.write("bits.pbm", "P1 2 2 0 1 1 0")
  local seen = look_at({ "colours.png", "bits.pbm" })
  assert_near(seen[1], { 76, 150, 128, 0 }, "colours")
  assert_near(seen[2], { 255, 0, 0, 255 }, "bits")
end

function tests.test_exif_turns_the_picture()
  write_quarters()
  ffmpeg("-i source.ppm -pix_fmt yuvj444p plain.jpg")
  -- Which stored quarter each upright one is, for orientations 1 to 8.
  local orders, files = t.words("1234 2143 4321 3412 1324 3142 4231 2413"), {}
  for orientation in ipairs(orders) do
    local exif = "Exif\0\0MM\0*" .. (">I4I2I2I2I4I2I2I4"):pack(8, 1, 0x112, 3, 1, orientation, 0, 0)
    files[orientation] = orientation .. ".jpg"
    t.write(files[orientation], "\xFF\xD8\xFF\xE1" .. (">I2"):pack(#exif + 2) .. exif .. t.read("plain.jpg"):sub(3))
  end
  for i, seen in ipairs(look_at(files)) do
    local expected = {}
    for quarter in orders[i]:gmatch(".") do
      expected[#expected + 1] = QUARTERS[tonumber(quarter)]
    end
    assert_near(seen, expected, files[i])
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
  t.write("vast.png", "\x89PNG\r\n\26\n" .. (">I4c4I4I4"):pack(13, "IHDR", 20000, 5001) .. "\8\0\0\0\0....\0\0\0\0IDAT")
  local cases = {
    ["absent.png"] = "absent.png: No such file",
    ["chrat"] = "no pattern has this name",
    ["tmp"] = "tmp: not a picture",
    ["notes.txt"] = "notes.txt: not a picture",
    ["noise.bin"] = "noise.bin: not a picture",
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
    t.refused(cause, t.rom("demos/cyclops"), "--card cyclops --scene", file)
  end
end

function tests.test_a_video_without_ffmpeg_is_refused()
  ffmpeg("-f lavfi -i testsrc=d=1 film.mp4")
  system.make_folder("bin")
  for _, name in ipairs(t.words("lua5.4 env dirname find mktemp mkdir rm")) do
    assert(require("lfs").link(system.which(name), "bin/" .. name, true))
  end
  local command = t.cardcage("demo", "cyclops --headless --scene film.mp4")
  t.one_line(t.run({ "PATH=" .. t.folder .. "/bin" }, command), "need ffmpeg, which is not installed")
end

return tests
