-- Real disks, from the folder that CARDCAGE_PERIOD names.
local lu = require("luaunit")
local slow = require("slow")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function extract(disk)
  t.succeeded(t.run({ t.root .. "/cardcage", "disk" }, t.real(disk), "--extract out"))
end

function tests.test_graphx_loads_basic_and_bounces_the_ball()
  local script = [[cc.wait_text("ANGLE?", 8) cc.wait(3)
    local before = cc.picture()
    cc.expect(before:pixel(before.width // 2, 0) & 0xFFFF00, 0, "the frame's red and green")
    cc.expect(before:pixel(before.width // 2, 0) > 0, true, "the frame's blue")
    for _ = 1, 3 do
      cc.wait(0.5)
      local moved = cc.picture():differences(before)
      cc.expect(moved > 0 and moved < before.width * before.height // 50, true, "a ball that moves, and no more")
      before = cc.picture()
    end]]
  t.script(script, t.real("dazzler_graphics.dsk"), { "--keys", [[graphx\rENTER "BOUNCE.LIS"\rRUN\r30\r]] })
end

function tests.test_a_basic_program_is_saved_and_loaded_again()
  local function basic(keys)
    return t.ok(t.real("dazzler_graphics.dsk"), "basic --keep kept --seconds 2 --print -", { "--keys", keys }).out
  end
  lu.assertStrMatches(basic([[10 PRINT 6*7\rSAVE "SUM"\rSCR\rLOAD "SUM"\rRUN\r]]), ".*RUN%s+42%s.*")
  lu.assertStrMatches(basic([[LOAD "SUM"\rRUN\r]]), ".*RUN%s+42%s.*")
end

-- In the wrong order of sectors, the lines of an assembler's listing would not count up.
function tests.test_a_double_density_cpm_disk_is_read_rightly()
  extract("itc-cpm.dsk")
  for _, name in ipairs(system.list("out", "%.[TDH][XOL][TCP]$")) do
    lu.assertNil(t.read("out/" .. name):match("^[^\x1A]*"):find("[%z\xE5]"), name)
  end
  local count = 0
  for number in t.read("out/CPMCRT.PRN"):gmatch("\n +(%d+) ") do
    count = count + 1
    lu.assertEquals(tonumber(number), count)
  end
  lu.assertTrue(count > 500)
end

-- The disk's HEX file was made from its source by the same assembler.
function tests.test_cpms_assembler_makes_a_hex_file_again()
  extract("cyclops.dsk")
  t.succeeded(t.run({ t.root .. "/cardcage", "disk" }, t.real("itc-cpm.dsk"), "--extract out"))
  t.script('cc.wait_text("END OF ASSEMBLY", 30) cc.wait(0.5)', "out asm ccc-3 --keep kept")
  lu.assertEquals(t.read("kept/CCC-3.HEX"), t.read("out/CCC-3.HEX"))
end

function tests.test_pip_copies_a_file()
  extract("DAZZLER.DSK")
  t.ok(t.real("DAZZLER.DSK"), "pip copy.com=barplot.com --keep kept --seconds 2")
  lu.assertTrue(t.read("kept/COPY.COM") == t.read("out/BARPLOT.COM"))
end

-- Each program must draw a picture, unless it is `plain`, and print what it `says`. cardcage may add one `notice`.
local DRAWS, GDEMO, DAZZPLOT = {}, { says = "GRAPHICS DEMO" }, { says = "DAZZLEPLOT" }
local BARPLOT = { keys = "X\rY\rY\r0.\r8.\r2.\rY\r0.\r8.\r2.\rY\rR\r3.,5.\r", says = "X,Y:", notice = "for CDOS" }
local PROGRAMS = {
  ["DAZZLER.DSK"] = {
    ["4DTICTAC"] = { keys = "Y", says = "YOUR MOVE" },
    ADCTEST = { says = "switch test" },
    AMBUSH = DRAWS,
    BARPLOT = BARPLOT,
    CHASE = DRAWS,
    CHESS = { keys = "S", says = "BR BN BB" },
    COLOR = { says = "color display" },
    DAZZPLOT = DAZZPLOT,
    DMATION = { keys = "R,          GM          " },
    DOGFIGHT = DRAWS,
    DOODLE = { buttons = 14 },
    GDEMO = GDEMO,
    GOTCHA = DRAWS,
    KSCOPE = DRAWS,
    LIFE = { keys = "N\1\1\1\4", says = "ENTER DATA" },
    LS = { plain = true, says = "24 File(s)" },
    PCGET = { plain = true, says = "Usage" },
    PIP = { plain = true, says = "*" },
    SKETCH = { buttons = 1 },
    SPACEWAR = DRAWS,
    TANKWAR = DRAWS,
    TRACK = DRAWS,
    WRITER = { keys = "HELLO" },
    XLIFE = { keys = "ZZZZZZSSSSSSSSDDDDDDDG" },
  },
  ["dazzler_graphics.dsk"] = {
    BARPLOT = BARPLOT,
    BASIC = { plain = true, keys = "PRINT 6*7\r", says = "42" },
    DAZZPLOT = DAZZPLOT,
    GDEMO = GDEMO,
    GRAPHX = { keys = 'ENTER "BOUNCE.LIS"\rRUN\r30\r', says = "ANGLE", notice = "--card d7a" },
  },
  ["cyclops.dsk"] = {
    ["CCC-1"] = { plain = true, says = "Press any key" },
    ["CCC-3"] = DRAWS,
    ["CCC-3B"] = { says = "Press any key" },
    CC3FS2 = { says = "Press X" },
  },
}

local function try(disk, name, program, from_prompt)
  local script = {
    from_prompt and ('cc.wait_text("A>") cc.type("%s\\r")'):format(name) or "",
    ("cc.wait(1) cc.type(%q)"):format(program.keys or ""),
    program.buttons and ("cc.stick(1, 40, 40, %d)"):format(program.buttons) or "",
    program.says and ("cc.wait_text(%q)"):format(program.says) or "",
    program.plain and "cc.wait(0.1)" or [[cc.wait_until(function()
      cc.wait(0.5)
      local rgb = cc.picture().rgb
      return rgb ~= rgb:sub(1, 3):rep(#rgb // 3)
    end, "a picture")]],
  }
  local result = t.script(table.concat(script, "\n"), t.real(disk), from_prompt and "" or name)
  for line in result.err:gmatch("[^\n]+") do
    local allowed = program.notice or program.plain and "never switched on"
    lu.assertTrue((line:find(" with %-%-machine") or allowed and line:find(allowed, 1, true)) ~= nil, line)
  end
end

for disk, programs in pairs(PROGRAMS) do
  local stem = disk:lower():match("^[%w_]+")
  tests["test_all_programs_of_" .. stem .. "_are_tried"] = function()
    extract(disk)
    for _, file in ipairs(system.list("out", "%.COM$")) do
      lu.assertNotNil(programs[file:sub(1, -5)], file)
    end
  end
  for name, program in pairs(programs) do
    for _, way in ipairs({ "from_the_prompt", "by_name" }) do
      tests[("test_%s_%s_runs_%s"):format(stem, name:lower(), way)] = function()
        slow.wanted()
        try(disk, name, program, way == "from_the_prompt")
      end
    end
  end
end

return tests
