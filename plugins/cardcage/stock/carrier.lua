-- Makes one of MAME's drivers pass for a machine of ours: RAM in place of its ROM, and its UART out of the program's
-- sight. That UART only feeds the terminal on the screen, and brings its keys.
local clock = require("cardcage.machine.clock")
local cpus = require("cardcage.machine.cpu")

local carrier = {}

local BOOTED = clock.MILLISECOND -- by now the boot ROM has set the UART up
local SENDING, IDLE = clock.MILLISECOND // 2, 8 * clock.MILLISECOND
local MOST_FRAMESKIP = 10
local BACKLOG = 4096 -- characters; a program that ignores the ready flag loses the rest, as it would

---@class Carrier
---@field rom [integer, integer] first and last address
---@field region string? the ROM's region, if it fills those addresses
---@field ram table<string, integer> the first address of each block of RAM, by its name among the CPU's saved items
---@field baud string? the tag of a baud rate generator that MAME runs as it does a CPU
---@field data integer[] the UART's data port and its mirrors; its status is at port 0
---@field key integer status bits
---@field ready integer
---@field harmless table<integer, integer> what a program's write to each control port is turned into

---@type table<string, Carrier>
local CARRIERS = {
  al8800bt = {
    rom = { 0xFD00, 0xFFFF },
    ram = { [":mainram"] = 0 },
    baud = ":brg",
    data = { 0x01, 0x11 },
    key = 0x01,
    ready = 0x02,
    harmless = { [0x00] = 0x15, [0x10] = 0x15 },
  },
  mcb216 = {
    rom = { 0x0000, 0x1FFF },
    region = ":roms",
    ram = { ["2000-23ff"] = 0x2000, ["2400-ffff"] = 0x2400 },
    data = { 0x01 },
    key = 0x40,
    ready = 0x80,
    harmless = { [0x00] = 0xC0, [0x02] = 0x00, [0x03] = 0x00 },
  },
}

---@param cpu Cpu
---@param driver Carrier
---@return Part ram
---@return fun(booting: boolean) show_rom
local function cover_rom(cpu, driver)
  local first, last = table.unpack(driver.rom)
  local size, booting = last - first + 1, false
  local part = {
    save = function()
      return cpu.read(first, size)
    end,
    load = function(bytes)
      cpu.write(first, bytes)
    end,
  }
  if driver.region then -- reads then cost nothing
    local region = manager.machine.memory.regions[driver.region]
    local rom, ram, store, stored = part.save(), ("\0"):rep(size), region.write_u8, {}
    cpu.tap(cpu.memory, "write", first, last, function(address, value)
      if stored[address + 1] ~= value then -- most writes, as those to the stack, change nothing
        stored[address + 1] = value
        store(region, address, value)
      end
    end)
    part.load(ram)
    return part,
      function(now_booting)
        if now_booting ~= booting then
          booting, ram = now_booting, now_booting and part.save() or ram
          part.load(booting and rom or ram)
        end
      end
  end
  local ram = {}
  cpu.tap(cpu.memory, "write", first, last, function(address, value)
    ram[address] = value
  end)
  cpu.tap(cpu.memory, "read", first, last, function(address, value)
    return booting and value or ram[address] or 0
  end)
  return part, function(now_booting)
    booting = now_booting
  end
end

---Lets cpu.read copy from a block of RAM, where it would go through the address space byte by byte.
---@param cpu Cpu
---@param item table?
---@param first integer
local function read_directly(cpu, item, first)
  local slowly, past = cpu.read, item and first + item.count * item.size or first
  function cpu.read(address, count)
    local from, till = math.max(address, first), math.min(address + count, past)
    if not item or from >= till then
      return slowly(address, count)
    end
    return slowly(address, from - address)
      .. item:read_block(from - first, till - from)
      .. slowly(till, address + count - till)
  end
end

---With no window the terminal is not used, yet drawing it and clocking its line would take most of a run's time.
---A saved state holds whether the clock was stopped, so this is set again after each.
---@param driver Carrier
---@param headless boolean?
local function rest_terminal(driver, headless)
  local baud, video = driver.baud and manager.machine.devices[driver.baud], manager.machine.video
  if baud then
    cpus.suspend(baud, headless)
  end
  if headless then
    video.frameskip = MOST_FRAMESKIP
  end
end

---@param machine Machine
---@param driver Carrier
---@return fun(byte: integer) show
---@return fun() start
local function borrow_uart(machine, driver)
  local cpu, data = machine.cpu, driver.data[1]
  local queue, held, last_key = {}, 0, nil
  local timer ---@type Timer

  local function directly(method, ...)
    local was = cpu.direct
    cpu.direct = true
    local result = cpu.io[method](cpu.io, ...)
    cpu.direct = was
    return result
  end

  ---What the transmitter should hold now. The terminal ignores NUL.
  local function next_character()
    if directly("read_u8", 0) & driver.ready ~= 0 then
      held = table.remove(queue, 1) or 0
    end
    return held
  end

  local function press(key)
    last_key = key
    machine.terminal.type(string.char(key))
  end

  cpu.on_ports("write", driver.data, next_character) -- a tap cannot stop a write, only change it
  cpu.on_ports("read", driver.data, function() -- nor a read, which may take a key before the timer sees it
    local key = directly("read_u8", data)
    if key ~= last_key then
      press(key)
    end
  end)

  timer = clock.timer(function()
    local status = directly("read_u8", 0)
    if status & driver.key ~= 0 then
      press(directly("read_u8", data))
    end
    if queue[1] and status & driver.ready ~= 0 then
      directly("write_u8", data, next_character())
    end
    timer.set(clock.now() + (queue[1] and SENDING or IDLE))
  end)

  return function(byte)
    queue[#queue + 1] = #queue < BACKLOG and byte & 0x7F or nil
  end, function()
    last_key = directly("read_u8", data)
    timer.set(clock.now())
  end
end

---Call this before the terminal and the cards are wired, so that their answers override its own.
---@param machine Machine
---@param headless boolean?
---@param parts table<string, Part> gets the RAM's saved state
---@return fun(byte: integer)? show puts a character on the terminal's screen; nil when there is no window
function carrier.attach(machine, headless, parts)
  local driver, cpu = CARRIERS[emu.romname()], machine.cpu
  local ram, show_rom = cover_rom(cpu, driver)
  parts.ram = ram
  for name, first in pairs(driver.ram) do
    read_directly(cpu, cpu.item(name), first)
  end

  cpu.float_ports()
  for port, value in pairs(driver.harmless) do
    cpu.on_ports("write", { port }, function()
      return value
    end)
  end
  local show, start
  if not headless then
    show, start = borrow_uart(machine, driver)
  end

  local function take_over()
    cpu.direct = false
    show_rom(false)
    rest_terminal(driver, headless)
    if start then
      start()
    end
  end
  local booted = clock.timer(function()
    take_over()
    cpu.park(true)
  end)
  machine.on("reset", function()
    cpu.direct = true -- the boot ROM talks to the real UART alone
    show_rom(true)
    booted.set(clock.now() + BOOTED)
  end)
  machine.on("loaded", function() -- as -state does before the boot ROM has run
    if cpu.direct then
      booted.set(clock.NEVER)
      take_over()
    end
    rest_terminal(driver, headless)
  end)
  return show
end

return carrier
