-- A real MAME window under Xvfb, seen by screenshots and worked by key presses.
local lu = require("luaunit")
local system = require("cardcage.system")
local t = require("support")

local tests = {}

-- Starts a run on a display of its own, hands `use` the means to work it, and stops both whatever happens.
local function in_window(options, use)
  local server = assert(io.popen("echo $$; exec timeout 120 Xvfb -displayfd 1 -nolisten tcp -screen 0 1280x860x24 2>/dev/null"))
  local pid, display = server:read("l"), ":" .. server:read("l")
  local script = t.write_script([[
    cc.wait(0.3)
    io.open("started", "w"):close()
    cc.wait_until(function() return os.remove("stop") end, "the test", 100)
    cc.exit()]])
  local command = t.cardcage(options[1], options[2], script)
  local run = assert(io.popen(t.sheltered({ "DISPLAY=" .. display }, "SDL_AUDIODRIVER=dummy", command) .. " 2>&1"))
  local window = {}
  function window.xdotool(words)
    system.must(t.words("env", { "DISPLAY=" .. display }, "xdotool", words))
  end
  -- The box around all that is near a colour on the screen: left, top, width and height.
  function window.find(red, green, blue)
    system.must(t.words("ffmpeg -v error -y -f x11grab -draw_mouse 0 -i", display, "-frames:v 1 shot.ppm"))
    local shot, left, top, right, bottom = t.picture("shot.ppm"), 9999, 9999, -1, -1
    local function gun(level)
      return level > 0 and "[\170-\255]" or "[\0-\30]"
    end
    for at in shot.rgb:gmatch("()" .. gun(red) .. gun(green) .. gun(blue)) do
      local x, y = (at - 1) // 3 % shot.width, (at - 1) // 3 // shot.width
      if at % 3 == 1 then
        left, top, right, bottom = math.min(left, x), math.min(top, y), math.max(right, x), math.max(bottom, y)
      end
    end
    return right >= 0 and { left, top, right - left + 1, bottom - top + 1 }
  end

  local ok, problem = pcall(function()
    t.await(function() return t.read("started") end, "the window")
    window.xdotool("mousemove 640 430 sleep 0.3")
    use(window)
  end)
  t.write("stop", "")
  local output = run:read("a")
  local finished = run:close()
  system.run({ "kill", pid })
  server:close()
  if not ok then
    error(problem, 0)
  end
  lu.assertTrue(finished, output)
end

function tests.test_the_picture_shows_in_its_shape_beside_a_terminal_that_takes_keys()
  -- Fills the picture in x4 mode. A key's low bits choose the colour, and it is echoed 80 times.
  t.assemble("colour.bin", [[ld hl, 1000h; a1: ld (hl), 0ffh; inc hl; ld a, h; cp 12h; jp nz, a1; ld a, 88h; out (0eh), a
    ld c, 1; a2: ld a, c; and 7; or 58h; out (0fh), a; a3: in a, (0); and 20h; jp z, a3; in a, (1); ld c, a; ld b, 80
    a4: in a, (0); and 2; jp z, a4; ld a, c; out (1), a; dec b; jp nz, a4; jp a2]])
  in_window({ "run", "colour.bin --print printed" }, function(window)
    local red = t.await(function() return window.find(1, 0, 0) end, "a red picture")
    lu.assertAlmostEquals(red[3], red[4], 3)
    lu.assertTrue(red[3] > 450)
    window.xdotool("keydown e sleep 0.15 keyup e")
    t.await(function() return window.find(1, 0, 1) end, "a magenta picture")
    local text = t.await(function()
      local green = window.find(0, 1, 0)
      return green and green[3] > 500 and green
    end, "a line of text")
    lu.assertTrue(text[1] > red[1] + red[3])
  end)
  lu.assertStrMatches(t.read("printed"), "e+")
end

function tests.test_the_keyboard_moves_the_joystick()
  in_window({ "demo", "draw" }, function(window)
    window.xdotool("keydown Control_L sleep 0.2 keydown Right")
    t.await(function()
      local line = window.find(1, 0, 0)
      return line and line[3] > 200 and line[4] < 12
    end, "a level red line")
    window.xdotool("keyup Right keyup Control_L")
  end)
end

function tests.test_a_click_throws_a_sense_switch()
  t.only_on("native")
  t.assemble("switch.bin", "a1: in a, (0ffh); ld (40h), a; jp a1")
  in_window({ "run", "switch.bin --switches 1 --dump 40h-40h=switches" }, function(window)
    window.xdotool("mousemove 805 635 sleep 0.3 mousedown 1 sleep 0.3 mouseup 1 sleep 0.3")
  end)
  lu.assertEquals(t.read("switches"), "\x81")
end

return tests
