-- A card's port traffic in words.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local listeners = require("cardcage.machine.listeners")
local machine = require("cardcage.machine.machine")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")

local trace = {}

---@class Access
---@field time number seconds, as cc.time gives them
---@field pc integer? of the IN or OUT; nil for a script's own access
---@field card string
---@field port integer
---@field value integer
---@field write boolean
---@field text string

local handler, removers, origin = nil, {}, 0

---@param number integer of the card, from 0
---@param access Access
---@return Access
local function describe(number, access)
  access.text = bridge.describe_access(number, access.write, access.port, access.value)
  return access
end

---@param access Access
---@param repeats integer?
local function print_access(access, repeats)
  local line = ("%11.6f  %-6s %-3s %02XH %02XH  %s: %s%s"):format(
    access.time,
    access.pc and ("%04XH"):format(access.pc) or "script",
    access.write and "OUT" or "IN",
    access.port,
    access.value,
    access.card,
    access.text,
    repeats and (" (the last of %d more)"):format(repeats) or ""
  )
  if report.to_command then
    report.tell("trace", line)
  else
    print(line)
  end
end

-- A loop would flood a printed trace. So an access that repeats one of the last few is only counted, until one comes
-- that does not. Reads repeat each other whatever their values.
local LOOP = 8
local recent = {}

local function flush()
  for _, each in ipairs(recent) do
    if each.repeats > 0 then
      print_access(describe(each.number, each.access), each.repeats)
      each.repeats = 0
    end
  end
end

---@param number integer
---@param access Access
local function print_briefly(number, access)
  local key = ("%s %d %d %s"):format(access.pc, number, access.port, access.write and access.value)
  for _, each in ipairs(access.pc and recent or {}) do
    if each.key == key then
      each.repeats, each.access = each.repeats + 1, access
      return
    end
  end
  flush()
  print_access(describe(number, access))
  for i = #recent, 1, -1 do
    if #recent - i >= LOOP - 1 or access.write and recent[i].access.write and recent[i].access.port == access.port then
      table.remove(recent, i)
    end
  end
  recent[#recent + 1] = { key = key, number = number, access = access, repeats = 0 }
end

---@param kind "reads"|"writes"
---@return PortHandler
---@return integer[] ports
local function watcher(kind)
  local owners, ports = {}, {}
  for number, card in ipairs(machine.cpu.is_intel and machine.host.cards or {}) do
    for _, port in ipairs(card.type.bus ~= "rs232" and card[kind] or {}) do
      ports[#ports + 1] = not owners[port] and port or nil
      owners[port] = owners[port] or {}
      table.insert(owners[port], number)
    end
  end
  return run.guard(function(value, port)
    for _, number in ipairs(owners[port] or {}) do
      local access = { time = (clock.since_start() - origin) / 1e9, port = port, value = value }
      access.pc = not clock.in_timer() and machine.cpu.port_instruction() or nil
      access.card, access.write = machine.host.cards[number].type.name, kind == "writes"
      if handler == true then
        print_briefly(number - 1, access)
      else
        handler(describe(number - 1, access))
      end
    end
  end),
    ports
end

---Wires the trace, if there is one, to the machine that is running.
function trace.attach()
  for _, remove in ipairs(removers) do
    remove()
  end
  removers, listeners.before = {}, nil
  if handler then
    local on_read, ports = watcher("reads")
    removers[1], listeners.before = machine.cpu.on_ports("read", ports, on_read), watcher("writes")
    removers[2] = function()
      listeners.drop("trace")
    end
    listeners.choose("trace", function()
      return true
    end)
  end
end

---@param how boolean|fun(access: Access) true to print it, false to stop
---@param start integer the time that counts as 0
function trace.set(how, start)
  flush()
  handler, recent, origin = how, {}, start
  trace.attach()
end

run.on("results", flush, true)
run.on("stop", function()
  flush()
  removers, recent = {}, {}
end, true)
run.on("close", function()
  handler = nil
end, true)

return trace
