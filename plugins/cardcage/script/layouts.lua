-- Puts pictures into a video card's memory, and reads them out, in any of the card's layouts.
local arguments = require("cardcage.script.arguments")
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machine = require("cardcage.machine.machine")
local picture = require("cardcage.machine.picture")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local layouts = {}

---@alias Placing {card: string|integer|nil, format: string?, address: integer?}

local PLACING = { card = true, format = true, address = true }

---@param placing Placing
---@return integer[] numbers from 0, of the cards that make one picture: several if each drives one gun
---@return Card first
local function video_cards(placing)
  if type(placing) ~= "table" then
    system.fail('the options must be a table such as { format = "NAME" }, not %s', tostring(placing))
  end
  for key in pairs(placing) do
    if not PLACING[key] then
      system.fail("unknown option '%s'; the options are card, format and address", tostring(key))
    end
  end
  local view, numbers = views.find(placing.card), {}
  if not (view.card and view.card.type.layouts[1]) then
    system.fail(placing.card and "the %s is no video card" or "no video card is fitted", view.name)
  end
  for i, each in ipairs(machine.host.cards) do
    for _, card in ipairs(view.cards) do
      numbers[#numbers + 1] = each == card and i - 1 or nil
    end
  end
  if placing.address and numbers[2] then
    system.fail("%d cards make this picture, so one address will not do", #numbers)
  end
  return numbers, view.card
end

---@param number integer of the card
---@param format any
---@param address any
---@param as_shown boolean
---@return Placement
local function placement(number, format, address, as_shown)
  format, address = format and arguments.text(format, "a format"), address and arguments.address(address)
  return { specs = catalogue.specs(machine.host.cards), card = number, format = format, address = address, as_shown = as_shown }
end

---@param ... PortWrite?
local function out(...)
  for _, write in ipairs({ ... }) do
    machine.cpu.io:write_u8(write.port, write.value)
  end
end

---The last write to each port that cannot be read back, such as one that selects a bank.
local written, removers = {}, {}

local function watch_banks()
  written = {}
  for _, card in ipairs(run.config.script and machine.host and machine.cpu.is_intel and machine.host.cards or {}) do
    for _, port in ipairs(card.reads[1] and {} or card.writes) do
      removers[port] = removers[port]
        or machine.cpu.on_ports("write", { port }, function(value)
          written[port] = value
        end)
    end
  end
end
for _, event in ipairs({ "reset", "cards", "loaded" }) do
  run.on(event, watch_banks, true)
end
run.on("stop", function()
  removers = {}
end, true)

---The program keeps the bank that it had. A picture wraps at 64K.
---@param plan Plan
---@param bytes string?
---@return string bytes
local function transfer(plan, bytes)
  local cpu, room = machine.cpu, math.min(#plan.contents, 0x10000 - plan.address)
  local bank = plan.select and written[plan.select.port]
  out(plan.select)
  if bytes then
    cpu.write(plan.address, bytes:sub(1, room))
    cpu.write(0, bytes:sub(room + 1))
  end
  bytes = cpu.read(plan.address, room) .. cpu.read(0, #plan.contents - room)
  out(bank and { port = plan.select.port, value = bank } or plan.deselect)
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

---@param source Picture|{bytes: string} a picture of any size, or memory as it should be, one card's after another's
---@param placing Placing
function layouts.put(source, placing)
  local numbers, card = video_cards(placing)
  local format, plans = placing.format, {}
  local bytes, sizes
  if not picture.is(source) then
    bytes = type(source.bytes) == "string" and source.bytes
      or system.fail("a picture must be a file, a pattern, a Picture or { bytes = STRING }")
    format, sizes = of_size(card.type.layouts, #bytes, format, #numbers)
    if not format then
      system.fail("%d bytes are no picture for the %s: it takes %s", #bytes, card.name, sizes)
    end
  end
  for i, number in ipairs(numbers) do
    plans[i] = bridge.plan_picture(placement(number, format, placing.address, false), not bytes and source or nil)
  end
  for i, plan in ipairs(plans) do
    transfer(plan, bytes and bytes:sub((i - 1) * #plan.contents + 1, i * #plan.contents) or plan.contents)
    out(table.unpack(plan.show))
  end
end

---@param placing Placing what it leaves out is as the card's registers have it
---@return Picture picture with a pixel for each cell
function layouts.get(placing)
  local image
  for _, number in ipairs((video_cards(placing))) do
    local place = placement(number, placing.format, placing.address, true)
    image = bridge.decode_picture(place, transfer(bridge.plan_picture(place)), image)
  end
  return setmetatable(image, picture) --[[@as Picture]]
end

return layouts
