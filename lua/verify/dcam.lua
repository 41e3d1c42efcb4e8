-- The Micro D-Cam against part 1 of Ciarcia's article.
-- The frame sizes are those of Micron's MicronEye, the same circuit.
local BUFFER, COMMAND, CURSOR, SOAK = 0x1000, 0x40, 0x42, 0xDB

---Has our 8080 program send a command and take all that comes back.
---@param cc table
---@param command integer
---@param port integer?
local function ask(cc, command, port)
  cc.load(cc.rom("checks/dcam-frame"))
  cc.poke(COMMAND, { command, port or 0x30 })
end

---@param cc table
---@return integer bytes received so far
local function received(cc)
  return math.max(("<I2"):unpack(cc.dump(CURSOR, CURSOR + 1)) - BUFFER, 0)
end

---@param cc table
---@param command integer
---@param soak number seconds beforehand
---@return string frame
local function frame(cc, command, soak)
  ask(cc, SOAK)
  cc.wait(soak)
  ask(cc, command)
  local count
  repeat
    count = received(cc)
    cc.wait(0.0005)
  until received(cc) == count
  return cc.dump(BUFFER, BUFFER + count - 1)
end

---Shows a scene, and recharges every cell.
---@param cc table
---@param scene string|Picture
local function aim(cc, scene)
  cc.scene(scene, 1)
  frame(cc, 0xFC, 0.001)
end

---@param x integer
---@param y integer
---@return integer
local function rings(x, y)
  return ((x - 100) ^ 2 + (y - 50) ^ 2) // 400 % 2 == 0 and 0xFFFFFF or 0
end

local formats = { options = "--card dcam" }

local ROW_BYTES =
  { [0x10] = 19, [0x18] = 16, [0x00] = 37, [0x08] = 32, [0x30] = 37, [0x38] = 32, [0x20] = 73, [0x28] = 64 }
for format = 0, 0x3C, 4 do
  local step, doubled, bits = format & 0x20 ~= 0 and 1 or 2, format & 0x10 == 0 and 2 or 1, 7 + (format >> 3 & 1)
  local arrays, row_bytes = 1 + (format >> 2 & 1), ROW_BYTES[format & 0x38]
  local rows = 128 // step * arrays
  formats[#formats + 1] = {
    source = "MicronEye frames",
    title = ("Command %02XH: %d rows of %d bytes"):format(0xC0 | format, rows, row_bytes),
    kind = "exact",
    run = function(cc)
      if format == 0 then
        aim(cc, cc.draw(256, 128, rings))
      end
      local bytes = frame(cc, 0xC0 | format, 0.03)
      return {
        { "bytes", #bytes, rows * row_bytes },
        picture = cc.draw(math.min(256 // step * doubled, row_bytes * bits), rows, function(x, y)
          return ((bytes:byte(1 + y * row_bytes + x // bits) or 0) >> x % bits & 1) * 0xFFFFFF
        end),
        expected = function(x, y) -- a scene of one array's size leaves the other in the dark
          y = y * step - 128 * (arrays - 1)
          return y >= 0 and rings(x // doubled * step, y) or 0
        end,
      }
    end,
  }
end

formats[#formats + 1] = {
  source = "Table 1, Fig. 7",
  title = "A line 5 cells thick vanishes in the 150 microns between the arrays",
  kind = "prose",
  run = function(cc)
    local found = {}
    for i, top in ipairs({ 90, 97, 104 }) do -- in pixels of 21.5 microns, with the lens centred on the lower array
      aim(
        cc,
        cc.draw(256, 256, function(_, y)
          return y >= top and y < top + 5 and 0xFFFFFF or 0
        end)
      )
      local lit = frame(cc, 0xDC, 0.03):find("\255")
      found[i] = { "line at " .. top, not lit and "unseen" or lit <= 1024 and "upper" or "lower", "unseen" }
    end
    found[1][3], found[3][3] = "upper", "lower"
    return found
  end,
}

formats[#formats + 1] = {
  source = "Exposure",
  title = "Twice the soak whitens cells with half the light",
  kind = "prose",
  run = function(cc)
    local function dimmest_white(soak)
      aim(cc, "ramp")
      local row = frame(cc, 0xF8, soak):sub(1, 32)
      for x = 0, 255 do
        if row:byte(1 + x // 8) >> x % 8 & 1 == 1 then
          return x
        end
      end
    end
    return { { "ratio of the dimmest light that shows", dimmest_white(0.04) / dimmest_white(0.08), 2, 0.06 } }
  end,
}

formats[#formats + 1] = {
  source = "Speed",
  title = "About 15 frames a second at most",
  kind = "tolerance",
  run = function(cc)
    local began = cc.time()
    frame(cc, 0xD8, 0.0002)
    return { { "frames a second", 1 / (cc.time() - began), 15, 0.5 } }
  end,
}

local rates = { options = "" }
for i, baud in ipairs({ 300, 9600, 19200, 76800, 153600 }) do
  local port = 0x30 + 2 * i
  rates.options = ("%s --card dcam,port=%d,baud=%d"):format(rates.options, port, baud)
  rates[i] = {
    source = "Fig. 1",
    title = ("The data rate of %d baud"):format(baud),
    kind = "tolerance",
    run = function(cc)
      ask(cc, 0xD8, port)
      cc.wait(100 / baud)
      local before = received(cc)
      cc.wait(1000 / baud)
      return { { "bytes in 1000 bit times", received(cc) - before, 100, 1 } }
    end,
  }
end

return { formats, rates }
