-- Turns the options of a run into the plan that MAME gets, and refuses what cannot work before MAME starts.
local machines = require("cardcage.machines")
local options = require("cli.options")
local script = require("cardcage.script")
local system = require("cardcage.system")
local tools = require("cardcage.tools")

local plan = {}

---@param machine Machine
---@param card Card
---@return boolean
local function takes(machine, card)
  return machine.takes[card.type.bus] or machine.takes[card.type.name]
end

---@param cards Card[]
---@return string name
local function machine_for(cards)
  for _, card in ipairs(cards) do
    if not takes(machines.altair, card) then
      return "sbc8020"
    elseif card.type.has_memory or card.type.name == "sdi" then -- their software is for the Z80
      return "z2"
    end
  end
  return "altair"
end

---@param config table
---@param machine Machine
local function check_slots(config, machine)
  if config.host == "stock" and not machine.carrier then
    system.fail("the %s needs --host native", config.machine)
  end
  for _, card in ipairs(config.cards) do
    if not takes(machine, card) then
      system.fail("the %s card does not fit the %s", card.type.name, config.machine)
    elseif card.type.bus == "rs232" and config.host == "stock" then
      system.fail("the %s needs --host native", card.type.name)
    end
  end
  if #config.cards > machine.slots then
    system.fail("%d cards are too many; the limit on the %s is %d", #config.cards, config.machine, machine.slots)
  end
end

---@param config table
---@param machine Machine
local function check_ports(config, machine)
  local taken, board = {}, config.terminal and tools.named(tools.catalogue().terminals, config.terminal)
  if board then
    taken[board.status] = "the " .. board.name .. " terminal"
    taken[board.data] = taken[board.status]
  end
  local first, last, owner = table.unpack(machine.reserved or { 0, -1 })
  for port = first, last do
    taken[port] = owner
  end
  for _, card in ipairs(config.cards) do
    for _, ports in ipairs(card.type.bus ~= "rs232" and { card.reads, card.writes } or {}) do
      for _, port in ipairs(ports) do
        if taken[port] then
          system.fail("%s and %s clash at port %02XH", card.type.name, taken[port], port)
        end
      end
    end
  end
end

---@param args table
---@param machine Machine
---@return string? name
local function terminal_for(args, machine)
  if args.terminal and not machine.backplane then
    system.fail("--terminal is for the altair and the z2")
  elseif (args.keys or args.print) and not machine.terminal then
    system.fail("--keys and --print need a machine with a terminal")
  end
  local names = {}
  for _, board in ipairs(tools.catalogue().terminals) do
    if board.name ~= machines.sbc8020.terminal then
      if board.name == args.terminal then
        return board.name
      end
      names[#names + 1] = board.name
    end
  end
  if args.terminal then
    system.fail("unknown terminal '%s'; the terminals are %s", args.terminal, table.concat(names, ", "))
  end
  return machine.terminal
end

---Makes sure now that a result can be written at the end.
---@param path string?
---@param config table
local function check_output(path, config)
  if not path or path == "-" and path == config.print then
    return
  elseif system.kind(path) == "directory" then
    system.fail("cannot write %s: it is a folder", path)
  end
  for _, input in pairs({ config.program_path, config.script, config.scene }) do
    if system.same_file(path, input) then
      system.fail("cannot write %s: this run reads it", path)
    end
  end
  if system.kind(path) == nil or system.kind(path) == "file" then
    local probe, problem = io.open(path .. ".part", "wb")
    if not probe then
      system.fail("cannot write %s: %s", path, problem:match(": ([^:]*)$"))
    end
    probe:close()
    os.remove(path .. ".part")
  end
end

---@param args table
---@param config table
---@return table[] scenes
local function scenes_for(args, config)
  local scenes, camera = {}, nil
  for _, card in ipairs(config.cards) do
    camera = camera or card.type.cameras and card
  end
  if args.scene and (camera or not (args.reads_scene or config.script)) then
    scenes[1] = { source = args.scene }
  end
  for _, text in ipairs(args.scene_for) do
    scenes[#scenes + 1] = options.scene_for(text)
  end
  for _, scene in ipairs(scenes) do
    if not camera then
      system.fail("a scene needs a camera, and none is fitted; see cardcage cards")
    elseif not config.headless then -- rather than open a window only to close it
      tools.run("scene", camera.type.name, scene.source)
    end
  end
  return scenes
end

---@param config table
---@return boolean
function plan.has_picture(config)
  for _, card in ipairs(config.cards) do
    if card.type.video or card.type.view then
      return true
    end
  end
  return machines[config.machine].own_screen == true
end

---@param args table as argparse gives them, with `demo_path` and `reads_scene` for a demo
---@return table config for lua/cardcage/session.lua
function plan.make(args)
  local specs, default = {}, machines[args.machine] and machines[args.machine].card or "dazzler"
  for _, spec in ipairs(#args.card > 0 and args.card or { default }) do
    specs[#specs + 1] = spec ~= "none" and spec or nil
  end
  local config = {
    host = args.host or "stock",
    cards = tools.cards(specs),
    default_cards = #args.card == 0,
    switches = options.number("--switches", args.switches, 0xFF),
    keys = options.keys(args.keys),
    seconds = options.seconds(args.seconds),
    headless = args.headless,
    program_path = args.program,
    demo = args.demo_path,
    script = args.script,
    arguments = args.arg,
    scene = args.scene,
    print = args.print,
    snapshot = args.snapshot,
    dumps = {},
  }
  config.machine = args.machine or machine_for(config.cards)
  local machine = machines[config.machine]
    or system.fail("unknown machine '%s'; the machines are altair, z2, sbc8020, apple2", config.machine)
  config.terminal = terminal_for(args, machine)
  check_slots(config, machine)
  check_ports(config, machine)
  if config.switches and not machine.backplane then
    system.fail("the %s has no sense switches", config.machine)
  elseif config.snapshot and not plan.has_picture(config) then
    system.fail("--snapshot needs a card with a picture, and none is fitted")
  end

  local load, start = options.number("--load", args.load, 0xFFFF), options.number("--start", args.start, 0xFFFF)
  if args.program then
    config.program = tools.program(args.program, load, start, machine.backplane and config.terminal or nil)
  elseif load or start then
    system.fail("--load and --start need a program")
  end
  if config.script then
    script.compile(config.script)
  end
  config.scenes = scenes_for(args, config)
  for i, text in ipairs(args.dump) do
    config.dumps[i] = options.dump(text)
    check_output(config.dumps[i].path, config)
  end
  check_output(config.snapshot, config)
  check_output(config.print, config)
  return config
end

return plan
