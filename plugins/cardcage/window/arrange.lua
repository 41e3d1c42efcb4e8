-- Lays pictures out in a window, each in its true shape. The command uses this too, to size the window.
local arrange = {}

---@alias Place {x: number, y: number, width: number, height: number} as fractions of the window

local GAP, WIDE = 0.98, 1.9
local TERMINAL_ASPECT, STRIP_ASPECT, STRIP_SHARE = 4 / 3, 8 / 3, 0.38
local WHOLE = { x = 0, y = 0, width = 1, height = 1 }

---@param shape Shape
---@return number aspect with its border
function arrange.aspect(shape)
  return shape.aspect * (1 + 2 * shape.margin / shape.width) / (1 + 2 * shape.margin / shape.height)
end

---Rows of equal height, as many as make the pictures largest.
---@param aspects number[]
---@param window number its aspect
---@param area Place?
---@return Place[]
function arrange.rows(aspects, window, area)
  local best, most = {}, 0
  area = area or WHOLE
  for columns = 1, #aspects do
    local rows, places, covered = math.ceil(#aspects / columns), {}, 0
    for row = 0, rows - 1 do
      local first, last, sum = row * columns + 1, math.min((row + 1) * columns, #aspects), 0
      for i = first, last do
        sum = sum + aspects[i] / window
      end
      local height = math.min(area.height / rows, area.width / sum)
      local x, y = area.x + (area.width - sum * height) / 2, area.y + (row + 0.5) * area.height / rows
      for i = first, last do
        local width, scale = height * aspects[i] / window, #aspects > 1 and GAP or 1
        places[i] = { x = x + width * (1 - scale) / 2, y = y - height * scale / 2 }
        places[i].width, places[i].height = width * scale, height * scale
        x, covered = x + width, covered + width * height
      end
    end
    if covered > most then
      best, most = places, covered
    end
  end
  return best
end

---The terminal goes beside the pictures in a wide window, and below them in any other.
---@param aspects number[] of the pictures
---@param window number
---@param with_terminal boolean?
---@return Place[] pictures
---@return Place? terminal
function arrange.window(aspects, window, with_terminal)
  if not with_terminal then
    return arrange.rows(aspects, window)
  elseif #aspects == 0 then
    return {}, arrange.rows({ TERMINAL_ASPECT }, window)[1]
  elseif window >= WIDE then
    local right = arrange.rows({ TERMINAL_ASPECT }, window, { x = 0.5, y = 0, width = 0.5, height = 1 })[1]
    return arrange.rows(aspects, window, { x = 0, y = 0, width = 0.495, height = 1 }), right
  end
  local below = arrange.rows({ STRIP_ASPECT }, window, { x = 0, y = 1 - STRIP_SHARE, width = 1, height = STRIP_SHARE })
  return arrange.rows(aspects, window, { x = 0, y = 0, width = 1, height = 0.99 - STRIP_SHARE }), below[1]
end

---@param aspects number[]
---@param with_terminal boolean? whether the terminal is expected from the start
---@return string size as for MAME's -resolution
function arrange.size(aspects, with_terminal)
  local sum = 0
  for _, aspect in ipairs(aspects) do
    sum = sum + aspect
  end
  if #aspects == 0 then
    return "640x480"
  elseif with_terminal then
    return "1280x640"
  elseif sum > 3.5 then
    return "1120x768"
  end
  local height = math.floor(math.min(768, 1280 / sum))
  return ("%dx%d"):format(math.floor(height * sum + 0.5), height)
end

return arrange
