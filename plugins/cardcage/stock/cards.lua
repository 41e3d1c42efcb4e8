-- The cards in the bridge, wired to the CPU's ports, memory and time. Nothing here knows any one card.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local reads = require("cardcage.stock.reads")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")

local cards = {}

local HEARTBEAT = clock.SECOND // 4 -- so that a dead bridge is noticed even with idle cards
local RESULT_AT = 9

---@param holds Holds
---@param interrupt fun(asserted: boolean) the cards' shared line
---@return Cage
function cards.new(holds, interrupt)
  ---@class Cage
  ---@field cards Card[] each with its `number` in the bridge
  local self = { cards = {} }
  local cpu, writers, removers, asserting = machine.cpu, {}, {}, 0

  ---For each port, the values that are known to change nothing, each with the wait that it costs.
  ---@type table<integer, table<integer, integer>>
  local quiet = {}

  bridge.listeners.N, bridge.listeners.H = report.notice, holds.owe
  function bridge.listeners.I(message)
    local number, level = message:byte(1, 2)
    asserting = asserting & ~(1 << number) | level << number
    interrupt(asserting ~= 0)
  end
  function bridge.listeners.F(message)
    self.cards[message:byte() + 1].reader.offer(message)
  end

  -- A video card wants the same memory for each field, so that goes along unasked.
  local address, count = 0, 0
  local timer = clock.timer(function()
    local offer = count > 0 and ("<I2"):pack(address) .. cpu.read(address, count) or ""
    address, count = ("<I2I2"):unpack(self.ask("a", offer), RESULT_AT)
  end)

  ---@param letter string
  ---@param payload string
  ---@return string reply whose result starts at the ninth byte
  function self.ask(letter, payload)
    local now = clock.check()
    for _, card in ipairs(self.cards) do
      if card.reader.taken > 0 then
        bridge.post("t", now, ("<BI2"):pack(card.number, card.reader.taken))
        card.reader.taken = 0
      end
    end
    local reply, refusal = bridge.ask(letter, now, payload)
    holds.pay()
    timer.set(math.min(("<i8"):unpack(reply or error(refusal, 0)), now + HEARTBEAT))
    return reply
  end
  local ask = run.guard(self.ask)

  ---Drops all that was foreseen about a card, which something has changed.
  ---@param card Card
  function self.forget(card)
    card.reader.forget()
    for _, port in ipairs(card.writes) do
      if next(quiet[port]) then
        quiet[port] = {}
      end
    end
  end

  ---@type PortHandler
  local function write(value, port)
    local wait = quiet[port][value]
    if not wait then
      local changed
      changed, wait = ("<BI4"):unpack(ask("o", string.char(port, value)) or ("\0"):rep(13), RESULT_AT)
      for _, card in ipairs(changed ~= 0 and writers[port] or {}) do
        self.forget(card)
      end
      quiet[port][value] = changed == 0 and wait or nil
    end
    if wait > 0 then
      holds.wait(wait)
    end
  end

  ---@param card Card
  local function wire(card)
    card.reader = reads.new(function(port)
      return ask("i", string.char(card.number, port))
    end, function()
      self.forget(card)
    end, holds.wait)
    for _, port in ipairs(card.reads) do
      removers[#removers + 1] = cpu.on_ports("read", { port }, card.reader.handler(port))
    end
    for _, port in ipairs(card.writes) do
      removers[#removers + 1] = not writers[port] and cpu.on_ports("write", { port }, write) or nil
      writers[port], quiet[port] = writers[port] or {}, {}
      table.insert(writers[port], card)
    end
  end

  ---Powers on a new set of cards.
  ---@param list Card[]
  function self.fit(list)
    self.ask("c", (run.config.beam and "\1" or "\0") .. catalogue.lines(list))
    for _, remove in ipairs(removers) do
      remove()
    end
    self.cards, writers, removers, asserting = list, {}, {}, 0
    interrupt(false)
    for i, card in ipairs(list) do
      card.number = i - 1
      wire(card)
    end
  end

  ---Asks something that may change every card.
  ---@param letter string
  ---@param payload string
  function self.upset(letter, payload)
    for _, card in ipairs(self.cards) do
      card.reader.taken = letter == "L" and 0 or card.reader.taken
      self.forget(card)
    end
    self.ask(letter, payload)
  end

  ---Takes the cards out, and the bridge to the present time, whatever that is.
  function self.empty()
    pcall(self.upset, "L", "")
  end

  self.empty()
  run.on("reset", function()
    self.upset("r", "")
  end)
  return self
end

return cards
