-- The Reticon interface against Graham's thesis, "Camera-Microcomputer Interface". Every sample is taken by an 8080
-- program, roms/checks/reticon-scan.asm, at 576 kHz on line-frequency starts as the thesis's were.
local lines = require("verify.reticon_lines")
local samples = require("verify.reticon_samples")

local PIXEL, A_D, TRAN, STR_L = lines.PIXEL, lines.A_D, lines.TRAN, lines.STR_L
local MODE_NAMES = { [PIXEL] = "PIXEL", [A_D] = "A/D", [TRAN] = "TRAN", [STR_L] = "STR.L" }
local PROGRAM, DATA, FILL = 0x3900, 0x3000, "\xBB"
local SPREAD = 5 -- diodes between the edges of samples 14, 15 and 27 to 31, all at level 8

---Fig. V-6: start gate, end gate, level and mode.
---@type table<integer, integer[]>
local TABLE = {
  [19] = { 0x00, 0x6C, 0x2, PIXEL },
  [26] = { 0x00, 0x6C, 0xE, PIXEL },
  [27] = { 0x00, 0x6C, 0x8, TRAN },
  [28] = { 0x10, 0x6C, 0x8, TRAN },
  [29] = { 0x20, 0x6C, 0x8, TRAN },
  [30] = { 0x60, 0x6C, 0x8, TRAN },
  [31] = { 0x25, 0x45, 0x8, TRAN },
  [32] = { 0x00, 0x6C, 0x8, A_D },
}
for first, three in pairs({
  [1] = { 0x00, 0x6C, 0x8 },
  [4] = { 0x30, 0x32, 0x8 },
  [7] = { 0x69, 0x74, 0x8 },
  [10] = { 0x11, 0x29, 0x8 },
  [13] = { 0x00, 0x6C, 0x8 },
  [16] = { 0x00, 0x6C, 0x4 },
  [20] = { 0x00, 0x6C, 0xA },
  [23] = { 0x00, 0x6C, 0xC },
}) do
  for i, mode in ipairs({ PIXEL, TRAN, STR_L }) do
    TABLE[first + i - 1] = { three[1], three[2], three[3], mode }
  end
end

---@param hex string
---@return string
local function bytes_of(hex)
  return (hex:gsub("%s*(%x%x)%s*", function(pair)
    return string.char(tonumber(pair, 16))
  end))
end

---@param cc table
---@param shot Shot
---@param memory_a boolean? whether the last scan goes to memory A; the thesis's runs stopped on either
---@return string data
local function take(cc, shot, memory_a)
  cc.load(cc.rom("checks/reticon-scan"), { load = PROGRAM })
  cc.poke(PROGRAM + 3, { shot.start, shot.stop, shot.level << 4 | shot.mode, memory_a and 5 or 4 })
  cc.wait_until(function()
    return cc.peek(PROGRAM + 7) ~= 0
  end, "the scan", 1)
  return cc.dump(DATA, DATA + 0x1FE):sub(1, 2 * cc.peek(PROGRAM + 8))
end

---Transitions at every diode, as the text describes those of samples 3 and 5 to 9. The first is from white.
---@param count integer
---@param first integer? diode; nil for strings of length 1
---@return string
local function alternating(count, first)
  local words = {}
  for i = 0, count - 1 do
    words[i + 1] = (">I2"):pack((i % 2 == 0 and 0x6000 or 0x4000) | (first and first + i or 1))
  end
  return table.concat(words)
end

local STALE = "\xAA\xAA" -- what the PIXEL scan of the whole line, which comes first, leaves in the interface

---@type table<integer, [string, string]> what the text says of the samples whose dumps our copy lacks, and the bytes
local PROSE = {
  [3] = { "Every string has length 1, and there are 255 words.", alternating(255) },
  [4] = { "The 16 diodes that are recorded fill two bytes.", ("\xAA"):rep(2) },
  [5] = { "The last transition is counted, but its word keeps what was there.", alternating(15, 0x312) .. STALE },
  [6] = { "As sample 5, with lengths of 1.", alternating(15) .. STALE },
  [7] = { "Recording stops at the last diode, after 32.", ("\xAA"):rep(4) },
  [8] = { "The transitions of sample 7 end at 6C0H, as those of sample 2 do.", alternating(31, 0x6A2) },
  [9] = { "As sample 8, with lengths of 1.", alternating(31) },
}

---@param found Evidence
local function check_grey_levels(found)
  local line, lowest, highest, peaks = found.plot.actual, 15, 0, 0
  for diode = 17, 17 + 1015 do
    lowest, highest = math.min(lowest, line[diode]), math.max(highest, line[diode])
    peaks = peaks + (line[diode] == 0xE and line[diode - 1] ~= 0xE and 1 or 0)
  end
  found[1], found[2] = { "bytes", #found.dump.actual, 510 }, { "lowest value", lowest, 3 }
  found[3], found[4] = { "highest value", highest, 0xE }, { "times that it is reached", peaks, 1 }
end

---@param found Evidence
---@param by_width boolean as one misread length shifts every later edge
local function check_dither(found, by_width)
  local count, even = lines.dither(found.plot.actual)
  local printed_count, printed_even = lines.dither(found.plot.expected)
  lines.compare_edges(found, 24, by_width)
  found[#found + 1] = { "lone lit diodes", count, printed_count, printed_count // 2 }
  found[#found + 1] = { "percent of them even", even, printed_even, 15 }
end

local FITTED = "The light profile of the slits pattern is fitted to this sample."
local PREDICTED = "Predicted from the profile that is fitted to samples 14, 17, 24, 27 and 32."
local DITHER = "The level lies in the noise, so single diodes cannot match. Checked: the four slits, with edges (in "
  .. "STR.L, widths) within 24 diodes; and beside them, the number of lone lit diodes and their bias to even ones."
local DROPPED = "The tolerance is the spread of 5 diodes, plus the 8 of one byte, as the OCR leaves open where in "
  .. "a row it lost one."

---@param number integer
---@return Row
local function sample(number)
  local start, stop, level, mode = table.unpack(TABLE[number])
  local shot = { start = start, stop = stop, level = level, mode = mode }
  local expected = PROSE[number] and PROSE[number][2] or bytes_of(samples.printed[number] or "")
  local exact = number <= 12 or number == 19 or number == 26
  local noisy, notes = number >= 16 and number <= 18, { table.unpack(samples.corrections[number] or {}) }
  local fitted = number == 14 or number == 17 or number == 24 or number == 27 or number == 32
  notes[#notes + 1] = PROSE[number] and PROSE[number][1] or number > 12 and (fitted and FITTED or PREDICTED) or nil
  notes[#notes + 1] = noisy and DITHER or not exact and mode == PIXEL and DROPPED or nil
  return {
    source = "Sample " .. number,
    title = ("%s, gates %02XH and %02XH, level %XH"):format(MODE_NAMES[mode], start, stop, level),
    kind = (PROSE[number] or number == 32) and "prose" or exact and "exact" or "tolerance",
    notes = notes,
    run = function(cc)
      if PROSE[number] then
        take(cc, { start = 0, stop = 0x6C, level = 8, mode = PIXEL })
      end
      local tagged = mode == TRAN or mode == STR_L
      local actual = take(cc, shot, tagged and expected:byte() & 0x10 ~= 0)
      local found = { dump = { actual = actual, expected = expected, address = DATA, loose = not exact } }
      found.plot = { actual = lines.decode(actual, shot), top = mode == A_D and 15 or 1 }
      found.plot.expected = expected ~= "" and lines.decode(expected, shot) or nil
      if number == 19 or number == 26 then
        found.dump.actual = actual:sub(1, #expected)
        found.plot.actual = lines.decode(found.dump.actual, shot)
      elseif exact then -- through the BBH that must be left after the data
        found.dump.actual, found.dump.expected = cc.dump(DATA, DATA + 0x1FE), expected .. FILL:rep(0x1FF - #expected)
      elseif mode == A_D then
        check_grey_levels(found)
      elseif noisy then
        check_dither(found, mode == STR_L)
      else
        found[1] = tagged and { "the first word's tag", actual:byte() >> 4, expected:byte() >> 4 }
          or { "bytes", #actual, 214 }
        lines.compare_edges(found, tagged and SPREAD or SPREAD + 8)
      end
      return found
    end,
  }
end

---@param options string
---@param first integer
---@param last integer
---@return Group
local function group(options, first, last)
  local rows = { options = options }
  for number = first, last do
    rows[#rows + 1] = sample(number)
  end
  return rows
end

local clock1 = group("--card reticon,signal=clock1", 1, 9)
clock1[#clock1 + 1] = {
  source = "Fig. V-1",
  title = "The test program prints 6B for each scan; the switch and D3000,31FF then print sample 1",
  kind = "exact",
  listing = "reticon-test.hex",
  run = function(cc, listing)
    cc.reset()
    cc.load(listing)
    cc.wait_text("6B6B6B")
    cc.interrupt()
    cc.type("D3000,31FF\r")
    local printed = (cc.wait_text("31F0") .. cc.wait_text(".")):match("\n(3000 .*)%."):gsub("%x%x%x%x ", "")
    local expected = bytes_of(samples.printed[1]) .. FILL:rep(0x1FF - 214)
    return { dump = { actual = bytes_of(printed):sub(1, 0x1FF), expected = expected, address = DATA } }
  end,
}

return {
  clock1,
  group("--card reticon,signal=clock8", 10, 12),
  group("--card reticon --scene slits", 13, 32),
  require("verify.reticon_figures")(take),
}
