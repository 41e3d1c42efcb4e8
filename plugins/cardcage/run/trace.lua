-- A card's port traffic in words.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local report = require("cardcage.base.report")

local traces = {}

---@class Access
---@field time number seconds, as cc.time gives them
---@field pc integer? of the IN or OUT; nil for a script's own access
---@field card string
---@field port integer
---@field value integer
---@field write boolean
---@field text string

-- A loop would flood a printed trace. So an access that repeats one of the last few is only counted, until one comes
-- that does not. Reads repeat each other whatever their values.
local LOOP = 8

---@param card Card
---@param access Access
---@return Access
local function describe(card, access)
  access.text = bridge.describe_access(card.number, access.write, access.port, access.value)
  return access
end

---@param access Access
---@param repeats integer?
local function print_access(access, repeats)
  local where, way = access.pc and ("%04XH"):format(access.pc) or "script", access.write and "OUT" or "IN"
  local line = ("%11.6f  %-6s %-3s %02XH %02XH  "):format(access.time, where, way, access.port, access.value)
  line = line .. access.card .. ": " .. access.text .. (repeats and (" (the last of %d more)"):format(repeats) or "")
  if report.to_command then
    report.tell("trace", line)
  else
    print(line)
  end
end

---@param on fun(event: RunEvent, listener: function)
---@return fun(how: boolean|fun(access: Access)|nil) set true prints the trace, and false or nil stops it
function traces.new(on)
  local machine ---@type Machine
  local handler, remove, recent = nil, nil, {}

  local function flush()
    for _, each in ipairs(recent) do
      if each.repeats > 0 then
        print_access(describe(each.card, each.access), each.repeats)
        each.repeats = 0
      end
    end
  end

  ---@param card Card
  ---@param access Access
  local function print_briefly(card, access)
    local key = ("%s %d %d %s"):format(access.pc, card.number, access.port, access.write and access.value)
    local earlier = access.pc and catalogue.find(recent, key, "key")
    if earlier then
      earlier.repeats, earlier.access = earlier.repeats + 1, access
      return
    end
    flush()
    print_access(describe(card, access))
    for i = #recent, 1, -1 do
      local old = recent[i].access
      if #recent - i >= LOOP - 1 or access.write and old.write and old.port == access.port then
        table.remove(recent, i)
      end
    end
    recent[#recent + 1] = { key = key, card = card, access = access, repeats = 0 }
  end

  ---@param kind "reads"|"writes"
  ---@return integer[] ports
  ---@return PortHandler
  local function watcher(kind)
    local ports, owners = catalogue.ports(machine.cpu.is_intel and machine.cards or {}, kind)
    return ports, outcome.guard(function(value, port)
      for _, card in ipairs(owners[port] or {}) do
        local pc, time = not clock.in_timer() and machine.cpu.port_instruction() or nil, clock.program_time()
        local access = { time = time, pc = pc, card = card.name, port = port, value = value, write = kind == "writes" }
        if handler == true then
          print_briefly(card, access)
        elseif handler then
          handler(describe(card, access))
        end
      end
    end)
  end

  ---@param how boolean|fun(access: Access)|nil
  local function set(how)
    flush()
    handler, recent = how, {}
    if remove then
      remove, machine.listeners.before = remove(), nil
      machine.listeners.choose("trace", {})
    end
    if handler then
      remove, machine.listeners.before = machine.cpu.on_ports("read", watcher("reads")), select(2, watcher("writes"))
      machine.listeners.choose("trace", machine.cards)
    end
  end

  on("machine", function(new)
    machine, remove = new, nil
    machine.on("stop", flush)
    set(handler)
  end)
  on("results", flush)
  return set
end

return traces
