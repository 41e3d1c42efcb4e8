-- The Dazzler against Walker, Melen, Garland and Hall, "Build the TV Dazzler".
local evidence = require("verify.evidence")

local BLUE, GREEN, RED = 0x0000FF, 0x00FF00, 0xFF0000
local X4_BITS = { [0] = { [0] = 0, 1, 4, 5 }, { [0] = 2, 3, 6, 7 } }

---@param code integer
---@param in_colour boolean
---@return integer
local function shade(code, in_colour)
  local guns = (code & 1) << 16 | (code & 2) << 7 | (code & 4) >> 2
  return in_colour and guns * (code & 8 ~= 0 and 0xFF or 0x80) or code * 0x111111
end

---Figures 3 and 5 to 7.
---@param memory string from the picture's start
---@param format integer
---@return fun(x: integer, y: integer): integer
local function figures(memory, format)
  local x4, in_colour = format & 0x40 ~= 0, format & 0x10 ~= 0
  local side = x4 and 64 or 32
  local scale = 128 // (format & 0x20 ~= 0 and 2 * side or side)
  return function(x, y)
    x, y = x // scale, y // scale
    local start = 1 + 512 * (x // side + 2 * (y // side))
    x, y = x % side, y % side
    if x4 then
      local lit = memory:byte(start + 16 * (y // 2) + x // 4) >> X4_BITS[y % 2][x % 4] & 1
      return lit * shade(format & 15, in_colour)
    end
    return shade(memory:byte(start + 16 * y + x // 2) >> 4 * (x % 2) & 15, in_colour)
  end
end

---@param cc table
---@param address integer
---@param format integer
---@return Evidence
local function show_noise(cc, address, format)
  local memory = evidence.noise(2048, format)
  cc.halt()
  cc.poke(address, memory)
  cc.out(0x0E, 0x80 | address >> 9)
  cc.out(0x0F, format)
  cc.wait_field()
  return { picture = cc.picture(), expected = figures(memory, format) }
end

local rows = { options = "--card dazzler" }

---@param row Row
local function add(row)
  rows[#rows + 1] = row
end

add({
  source = "Fig. 2",
  title = "Port 016 turns the picture on and off, and places it",
  kind = "exact",
  run = function(cc)
    cc.out(0x0E, 0x00)
    cc.wait_field()
    local off = cc.picture().rgb:find("[^\0]") == nil
    local found = show_noise(cc, 0xA600, 0x30)
    found[1] = { "black while off", off, true }
    return found
  end,
})

for mode = 0, 7 do
  local x4, large = mode & 4 ~= 0, mode & 2 ~= 0
  local side = 32 << (x4 and 1 or 0) + (large and 1 or 0)
  add({
    source = x4 and "Figs. 3, 6, 7" or "Figs. 3, 5, 6",
    title = ("%d x %d from %s, %s"):format(
      side,
      side,
      large and "2K" or "512 bytes",
      mode & 1 ~= 0 and "colour" or "grey"
    ),
    kind = "exact",
    run = function(cc)
      return show_noise(cc, 0x2000, mode << 4 | 0x0B)
    end,
  })
end

add({
  source = "How It Works",
  title = "Bit 6 of input 016 falls at the end of each frame",
  kind = "prose",
  notes = { "The rate and the length are deduced from the Rev D board's layout." },
  run = function(cc)
    local falls, low, was = {}, 0, 0
    while #falls < 11 do
      cc.wait(0.00005)
      local now = cc.inp(0x0E) & 0x40
      falls[#falls + 1] = now < was and cc.time() or nil
      low, was = low + (#falls > 0 and now == 0 and 0.05 or 0), now
    end
    return {
      { "frames a second", 10 / (falls[11] - falls[1]), 62.54, 0.05 },
      { "milliseconds low", low / 10, 3.97, 0.06 },
    }
  end,
})

add({
  source = "Tune-Up",
  title = "Switches A10, A9 and A8 give blue, green and red",
  kind = "prose",
  run = function(cc)
    local found = {}
    cc.poke(0, "\255")
    cc.out(0x0E, 0x80)
    for i, colour in ipairs({ RED, GREEN, BLUE }) do
      cc.out(0x0F, 0x58 | 1 << i - 1)
      cc.wait_field()
      found[i] = { ("colour with A%d"):format(7 + i), cc.picture():pixel(0, 0), colour }
    end
    return found
  end,
})

for _, case in ipairs({ { 0x20, "2K", 80.5 }, { 0x00, "512-byte", 90.3 } }) do
  add({
    source = "Rev D layout",
    title = ("The CPU's share beside a %s picture"):format(case[2]),
    kind = "tolerance",
    native_only = true,
    run = function(cc)
      local share = evidence.cpu_share(cc, function()
        cc.out(0x0F, case[1])
        cc.out(0x0E, 0x80)
      end)
      return { { "percent", share, case[3], 1 } }
    end,
  })
end

add({
  source = "Fig. 4",
  title = "The test program shows memory in each format of the switches",
  kind = "exact",
  listing = "dazzler-test.hex",
  run = function(cc, listing)
    cc.poke(0, evidence.noise(2048, 4))
    cc.load(listing)
    local wrong = 0
    for switches = 0x7F, 0, -1 do
      cc.switches(switches)
      cc.wait(0.001)
      cc.wait_field()
      wrong = wrong + cc.picture():differences(cc.draw(128, 128, figures(cc.dump(0, 2047), switches)))
    end
    return {
      { "dots that differ in all 128", wrong, 0 },
      picture = cc.picture(),
      expected = figures(cc.dump(0, 2047), 0),
    }
  end,
})

local GLIDER = { { 1, 0 }, { 2, 1 }, { 0, 2 }, { 1, 2 }, { 2, 2 } }

---Waits until the living cells are just a glider with its corner at (at, at).
---@param cc table
---@param at integer
---@return Picture
local function await_glider(cc, at)
  local wanted = {}
  for _, cell in ipairs(GLIDER) do
    wanted[(at + cell[2]) * 64 + at + cell[1]] = true
  end
  for _ = 1, 1200 do
    cc.wait(0.05)
    local picture, same = cc.picture(), true
    for cell = 0, 64 * 64 - 1 do
      same = (picture:pixel(cell % 64 * 2, cell // 64 * 2) & (BLUE | GREEN) ~= 0) == (wanted[cell] or false)
      if not same then
        break
      end
    end
    if same then
      return picture
    end
  end
  error(("no glider came to (%d, %d) in a minute"):format(at, at), 0)
end

add({
  source = "The Game of Life",
  title = "Our Life moves a glider: blue lives, green is born, red has died",
  kind = "exact",
  run = function(cc)
    cc.halt()
    cc.poke(0x1000, ("\0"):rep(0x7000))
    for _, cell in ipairs(GLIDER) do
      cc.poke(0x4001 + 0x100 * (10 + cell[2]) + 10 + cell[1], 1)
    end
    cc.load(cc.rom("demos/life"))
    local colours = { r = RED, g = GREEN, b = BLUE }
    local fourth = { "....", ".rg.", "..rb", ".bbg" } -- by Conway's rules
    return {
      picture = await_glider(cc, 11),
      expected = function(x, y)
        return x >= 20 and colours[(fourth[y // 2 - 9] or ""):sub(x // 2 - 9, x // 2 - 9)] or 0
      end,
    }
  end,
})

add({
  source = "The Game of Life",
  title = "The article's program moves a glider that is typed in",
  kind = "prose",
  listing = "dazzle-life.hex",
  run = function(cc, listing)
    local right, down, left, cell, start = "\9", "\15", "\8", "\1", "\4"
    cc.halt()
    cc.poke(0, ("\0"):rep(0x2000))
    cc.load(listing)
    cc.type("N" .. right:rep(11) .. down:rep(10) .. cell .. down .. cell .. down .. left:rep(3) .. cell:rep(3) .. start)
    await_glider(cc, 11)
    local picture = await_glider(cc, 12)
    return {
      { "its leading cell lives at (14, 14)", picture:pixel(28, 28) & (BLUE | GREEN) ~= 0, true },
      picture = picture,
    }
  end,
})

return { rows }
