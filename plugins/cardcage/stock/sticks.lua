-- Moves the cards' joysticks from MAME's usual controls for each player: keyboard, or gamepad.
local sticks = {}

local FULL, MAME_FULL = 127, 65536
local AXES = { axis_x = { "LEFT", "RIGHT", "XAXIS", 1 }, axis_y = { "DOWN", "UP", "YAXIS", -1 } }

---@param token string
---@return fun(): integer 1 while it is pressed, else 0
local function switch(token)
  local ioport = manager.machine.ioport
  local type, player = ioport:token_to_input_type(token)
  return function()
    return ioport:type_pressed(type, player) and 1 or 0
  end
end

---@param input {control: string, player: integer, button: integer}
---@return fun(): integer
local function control(input)
  if input.control == "button" then
    return switch(("P%d_BUTTON%d"):format(input.player, input.button))
  end
  local low, high, axis, sign = table.unpack(AXES[input.control])
  local devices, direction = manager.machine.input, "P" .. input.player .. "_JOYSTICK_"
  local code = devices:code_from_token(("JOYCODE_%d_%s"):format(input.player, axis))
  low, high = switch(direction .. low), switch(direction .. high)
  return function()
    local analog = devices:code_value(code) * sign * FULL // MAME_FULL
    return analog ~= 0 and analog or (high() - low()) * FULL
  end
end

---Only changes are passed on, so what a script has set holds until the player moves.
---@param machine Machine
function sticks.attach(machine)
  machine.on("frame", function()
    for _, card in ipairs(machine.cards) do
      card.controls = card.controls or {}
      for index, input in ipairs(card.type.inputs) do
        local each = card.controls[index] or { read = control(input), value = 0 }
        local value = each.read()
        if value ~= each.value then
          machine.set_input(card, index, value)
        end
        card.controls[index], each.value = each, value
      end
    end
  end)
end

return sticks
