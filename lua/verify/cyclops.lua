-- The Cyclops against Cromemco's "88-CCC" manual.
local A, B, C = 0x10, 0x11, 0x12

---@param cc table
---@param a integer
---@param b integer
---@param c integer
---@return number milliseconds until the frame was stored
local function take(cc, a, b, c)
  local began = cc.time()
  cc.out(C, c)
  cc.out(B, b)
  cc.out(A, 0x80 | a)
  repeat
    cc.wait(0.0001)
  until cc.inp(A) < 0x80 or cc.time() > began + 1
  return 1000 * (cc.time() - began)
end

---@param cc table
---@param scene string|Picture
local function clear(cc, scene)
  cc.halt()
  cc.poke(0, ("\0"):rep(0x9000))
  cc.scene(scene)
end

---A letter F.
---@param x integer
---@param y integer
---@return boolean
local function in_letter(x, y)
  return x >= 8 and y >= 4 and (x < 12 and y < 22 or x < 24 and y < 8 or x < 20 and y >= 12 and y < 16)
end

---@param x integer
---@param y integer
---@return integer
local function letter(x, y)
  return in_letter(x, y) and 0xFFFFFF or 0
end

---Checks a frame of 15 fields of the letter.
---@param cc table
---@param address integer
---@return Evidence
local function fifteen_fields(cc, address)
  local last = cc.dump(address + 14 * 128, address + 15 * 128 - 1)
  return {
    { "bytes written after the 15th field", #cc.dump(address + 15 * 128, 0x7FFF):gsub("\0", ""), 0 },
    picture = cc.draw(32, 32, function(x, y)
      return (last:byte(1 + 4 * y + x // 8) >> x % 8 & 1) * 0xFFFFFF
    end),
    expected = letter,
  }
end

local STEPS = { 0x10, 0x30, 0x40, 0x58, 0x80, 0xFF }

---Checks the Dazzler's picture of the letter above six grey steps.
---@param cc table
---@param program string
---@return Evidence
local function on_the_dazzler(cc, program)
  local scene = cc.draw(32, 32, function(x, y)
    return y >= 26 and STEPS[math.min(x // 5, 5) + 1] * 0x010101 or letter(x, y)
  end)
  clear(cc, scene)
  cc.load(program)
  cc.wait(2)
  local brightest = {} -- a program may be redrawing a pixel just as the beam passes
  for _ = 1, 3 do
    cc.wait(0.13)
    local picture = cc.picture()
    for i = 0, 1023 do
      brightest[i] = math.max(brightest[i] or 0, picture:pixel(i % 32 * 4, i // 32 * 4))
    end
  end
  local misplaced, rises = 0, 0
  for i = 0, 26 * 32 - 1 do
    misplaced = misplaced + ((brightest[i] > 0x808080) == in_letter(i % 32, i // 32) and 0 or 1)
  end
  for step = 1, 5 do
    rises = rises + (brightest[28 * 32 + 5 * step + 2] > brightest[28 * 32 + 5 * step - 3] and 1 or 0)
  end
  return {
    { "pixels on the wrong side of the letter's edge", misplaced, 0 },
    { "steps that are lighter than the one before", rises, 5 },
    picture = cc.picture(),
    scene = scene,
  }
end

---@type Group
local words = {
  options = "--card dazzler --card cyclops",
  {
    source = "Control Word A",
    title = "The input echoes it, and bit 7 falls when the frame is stored",
    kind = "exact",
    run = function(cc)
      cc.out(B, 2)
      cc.out(A, 0xA9)
      local during = cc.inp(A)
      cc.wait(0.005)
      return { { "during the frame", during, 0xA9 }, { "after it", cc.inp(A), 0x29 } }
    end,
  },
  {
    source = "Control Word A",
    title = "Bits 0 to 3 choose a camera, and bit 5 lights the bias lamp",
    kind = "prose",
    run = function(cc)
      local found = {}
      clear(cc, "black")
      cc.scene("white", "cyclops", 11)
      for i, a in ipairs({ 0x0A, 0x0B, 0x2A }) do
        take(cc, a, 0x3F, 0x20)
        found[i] = { ("last field with %02XH"):format(a), cc.peek(0x1700), a == 0x0A and 0 or 0xFF }
      end
      return found
    end,
  },
  {
    source = "Control Word B",
    title = "The number of fields, 128 bytes each, and their spacing in steps of 2 ms",
    kind = "tolerance",
    run = function(cc)
      local found = {}
      for _, b in ipairs({ 0x0F, 0x11, 0x17, 0x24, 0x3F }) do
        clear(cc, "black")
        cc.poke(0x1000, ("\255"):rep(0x1000))
        local took = take(cc, 0, b, 0x20)
        found[#found + 1] = { ("ms with %02XH"):format(b), took, (b & 15) * 2 * ((b >> 4) + 1), 0.11 }
        found[#found + 1] = { ("bytes with %02XH"):format(b), #cc.dump(0x1000, 0x1FFF):match("^\0*"), (b & 15) * 128 }
      end
      return found
    end,
  },
  {
    source = "Control Word C",
    title = "Its bits are A14 to A7 of the first field",
    kind = "exact",
    run = function(cc)
      local found = {}
      for bit = 0, 7 do
        clear(cc, "white")
        take(cc, 0, 0x31, 1 << bit)
        found[bit + 1] = { "address for D" .. bit, cc.dump(0, 0x8FFF):find("\255") - 1, 0x80 << bit }
      end
      return found
    end,
  },
  {
    source = "CCC-1",
    title = "A frame of 15 fields at 0080H",
    kind = "exact",
    run = function(cc)
      clear(cc, cc.draw(32, 32, letter))
      take(cc, 0, 15, 1)
      return fifteen_fields(cc, 0x80)
    end,
  },
  {
    source = "CCC-1",
    title = "A frame of 15 fields at 0080H, by the manual's program",
    kind = "exact",
    listing = "ccc-1.hex",
    run = function(cc, listing)
      clear(cc, cc.draw(32, 32, letter))
      cc.load(listing)
      cc.wait(0.1)
      return fifteen_fields(cc, 0x80)
    end,
  },
  {
    source = "CCC-2",
    title = "The manual's program prints the fifth field, mirrored, with a space for lit",
    kind = "exact",
    listing = "ccc-2.hex",
    run = function(cc, listing)
      clear(cc, cc.draw(32, 32, letter))
      cc.load(listing)
      local lines = {}
      while #lines < 5 * 32 do
        lines[#lines + 1] = cc.wait_text("\r"):match("[ .]+")
      end
      return {
        picture = cc.draw(32, 32, function(x, y)
          return lines[4 * 32 + y + 1]:sub(x + 1, x + 1) == " " and 0xFFFFFF or 0
        end),
        expected = function(x, y)
          return letter(31 - x, y)
        end,
      }
    end,
  },
  {
    source = "CCC-3",
    title = "The camera's picture in greys on the Dazzler",
    kind = "prose",
    run = function(cc)
      return on_the_dazzler(cc, cc.rom("demos/cyclops"))
    end,
  },
  {
    source = "CCC-3",
    title = "The camera's picture in greys on the Dazzler, by the manual's program",
    kind = "prose",
    listing = "ccc-3.hex",
    run = on_the_dazzler,
  },
}

---The 64 rows of the address table, as four machines of 16 cards. Those with port 00H or 10H suit the terminal to it.
---@param part integer
---@return Group
local function address_table(part)
  local ports, options = {}, part == 0 and "--terminal 2sio" or ""
  for number = 0, 63 do
    if (number + number // 4) % 4 == part then
      ports[#ports + 1], options = 4 * number, options .. " --card cyclops,port=" .. 4 * number
    end
  end
  return {
    options = options,
    {
      source = "Port address table",
      title = ("Jumper settings, part %d of 4: ports B and C follow A"):format(part + 1),
      kind = "exact",
      run = function(cc)
        local found = {}
        clear(cc, "white")
        for i, port in ipairs(ports) do
          cc.out(port + 2, i)
          cc.out(port + 1, 0x31)
          cc.out(port, 0x80 | i - 1)
          cc.wait(0.009)
          found[i] =
            { ("port %03o echoes and stores"):format(port), cc.inp(port) == i - 1 and cc.peek(128 * i) > 0, true }
        end
        return found
      end,
    },
  }
end

return { words, address_table(0), address_table(1), address_table(2), address_table(3) }
