-- A serial line at 9600 baud, as the UART at the machine's end sees it.
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")
local trial = require("cardcage.run.trial")

local serial = {}

local CHARACTER = clock.SECOND // 960
local UNPOLLED = 20 * clock.MILLISECOND
local MOST_FLUSHES = 16 -- that one key outlasts, as each is costly to tell

-- An interpreter that is running looks for a key now and then, and throws it away. So a line that was typed ahead can
-- be kept back until the program does nothing but look: this often, this closely. It is not kept for ever.
-- CLOSELY is 900 of the 8080's cycles. 16K BASIC looks every 667 when idle, and every 1280 or more when running.
local RETURN, POLLS, CLOSELY, PATIENCE = 0x0D, 16, 450000, 8 * clock.SECOND

---@param terminal Terminal? nil for a line with nothing on it
---@return SerialLine
function serial.new(terminal)
  terminal = terminal or { keys = "", taken = 0, print = function() end }

  ---@class SerialLine
  ---@field waiting boolean a key has arrived
  ---@field next_key integer the earliest time for another
  ---@field busy_until integer when the UART can take another character; 0 if it can
  ---@field polls integer how often the program has looked for a key
  ---@field show fun(byte: integer)? puts a character on the terminal's screen, where no real UART does
  ---@field is_line_input (fun(): boolean)? whether the line after the key that is being read should be kept back
  ---@field kept_until integer?
  local self = { waiting = false, next_key = 0, busy_until = 0, polls = 0 }
  local now, last_poll, line_free, unread, streak = clock.now, nil, 0, 0, 0

  -- The instructions that have read the status while this key waited, and those that are known to take keys.
  local pollers, takers, flushes = {}, {}, 0

  ---Nobody would have typed before the program clears the port, so that must not cost a key that was typed ahead.
  ---@return boolean
  local function is_flush()
    local at = machine.cpu.port_instruction()
    flushes = flushes + 1
    takers[at] = takers[at] or flushes > MOST_FLUSHES or not trial.is_flush(at, pollers)
    return not takers[at]
  end

  ---A key arrives only when the program looks for one.
  ---@return boolean waiting
  function self.poll()
    self.polls = self.polls + 1
    if terminal.taken < #terminal.keys then
      local closely = machine.cpu.is_z80 and CLOSELY // 2 or CLOSELY
      streak = self.kept_until and self.ready() and now() - last_poll < closely and streak + 1 or 0
      last_poll = now()
      self.kept_until = self.kept_until and streak < POLLS and last_poll < self.kept_until and self.kept_until or nil
      self.waiting = self.waiting or last_poll >= self.next_key and not self.kept_until
      if self.waiting then
        pollers[trial.poller()] = true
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
      unread, pollers, flushes = #terminal.keys - terminal.taken, {}, 0
      local key = terminal.keys:byte(terminal.taken)
      if key == RETURN and unread > 0 and self.is_line_input and self.is_line_input() then
        self.kept_until = now() + PATIENCE
      end
      return key
    end
  end

  self.send = run.guard(function(byte)
    self.busy_until = math.max(line_free, now()) -- a UART takes the next character while it sends this one
    line_free = math.min(self.busy_until, now() + CHARACTER) + CHARACTER
    terminal.print(byte)
    if self.show then
      self.show(byte)
    end
  end)

  ---@return boolean ready for another character
  function self.ready()
    self.busy_until = self.busy_until > 0 and now() < self.busy_until and self.busy_until or 0
    return self.busy_until == 0
  end

  ---@return boolean empty the last character has left
  function self.empty()
    line_free = line_free > 0 and now() < line_free and line_free or 0
    return line_free == 0
  end

  run.on("input", function()
    last_poll, unread = unread == 0 and now() or last_poll, #terminal.keys - terminal.taken
  end)
  run.on("loaded", function()
    self.busy_until, self.next_key, self.kept_until, line_free, last_poll = 0, 0, nil, 0, now()
  end)
  return self
end

return serial
