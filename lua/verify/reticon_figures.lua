-- The Reticon interface against the thesis's tables of registers, clocks, ports and A/D steps.
local lines = require("verify.reticon_lines")

local REQUESTS, LEVEL_4 = 0xD8, 0x10

---Fig. V-5: the lowest and highest millivolts that gave each code.
local STEPS = "0 12 28 82 93 143 159 215 228 282 297 350 361 421 436 487 496 551 568 623 635 689 704 760 771 831 "
  .. "844 899 908 965 979 1000"

---Sets the interface up by its ports, as Figs. V-2 and V-4 give them.
---@param cc table
---@param timing integer
---@param camera integer
local function prepare(cc, timing, camera)
  cc.halt()
  cc.wait(0.2) -- for any scan to end
  for _, write in ipairs({ { 0x8A, 0 }, { 0x80, timing }, { 0x81, 0x82 }, { 0x82, 0 }, { 0x83, 0x6C }, { 0x8C, 0 } }) do
    cc.out(table.unpack(write))
  end
  cc.out(0x85, 0x10 << camera)
end

---@param cc table
---@param step number seconds between looks at the 8259
---@return number milliseconds from PROC.COMP. and CPSTART to the interrupt
local function scan(cc, step)
  local began = cc.time()
  cc.out(0x87, 0)
  cc.out(0x89, 0)
  repeat
    cc.wait(step)
  until cc.inp(REQUESTS) & LEVEL_4 ~= 0 or cc.time() > began + 1
  return 1000 * (cc.time() - began)
end

---@param take fun(cc: table, shot: Shot): string
---@return Group
return function(take)
  return {
    -- With this iris, white for 1/120 s is just 1 V.
    options = "--card reticon,agc=off,noise=off,temperature=0,iris=480",
    {
      source = "Fig. V-3",
      title = "A scan takes 1728 periods of each clock: 3 ms at 576 kHz, 0.19 s at 9 kHz",
      kind = "tolerance",
      run = function(cc)
        local found = {}
        for choice = 0, 7 do
          local khz = choice < 7 and 576 >> choice or 500
          prepare(cc, choice << 5 | 0x10, 1)
          found[choice + 1] = { ("ms at %d kHz"):format(khz), scan(cc, 0.002 / khz), 1728 / khz, 8 / khz }
        end
        return found
      end,
    },
    {
      source = "Fig. V-2",
      title = "Line-frequency starts come 8.33 ms apart",
      kind = "tolerance",
      run = function(cc)
        prepare(cc, 0x04, 1)
        scan(cc, 5e-6)
        return { { "ms", scan(cc, 5e-6), 8.33, 0.01 } }
      end,
    },
    {
      source = "Figs. V-2, V-4",
      title = "Each camera is chosen by its bit, and read through OUTRAN and MACR",
      kind = "exact",
      run = function(cc)
        local found = {}
        for camera = 1, 3 do
          cc.scene(
            cc.draw(1728, 1, function(x)
              return x >= 0x100 * camera and 0xFFFFFF or 0
            end),
            "reticon",
            camera - 1
          )
        end
        for camera = 1, 3 do
          prepare(cc, 0x04, camera)
          scan(cc, 1e-4)
          scan(cc, 1e-4)
          cc.out(0x87, 0)
          found[#found + 1] = { "words from camera " .. camera, cc.inp(0x88), 1 }
          found[#found + 1] = { "the word", cc.inp(0x86) << 8 | cc.inp(0x86), camera << 14 | 0x100 * camera }
          cc.out(0x8B, 0)
        end
        return found
      end,
    },
    {
      source = "Fig. V-5",
      title = "Both ends of each range of millivolts give its code",
      kind = "exact",
      run = function(cc)
        local greys, expected = {}, {}
        for low, high in STEPS:gmatch("(%d+) (%d+)") do
          expected[#expected + 1] = string.char(#expected * 0x11):rep(4)
          greys[#greys + 1] = math.floor(low * 0.255 + 0.5)
          greys[#greys + 1] = math.floor(high * 0.255 + 0.5)
        end
        cc.scene(cc.draw(1728, 1, function(x)
          return (greys[(x - 17) // 4 + 1] or 0) * 0x010101
        end))
        cc.reset()
        local shot = { start = 0, stop = 9, level = 0, mode = lines.A_D }
        local dump = { actual = take(cc, shot), expected = table.concat(expected), address = 0x3000 }
        return {
          dump = dump,
          plot = { actual = lines.decode(dump.actual, shot), expected = lines.decode(dump.expected, shot), top = 15 },
        }
      end,
    },
  }
end
