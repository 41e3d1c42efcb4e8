-- The script API, the same on both hosts: local cc = require("cardcage"). docs/scripting.md is its manual.
local arguments = require("cardcage.script.arguments")
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local expect = require("cardcage.script.expect")
local layouts = require("cardcage.script.layouts")
local paths = require("cardcage.base.paths")
local picture = require("cardcage.machine.picture")
local scenes = require("cardcage.machine.scenes")
local setups = require("cardcage.setup.setup")
local states = require("cardcage.script.states")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local api, context = {}, require("cardcage.script.scripts").context

local TIMEOUT, POLL = 10, clock.MILLISECOND
local SETTLE = 0.04 -- seconds in which MAME takes in a change of an input
local PRESS = 0.25 -- as long as a finger, since a program may unmask its interrupt only now and then
local whole, span, text, block = arguments.whole, arguments.span, arguments.text, arguments.block

---@return Terminal
local function console()
  local machine = context.machine
  return machine.line and machine.terminal or system.fail("this machine has no terminal that cardcage knows")
end

---@return table space
local function ports()
  return context.machine.cpu.io or system.fail("this machine's CPU has no ports")
end

---@return "stock"|"native"
function api.host()
  return context.run.host
end

---@return {scene: string?, headless: boolean, holds: boolean} options of the run that a demo may heed
function api.options()
  local options = context.run.options
  return { scene = options.scene, headless = options.headless == true, holds = context.machine.holds == true }
end

---@param name string
---@return string path of one of cardcage's own programs
function api.rom(name)
  return paths.roms .. "/" .. text(name, "a program's name") .. ".bin"
end

---Loads a program file, or a disk, and starts it.
---@param path string
---@param how {load: integer?, start: integer?, words: string[]?}?
function api.load(path, how)
  how = how or {}
  local switcher, words = context.run.switcher, how.words or {}
  local program = { path = text(path, "a file name"), words = words }
  program.load, program.start = how.load and arguments.address(how.load), how.start and arguments.address(how.start)
  switcher.switch(setups.with(switcher.setup, { program = program, findings = false }), "machine")
  if switcher.software.cpm and words[1] then -- as if from the prompt
    switcher.refit(words[1])
    api.wait(0)
  end
end

---@param address integer
function api.go(address)
  context.run.switcher.program.go(arguments.address(address))
  context.machine.emit("input")
end

---Halts the CPU; the cards run on.
function api.halt()
  context.run.switcher.program.park()
end

---@param address integer
---@param bytes string|integer|integer[]
function api.poke(address, bytes)
  context.machine.cpu.write(block(address, bytes))
  context.machine.emit("input")
end

---@param from integer
---@param to integer included
---@return string
function api.dump(from, to)
  from = arguments.address(from)
  return context.machine.cpu.read(from, whole(to, "the last address", from, 0xFFFF) - from + 1)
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

---Reads a register, or sets it.
---@param name string in any letter case
---@param value integer?
---@return integer value
function api.register(name, value)
  return context.debugger.register(text(name, "a register's name"), value and whole(value, "a value", 0, 0xFFFFFFFF))
end

---Runs one instruction.
---@return integer pc
function api.step()
  return context.debugger.step()
end

---Runs until the CPU is about to do the instruction at an address.
---@param address integer
---@param timeout number?
function api.wait_pc(address, timeout)
  context.debugger.run_to(arguments.address(address), span(timeout or TIMEOUT))
end

---Runs until the CPU has written to an address.
---@param address integer
---@param timeout number?
---@return integer value
function api.wait_write(address, timeout)
  return context.debugger.wait_write(arguments.address(address), span(timeout or TIMEOUT))
end

---Runs until the CPU has read or written a port.
---@param port integer
---@param timeout number?
---@return integer value
---@return "read"|"write" kind
---@return integer pc of the instruction
function api.wait_port(port, timeout)
  return context.debugger.wait_port(whole(port, "a port", 0, 0xFF), span(timeout or TIMEOUT))
end

---Prints the cards' port traffic in words, hands each access to a function, or with false stops.
---@param how boolean|fun(access: Access)|nil
function api.trace(how)
  context.run.trace(how == nil or type(how) == "function" and how or how == true)
end

---@return number seconds of emulated time since the program started
function api.time()
  return clock.program_time()
end

---@param seconds number
function api.wait(seconds)
  context.waits.sleep(span(seconds))
end

---Waits until the video card has drawn whole fields from the top.
---@param count integer? 1 if nil; an interlaced picture takes 2
---@param which string|integer|nil as for cc.picture
function api.wait_field(count, which)
  local card = views.find(context.machine, which).cards[1]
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
  local left = span(timeout or TIMEOUT)
  local result = condition()
  context.waits.awaited = what or "a condition"
  while not result and left > 0 do
    api.wait(POLL / 1e9)
    result, left = condition(), left - POLL
  end
  context.waits.awaited = nil
  return result or system.fail("timed out after %g s waiting for %s", timeout or TIMEOUT, what or "a condition")
end

---@param wanted string
---@param timeout number?
---@return string printed all since the text last waited for, up to the end of this one
function api.wait_text(wanted, timeout)
  return api.wait_until(function()
    return console().find(wanted)
  end, ("the text %q"):format(text(wanted, "a text")):gsub("\n", "n"), timeout)
end

---@return string text what the program has printed
function api.text()
  return console().text()
end

---Types, and waits until the program has read every key.
---@param keys string
---@param timeout number? for each key
function api.type(keys, timeout)
  local keyboard, terminal = manager.machine.natkeyboard, context.machine.terminal
  if not context.machine.line then
    keyboard:post(text(keys, "keys"))
    api.wait_until(function()
      return not keyboard.is_posting
    end, "the keys to be typed", (timeout or TIMEOUT) * #keys)
    return
  end
  terminal.type(text(keys, "keys"))
  while #terminal.unread() > 0 do
    local unread = #terminal.unread()
    api.wait_until(function()
      return #terminal.unread() < unread
    end, "the program to read a key", timeout)
  end
end

---@param byte integer
function api.switches(byte)
  local set = context.machine.switches or system.fail("this machine has no sense switches")
  set(whole(byte, "the switches", 0, 0xFF))
  context.machine.emit("input")
end

---Presses and releases the interrupt switch.
function api.interrupt()
  local press = context.machine.interrupt_switch or system.fail("this machine has no interrupt switch")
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
  local values, found = { axis_x = whole(x, "x", -127, 127), axis_y = whole(y, "y", -127, 127) }, false
  buttons = whole(buttons or 0, "the buttons", 0, 0xFF)
  for _, card in ipairs(context.machine.cards) do
    for index, input in ipairs(card.type.inputs) do
      if input.player == player then
        context.machine.set_input(card, index, values[input.control] or buttons >> input.button - 1 & 1)
        found = true
      end
    end
  end
  for _, type in ipairs(found and {} or catalogue.types) do
    if type.inputs[1] then
      system.fail("no joystick %s is fitted; try --card %s", tostring(player), type.name)
    end
  end
  api.wait(SETTLE)
end

---@param source string|Picture
---@param card string|integer|nil
---@param camera integer?
function api.scene(source, card, camera)
  source = picture.is(source) and source or text(source, "a scene")
  scenes.show(context.machine, context.run.scratch, source, card, camera)
end

---@param which string|integer|nil a card's name, or a number among the pictures; the first if nil
---@return Picture picture the last whole one
function api.picture(which)
  return views.picture(context.machine, views.find(context.machine, which))
end

---@param width integer
---@param height integer
---@param colour_at fun(x: integer, y: integer): integer
---@return Picture
function api.draw(width, height, colour_at)
  return picture.draw(whole(width, "a width", 1, 4096), whole(height, "a height", 1, 4096), colour_at)
end

---@param path string a picture file, or a pattern's name
---@return Picture
function api.read_picture(path)
  return picture.of_scene(text(path, "a file name"))
end

---Puts a picture into a video card's memory, and shows it.
---@param source Picture|string|{bytes: string} a picture, its file or a pattern's name, or the memory's bytes
---@param placing Placing?
function api.put_picture(source, placing)
  source = type(source) == "table" and source or picture.of_scene(text(source, "a picture"))
  layouts.put(context.machine, context.banks, source, placing or {})
end

---Reads a picture out of a video card's memory, whether or not it is on show.
---@param placing Placing?
---@return Picture
function api.get_picture(placing)
  return layouts.get(context.machine, context.banks, placing or {})
end

---Fits a picture file or a pattern to a 4:3 screen in 16 colours.
---@param source string
---@param width integer
---@param height integer
---@return [integer, integer, integer][] colours 16 of red, green and blue, each from 0 to 15
---@return string codes a byte from 0 to 15 for each pixel, in rows
function api.reduce(source, width, height)
  width, height = whole(width, "a width", 1, 4096), whole(height, "a height", 1, 4096)
  return bridge.reduce_scene(text(source, "a file name"), width, height)
end

---@param path string ending in .gif, or in .mp4 or another that ffmpeg knows
---@param during number|fun() seconds, or what to do meanwhile
---@param which string|integer|(fun(): Picture)|nil as for cc.picture, or a function that gives each frame
---@param hz integer? frames a second; 25 if nil
function api.record(path, during, which, hz)
  local action = type(during) == "function" and during or span(during) and api.wait ---@type function
  local stop = context.run.recorder.film(text(path, "a file name"), which, hz and whole(hz, "a frame rate", 1, 50))
  action(during)
  stop()
end

---@param actual any
---@param ... any
---@overload fun(actual: any, expected: any, what: string?, tolerance: number?)
function api.expect(actual, ...)
  return expect.value(actual, ...)
end

---@param address integer
---@param bytes string|integer|integer[]
function api.expect_bytes(address, bytes)
  address, bytes = block(address, bytes)
  expect.bytes(context.machine.cpu.read(address, #bytes), bytes, address)
end

---@param expected Picture|string|function
---@param options {tolerance: integer?, card: string|integer|nil}?
function api.expect_picture(expected, options)
  expect.picture(api.picture(options and options.card), expected, options and options.tolerance)
end

---@param path string
function api.save_state(path)
  states.save(context.machine, context.waits, context.run.scratch("state.sta"), text(path, "a file name"))
  return true
end

---@param path string
function api.load_state(path)
  states.load(context.machine, context.waits, context.run.scratch("state.sta"), text(path, "a file name"))
end

---Presses reset, after which the last program is loaded again.
function api.reset()
  manager.machine:soft_reset()
  api.wait(2 * clock.BOOT / 1e9)
end

---Ends the run.
---@param status integer|boolean|nil its exit status, as for os.exit
function api.exit(status)
  context.exit(type(status) == "number" and whole(status, "an exit status", 0, 255) or status == false and 1 or 0)
end

-- All but these need a machine.
local FREE = { rom = true, draw = true, read_picture = true, reduce = true, expect = true }
for name, action in pairs(api) do
  api[name] = FREE[name] and action or function(...)
    if not (context.run and context.run.machine) then
      system.fail("no machine is running")
    end
    return action(...)
  end
end

return api
