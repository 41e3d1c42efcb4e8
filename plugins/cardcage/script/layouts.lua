-- Puts pictures into a video card's memory, and reads them out, in any of the card's layouts.
local arguments = require("cardcage.script.arguments")
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local picture = require("cardcage.machine.picture")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local layouts = {}

---@alias Placing {card: string|integer|nil, format: string?, address: integer?}

local PLACING = { card = true, format = true, address = true }

---@param machine Machine
---@param placing Placing
---@return Card[] cards that make one picture: several if each drives one gun
local function video_cards(machine, placing)
  if type(placing) ~= "table" then
    system.fail('the options must be a table such as { format = "NAME" }, not %s', tostring(placing))
  end
  for key in pairs(placing) do
    if not PLACING[key] then
      system.fail("unknown option '%s'; the options are card, format and address", tostring(key))
    end
  end
  local view = views.find(machine, placing.card)
  if not (view.cards[1] and view.cards[1].type.layouts[1]) then
    system.fail(placing.card and "the %s is no video card" or "no video card is fitted", view.name)
  elseif placing.address and view.cards[2] then
    system.fail("%d cards make this picture, so one address will not do", #view.cards)
  end
  return view.cards
end

---@param machine Machine
---@param card Card
---@param format any
---@param address any
---@param as_shown boolean?
---@return Placement
local function placement(machine, card, format, address, as_shown)
  format, address = format and arguments.text(format, "a format"), address and arguments.address(address)
  local specs = catalogue.specs(machine.cards)
  return { specs = specs, card = card.number, format = format, address = address, as_shown = as_shown }
end

---@param cpu Cpu
---@param ... PortWrite?
local function out(cpu, ...)
  for _, write in ipairs({ ... }) do
    cpu.io:write_u8(write.port, write.value)
  end
end

---Notes the last write to each port that cannot be read back, such as one that selects a bank.
---@param machine Machine
---@param banks table<integer, integer|false>
function layouts.watch_banks(machine, banks)
  local function start_over()
    for _, card in ipairs(machine.cpu.is_intel and machine.cards or {}) do
      for _, port in ipairs(card.reads[1] and {} or card.writes) do
        if banks[port] == nil then
          machine.cpu.on_ports("write", { port }, function(value)
            banks[port] = value
          end)
        end
        banks[port] = false
      end
    end
  end
  for _, event in ipairs({ "reset", "cards", "loaded" }) do
    machine.on(event, start_over)
  end
end

---The program keeps the bank that it had. A picture wraps at 64K.
---@param cpu Cpu
---@param banks table<integer, integer|false>
---@param plan Plan
---@param bytes string?
---@return string bytes
local function transfer(cpu, banks, plan, bytes)
  local room, bank = math.min(#plan.contents, 0x10000 - plan.address), plan.select and banks[plan.select.port]
  out(cpu, plan.select)
  if bytes then
    cpu.write(plan.address, bytes:sub(1, room))
    cpu.write(0, bytes:sub(room + 1))
  end
  bytes = cpu.read(plan.address, room) .. cpu.read(0, #plan.contents - room)
  out(cpu, bank and { port = plan.select.port, value = bank } or plan.deselect)
  return bytes
end

---@param choices {name: string, bytes: integer}[]
---@param size integer
---@param format string?
---@param cards integer how many share the bytes
---@return string? format the one that was asked for, or the first of that size
---@return string sizes that would do, in words
local function of_size(choices, size, format, cards)
  local sizes, known = {}, {}
  for _, layout in ipairs(choices) do
    if (format or layout.name) == layout.name and not known[layout.bytes] then
      if layout.bytes * cards == size then
        return layout.name, ""
      end
      sizes[#sizes + 1], known[layout.bytes] = ("%d for %s"):format(layout.bytes * cards, layout.name), true
    end
  end
  return not sizes[1] and format or nil, table.concat(sizes, ", or ")
end

---@param machine Machine
---@param banks table<integer, integer|false>
---@param source Picture|{bytes: string} a picture of any size, or memory as it should be, one card's after another's
---@param placing Placing
function layouts.put(machine, banks, source, placing)
  local cards = video_cards(machine, placing)
  local format, plans = placing.format, {}
  local bytes, sizes
  if not picture.is(source) then
    bytes = type(source.bytes) == "string" and source.bytes
      or system.fail("a picture must be a file, a pattern, a Picture or { bytes = STRING }")
    format, sizes = of_size(cards[1].type.layouts, #bytes, format, #cards)
    if not format then
      system.fail("%d bytes are no picture for the %s: it takes %s", #bytes, cards[1].name, sizes)
    end
  end
  for i, card in ipairs(cards) do
    local image = not bytes and source or nil --[[@as Image?]]
    plans[i] = bridge.plan_picture(placement(machine, card, format, placing.address), image)
  end
  for i, plan in ipairs(plans) do
    local size = #plan.contents
    transfer(machine.cpu, banks, plan, bytes and bytes:sub((i - 1) * size + 1, i * size) or plan.contents)
    out(machine.cpu, table.unpack(plan.show))
  end
end

---@param machine Machine
---@param banks table<integer, integer|false>
---@param placing Placing what it leaves out is as the card's registers have it
---@return Picture picture with a pixel for each cell
function layouts.get(machine, banks, placing)
  local image
  for _, card in ipairs(video_cards(machine, placing)) do
    local place = placement(machine, card, placing.format, placing.address, true)
    image = bridge.decode_picture(place, transfer(machine.cpu, banks, bridge.plan_picture(place)), image)
  end
  return setmetatable(image, picture) --[[@as Picture]]
end

return layouts
