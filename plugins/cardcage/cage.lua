-- The cards in the bridge, wired to the CPU's ports, memory and time. Nothing here knows any one card.
local bridges = require("cardcage.bridge")
local clock = require("cardcage.clock")
local forecast = require("cardcage.forecast")
local report = require("cardcage.report")

local cage = {}

local HEARTBEAT = clock.SECOND // 4 -- so that a dead bridge is noticed even with idle cards

---@param rig Rig
---@param interrupt fun(asserted: boolean) the cards' shared line
---@return Cage
function cage.new(rig, interrupt)
  ---@class Cage
  ---@field cards Card[] each with its `number` in the bridge
  local self = { cards = {} }
  local cpu, readers, writers, quiet, tapped, asserting = rig.cpu, {}, {}, {}, { read = {}, write = {} }, 0

  local bridge = bridges.start({
    M = function(message)
      return cpu.read(("<I2I2"):unpack(message))
    end,
    W = function(message)
      cpu.write(("<I2"):unpack(message), message:sub(3))
    end,
    I = function(message)
      local number, level = message:byte(1, 2)
      asserting = asserting & ~(1 << number) | level << number
      interrupt(asserting ~= 0)
    end,
    F = function(message)
      self.cards[message:byte() + 1].forecast.offer(message)
    end,
    N = report.notice,
  })
  rig.on("stop", bridge.stop)

  local timer = rig.clock.timer(function()
    self.ask("a", "")
  end)

  ---@param letter string
  ---@param payload string
  ---@return string reply whose result starts at the ninth byte
  function self.ask(letter, payload)
    local now = rig.clock.check()
    for _, card in ipairs(self.cards) do
      if card.forecast.taken > 0 then
        bridge.send("t", now, ("<BI2"):pack(card.number, card.forecast.taken))
        card.forecast.taken = 0
      end
    end
    local reply = bridge.ask(letter, now, payload)
    timer.set(math.min(("<i8"):unpack(reply), now + HEARTBEAT))
    return reply
  end
  local ask = rig.guard(self.ask)

  ---Drops all that was foreseen about a card, which something has changed.
  ---@param card Card
  function self.forget(card)
    card.forecast.forget()
    for _, port in ipairs(card.writes) do
      if next(quiet[port]) then
        quiet[port] = {}
      end
    end
  end

  ---@param port integer
  ---@param value integer
  local function write(port, value)
    local reply = ask("o", string.char(port, value))
    if reply and reply:byte(9) == 0 then
      quiet[port][value] = true
    else
      for _, card in ipairs(writers[port]) do
        self.forget(card)
      end
    end
  end

  ---Taps stay for good, and look up who has their port now.
  local function tap_new_ports()
    local reads, writes = {}, {}
    for port in pairs(readers) do
      reads[port] = not tapped.read[port]
          and function()
            local reader = readers[port]
            return reader and reader()
          end
        or nil
      tapped.read[port] = true
    end
    for port in pairs(writers) do
      writes[port] = not tapped.write[port]
          and function(_, value)
            if writers[port] and not quiet[port][value] then
              write(port, value)
            end
          end
        or nil
      tapped.write[port] = true
    end
    cpu.tap_ports("read", reads)
    cpu.tap_ports("write", writes)
  end

  ---Powers on a new set of cards.
  ---@param cards Card[]
  function self.fit(cards)
    local specs = {}
    for i, card in ipairs(cards) do
      specs[i] = card.spec
    end
    self.ask("c", table.concat(specs, "\n"))
    self.cards, readers, writers, asserting = cards, {}, {}, 0
    interrupt(false)
    for i, card in ipairs(cards) do
      card.number = i - 1
      card.forecast = forecast.new(function(port)
        return ask("i", string.char(card.number, port))
      end, function()
        self.forget(card)
      end)
      for _, port in ipairs(card.reads) do
        readers[port] = card.forecast.reader(port)
      end
      for _, port in ipairs(card.writes) do
        writers[port], quiet[port] = writers[port] or {}, {}
        table.insert(writers[port], card)
      end
    end
    tap_new_ports()
  end

  ---Asks something that may change every card.
  ---@param letter string
  ---@param payload string
  function self.upset(letter, payload)
    for _, card in ipairs(self.cards) do
      card.forecast.taken = letter == "L" and 0 or card.forecast.taken
      self.forget(card)
    end
    self.ask(letter, payload)
  end

  rig.on("reset", function()
    self.upset("r", "")
  end)
  return self
end

return cage
