-- What is drawn over the window: the list of keys, and the sense switches.
local panel = {}

local WHITE, SHADE, DARK, LIT, UNLIT = 0xFFFFFFFF, 0xD0101828, 0xFF080808, 0xFFFF4030, 0xFFB0B0B0
local SWITCHES = { x = 0.25, y = 0.02, width = 0.5, height = 0.11 }

---@param token string one of MAME's kinds of input
---@return string name of its first key
local function key_name(token)
  local ioport = manager.machine.ioport
  local name = manager.machine.input:seq_name(ioport:type_seq(ioport:token_to_input_type(token)))
  return (name:gsub(" or .*", ""):gsub("^Kbd ", ""))
end

---@param cards Card[]
---@return string[] lines one for each joystick
local function sticks(cards)
  local players, lines = {}, {}
  for _, card in ipairs(cards) do
    for _, input in ipairs(card.type.inputs) do
      players[input.player] = players[input.player] or {}
      players[input.player][input.button] = key_name(("P%d_BUTTON%d"):format(input.player, math.max(input.button, 1)))
    end
  end
  for player, buttons in ipairs(players) do
    local ways = {}
    for i, way in ipairs({ "UP", "DOWN", "LEFT", "RIGHT" }) do
      ways[i] = key_name(("P%d_JOYSTICK_%s"):format(player, way))
    end
    lines[player] = ("Stick %d: %s.  Buttons: %s"):format(player, table.concat(ways, " "), table.concat(buttons, ", "))
  end
  return lines
end

---@param cards Card[]
---@param keys {name: string, help: string?}[]
---@return string[] lines
function panel.help(cards, keys)
  local lines, words = sticks(cards), {}
  for _, key in ipairs(keys) do
    words[#words + 1] = key.help and key.name .. " " .. key.help
  end
  for first = 1, #words, 4 do
    lines[#lines + 1] = table.concat(words, "    ", first, math.min(first + 3, #words))
  end
  return lines
end

---@param lines string[]
function panel.draw_help(lines)
  local container, height = manager.machine.render.ui_container, manager.ui.line_height
  local top = 1 - (#lines + 0.5) * height
  container:draw_box(0, top, 1, 1, SHADE, SHADE)
  for i, line in ipairs(lines) do
    container:draw_text("center", top + (i - 0.75) * height, line, WHITE, 0)
  end
end

---@param byte integer
function panel.draw_switches(byte)
  local container, area = manager.machine.render.ui_container, SWITCHES
  local step, label = area.width / 8, area.y + 0.62 * area.height
  container:draw_box(area.x, area.y, area.x + area.width, area.y + area.height, SHADE, SHADE)
  for i = 0, 7 do
    local x, on = area.x + (i + 0.3) * step, byte >> 7 - i & 1 == 1
    local top, half = area.y + 0.08 * area.height, 0.26 * area.height
    container:draw_box(x, top, x + 0.4 * step, top + 2 * half, DARK, DARK)
    top = on and top or top + half
    container:draw_box(x, top, x + 0.4 * step, top + half, DARK, on and LIT or UNLIT)
    container:draw_text(x - 0.1 * step, label, "F" .. i + 1, WHITE, 0)
  end
end

---@param x number as a fraction of the window
---@param y number
---@return integer? mask of the switch that is there
function panel.switch_at(x, y)
  local column, row = math.floor((x - SWITCHES.x) / SWITCHES.width * 8), (y - SWITCHES.y) / SWITCHES.height
  return column >= 0 and column < 8 and row >= 0 and row < 1 and 0x80 >> column or nil
end

return panel
