-- The SDI against Cromemco's "SDI Graphics Interface Instruction Manual".
local evidence = require("verify.evidence")
local model = require("verify.sdi_model")

local PAGE_0, PAGE_1, MAIN = 0x20, 0x40, 0x01

---Example 2b's colours, and example 2a's greys.
local COLOURS, GREYS = {}, {}
for code, rgb in ("000 401 113 9A5 430 F00 625 33D 558 6A7 B96 9C5 55F 9F9 FF2 FFF"):gmatch("()(%x+)") do
  local value = tonumber(rgb, 16)
  COLOURS[code // 4] = (value >> 8 << 16 | (value >> 4 & 15) << 8 | value & 15) * 17
  GREYS[code // 4] = code // 4 * 0x111111
end

---A picture in which no two columns or rows are alike. The control area is left clear.
---@param column integer
---@param row integer
---@return integer
local function weave(column, row)
  local code = (column // 6 + row // 15 + (column * row % 7 == 0 and 5 or 0)) % 16
  return column < 3 and 0 or (code + row % 2) % 16 << 4 | code
end

---@param control fun(column: integer, row: integer): integer
---@param image function?
---@return function byte_at
local function with_control(control, image)
  return function(column, row)
    return (column < 3 and control or image or weave)(column, row)
  end
end

---@return integer
local function all_set()
  return 0xFF
end

---@param cc table
---@param bank integer
---@param buffer string
---@param address integer?
local function store(cc, bank, buffer, address)
  cc.halt()
  cc.out(0x40, bank)
  cc.poke(address or 0x4000, buffer)
  cc.out(0x40, MAIN)
end

---@param cc table
---@param control integer
---@param source integer
---@param map integer[]
local function set(cc, control, source, map)
  for code = 0, 15 do
    cc.out(0x80, map[code] >> 16 & 0xF0 | code)
    cc.out(0x81, map[code] & 0xF0 | map[code] >> 8 & 0x0F)
  end
  cc.out(0x82, control)
  cc.out(0x83, source)
end

---@param cc table
---@param setting SdiSetting
---@return Evidence
local function look(cc, setting)
  cc.wait_field(2)
  return { picture = cc.picture(), expected = model.dots(setting) }
end

local large = { options = "--card sdi --card 48ktp --card 48ktp,page=1" }
local small = { options = "--card sdi --card 16ktp --card 16ktp,board=2 --card 16ktp,board=3" }

---Adds a row in which our script sets the card up.
---@param group Group
---@param source string
---@param title string
---@param prepare fun(cc: table): SdiSetting, integer, integer gives the setting and the values of ports 82H and 83H
local function scripted(group, source, title, prepare)
  group[#group + 1] = {
    source = source,
    title = title,
    kind = "exact",
    run = function(cc)
      local setting, control, from = prepare(cc)
      set(cc, control, from, setting.map)
      return look(cc, setting)
    end,
  }
end

---Adds an example twice: done by our script, and done by the manual's program.
---@param group Group
---@param number string
---@param title string
---@param example {setting: (fun(): SdiSetting), given: function, ours: function?, ports: integer[], seconds: number}
local function both_ways(group, number, title, example)
  scripted(group, "Example " .. number, title, function(cc)
    local setting = example.setting()
    example.given(cc, setting);
    (example.ours or example.given)(cc, setting)
    return setting, table.unpack(example.ports)
  end)
  group[#group + 1] = {
    source = "Example " .. number,
    title = title .. ", by the manual's program",
    kind = "exact",
    listing = ("sdi-example-%s.hex"):format(number),
    run = function(cc, listing)
      local setting = example.setting()
      set(cc, 0, 0, setmetatable({}, { __index = all_set }))
      example.given(cc, setting)
      cc.load(listing)
      cc.wait(example.seconds)
      return look(cc, setting)
    end,
  }
end

both_ways(large, "1", "A 48K picture in main memory, in the colours of example 2b", {
  setting = function()
    return { front = model.buffer(weave), map = COLOURS }
  end,
  given = function(cc, setting)
    store(cc, MAIN, setting.front)
  end,
  ports = { 0xC0, 0 },
  seconds = 0.1,
})

both_ways(large, "2a", "A grey scale on page 0", {
  setting = function()
    return { front = model.buffer(weave), map = GREYS }
  end,
  given = function(cc, setting)
    store(cc, MAIN, ("\0"):rep(0xC000))
    store(cc, PAGE_0, setting.front)
  end,
  ports = { 0xC0, 1 },
  seconds = 0.1,
})

both_ways(large, "3", "High resolution", {
  setting = function()
    return { front = model.buffer(with_control(all_set)), map = GREYS, fine = true }
  end,
  given = function(cc)
    store(cc, PAGE_0, model.buffer(weave))
  end,
  ours = function(cc, setting)
    store(cc, PAGE_0, setting.front)
  end,
  ports = { 0xC4, 1 },
  seconds = 0.1,
})

both_ways(small, "4", "Dual resolution at 8000H", {
  setting = function()
    local control = with_control(function(column, row)
      return row < 60 and ({ [0] = 0x00, 0xF0, 0xFF })[column] or 0xFF
    end)
    return { front = model.buffer(control, true), map = COLOURS, small = true, fine = true }
  end,
  given = function(cc)
    store(cc, MAIN, model.buffer(weave, true), 0x8000)
  end,
  ours = function(cc, setting)
    store(cc, MAIN, setting.front, 0x8000)
  end,
  ports = { 0x86, 0 },
  seconds = 0.3,
})

---Nine upright bars of 21 columns, with a window in rows 60 to 180 of the middle third.
local bars = with_control(function(column, row)
  return column == 1 and row >= 60 and row <= 180 and 0xFF or 0
end, function(column)
  return (1 + (column - 3) // 21) * 0x11
end)

---@param behind fun(column: integer, row: integer): integer
---@param fine boolean
---@param seconds number
---@return table example
local function window(behind, fine, seconds)
  return {
    setting = function()
      return { front = model.buffer(bars), behind = model.buffer(behind), map = COLOURS, fine = fine }
    end,
    given = function(cc)
      store(cc, PAGE_0, ("\0"):rep(0xC000))
      store(cc, PAGE_1, ("\0"):rep(0xC000))
    end,
    ours = function(cc, setting)
      store(cc, PAGE_0, setting.front)
      store(cc, PAGE_1, setting.behind)
    end,
    ports = { fine and 0xC4 or 0xC0, 5 },
    seconds = seconds,
  }
end

local function level_bars(_, row)
  return (1 + row // 25) * 0x11
end
local function fine_lines(_, row)
  return row % 16 == 0 and row < 240 and 0x33 or 0
end
both_ways(large, "5", "A window onto level bars", window(level_bars, false, 28))
both_ways(large, "6", "A window onto fine lines", window(fine_lines, true, 23))

---@alias Mode {[1]: string, [2]: string, [3]: integer, [4]: integer, [string]: any} source, title, ports 82H and 83H

---@type Mode[] each with the fields of its SdiSetting, and where it is stored
local MODES = {
  { "2.1, resolutions", "48K, nybbles: 378 x 241", 0xC0, 3, bank = PAGE_1 },
  { "2.1, resolutions", "48K, bits: 756 x 482", 0xC4, 3, bank = PAGE_1, fine = true, control = all_set },
  { "2.1, resolutions", "12K, nybbles: 121 rows", 0x81, 0, small = true },
  { "2.1, resolutions", "12K, bits: 241 rows", 0x85, 0, small = true, fine = true, control = all_set },
  { "2.4, D", "Rows doubled", 0xE0, 0, doubled = true },
  { "2.4, heights", "48K with R: 178 rows", 0xD0, 0, reduced = true },
  { "2.4, heights", "12K with R: 89 rows", 0x91, 0, small = true, reduced = true },
  { "2.5, B and A", "12K at 0000H", 0x80, 0, small = true, address = 0x0000 },
  { "2.5, B and A", "12K at 8000H", 0x82, 0, small = true, address = 0x8000 },
  { "2.5, B and A", "12K at C000H", 0x83, 0, small = true, address = 0xC000 },
  { "2.5, B and A", "12K in 16KTP board 1", 0x80, 1, small = true, bank = PAGE_0 },
  { "2.5, B and A", "12K in 16KTP board 2", 0x81, 1, small = true, bank = PAGE_0, address = 0x8000 },
  { "2.5, B and A", "12K in 16KTP board 3", 0x82, 1, small = true, bank = PAGE_0, address = 0xC000 },
  { "2.6, C", "The key code colours the background", 0xCC, 0, fine = true, key_code = true, control = all_set },
  { "2.6, segments", "Each control bit governs one of 24 segments", 0xC4, 0, fine = true, control = "diagonal" },
  { "2.7, IN and F", "With neither, the control area is ignored", 0xC0, 1, bank = PAGE_0, control = "diagonal" },
}

local function diagonal(column, row)
  return 1 << row // 10 >> 8 * column & 0xFF
end

for number, mode in ipairs(MODES) do
  scripted(mode.small and small or large, mode[1], mode[2], function(cc)
    local byte_at = with_control(mode.control == "diagonal" and diagonal or mode.control or weave, function(column, row)
      return weave(column + number, row) -- unlike what other rows have left in memory
    end)
    local setting = setmetatable({ front = model.buffer(byte_at, mode.small), map = COLOURS }, { __index = mode })
    store(cc, mode.bank or MAIN, setting.front, mode.address)
    return setting, mode[3], mode[4]
  end)
end

scripted(large, "2.8", "Auto-fill makes a solid shape from its edges", function(cc)
  local front = model.buffer(function(column, row)
    local half = row >= 40 and row <= 200 and (row - 40) // 2 or -1
    return column == 3 and 0x01 or half >= 0 and (column == 97 - half and 0x0D or column == 98 + half and 0x01) or 0
  end)
  store(cc, PAGE_0, front)
  return { front = front, map = COLOURS, fill = true }, 0xC0, 9
end)

large[#large + 1] = {
  source = "2.3, and 3",
  title = "F3H, 0FH makes code 3 bright yellow; the key is high on all codes but 0",
  kind = "exact",
  run = function(cc)
    store(cc, MAIN, "\3", 0x4300)
    set(cc, 0xC0, 0, GREYS)
    cc.out(0x80, 0xF3)
    cc.out(0x81, 0x0F)
    cc.wait_field(2)
    local picture = cc.picture()
    return {
      { "code 3", picture:pixel(0, 0), 0xFFFF00 },
      { "key on code 3", picture:key(0, 0), true },
      { "key on code 0", picture:key(2, 0), false },
    }
  end,
}

large[#large + 1] = {
  source = "2.2, input port",
  title = "VG and VS run at 59.94 Hz, ODD at half that, and HG at 15.734 kHz",
  kind = "tolerance",
  notes = { "Which bit is which is a guess." },
  run = function(cc)
    local function rate(mask, step, count)
      local rises, was = {}, mask
      while #rises <= count do
        cc.wait(step)
        local now = cc.inp(0x82) & mask
        rises[#rises + 1], was = now > was and cc.time() or nil, now
      end
      return count / (rises[#rises] - rises[1])
    end
    return {
      { "VG", rate(0x80, 1e-4, 20), 59.94, 0.03 },
      { "VS", rate(0x40, 1e-4, 20), 59.94, 0.03 },
      { "ODD", rate(0x10, 1e-4, 10), 29.97, 0.02 },
      { "HG", rate(0x20, 5e-6, 500), 15734, 3 },
    }
  end,
}

large[#large + 1] = {
  source = "2.9",
  title = "Bank select hides main memory above 3FFFH, and leaves it intact",
  kind = "prose",
  run = function(cc)
    local found = {}
    for i, bank in ipairs({ MAIN, PAGE_0, PAGE_1 }) do
      store(cc, bank, string.char(i, i), 0x3FFF)
    end
    for i, bank in ipairs({ MAIN, PAGE_0, PAGE_1 }) do
      cc.out(0x40, bank)
      found[#found + 1] = { ("3FFFH in bank %02XH"):format(bank), cc.peek(0x3FFF), 3 }
      found[#found + 1] = { ("4000H in bank %02XH"):format(bank), cc.peek(0x4000), i }
    end
    return found
  end,
}

-- Port 82H, port 83H, and the percentage of the time that the CPU keeps.
local EFFICIENCY = { 0x80, 0, 43.2, 0x90, 0, 65.6, 0xA0, 0, 43.2, 0xB0, 0, 65.6, 0xC0, 0, 8.2, 0xD0, 0, 32.2 }
table.move({ 0xE0, 0, 43.2, 0xF0, 0, 65.6, 0xC0, 1, 100 }, 1, 9, #EFFICIENCY + 1, EFFICIENCY)
for at = 1, #EFFICIENCY, 3 do
  local control, source, kept = table.unpack(EFFICIENCY, at, at + 2)
  local mode = ("%dK, D=%d, R=%d"):format(control & 0x40 ~= 0 and 48 or 12, control >> 5 & 1, control >> 4 & 1)
  large[#large + 1] = {
    source = source == 0 and "2.4, efficiency" or "1.3",
    title = "The CPU's share: " .. (source == 0 and mode or "two-port memory"),
    kind = "tolerance",
    native_only = true,
    run = function(cc)
      local share = evidence.cpu_share(cc, function()
        set(cc, control, source, GREYS)
      end)
      return { { "percent", share, kept, source == 0 and 1 or 0 } }
    end,
  }
end

return { large, small }
