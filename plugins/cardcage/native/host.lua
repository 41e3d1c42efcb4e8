-- The native host as scripts see it: finds our devices in the machine, and works their switches and inputs.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local machines = require("cardcage.setup.machines")
local run = require("cardcage.run.run")
local screens = require("cardcage.native.screens")
local serial = require("cardcage.machine.serial")
local system = require("cardcage.base.system")
local terminal = require("cardcage.machine.terminal")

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

---Sets a device's switches as the first of the wanted cards of its kind says, and takes that one off the list.
---@param device table
---@param type CardType
---@param wanted Card[]
---@return Card
local function card_of(device, type, wanted)
  local given, settings = catalogue.find(wanted, type.name), {}
  for number, option in ipairs(type.options) do
    local field = field_of(device, option.name)
    field.user_value = given and given.settings[number] - 1 or field.user_value
    settings[number] = field.user_value + 1
  end
  for i, each in ipairs(wanted) do
    wanted[i] = each == given and {} or each
  end
  local card = catalogue.cards({ bridge.card_spec(type.name, settings) })[1]
  card.device = device
  return card
end

---A program that waits for the TU-ART's interrupt does not look for keys, so each is put into the chip itself.
---@param board Board
---@param line SerialLine
---@param registers table of the board
local function interrupt_for_keys(board, line, registers)
  local MASK_PORT, RECEIVED, announced = board.first_port + 3, 0x10, false
  local arrival = clock.timer(function()
    if registers.MASK.value & RECEIVED ~= 0 and not announced and line.poll() then
      announced, registers.KEY.value = true, terminal.unread():byte()
    end
  end)
  local function expect_key()
    arrival.set(terminal.taken < #terminal.keys and math.max(line.next_key, clock.now()) or clock.NEVER)
  end
  local function expect_next()
    announced = false
    expect_key()
  end
  run.on("input", expect_key)
  run.on("loaded", expect_next)
  machine.cpu.on_ports("write", { MASK_PORT }, expect_key)
  machine.cpu.on_ports("write", { MASK_PORT - 1 }, expect_next)
  machine.cpu.on_ports("read", { board.data }, expect_next)
end

---The board is a real device. Typed keys are laid over its answers.
---@param board Board
---@param device table?
local function add_terminal(board, device)
  local line, cpu, key, real_key = serial.new(terminal), machine.cpu, nil, nil
  machine.board, machine.line = board, line
  cpu.on_ports("read", { board.status }, function(data)
    if line.poll() then
      return ((data ~ board.invert) | board.key_mask) ~ board.invert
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
    interrupt_for_keys(board, line, device.state)
  end
end

---@param host Host
local function add_panel(host)
  local ports = manager.machine.ioport.ports
  if ports[":SENSE"] then
    function host.switches(byte)
      local now = 0
      for _, field in pairs(ports[":SENSE"].fields) do
        field.user_value = byte and byte & field.mask or field.user_value
        now = now | field.user_value
      end
      return now
    end
  end
  if ports[":PANEL"] then
    function host.interrupt_switch(pressed)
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

function native.attach()
  local host, model = { name = "native", cards = {}, holds = true }, machines.with("driver", emu.romname())
  machine.host, machine.model = host, model

  local wanted, board, board_device = { table.unpack(run.config.cards or {}) }, nil, nil
  for _, device in ipairs(devices()) do
    local type = catalogue.find(catalogue.types, device.basetag)
    if type and device.shortname:sub(-#type.name) == type.name then
      host.cards[#host.cards + 1] = card_of(device, type, wanted)
    end
    if not board then
      board, board_device = catalogue.find(catalogue.terminals, device.basetag), device
    end
  end
  if model and model.terminal then
    board = model.backplane and board
    add_terminal(board or catalogue.find(catalogue.terminals, model.terminal), board and board_device)
  end

  function host.pixels(card)
    if not card.type.video then
      local _ = card.device.state.VIEW.value -- which draws it
    end
    local item = emu.item(card.device.items[card.type.video and "0/pixels" or "0/m_view"])
    return item:read_block(0, item.size * item.count)
  end

  function host.loaded_state(card)
    local item = emu.item(card.device.items["0/m_state"])
    return item:read_block(0, emu.item(card.device.items["0/m_state_size"]):read(0))
  end

  function host.input(card, index, value)
    local control = card.type.inputs[index].control
    value = control == "axis_x" and AXIS_CENTRE + value or control == "axis_y" and AXIS_CENTRE - value or value
    field_of(card.device, "IN" .. index - 1):set_value(value)
  end

  function host.scenes(card, list)
    mount(card.device.tag .. ":scene", list)
  end

  function host.overlay(list)
    for _, card in ipairs(host.cards) do
      if manager.machine.images[card.device.tag .. ":overlay"] then
        mount(card.device.tag .. ":overlay", list)
      end
    end
  end

  add_panel(host)
  host.draw = not run.config.headless and screens.new(host.cards) or nil
  if run.config.headless and not run.config.script then -- which may look at MAME's own screens
    screens.hide()
  end
end

return native
