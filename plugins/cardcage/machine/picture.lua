-- Pictures as scripts hold them.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local system = require("cardcage.base.system")

---@class Picture
---@field width integer
---@field height integer
---@field rgb string rows of red, green and blue bytes
---@field aspect number? the true shape, if the pixels are not square
local picture = {}
picture.__index = picture

local SCENE_WIDTH, SCENE_HEIGHT = 768, 576

---@param width integer
---@param height integer
---@param rgb string
---@return Picture
function picture.new(width, height, rgb)
  return setmetatable({ width = width, height = height, rgb = rgb }, picture)
end

---@param value any
---@return boolean
function picture.is(value)
  return getmetatable(value) == picture
end

---@param width integer
---@param height integer
---@param colour_at fun(x: integer, y: integer): integer 0xRRGGBB
---@return Picture
function picture.draw(width, height, colour_at)
  local rows, row = {}, {}
  local packed = setmetatable({}, {
    __index = function(known, colour)
      if type(colour) ~= "number" or not math.tointeger(colour) or colour < 0 or colour > 0xFFFFFF then
        system.fail("a drawn pixel must be a colour from 0 to 0xFFFFFF, not %s", tostring(colour))
      end
      known[colour] = (">I3"):pack(colour)
      return known[colour]
    end,
  })
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      row[x + 1] = packed[colour_at(x, y)]
    end
    rows[y + 1] = table.concat(row)
  end
  return picture.new(width, height, table.concat(rows))
end

---@param path string a PNG, JPEG, BMP, GIF or PNM file
---@return Picture
function picture.read(path)
  return setmetatable(bridge.read_picture(path), picture) --[[@as Picture]]
end

---@param source string a picture file or a pattern's name
---@return Picture
function picture.of_scene(source)
  if catalogue.find(catalogue.patterns, source) and not system.kind(source) then
    return setmetatable(bridge.scene_image(source, SCENE_WIDTH, SCENE_HEIGHT), picture) --[[@as Picture]]
  end
  return picture.read(source)
end

---@param shape {width: integer, height: integer, aspect: number?}
---@param pixels string 32 bits each, as MAME's screens have them
---@return Picture
function picture.of_screen(shape, pixels)
  local self = picture.new(shape.width, shape.height, bridge.screen_rgb(pixels))
  self.aspect = shape.aspect
  return self
end

---@param type CardType
---@param pixels string[] of each card that adds to the picture: 16 bits each, as a video card has them
---@param now integer the time, for the scene of --overlay
---@return Picture
function picture.of_cards(type, pixels, now)
  local rgb = bridge.monitor_rgb(type.name, now, pixels)
  local self = picture.new(type.video.width, type.video.height, rgb)
  self.aspect, self.pixels, self.card = type.video.aspect, pixels[1], type.name
  return self
end

local keys = setmetatable({}, {
  __index = function(known, name)
    known[name] = bridge.keyed_pixels(name)
    return known[name]
  end,
})

---@param x integer
---@param y integer
---@return integer index from 0
function picture:index(x, y)
  if not (math.tointeger(x) and math.tointeger(y)) or x < 0 or y < 0 or x >= self.width or y >= self.height then
    system.fail("the picture of %d x %d has no pixel (%s, %s)", self.width, self.height, tostring(x), tostring(y))
  end
  return math.tointeger(y * self.width + x)
end

---@param x integer from 0 at the left
---@param y integer from 0 at the top
---@return integer colour 0xRRGGBB
function picture:pixel(x, y)
  return ((">I3"):unpack(self.rgb, 3 * self:index(x, y) + 1))
end

---@param x integer
---@param y integer
---@return boolean high whether the card's key output is high there
function picture:key(x, y)
  local at = self:index(x, y)
  return self.pixels ~= nil and keys[self.card]:byte(("=I2"):unpack(self.pixels, 2 * at + 1) + 1) ~= 0
end

---@return string contents of a binary PPM file
function picture:ppm()
  return ("P6 %d %d 255\n"):format(self.width, self.height) .. self.rgb
end

---@return string contents of a BMP file, which holds the pixels' shape too
function picture:bmp()
  local across, size = 0x100000, 3 * self.width
  local down = math.floor(across * (self.aspect and self.aspect * self.height / self.width or 1))
  local parts = {
    ("<c2I8I4"):pack("BM", 0, 54),
    ("<I4i4i4I2I2I8i4i4I8"):pack(40, self.width, -self.height, 1, 24, 0, across, math.min(down, 0x7FFFFFFF), 0),
  }
  for y = 0, self.height - 1 do
    parts[y + 3] = self.rgb:sub(y * size + 1, (y + 1) * size):gsub("(.)(.)(.)", "%3%2%1") .. ("\0"):rep(-size % 4)
  end
  return table.concat(parts)
end

---@param path string for a PNG file
function picture:save(path)
  bridge.write_png(path, self --[[@as Image]])
end

---@param other Picture of the same size
---@param tolerance integer? by how much a gun may differ
---@param found fun(x: integer, y: integer)
function picture:each_difference(other, tolerance, found)
  if not picture.is(other) or other.width ~= self.width or other.height ~= self.height then
    system.fail("a picture of %d x %d can be compared only with another of that size", self.width, self.height)
  end
  local size = 3 * self.width
  for y = 0, self.height - 1 do
    local a, b = self.rgb:sub(y * size + 1, (y + 1) * size), other.rgb:sub(y * size + 1, (y + 1) * size)
    for x = 0, a == b and -1 or self.width - 1 do
      local r1, g1, b1 = a:byte(3 * x + 1, 3 * x + 3)
      local r2, g2, b2 = b:byte(3 * x + 1, 3 * x + 3)
      if math.max(math.abs(r1 - r2), math.abs(g1 - g2), math.abs(b1 - b2)) > (tolerance or 0) then
        found(x, y)
      end
    end
  end
end

---@param other Picture
---@param tolerance integer?
---@return integer count of pixels that differ
---@return integer? x of the first
---@return integer? y
function picture:differences(other, tolerance)
  local count, first = 0, nil
  self:each_difference(other, tolerance, function(x, y)
    count, first = count + 1, first or { x, y }
  end)
  return count, table.unpack(first or {})
end

---@param other Picture
---@param tolerance integer?
---@return Picture marks red where they differ, and else this picture, dimmed
function picture:difference(other, tolerance)
  local differs = {}
  self:each_difference(other, tolerance, function(x, y)
    differs[y * self.width + x] = true
  end)
  return picture.draw(self.width, self.height, function(x, y)
    return differs[y * self.width + x] and 0xFF0000 or self:pixel(x, y) >> 2 & 0x3F3F3F
  end)
end

return picture
