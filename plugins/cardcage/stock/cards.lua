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

---@param holds Holds
---@param interrupt fun(asserted: boolean?) the cards' shared line
---@return Cage
function cards.new(holds, interrupt)
  ---@class Cage
  local self = {}
  local cpu, fitted, writers, removers, asked_at, timer = machine.cpu, {}, {}, {}, 0, nil

  ---For each port, the values that are known to change nothing, each with the wait that it costs.
  ---@type table<integer, table<integer, integer>>
  local quiet = {}

  ---@type table<integer, Reader> by the card's number
  local readers = {}

  bridge.on.notice, bridge.on.hold, bridge.on.interrupt = report.notice, holds.owe, interrupt

  ---Every message to the cards takes its time from here, as they must first hear of the reads that we answered.
  ---@return integer now
  function self.now()
    asked_at = clock.check()
    for number, reader in pairs(readers) do
      if reader.taken > 0 then
        bridge.stream_taken(number, reader.taken)
        reader.taken = 0
      end
    end
    return asked_at
  end

  ---Every reply goes through here, which takes its first result and passes on the others.
  ---@generic A, B, C, D
  ---@param due integer
  ---@param a A?
  ---@param b B?
  ---@param c C?
  ---@param d D?
  ---@return A, B, C, D
  function self.reply(due, a, b, c, d)
    holds.pay()
    timer.set(math.min(due, asked_at + HEARTBEAT))
    return a, b, c, d
  end
  local now, reply = self.now, self.reply

  -- A video card wants the same memory for each field, so that goes along unasked.
  local address, count = 0, 0
  timer = clock.timer(function()
    address, count = reply(bridge.advance_cards(now(), address, cpu.read(address, count)))
  end)

  ---Drops all that was foreseen about a card, which something has changed.
  ---@param card Card
  function self.forget(card)
    readers[card.number].forget()
    for _, port in ipairs(card.writes) do
      if next(quiet[port]) then
        quiet[port] = {}
      end
    end
  end

  local write_across = run.guard(function(value, port)
    local changed, wait = reply(bridge.write_port(now(), port, value))
    for _, card in ipairs(changed and writers[port] or {}) do
      self.forget(card)
    end
    quiet[port][value] = not changed and wait or nil
    return wait
  end)

  ---@type PortHandler
  local function write(value, port)
    local wait = quiet[port][value] or write_across(value, port) or 0
    if wait > 0 then
      holds.wait(wait)
    end
  end

  ---@param card Card
  local function wire(card)
    local reader = reads.new(function(port)
      local changed, wait, steps, stream = reply(bridge.read_port(now(), card.number, port))
      if changed then
        self.forget(card)
      end
      return wait, steps, stream
    end, holds.wait)
    readers[card.number] = reader
    for _, port in ipairs(card.reads) do
      removers[#removers + 1] = cpu.on_ports("read", { port }, reader.handler(port))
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
    reply(bridge.fit_cards(now(), catalogue.specs(list), run.config.beam))
    for _, remove in ipairs(removers) do
      remove()
    end
    fitted, readers, writers, removers = list, {}, {}, {}
    for _, card in ipairs(list) do
      wire(card)
    end
  end

  ---Gives the cards a saved state, and takes the bridge to the present time, whatever that is.
  ---@param state string? nil takes the cards out
  function self.load(state)
    for _, card in ipairs(fitted) do
      readers[card.number].taken = 0
      self.forget(card)
    end
    reply(bridge.load_cards(now(), state))
  end

  self.load(nil)
  run.on("reset", function()
    reply(bridge.reset_cards(now()))
    for _, card in ipairs(fitted) do
      self.forget(card)
    end
  end)
  return self
end

return cards
