-- Wires the terminal's board on the stock host. The chip is in the bridge (plugins/common/terminal/uart.h), which says
-- with each answer how long it holds, so that a polling loop does not cross the channel.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local interrupts = require("cardcage.stock.interrupts")
local outcome = require("cardcage.base.outcome")

local serial_board = {}

local now, unpack, STEP = clock.now, string.unpack, bridge.Step

---@param machine Machine
---@param board Board
---@param line SerialLine
---@param parts table<string, Part> gets the chip's saved state
function serial_board.attach(machine, board, line, parts)
  local cpu, last_key, wires = machine.cpu, 0, { due = clock.NEVER } ---@type Cpu, integer, UartWires
  local watched, steps, at, till, value = board.status, "", 1, 0, 0 -- the forecast of the port that was read last

  ---@param port integer
  ---@param written integer?
  ---@return integer? value
  local access = outcome.guard(function(port, written)
    watched = written and watched or port
    steps = bridge.access_uart(now(), port, written, watched)
    till, value, at = unpack(STEP, steps)
    return value
  end)

  local give = outcome.guard(bridge.give_uart_key)
  local function give_key()
    if line.poll() and not wires.has_key then
      till, steps = 0, ""
      give(now(), machine.terminal.unread():byte())
    end
  end

  local poll = interrupts.new(cpu, function()
    return wires.interrupting
  end, function()
    till, steps = 0, ""
    return bridge.acknowledge_uart(now())
  end)

  -- A program that waits for the interrupt does not look for keys, so they must come by themselves.
  local arrival = clock.timer(give_key)
  local function expect_key()
    arrival.set(wires.wants_keys and not wires.has_key and line.next_arrival() or clock.NEVER)
  end
  machine.on("input", expect_key)

  local timer = clock.timer(function()
    access(board.status)
  end)
  function bridge.on.uart_wires(new)
    wires, line.waiting = new, new.has_key == true
    timer.set(new.due)
    expect_key()
    poll()
  end

  ---@param port integer
  ---@return integer? value
  local function read(_, port)
    while port == watched and now() >= till and at <= #steps do
      till, value, at = unpack(STEP, steps, at)
    end
    return port == watched and (till == clock.NEVER or now() < till) and value or access(port)
  end

  for port = board.first_port, board.first_port + board.ports - 1 do
    local role = board.chip == "i8251" and board.first_port | port & 1 or port -- its two ports repeat
    cpu.on_ports("read", { port }, role == board.status and function()
      give_key()
      return port == watched and till == clock.NEVER and value or read(nil, port)
    end or role == board.data and function()
      local key = line.receive()
      if key and wires.has_key then
        access(port)
      end
      last_key = key or last_key
      return last_key
    end or read)
    cpu.on_ports("write", { port }, function(byte)
      access(port, byte)
      return role == board.data and line.send(byte) or nil
    end)
  end

  ---@param state string?
  local function load(state)
    till, steps = 0, ""
    bridge.load_uart(now(), board.name, state)
  end
  machine.on("reset", load)
  parts[board.chip] = { save = bridge.save_uart, load = load, missing = load }
end

return serial_board
