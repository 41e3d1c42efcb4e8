-- The script API, the same on both hosts: local cc = require("cardcage"). docs/scripting.md is its manual.
local clock = require("cardcage.clock")
local expect = require("cardcage.expect")
local paths = require("cardcage.paths")
local picture = require("cardcage.picture")
local recorder = require("cardcage.recorder")
local rigs = require("cardcage.rig")
local scenes = require("cardcage.scenes")
local session = require("cardcage.session")
local system = require("cardcage.system")
local tools = require("cardcage.tools")
local views = require("cardcage.views")

local api = {}

local TIMEOUT, POLL = 10, clock.MILLISECOND
local SETTLE = 0.04 -- seconds in which MAME takes in a change of an input
local PRESS = 0.25 -- as long as a finger, since a program may unmask its interrupt only now and then

---@return Rig
local function rig()
  return rigs.current and rigs.current.host and rigs.current or system.fail("no machine is running")
end

---@param value any
---@param what string
---@param min integer
---@param max integer
---@return integer
local function whole(value, what, min, max)
  local number = type(value) == "number" and math.tointeger(value)
  if not number or number < min or number > max then
    system.fail("%s must be a whole number from %d to %d, not %s", what, min, max, tostring(value))
  end
  return number
end

---@param value any
---@return integer nanoseconds
local function span(value)
  if type(value) ~= "number" or not (value >= 0 and value < 1e9) then -- luacheck: ignore 581 (NaN)
    system.fail("a time must be a number of seconds, not %s", tostring(value))
  end
  return math.floor(value * 1e9 + 0.5)
end

---@param value any
---@param what string
---@return string
local function text(value, what)
  return type(value) == "string" and value or system.fail("%s must be a string, not %s", what, tostring(value))
end

---@param address any
---@param bytes string|integer|integer[]
---@return integer address
---@return string bytes
local function block(address, bytes)
  if type(bytes) ~= "string" then
    local list = {}
    for i, byte in ipairs(type(bytes) == "table" and bytes or { bytes or "nil" }) do
      list[i] = string.char(whole(byte, "a byte", 0, 0xFF))
    end
    bytes = table.concat(list)
  end
  address = whole(address, "an address", 0, 0xFFFF)
  return address, address + #bytes <= 0x10000 and bytes or system.fail("%d bytes run past FFFFH", #bytes)
end

---@return Terminal
local function terminal()
  return rig().terminal or system.fail("this machine has no terminal that cardcage knows")
end

---@return table space
local function ports()
  return rig().cpu.io or system.fail("this machine's CPU has no ports")
end

---@return "stock"|"native"
function api.host()
  return rig().host.name
end

---@return {scene: string?, headless: boolean} options of the command line that a demo may heed
function api.options()
  return { scene = rig().config.scene, headless = rig().config.headless == true }
end

---@param name string
---@return string path of one of cardcage's own programs
function api.rom(name)
  return paths.roms .. "/" .. text(name, "a program's name") .. ".bin"
end

---Loads a program file and starts it.
---@param path string
---@param where {load: integer?, start: integer?}?
function api.load(path, where)
  local self = rig()
  local board = self.machine and self.machine.backplane and self.terminal.board.name or nil
  self.program = tools.program(text(path, "a file name"), where and where.load, where and where.start, board)
  self.programs.start(self.program)
end

---@param address integer
function api.go(address)
  rig().programs.go(whole(address, "an address", 0, 0xFFFF))
end

---Halts the CPU; the cards run on.
function api.halt()
  rig().programs.park()
end

---@param address integer
---@param bytes string|integer|integer[]
function api.poke(address, bytes)
  rig().cpu.write(block(address, bytes))
end

---@param from integer
---@param to integer included
---@return string
function api.dump(from, to)
  from = whole(from, "an address", 0, 0xFFFF)
  return rig().cpu.read(from, whole(to, "the last address", from, 0xFFFF) - from + 1)
end

---@param address integer
---@return integer
function api.peek(address)
  return api.dump(address, address):byte()
end

---@param port integer
---@param value integer
function api.out(port, value)
  ports():write_u8(whole(port, "a port", 0, 0xFF), whole(value, "a byte", 0, 0xFF))
end

---@param port integer
---@return integer
function api.inp(port)
  return ports():read_u8(whole(port, "a port", 0, 0xFF))
end

---@return number seconds of emulated time since the program started
function api.time()
  return (clock.now() - session.BOOT) / 1e9
end

---@param seconds number
function api.wait(seconds)
  if not coroutine.isyieldable() then
    system.fail("only a script can wait; start it with --script or -autoboot_script")
  end
  rig().clock.sleep(span(seconds))
end

---Waits until the video card has drawn whole fields from the top.
---@param count integer? 1 if nil; an interlaced picture takes 2
---@param which string|integer|nil as for api.picture
function api.wait_field(count, which)
  local card = views.find(rig(), which).card
  local field = card and card.type.video and card.type.video.field or system.fail("no video card is fitted")
  local now = clock.now() / 1e9
  api.wait((math.floor(now / field) + 1 + whole(count or 1, "a count", 1, 1 << 30)) * field - now - 1e-6)
end

---@generic T
---@param condition fun(): T? asked every millisecond
---@param what string? for the message if it times out
---@param timeout number? seconds
---@return T result the condition's
function api.wait_until(condition, what, timeout)
  local self, left = rig(), span(timeout or TIMEOUT)
  local result = condition()
  self.awaited = what or "a condition"
  while not result and left > 0 do
    api.wait(POLL / 1e9)
    result, left = condition(), left - POLL
  end
  self.awaited = nil
  return result or system.fail("timed out after %g s waiting for %s", timeout or TIMEOUT, what or "a condition")
end

---@param wanted string
---@param timeout number?
---@return string printed all since the text last waited for, up to the end of this one
function api.wait_text(wanted, timeout)
  local board = terminal()
  return api.wait_until(function()
    return board.find(wanted)
  end, ("the text %q"):format(text(wanted, "a text")):gsub("\n", "n"), timeout)
end

---@return string text what the program has printed
function api.text()
  return terminal().text()
end

---Types, and waits until the program has read every key.
---@param keys string
---@param timeout number? for each key
function api.type(keys, timeout)
  local board, keyboard = rig().terminal, manager.machine.natkeyboard
  if not board then
    keyboard:post(text(keys, "keys"))
    api.wait_until(function()
      return not keyboard.is_posting
    end, "the keys to be typed", (timeout or TIMEOUT) * #keys)
    return
  end
  board.type(text(keys, "keys"))
  while board.unread() > 0 do
    local unread = board.unread()
    api.wait_until(function()
      return board.unread() < unread
    end, "the program to read a key", timeout)
  end
end

---@param byte integer
function api.switches(byte)
  local set = rig().host.switches or system.fail("this machine has no sense switches")
  set(whole(byte, "the switches", 0, 0xFF))
end

---Presses and releases the interrupt switch.
function api.interrupt()
  local press = rig().host.interrupt_switch or system.fail("this machine has no interrupt switch")
  press(true)
  api.wait(PRESS)
  press(false)
  api.wait(SETTLE)
end

---Holds a joystick, and waits for the machine to notice.
---@param player integer 1 or 2
---@param x integer -127 to 127, right positive
---@param y integer up positive
---@param buttons integer? a bit for each that is pressed, button 1 lowest
function api.stick(player, x, y, buttons)
  local values, found = { x = whole(x, "x", -127, 127), y = whole(y, "y", -127, 127) }, false
  buttons = whole(buttons or 0, "the buttons", 0, 0xFF)
  for _, card in ipairs(rig().host.cards) do
    for index, input in ipairs(card.type.inputs) do
      if input.player == player then
        rig().host.input(card, index, values[input.control] or buttons >> input.button - 1 & 1)
        found = true
      end
    end
  end
  api.wait(found and SETTLE or system.fail("no joystick %s is fitted; try --card d7a", tostring(player)))
end

---@param source string|Picture
---@param card string|integer|nil
---@param camera integer?
function api.scene(source, card, camera)
  scenes.show(rig(), picture.is(source) and source or text(source, "a scene"), card, camera)
end

---@param which string|integer|nil a card's name, or a number among the pictures; the first if nil
---@return Picture picture the last whole one
function api.picture(which)
  return views.picture(rig(), views.find(rig(), which))
end

---@param width integer
---@param height integer
---@param colour_at fun(x: integer, y: integer): integer
---@return Picture
function api.draw(width, height, colour_at)
  return picture.draw(whole(width, "a width", 1, 4096), whole(height, "a height", 1, 4096), colour_at)
end

---@param path string
---@return Picture
function api.read_picture(path)
  return picture.read(text(path, "a file name"))
end

---Fits a picture file or a pattern to a 4:3 screen in 16 colours.
---@param source string
---@param width integer
---@param height integer
---@return [integer, integer, integer][] colours 16 of red, green and blue, each from 0 to 15
---@return string codes a byte from 0 to 15 for each pixel, in rows
function api.reduce(source, width, height)
  local bytes, colours = tools.run("reduce", text(source, "a file name"), width, height, 4, 3), {}
  for code = 0, 15 do
    colours[code + 1] = { bytes:byte(3 * code + 1, 3 * code + 3) }
  end
  return colours, bytes:sub(49)
end

---@param path string ending in .gif, .mp4 or another that ffmpeg knows
---@param during number|fun() seconds, or what to do meanwhile
---@param which string|integer|nil as for api.picture
function api.record(path, during, which)
  local action = type(during) == "function" and during or span(during) and api.wait
  local stop = recorder.start(rig(), views.find(rig(), which), text(path, "a file name"))
  action(during)
  stop()
end

api.expect = expect.value

---@param address integer
---@param bytes string|integer|integer[]
function api.expect_bytes(address, bytes)
  address, bytes = block(address, bytes)
  expect.bytes(rig().cpu.read(address, #bytes), bytes, address)
end

---@param expected Picture|string|function
---@param options {tolerance: integer?, card: string|integer|nil}?
function api.expect_picture(expected, options)
  expect.picture(api.picture(options and options.card), expected, options and options.tolerance)
end

---MAME saves and loads between time slices, and says nothing if it fails.
---@param done fun(): any
---@param failure string
local function await_mame(done, failure)
  for _ = 1, 100 do
    rig().clock.sleep()
    if done() then
      return
    end
  end
  system.fail("%s", failure)
end

---@param path string
function api.save_state(path)
  local draft = system.absolute(text(path, "a file name")) .. ".part"
  system.write(draft, "")
  manager.machine:save(draft)
  await_mame(function()
    return system.read(draft) ~= ""
  end, "MAME could not save the state " .. path)
  local ok, problem = os.rename(draft, path)
  return ok or system.fail("%s", problem)
end

---@param path string
function api.load_state(path)
  local self, loads = rig(), rig().clock.loads
  local _, problem = system.read(text(path, "a file name"))
  manager.machine:load(problem and system.fail("%s", problem) or system.absolute(path))
  await_mame(function()
    return self.clock.loads > loads
  end, path .. " is not a state of this machine")
end

---Presses reset, after which the last program is loaded again.
function api.reset()
  manager.machine:soft_reset()
  api.wait(2 * session.BOOT / 1e9)
end

---Ends the run with success.
function api.exit()
  rig().finish()
  coroutine.yield()
end

return api
