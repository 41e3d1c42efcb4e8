---@meta cardcage
-- For editors: the script API. tests/mame/definitions.lua makes this from api.lua and docs/scripting.md.
-- luacheck: ignore

---@class Access
---@field time number seconds, as cc.time gives them
---@field pc integer? of the IN or OUT; nil for a script's own access
---@field card string
---@field port integer
---@field value integer
---@field write boolean
---@field text string

---@alias Placing {card: string|integer|nil, format: string?, address: integer?}

---@class Picture
---@field width integer
---@field height integer
---@field rgb string rows of red, green and blue bytes
---@field aspect number? the true shape, if the pixels are not square
local picture = {}

---Gives a colour as 0xRRGGBB, counting from 0 at the top left.
---@param x integer from 0 at the left
---@param y integer from 0 at the top
---@return integer colour 0xRRGGBB
function picture:pixel(x, y) end

---Tells whether the SDI's key output is high there.
---@param x integer
---@param y integer
---@return boolean high whether the card's key output is high there
function picture:key(x, y) end

---Counts the pixels that differ, and gives the x and y of the first.
---@param other Picture
---@param tolerance integer?
---@return integer count of pixels that differ
---@return integer? x of the first
---@return integer? y
function picture:differences(other, tolerance) end

---Writes a PNG file.
---@param path string for a PNG file
function picture:save(path) end

local cc = {}

---Puts away the files that the last program wrote, then loads a program file or a disk, and starts it. `how` may hold the addresses `load` and `start`, and a list of `words` as for `cardcage run`.
---@param path string
---@param how {load: integer?, start: integer?, words: string[]?}?
function cc.load(path, how) end

---Gives the path of a program of ours, such as `"demos/life"`.
---@param name string
---@return string path of one of cardcage's own programs
function cc.rom(name) end

---Jumps there.
---@param address integer
function cc.go(address) end

---Stops the CPU, while the cards run on.
function cc.halt() end

---Presses reset, and loads the last program again.
function cc.reset() end

---Writes a string, a number or a list of numbers to memory.
---@param address integer
---@param bytes string|integer|integer[]
function cc.poke(address, bytes) end

---Gives a byte of memory.
---@param address integer
---@return integer
function cc.peek(address) end

---Gives a string of bytes, both ends included.
---@param from integer
---@param to integer included
---@return string
function cc.dump(from, to) end

---Writes a port as the CPU would.
---@param port integer
---@param value integer
function cc.out(port, value) end

---Reads a port as the CPU would.
---@param port integer
---@return integer
function cc.inp(port) end

---Saves the machine and its cards.
---@param path string
function cc.save_state(path) end

---Loads a state that was saved with the same machine and cards.
---@param path string
function cc.load_state(path) end

---Gives `"stock"` or `"native"`.
---@return "stock"|"native"
function cc.host() end

---Gives the run's `scene`, whether it is `headless`, and whether the cards' `holds` slow the CPU.
---@return {scene: string?, headless: boolean, holds: boolean} options of the run that a demo may heed
function cc.options() end

---Ends the run, with success unless a status is given.
---@param status integer|boolean|nil its exit status, as for os.exit
function cc.exit(status) end

---Types, and waits until the program has read every key.
---@param keys string
---@param timeout number? for each key
function cc.type(keys, timeout) end

---Sets the sense switches.
---@param byte integer
function cc.switches(byte) end

---Holds a joystick: -127 to 127, right and up positive, and a bit for each button. Takes 40 ms.
---@param player integer 1 or 2
---@param x integer -127 to 127, right positive
---@param y integer up positive
---@param buttons integer? a bit for each that is pressed, button 1 lowest
function cc.stick(player, x, y, buttons) end

---Presses the SBC 80/20's interrupt switch. Takes 0.3 s.
function cc.interrupt() end

---Shows the cameras a scene or a picture.
---@param source string|Picture
---@param card string|integer|nil
---@param camera integer?
function cc.scene(source, card, camera) end

---Waits that long.
---@param seconds number
function cc.wait(seconds) end

---Gives the time since the run's program started.
---@return number seconds of emulated time since the program started
function cc.time() end

---Waits for whole fields drawn from the top, 1 unless given. A new SDI picture takes 2.
---@param count integer? 1 if nil; an interlaced picture takes 2
---@param which string|integer|nil as for cc.picture
function cc.wait_field(count, which) end

---Waits for the program to print a text, and gives all since the last that was awaited.
---@param wanted string
---@param timeout number?
---@return string printed all since the text last waited for, up to the end of this one
function cc.wait_text(wanted, timeout) end

---Gives the last 64K or more that the program has printed.
---@return string text what the program has printed
function cc.text() end

---Asks a function every millisecond, and gives its first true value.
---@generic T
---@param condition fun(): T? asked every millisecond
---@param what string? for the message if it times out
---@param timeout number? seconds
---@return T result the condition's
function cc.wait_until(condition, what, timeout) end

---Reads or sets a register by its name in any letter case, such as `"a"`, `"HL"`, `"pc"` or `"bc'"`.
---@param name string in any letter case
---@param value integer?
---@return integer value
function cc.register(name, value) end

---Stops before the instruction at an address.
---@param address integer
---@param timeout number?
function cc.wait_pc(address, timeout) end

---Runs one instruction, and gives the address of the next.
---@return integer pc
function cc.step() end

---Stops after the CPU writes to an address, and gives the value.
---@param address integer
---@param timeout number?
---@return integer value
function cc.wait_write(address, timeout) end

---Stops after an IN or an OUT, and gives the value, `"read"` or `"write"`, and the instruction's address.
---@param port integer
---@param timeout number?
---@return integer value
---@return "read"|"write" kind
---@return integer pc of the instruction
function cc.wait_port(port, timeout) end

---Prints the cards' port traffic as `--trace` does, hands each access to a function, or with `false` stops.
---@param how boolean|fun(access: Access)|nil
function cc.trace(how) end

---Gives the last whole picture.
---@param which string|integer|nil a card's name, or a number among the pictures; the first if nil
---@return Picture picture the last whole one
function cc.picture(which) end

---Makes a picture from a function of x and y.
---@param width integer
---@param height integer
---@param colour_at fun(x: integer, y: integer): integer
---@return Picture
function cc.draw(width, height, colour_at) end

---Makes a picture from a file or a pattern's name.
---@param path string a picture file, or a pattern's name
---@return Picture
function cc.read_picture(path) end

---Fits a picture, a file or a pattern into a video card's memory, and shows it. `{ bytes = ... }` goes in as it is.
---@param source Picture|string|{bytes: string} a picture, its file or a pattern's name, or the memory's bytes
---@param placing Placing?
function cc.put_picture(source, placing) end

---Reads a picture out of a video card's memory, with a pixel for each cell.
---@param placing Placing?
---@return Picture
function cc.get_picture(placing) end

---Fits a file or a pattern to a 4:3 screen. Gives 16 colours as `{red, green, blue}` from 0 to 15, and a string with a code for each pixel.
---@param source string
---@param width integer
---@param height integer
---@return [integer, integer, integer][] colours 16 of red, green and blue, each from 0 to 15
---@return string codes a byte from 0 to 15 for each pixel, in rows
function cc.reduce(source, width, height) end

---Films for some seconds, or while a function runs, at 25 frames a second unless given. A GIF needs nothing more, and a video needs ffmpeg. `which` may be a function that gives each frame.
---@param path string ending in .gif, or in .mp4 or another that ffmpeg knows
---@param during number|fun() seconds, or what to do meanwhile
---@param which string|integer|(fun(): Picture)|nil as for cc.picture, or a function that gives each frame
---@param hz integer? frames a second; 25 if nil
function cc.record(path, during, which, hz) end

---Fails unless a lone argument is true. `cc.expect(actual, expected[, what[, tolerance]])` fails unless the two are equal, or within the tolerance.
---@param actual any
---@param ... any
---@overload fun(actual: any, expected: any, what: string?, tolerance: number?)
function cc.expect(actual, ...) end

---Fails unless memory holds them.
---@param address integer
---@param bytes string|integer|integer[]
function cc.expect_bytes(address, bytes) end

---Fails unless the picture equals a picture, a file, or a function of x and y. `options` may hold `card`, and a `tolerance` for each gun.
---@param expected Picture|string|function
---@param options {tolerance: integer?, card: string|integer|nil}?
function cc.expect_picture(expected, options) end

return cc
