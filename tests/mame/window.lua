-- A real MAME window on an Xvfb of its own, seen by screenshots and worked by keys and the mouse. Nothing here waits
-- for a length of time: a script in MAME says when it has drawn more frames.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local WIDTH, HEIGHT, STEP = 1280, 800, 2
local PATIENCE = tonumber(os.getenv("CARDCAGE_PATIENCE") or 60)
local DRIVERS = "SDL_AUDIODRIVER=dummy SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0" -- as there is no GPU

-- Runs each piece of Lua that the test leaves, a few frames later, even while the machine is paused.
local SERVANT = [[
  local frames = 0
  emu.register_frame_done(function()
    local file = io.open("order")
    frames = file and frames + 1 or 0
    if frames == 4 then
      local _, result = pcall(load("local cc = require('cardcage') " .. file:read("a")))
      frames = 0
      os.remove("order")
      io.open("draft", "wb"):write(tostring(result)):close()
      os.rename("draft", "result")
    end
    return file and file:close() and nil
  end)]]

local window = {}
window.__index = window

function window.await(_, condition, what)
  local began = os.time()
  repeat
    local result = condition()
    if result then
      return result
    end
    os.execute("sleep 0.1")
  until os.time() - began > PATIENCE
  lu.fail("gave up waiting for " .. what)
end

function window:ask(code)
  os.remove("result")
  t.write("order", code or "")
  return self:await(function() return system.kind("result") and t.read("result") end, "MAME to draw")
end

function window:tool(...)
  lu.assertTrue(os.execute(system.command(t.words("env", { "DISPLAY=" .. self.display }, ...)) .. " >/dev/null 2>&1"))
end

-- Does each of xdotool's commands, and lets MAME see it.
function window:xdotool(...)
  for _, words in ipairs({ ... }) do
    self:tool("xdotool", words)
    self:ask()
  end
end

function window:press(key)
  self:xdotool("keydown " .. key, "keyup " .. key)
end

-- Where the window is on the screen. With no window manager it is in the middle.
function window:bounds()
  local size = self:ask("local target = manager.machine.render.ui_target return target.width .. ' ' .. target.height")
  local width, height = size:match("(%d+) (%d+)")
  return { left = (WIDTH - width) // 2, top = (HEIGHT - height) // 2, width = width + 0, height = height + 0 }
end

-- The box around all on the screen whose red, green and blue pass a test; nil if nothing does.
function window.find(_, wanted)
  local file = assert(io.open("Xvfb_screen0", "rb"))
  local shot = file:read("a")
  file:close()
  local first, left, top, right, bottom = #shot - 4 * WIDTH * HEIGHT + 1, WIDTH, HEIGHT, -1, -1
  for y = 0, HEIGHT - 1, STEP do
    for x = 0, WIDTH - 1, STEP do
      local at = first + 4 * (y * WIDTH + x)
      local blue, green, red = shot:byte(at, at + 2)
      if red + green + blue > 0 and wanted(red, green, blue) then
        left, top, right, bottom = math.min(left, x), math.min(top, y), math.max(right, x), y
      end
    end
  end
  return right >= 0 and { left = left, top = top, width = right - left + STEP, height = bottom - top + STEP } or nil
end

-- Waits for a colour, in a box that passes a test if one is given.
function window:see(wanted, what, test)
  return self:await(function()
    local box = self:ask() and self:find(wanted)
    return box and (not test or test(box)) and box
  end, what)
end

function window:see_no(wanted, what)
  self:await(function() return self:ask() and not self:find(wanted) end, what .. " to go")
end

-- Starts a run, hands `use` its window, quits with F10, and gives what the command printed.
return function(command, options, use, environment)
  local xvfb = "echo $$; exec timeout 600 Xvfb -displayfd 1 -nolisten tcp -nocursor -fbdir . -screen 0 %dx%dx24 2>/dev/null"
  local server = assert(io.popen(xvfb:format(WIDTH, HEIGHT)))
  local pid = server:read("l")
  local self = setmetatable({ display = ":" .. server:read("l") }, window)
  local words = t.words("timeout -k 5 600 env -u WAYLAND_DISPLAY", { "DISPLAY=" .. self.display, "TMPDIR=" .. t.folder .. "/tmp" },
    { "XDG_DATA_HOME=" .. t.folder .. "/data" }, DRIVERS, environment or "",
    t.cardcage(command, options, t.write_script(SERVANT)))
  local run = assert(io.popen("echo $$; exec " .. system.command(words) .. " 2>&1 </dev/null"))
  local run_pid = run:read("l")
  local ok, problem = pcall(function()
    self:ask()
    self:xdotool(("mousemove %d %d"):format(WIDTH // 2, HEIGHT // 2))
    use(self)
    self:tool("xdotool keydown F10")
  end)
  if not ok then
    system.run({ "kill", run_pid })
  end
  local output = run:read("a")
  local finished = run:close()
  system.run({ "kill", pid })
  server:close()
  if not ok then
    error(tostring(problem) .. "\n" .. output, 0)
  end
  lu.assertTrue(finished, output)
  return output
end
