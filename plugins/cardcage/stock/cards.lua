-- The cards in the bridge, wired to the CPU's ports, memory and time. Nothing here knows any one card.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local reads = require("cardcage.stock.reads")
local report = require("cardcage.base.report")

local cards = {}

local HEARTBEAT = clock.SECOND // 4 -- so that a dead bridge is noticed even with idle cards

---@param machine Machine gets the cards, and the functions that reach them
---@param holds Holds
---@param interrupt fun(asserted: boolean?) the cards' shared line
---@param follows_beam boolean?
---@return Cage
function cards.new(machine, holds, interrupt, follows_beam)
  ---@class Cage
  local self = {}
  local cpu, scene_lists, writers, removers, asked_at = machine.cpu, {}, {}, {}, 0
  local timer ---@type Timer

  ---For each port, the values that are known to change nothing, each with the wait that it costs.
  ---@type table<integer, table<integer, integer>>
  local quiet = {}

  ---@type table<integer, Reader> by the card's number
  local readers = {}

  bridge.on.notice, bridge.on.hold, bridge.on.interrupt = report.notice, holds.owe, interrupt

  ---Every message to the cards takes its time from here, as they must first hear of the reads that we answered.
  ---@return integer now
  local function now()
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
  local function reply(due, a, b, c, d)
    holds.pay()
    timer.set(math.min(due, asked_at + HEARTBEAT))
    return a, b, c, d
  end

  -- A video card wants the same memory for each field, so that goes along unasked.
  local address, count = 0, 0
  timer = clock.timer(function()
    address, count = reply(bridge.advance_cards(now(), address, cpu.read(address, count)))
  end)

  ---Drops all that was foreseen about a card, which something has changed.
  ---@param card Card
  local function forget(card)
    readers[card.number].forget()
    for _, port in ipairs(card.writes) do
      if next(quiet[port]) then
        quiet[port] = {}
      end
    end
  end

  local write_across = outcome.guard(function(value, port)
    local changed, wait = reply(bridge.write_port(now(), port, value))
    for _, card in ipairs(changed and writers[port] or {}) do
      forget(card)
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
        forget(card)
      end
      return wait, steps, stream
    end, holds.wait)
    readers[card.number] = reader
    for _, port in ipairs(card.reads) do
      removers[#removers + 1] = cpu.on_ports("read", { port }, reader.handler(port))
    end
  end

  ---Powers on a new set of cards.
  ---@param specs string[]
  function self.fit(specs)
    local list = catalogue.cards(specs)
    reply(bridge.fit_cards(now(), specs, follows_beam))
    for _, remove in ipairs(removers) do
      remove()
    end
    local ports, owners = catalogue.ports(list, "writes")
    machine.cards, readers, writers, scene_lists = list, {}, owners, {}
    removers = { cpu.on_ports("write", ports, write) }
    for _, port in ipairs(ports) do
      quiet[port] = {}
    end
    for _, card in ipairs(list) do
      wire(card)
    end
  end

  ---@return string state
  function self.save()
    return (reply(bridge.save_cards(now())))
  end

  ---Gives the cards a saved state, and takes the bridge to the present time, whatever that is.
  ---@param state string? nil takes the cards out
  function self.load(state)
    for _, card in ipairs(machine.cards) do
      readers[card.number].taken = 0
      forget(card)
    end
    reply(bridge.load_cards(now(), state))
  end

  ---Powers the same cards on again before the same scenes, as after a state that they could not load.
  function self.start_afresh()
    local before, lists = machine.cards, scene_lists
    self.load(nil)
    self.fit(catalogue.specs(before))
    for i, card in ipairs(machine.cards) do
      card.sources = before[i].sources
      if lists[i] then
        machine.scenes(card, lists[i])
      end
    end
  end

  ---@param card Card
  ---@return integer border its colour
  ---@return string boxes that have changed
  function self.redraw(card)
    local border, boxes = reply(bridge.redraw(now(), card.number))
    return border, boxes
  end

  function machine.pixels(card)
    return (reply(bridge.card_pixels(now(), card.number)))
  end
  function machine.card_state(card)
    return (reply(bridge.card_state(now(), card.number)))
  end
  function machine.move(card, index, value)
    reply(bridge.set_input(now(), card.number, index - 1, value))
    forget(card)
  end
  function machine.scenes(card, list)
    reply(bridge.set_scenes(now(), card.number, list))
    forget(card)
    scene_lists[card.number + 1] = list
  end

  self.load(nil)
  machine.on("reset", function()
    reply(bridge.reset_cards(now()))
    for _, card in ipairs(machine.cards) do
      forget(card)
    end
  end)
  return self
end

return cards
