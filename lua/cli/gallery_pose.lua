-- Runs beside a demo for `cardcage gallery`: plays with any joysticks, then saves the picture in its true shape.
local cc = require("cardcage")

local SECONDS, WIDTH = 16, 512

local function play()
  for turn = 0, 6 do
    local x, y = ({ 127, 0, -127, 0 })[turn % 4 + 1], ({ 0, 127, 0, -127 })[turn % 4 + 1]
    cc.stick(1, x, y, 3)
    cc.stick(1, x, y, 1)
    cc.stick(2, -x, -y)
    cc.wait(1.05 - 0.15 * turn)
  end
end

if pcall(cc.stick, 1, 0, 0) then
  play()
else
  cc.wait(SECONDS)
end
local picture = cc.picture()
local width = math.max(WIDTH, picture.width)
local height = math.floor(width / picture.aspect)
cc.draw(width, height, function(x, y)
  return picture:pixel(x * picture.width // width, y * picture.height // height)
end):save((...))
