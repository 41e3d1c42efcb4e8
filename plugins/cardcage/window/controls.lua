-- The window of `cardcage run`: what it shows, and its function keys. The host draws the pictures.
local arrange = require("cardcage.window.arrange")
local outcome = require("cardcage.base.outcome")
local panel = require("cardcage.window.panel")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local controls = {}

local HELP_SECONDS, SWITCH_SECONDS = 6, 3

---A program that looks for a key this often in each of some frames has nothing else to do.
local WAITING_POLLS, WAITING_FRAMES = 100, 6

-- These outlast a machine. Each is a time on the wall clock, or nil for never.
local help_until, switches_until
local terminal_shown, terminal_wanted

---@return number seconds
local function now()
  return emu.osd_ticks() / emu.osd_ticks_per_second()
end

---@param shown_until number?
---@return number? toggled
local function toggle(shown_until)
  return not (shown_until and shown_until > now()) and math.huge or 0
end

---@param machine Machine
---@param mask integer
local function flip(machine, mask)
  machine.switches(machine.switches() ~ mask)
  switches_until = math.max(switches_until, now() + SWITCH_SECONDS)
  machine.emit("input")
end

---@param machine Machine
---@param run_name string
---@return {name: string, help: string?, act: fun()?, shifted: boolean?}[]
local function list_keys(machine, run_name)
  local keys = {}
  local function add(wanted, name, help, act)
    keys[#keys + 1] = wanted and { name = name, help = help, act = act } or nil
  end
  add(machine.interrupt_switch, "F1", "interrupt")
  add(true, "F2", "these keys", function()
    help_until = toggle(help_until)
  end)
  add(machine.line, "F3", "terminal", function()
    terminal_wanted = not terminal_shown
  end)
  add(machine.switches, "F4", "switches", function()
    switches_until = toggle(switches_until)
  end)
  add(machine.switches, "Shift+F1..F8", "flip")
  add(true, "F5", "pause", function()
    return (manager.machine.paused and emu.unpause or emu.pause)()
  end)
  add(true, "F6", "paste", function()
    manager.machine.natkeyboard:paste()
  end)
  add(true, "F10", "quit", function()
    manager.machine:exit()
  end)
  add(views.list(machine)[1], "F12", "snapshot", function()
    local path = system.fresh_name("cardcage-" .. run_name, ".png")
    views.picture(machine):save(path)
    help_until = 0
    report.notice("saved " .. system.absolute(path))
  end)
  for i = 1, machine.switches and 8 or 0 do
    add(true, "Shift+F" .. i, nil, function()
      flip(machine, 0x100 >> i)
    end)
  end
  return keys
end

---@return boolean
local function mame_has_the_keys()
  local ok, active = pcall(function()
    return manager.ui.ui_active
  end)
  return ok and active or manager.machine.ui_active or manager.ui.menu_active
end

---@param keys table[]
---@return fun(): any poll
local function watch_keys(keys)
  local input, ioport = manager.machine.input, manager.machine.ioport
  local shifts = { input:code_from_token("KEYCODE_LSHIFT"), input:code_from_token("KEYCODE_RSHIFT") }
  for _, key in ipairs(keys) do
    key.code = key.act and input:code_from_token("KEYCODE_" .. key.name:match("F%d+$"))
    key.shifted, key.down = key.name:find("^Shift") ~= nil, true
  end
  ioport:set_type_seq(ioport:token_to_input_type("UI_SNAPSHOT"), 0, "standard", emu.input_seq())
  return function()
    local shifted = input:code_pressed(shifts[1]) or input:code_pressed(shifts[2])
    for _, key in ipairs(keys) do
      local was = key.down
      key.down = key.code and input:code_pressed(key.code)
      if key.down and not was and key.shifted == shifted and (key.name == "F12" or not mame_has_the_keys()) then
        local ok, problem = pcall(key.act)
        return ok or report.notice(problem)
      end
    end
  end
end

---@param machine Machine
---@return fun(): any poll
local function watch_clicks(machine)
  local target, was, view = manager.machine.render.ui_target, false, nil
  local function point(x, y, down)
    local mask = down and not was and switches_until > now() and panel.switch_at(x, y)
    was = down
    return mask and flip(machine, mask)
  end
  return function()
    if manager.machine.uiinput.find_mouse then
      local x, y, down = manager.machine.uiinput:find_mouse()
      point(x / target.width, y / target.height, down)
    elseif view ~= target.view_index then
      view = target.view_index
      target.current_view:set_pointer_updated_callback(outcome.guard(function(_, _, _, x, y, buttons)
        point(x, y, buttons & 1 == 1)
      end))
    end
  end
end

---@param machine Machine
---@return fun(): boolean whether the program has printed, or has waited for a key
local function watch_terminal(machine)
  local polls, frames, used = 0, 0, false
  return function()
    frames = machine.line.polls - polls >= WAITING_POLLS and frames + 1 or 0
    polls, used = machine.line.polls, used or frames >= WAITING_FRAMES or machine.terminal.text():find("%g") ~= nil
    return used
  end
end

---@param machine Machine
---@param run_name string for the files that the snapshot key saves
function controls.attach(machine, run_name)
  local keys, shown, aspects = list_keys(machine, run_name), views.list(machine), {}
  local poll_keys, help = watch_keys(keys), panel.help(machine.cards, keys)
  local poll_clicks = machine.switches and watch_clicks(machine)
  local terminal_used, target = machine.line and watch_terminal(machine), manager.machine.render.ui_target
  for i, view in ipairs(shown) do
    aspects[i] = arrange.aspect(view.shape)
  end
  help_until, switches_until = nil, switches_until or 0

  machine.on("frame_done", function()
    help_until = help_until or now() + HELP_SECONDS
    poll_keys()
    if poll_clicks then
      poll_clicks()
    end
    terminal_shown = terminal_used and (not shown[1] or terminal_wanted or terminal_wanted == nil and terminal_used())
    machine.draw(shown, arrange.window(aspects, target.width / target.height, terminal_shown))
    if not manager.ui.menu_active then
      if help_until > now() then
        panel.draw_help(help)
      end
      if switches_until > now() then
        panel.draw_switches(machine.switches())
      end
    end
  end)
end

return controls
