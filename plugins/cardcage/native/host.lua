-- The native host as scripts see it: finds our devices in the machine, and works their switches and inputs.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local screens = require("cardcage.native.screens")
local serial = require("cardcage.machine.serial")
local slots = require("cardcage.native.slots")
local system = require("cardcage.base.system")

local native = { name = "native" }

---@class Card
---@field device table MAME's, on the native host

local AXIS_CENTRE, ACIA_IRQ = 0x80, 0x80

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

---Sets a device's switches as the first of the wanted cards of its kind says, and takes that one off the list.
---@param device table
---@param type CardType
---@param wanted Card[]
---@return string spec
local function set_switches(device, type, wanted)
  local given, settings = catalogue.find(wanted, type.name), {}
  for number, option in ipairs(type.options) do
    local field = field_of(device, option.name)
    field.user_value = given and given.settings[number] - 1 or field.user_value
    settings[number] = field.user_value + 1
  end
  for i, each in ipairs(wanted) do
    wanted[i] = each == given and {} or each
  end
  return given and given.spec or bridge.card_spec(type.name, settings)
end

---A program that waits for the TU-ART's interrupt does not look for keys, so each is put into the chip itself.
---@param machine Machine
---@param board TerminalBoard
---@param line SerialLine
---@param registers table of the board
local function interrupt_for_keys(machine, board, line, registers)
  local MASK_PORT, RECEIVED, announced = board.first_port + 3, 0x10, false
  local arrival = clock.timer(function()
    if registers.MASK.value & RECEIVED ~= 0 and not announced and line.poll() then
      announced, registers.KEY.value = true, machine.terminal.unread():byte()
    end
  end)
  local function expect_key()
    arrival.set(line.next_arrival())
  end
  local function expect_next()
    announced = false
    expect_key()
  end
  machine.on("input", expect_key)
  machine.on("loaded", expect_next)
  machine.cpu.on_ports("write", { MASK_PORT }, expect_key)
  machine.cpu.on_ports("write", { MASK_PORT - 1 }, expect_next)
  machine.cpu.on_ports("read", { board.data }, expect_next)
end

---The board is a real device. Typed keys are laid over its answers.
---@param machine Machine
---@param board TerminalBoard
---@param device table?
local function add_terminal(machine, board, device)
  local line, cpu, key, real_key = serial.new(machine), machine.cpu, nil, nil
  machine.board, machine.line = board, line
  local acia = device and board.chip == "mc6850" and emu.item(device:subdevice("uart").items["0/m_rx_irq_enable"])
  cpu.on_ports("read", { board.status }, function(data)
    if line.poll() then
      return ((data ~ board.invert) | board.key_mask | (acia and acia:read(0) ~= 0 and ACIA_IRQ or 0)) ~ board.invert
    elseif (data ~ board.invert) & board.key_mask ~= 0 then
      key = nil
    end
  end)
  cpu.on_ports("read", { board.data }, function(data)
    key = line.receive() or data == real_key and key or nil
    real_key = data
    return key
  end)
  cpu.on_ports("write", { board.data }, line.send)
  if device and board.chip == "tms5501" then
    interrupt_for_keys(machine, board, line, device.state)
  end
end

---@param machine Machine
local function add_panel(machine)
  local ports = manager.machine.ioport.ports
  if ports[":SENSE"] then
    function machine.switches(byte)
      local now = 0
      for _, field in pairs(ports[":SENSE"].fields) do
        field.user_value = byte and byte & field.mask or field.user_value
        now = now | field.user_value
      end
      return now
    end
  end
  if ports[":PANEL"] then
    function machine.interrupt_switch(pressed)
      ports[":PANEL"].fields["Interrupt switch"]:set_value(pressed and 1 or 0)
    end
  end
end

---@param tag string of an image device
---@param path string
local function mount(tag, path)
  local problem = manager.machine.images[tag]:load(path)
  return problem and system.fail("%s", problem)
end

---@param fit Fit
function native.set_slots(fit)
  for _, slot in ipairs(slots(fit)) do
    manager.machine.options:slot_option(slot[1]):specify(slot[2])
  end
end

---@param machine Machine
---@param fit Fit?
---@param options RunOptions
function native.equip(machine, fit, options)
  local model = catalogue.find(catalogue.machines, emu.romname(), "driver")
  local wanted, specs, found, board, board_device = catalogue.cards(fit and fit.cards or {}), {}, {}, nil, nil
  machine.model, machine.holds = model, true
  for _, device in ipairs(devices()) do
    local type = catalogue.find(catalogue.types, device.basetag)
    if type and device.shortname:sub(-#type.name) == type.name then
      specs[#specs + 1], found[#found + 1] = set_switches(device, type, wanted), device
    end
    if not board then
      board, board_device = catalogue.find(catalogue.terminals, device.basetag), device
    end
  end
  machine.cards = catalogue.cards(specs, true)
  for i, card in ipairs(machine.cards) do
    card.device = found[i]
  end
  if model and model.terminal then
    board = model.backplane and board
    local own = assert(catalogue.find(catalogue.terminals, model.terminal))
    add_terminal(machine, board or own, board and board_device)
  end

  function machine.pixels(card)
    if not card.type.video then
      local _ = card.device.state.VIEW.value -- which draws it
    end
    local item = emu.item(card.device.items[card.type.video and "0/pixels" or "0/m_view"])
    return item:read_block(0, item.size * item.count)
  end

  function machine.card_state(card)
    local item = emu.item(card.device.items["0/m_state"])
    return item:read_block(0, emu.item(card.device.items["0/m_state_size"]):read(0))
  end

  function machine.move(card, index, value)
    local control = card.type.inputs[index].control
    value = control == "axis_x" and AXIS_CENTRE + value or control == "axis_y" and AXIS_CENTRE - value or value
    field_of(card.device, "IN" .. index - 1):set_value(value)
  end

  function machine.scenes(card, list)
    mount(card.device.tag .. ":scene", list)
  end

  function machine.overlay(list)
    for _, card in ipairs(machine.cards) do
      if manager.machine.images[card.device.tag .. ":overlay"] then
        mount(card.device.tag .. ":overlay", list)
      end
    end
  end

  add_panel(machine)
  machine.draw = not options.headless and screens.new(machine.cards) or nil
  if options.headless and not options.script then -- which may look at MAME's own screens
    screens.hide()
  end
end

return native
