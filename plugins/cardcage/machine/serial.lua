-- The line from the terminal to its board, on either host. It decides when each typed key arrives.
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")

local serial = {}

serial.CHARACTER = clock.SECOND // 960

local CHARACTER = serial.CHARACTER
local UNPOLLED = 20 * clock.MILLISECOND
local MOST_FLUSHES = 16 -- that one key outlasts, as each is costly to tell

-- An interpreter that is running looks for a key now and then, and throws it away. So a line that was typed ahead can
-- be kept back until the program does nothing but look: this often, this closely. It is not kept for ever.
-- CLOSELY is 900 of the 8080's cycles. 16K BASIC looks every 667 when idle, and every 1280 or more when running.
local RETURN, POLLS, CLOSELY, PATIENCE = 0x0D, 16, 450000, 8 * clock.SECOND

---@param machine Machine
---@return SerialLine
function serial.new(machine)
  ---@class SerialLine
  ---@field waiting boolean a key has arrived
  ---@field next_key integer the earliest time for another
  ---@field polls integer how often the program has looked for a key
  ---@field show fun(byte: integer)? puts a character on the terminal's screen, where no real UART does
  ---@field is_line_input (fun(): boolean?)? whether the line after the key that is being read should be kept back
  ---@field is_flush (fun(at: integer, polls: Poll[]): boolean?)? whether a read of the data port only clears it
  ---@field kept_until integer?
  local self = { waiting = false, next_key = 0, polls = 0 }
  local cpu, terminal, now = machine.cpu, machine.terminal, clock.now
  local last_poll, last_sent, unread, streak = nil, -CHARACTER, 0, 0
  local closely = cpu.is_z80 and CLOSELY // 2 or CLOSELY

  -- The instructions that have read the status while this key waited, and those that are known to take keys.
  local polls, seen, takers, flushes = {}, {}, {}, 0

  ---A routine that reads the status may leave the test to its caller, so the top of the stack is noted too.
  local function note_poll()
    local at, caller = cpu.port_instruction(), ("<I2"):unpack(cpu.read(math.min(cpu.state.SP.value, 0xFFFE), 2))
    polls[#polls + 1] = not seen[at << 16 | caller] and { at = at, caller = caller } or nil
    seen[at << 16 | caller] = true
  end

  ---Nobody would have typed before the program clears the port, so that must not cost a key that was typed ahead.
  ---@return boolean
  local function is_flush()
    local at = cpu.port_instruction()
    flushes = flushes + 1
    takers[at] = takers[at] or flushes > MOST_FLUSHES or not (self.is_flush and self.is_flush(at, polls))
    return not takers[at]
  end

  ---A key arrives only when the program looks for one.
  ---@return boolean waiting
  function self.poll()
    self.polls = self.polls + 1
    if terminal.taken < #terminal.keys then
      local time = now()
      streak = self.kept_until and time >= last_sent + CHARACTER and time - last_poll < closely and streak + 1 or 0
      last_poll = time
      self.kept_until = self.kept_until and streak < POLLS and time < self.kept_until and self.kept_until or nil
      self.waiting = self.waiting or time >= self.next_key and not self.kept_until
      if self.waiting and self.is_flush then
        note_poll()
      end
    end
    return self.waiting
  end

  ---@return integer? key nil if none is waiting
  function self.receive()
    last_poll = last_poll or now()
    local unpolled = now() > last_poll + UNPOLLED -- some programs never look at the status
    if terminal.taken < #terminal.keys and (self.waiting or unpolled) and is_flush() then
      return nil
    elseif unpolled then
      self.poll()
    end
    if self.waiting then
      self.waiting, self.next_key, terminal.taken = false, now() + CHARACTER, terminal.taken + 1
      unread, polls, seen, flushes = #terminal.keys - terminal.taken, {}, {}, 0
      local key = terminal.keys:byte(terminal.taken)
      if key == RETURN and unread > 0 and self.is_line_input and self.is_line_input() then
        self.kept_until = now() + PATIENCE
      end
      return key
    end
  end

  ---@return integer time at which a program that does not look for keys should be given the next
  function self.next_arrival()
    return terminal.taken < #terminal.keys and math.max(self.next_key, now()) or clock.NEVER
  end

  self.send = outcome.guard(function(byte)
    last_sent = now()
    terminal.print(byte)
    if self.show then
      self.show(byte)
    end
  end)

  machine.on("input", function()
    last_poll, unread = unread == 0 and now() or last_poll, #terminal.keys - terminal.taken
  end)
  machine.on("loaded", function()
    self.next_key, self.kept_until, last_sent, last_poll = 0, nil, -CHARACTER, now()
  end)
  return self
end

return serial
