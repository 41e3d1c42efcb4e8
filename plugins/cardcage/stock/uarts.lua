-- The terminal boards' chips for the stock host. They are in Lua because asking the bridge for each character
-- makes a program that prints up to twice as slow. tests/inputs/serial_boards.txt holds these, the trial's and MAME's
-- own to the same values.
local clock = require("cardcage.machine.clock")
local interrupts = require("cardcage.stock.interrupts")
local serial = require("cardcage.machine.serial")

local uarts = {}

local now, CHARACTER = clock.now, serial.CHARACTER

---Wires a data port, and gives the status bits that every chip has.
---@param machine Machine
---@param board TerminalBoard
---@param line SerialLine? nil if nothing is plugged in
---@param data integer[] ports
---@param on_read fun()?
---@return fun(): integer status
---@return { full_until: integer, sending_until: integer } transmitter
local function common(machine, board, line, data, on_read)
  local key, idle, key_bit, ready_bit = 0, board.idle, board.key_mask, board.ready_mask
  local transmitter = { full_until = 0, sending_until = 0 }
  machine.cpu.on_ports("read", data, function()
    key = line and line.receive() or key
    if on_read then
      on_read()
    end
    return key
  end)
  machine.cpu.on_ports("write", data, function(byte)
    transmitter.full_until = math.max(transmitter.sending_until, now()) -- it takes one while it sends the last
    transmitter.sending_until = math.min(transmitter.full_until, now() + CHARACTER) + CHARACTER
    return line and line.send(byte)
  end)
  machine.on("loaded", function()
    transmitter.full_until, transmitter.sending_until = 0, 0
  end)
  return function()
    local full_until = transmitter.full_until -- which is 0 once it has passed, to spare a polling loop the clock
    transmitter.full_until = full_until > 0 and now() < full_until and full_until or 0
    return idle ~ (line and line.poll() and key_bit or 0) ~ (transmitter.full_until > 0 and ready_bit or 0)
  end, transmitter
end

---@type table<string, fun(machine: Machine, board: TerminalBoard, line: SerialLine, parts: table<string, Part>)>
local CHIPS = {}

function CHIPS.com2502(machine, board, line)
  machine.cpu.on_ports("read", { board.status }, (common(machine, board, line, { board.data })))
end

function CHIPS.i8251(machine, board, line)
  local TX_EMPTY, data, control = 0x04, {}, {}
  for port = board.first_port, board.first_port + board.ports - 1, 2 do
    data[#data + 1], control[#control + 1] = port, port + 1
  end
  local status, transmitter = common(machine, board, line, data)
  machine.cpu.on_ports("read", control, function()
    return status() ~ (now() < transmitter.sending_until and TX_EMPTY or 0)
  end)
end

function CHIPS.mc6850(machine, board, line, parts)
  local IRQ, ON_RECEIVE, TRANSMIT_CONTROL, ON_TRANSMIT = 0x80, 0x80, 0x60, 0x20
  local controls = { 0, 0 }
  for channel = 1, 2 do
    local port = board.status + 2 * (channel - 1)
    local status = common(machine, board, channel == 1 and line or nil, { port + 1 })
    machine.cpu.on_ports("write", { port }, function(value)
      controls[channel] = value
    end)
    machine.cpu.on_ports("read", { port }, function()
      local bits, control = status(), controls[channel]
      local causes = (control & ON_RECEIVE ~= 0 and board.key_mask or 0)
        | (control & TRANSMIT_CONTROL == ON_TRANSMIT and board.ready_mask or 0)
      return bits & causes ~= 0 and bits | IRQ or bits
    end)
  end
  parts.mc6850 = {
    save = function()
      return string.char(table.unpack(controls))
    end,
    load = function(bytes)
      controls = { bytes:byte(1, 2) }
    end,
    missing = function()
      controls = { 0, 0 }
    end,
  }
end

-- The TMS5501's ports on a TU-ART, its bits, and the levels of its eight interrupts.
local COMMAND, MASK, FIRST_TIMER = 2, 3, 5
local RESET, ENABLE, NO_TIMER_5, PENDING = 0x01, 0x08, 0x04, 0x20
local RECEIVED, SENT, TIMER_LEVELS, TICK = 1 << 4, 1 << 5, { 0, 1, 3, 6, 7 }, 64000

function CHIPS.tms5501(machine, board, line, parts)
  local cpu, first = machine.cpu, board.first_port
  local requests, mask, command, announced, timers = SENT, 0, 0, false, {}

  ---@return integer? level of the most urgent request, which is cleared
  local function acknowledge()
    for level = 0, 7 do
      if requests & mask & 1 << level ~= 0 then
        requests = requests & ~(1 << level)
        return level
      end
    end
  end

  local poll = interrupts.new(cpu, function()
    return command & ENABLE ~= 0 and requests & mask ~= 0
  end, function()
    local level = acknowledge()
    return 8 * level, 2 * level
  end)

  ---@param bit integer
  local function request(bit)
    requests = requests | bit
    poll()
  end

  local function note_key()
    if line.waiting and not announced then
      announced = true
      request(RECEIVED)
    end
  end

  -- A program that waits for the interrupt does not look for keys, so they must come by themselves.
  local arrival = clock.timer(function()
    return mask & RECEIVED ~= 0 and line.poll() and note_key()
  end)
  local function expect_key()
    arrival.set(mask & RECEIVED ~= 0 and not announced and line.next_arrival() or clock.NEVER)
  end
  machine.on("input", expect_key)

  local status, transmitter = common(machine, board, line, { board.data }, function()
    requests, announced = requests & ~RECEIVED, false
    expect_key()
  end)
  cpu.on_ports("read", { board.status }, function()
    local bits = status()
    if bits & board.key_mask ~= 0 then
      note_key()
    end
    return requests & mask ~= 0 and bits | PENDING or bits
  end)
  cpu.on_ports("read", { first + MASK }, function()
    local level = acknowledge()
    return level and 0xC7 | level << 3 or 0
  end)

  local sent = clock.timer(function()
    request(SENT)
  end)
  cpu.on_ports("write", { board.data }, function()
    if transmitter.full_until > now() then
      return sent.set(transmitter.full_until)
    end
    request(SENT)
  end)

  for i, level in ipairs(TIMER_LEVELS) do
    timers[i] = clock.timer(function()
      return (level < 7 or command & NO_TIMER_5 == 0) and request(1 << level)
    end)
    cpu.on_ports("write", { first + FIRST_TIMER + i - 1 }, function(count)
      timers[i].set(now() + count * TICK)
    end)
  end
  timers[#timers + 1] = sent

  ---@param value integer
  local function obey(value)
    command = value
    if value & RESET ~= 0 then
      requests, announced, line.waiting = SENT, false, false
      for _, timer in ipairs(timers) do
        timer.set(clock.NEVER)
      end
    end
    expect_key()
    poll()
  end
  cpu.on_ports("write", { first + COMMAND }, obey)
  cpu.on_ports("write", { first + MASK }, function(value)
    mask = value
    expect_key()
    poll()
  end)

  local function power_on()
    mask = 0
    obey(RESET)
  end
  machine.on("reset", power_on)
  parts.tms5501 = {
    save = function()
      local bytes = { string.char(requests, mask, command) }
      for i, timer in ipairs(timers) do
        bytes[i + 1] = ("<i8"):pack(timer.when)
      end
      return table.concat(bytes)
    end,
    load = function(bytes)
      requests, mask, command = bytes:byte(1, 3)
      for i, timer in ipairs(timers) do
        timer.set((("<i8"):unpack(bytes, 8 * i - 4)))
      end
      obey(command & ~RESET)
    end,
    missing = power_on,
  }
end

---@param machine Machine
---@param board TerminalBoard
---@param line SerialLine
---@param parts table<string, Part> gets the chip's saved state
function uarts.attach(machine, board, line, parts)
  CHIPS[board.chip](machine, board, line, parts)
end

return uarts
