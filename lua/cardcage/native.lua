-- The native host as scripts see it: finds our devices in the machine, and works their switches and inputs.
local machines = require("cardcage.machines")
local system = require("cardcage.system")
local terminal = require("cardcage.terminal")
local tools = require("cardcage.tools")

local native = {}

local AXIS_CENTRE = 0x80

---@return table[] devices in the order of their slots
local function devices()
  local list = {}
  for tag, device in pairs(manager.machine.devices) do
    local order = tag:gsub("%d+", function(number)
      return ("%04d"):format(tonumber(number))
    end)
    list[#list + 1] = { order = order, device = device }
  end
  table.sort(list, function(a, b)
    return a.order < b.order
  end)
  for i, entry in ipairs(list) do
    list[i] = entry.device
  end
  return list
end

---@param device table
---@param port string
---@return table field the port's only one
local function field_of(device, port)
  return select(2, next(device:ioport(port).fields))
end

---Sets a card's switches as the first of the wanted cards of its kind says, and takes that one off the list.
---@param card Card
---@param wanted Card[]
local function set_switches(card, wanted)
  for i, each in ipairs(wanted) do
    if each.type.name == card.type.name then
      for number, option in ipairs(card.type.options) do
        field_of(card.device, option.name).user_value = each.settings[number] - 1
      end
      table.remove(wanted, i)
      return
    end
  end
end

---@param host Host
local function add_panel(host)
  local ports = manager.machine.ioport.ports
  if ports[":SENSE"] then
    function host.switches(byte)
      for _, field in pairs(ports[":SENSE"].fields) do
        field.user_value = byte & field.mask
      end
    end
  end
  if ports[":PANEL"] then
    function host.interrupt_switch(pressed)
      ports[":PANEL"].fields["Interrupt switch"]:set_value(pressed and 1 or 0)
    end
  end
end

---@param rig Rig
function native.attach(rig)
  local host, catalogue = { name = "native", cards = {} }, tools.catalogue()
  rig.host = host
  for _, machine in pairs(machines) do
    rig.machine = machine.driver == emu.romname() and machine or rig.machine
  end

  local wanted, board = { table.unpack(rig.config.cards or {}) }, nil
  for _, device in ipairs(devices()) do
    local type = tools.named(catalogue.cards, device.basetag)
    if type and device.shortname:sub(-#type.name) == type.name then
      local card = { type = type, device = device }
      host.cards[#host.cards + 1] = card
      set_switches(card, wanted)
    end
    board = board or tools.named(catalogue.terminals, device.basetag)
  end
  if rig.machine and rig.machine.terminal then
    board = rig.machine.backplane and board or tools.named(catalogue.terminals, rig.machine.terminal)
    rig.terminal = terminal.new(rig, board, false)
  end

  function host.pixels(card)
    if not card.type.video then
      return (manager.machine.screens[card.device.tag .. ":viewfinder"]:pixels())
    end
    local item = emu.item(card.device.items["0/pixels"])
    return item:read_block(0, item.size * item.count)
  end

  function host.input(card, index, value)
    local control = card.type.inputs[index].control
    value = control == "x" and AXIS_CENTRE + value or control == "y" and AXIS_CENTRE - value or value
    field_of(card.device, "IN" .. index - 1):set_value(value)
  end

  function host.scenes(card, list)
    local problem = manager.machine.images[card.device.tag .. ":scene"]:load(list)
    if problem then
      system.fail("%s", problem)
    end
  end

  add_panel(host)
end

return native
