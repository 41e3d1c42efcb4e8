-- Fine lines on the SDI, at 756 x 482
-- cardcage: --card sdi --card 48ktp
local cc = require("cardcage")

local LINES, POINTS = 0x1000, 11

---@param point integer
---@return integer x
---@return integer y
local function on_circle(point)
  local angle = 2 * math.pi * point / POINTS
  return math.floor(378 + 280 * math.sin(angle)), math.floor(241 - 238 * math.cos(angle))
end

local lines = {}
for from = 1, POINTS do
  for to = 1, from - 1 do
    local x0, y0 = on_circle(from)
    local x1, y1 = on_circle(to)
    lines[#lines + 1] = ("<I2I2I2I2"):pack(x0, x1, y0, y1)
  end
end
cc.poke(LINES, string.char(#lines) .. table.concat(lines))
cc.load(cc.rom("demos/sdi-lines"))
