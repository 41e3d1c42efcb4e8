-- The plugin switches from whatever it is running to any other setup.
local images = require("disk_images")
local lu = require("luaunit")
local t = require("support")

local tests = {}

local SWITCH = [[
  local run = require("cardcage.script.scripts").context.run
  local function switch(setup)
    run.switcher.switch(setup)
    cc.wait_until(function() return run.machine and not run.switcher.is_changing() end, "the new machine")
    cc.wait(0.3)
  end
  local function fitted()
    local fit = run.machine.fit()
    return fit.machine .. " " .. table.concat(fit.cards, " ")
  end
]]

-- Puts a dot of one colour on the Dazzler, and waits.
local function dot(name, colour, more)
  local source = "org 100h; %s ld a, %d; ld (2000h), a; ld a, 90h; out (0eh), a; ld a, 10h; out (0fh), a; jp $"
  return t.read(t.assemble(name, source:format(more or "", colour))[1])
end

local WRITES_NOTE = [[org 100h; ld hl, 80h; fill: ld (hl), 'W'; inc l; jp nz, fill
  ld de, note; ld c, 22; call 5; ld de, note; ld c, 21; call 5; ld de, note; ld c, 16; call 5; jp $
  note: db 0, 'NOTE    TXT'; ds 24]]

function tests.test_from_one_program_and_machine_to_another_and_back()
  dot("red.com", 9)
  dot("blue.com", 12, "ld b, 3; djnz $;")
  t.script(SWITCH .. [[
    cc.wait(0.2) cc.poke(0x3000, 0x5A)
    cc.expect(fitted(), "altair dazzler")
    switch({ program = { path = "blue.com" } })
    cc.expect(fitted(), "z2 dazzler")
    cc.expect(cc.picture():pixel(0, 0), 0x0000FF)
    cc.expect_bytes(0x3000, 0)
    switch({ given = { cards = { "reticon" } } })
    cc.expect(fitted(), "sbc8020 reticon")
    switch({ program = { path = "red.com" }, given = { cards = { "dazzler", "d7a" } }, switches = 0x42 })
    cc.expect(fitted(), "altair dazzler d7a")
    cc.expect(cc.picture():pixel(0, 0), 0xFF0000)
    cc.expect(cc.inp(0xFF), 0x42)]], "red.com")
end

function tests.test_to_a_disk_with_keys_and_then_to_another_disk()
  t.write("a.dsk", images.ibm({ { "RED.COM", dot("made.com", 9) }, { "OTHER.COM", dot("made.com", 10) } }))
  t.write("b.dsk", images.ibm({ { "BLUE.COM", dot("made.com", 12) }, { "OTHER.COM", dot("made.com", 10) } }))
  t.script(SWITCH .. [[
    switch({ program = { path = "a.dsk" }, keys = "red\r" })
    cc.wait(0.5) cc.expect(cc.picture():pixel(0, 0), 0xFF0000)
    switch({ program = { path = "b.dsk", words = { "blue" } } })
    cc.wait(0.5) cc.expect(cc.picture():pixel(0, 0), 0x0000FF)]])
end

function tests.test_kept_files_are_put_away_before_the_next_program_looks_for_them()
  t.assemble("writes.com", WRITES_NOTE)
  t.assemble("reads.com", [[org 100h; ld de, note; ld c, 15; call 5; ld de, note; ld c, 20; call 5
    ld a, (80h); ld (3000h), a; jp $; note: db 0, 'NOTE    TXT'; ds 24]])
  for folder, next in pairs({ first = 'switch({ program = { path = "reads.com" }, keep = ... })', second = 'cc.load("reads.com")' }) do
    local script = SWITCH .. "cc.wait(0.3) " .. next .. [[
      cc.expect(io.open(... .. "/NOTE.TXT"):read("a"), ("W"):rep(128))
      cc.wait(0.3) cc.expect_bytes(0x3000, "W")]]
    lu.assertStrContains(t.script(script, "writes.com --keep", folder, "--arg", folder).err, folder .. "/NOTE.TXT")
  end
end

function tests.test_a_setup_that_is_refused_leaves_the_run_as_it_was()
  t.assemble("counts.com", "org 100h; ld hl, 3000h; a1: inc (hl); jp a1")
  t.script(SWITCH .. [[
    cc.wait(0.1)
    local before = run.switcher.setup
    for cause, setup in pairs({
      ["missing.com"] = { program = { path = "missing.com" } },
      ["unknown machine"] = { given = { machine = "pdp11" } },
      ["clash at port 0EH"] = { program = { path = "counts.com" }, given = { cards = { "dazzler", "dazzler" } } },
      ["needs a camera"] = { scenes = { { source = "chart" } } },
    }) do
      local ok, problem = pcall(run.switcher.switch, setup)
      assert(not ok and problem:find(cause, 1, true), problem)
      local count = cc.peek(0x3000)
      cc.wait(0.001)
      assert(run.switcher.setup == before and cc.peek(0x3000) ~= count)
    end]], "counts.com")
end

function tests.test_the_plugin_by_itself_switches_to_a_program()
  t.only_on("stock")
  dot("blue.com", 12)
  t.autoboot(SWITCH .. [[
    cc.wait(0.1)
    switch({ program = { path = "blue.com" }, given = { machine = "z2" } })
    cc.expect(cc.picture():pixel(0, 0), 0x0000FF)]], (function()
    local words = t.bare_mame("mcb216")
    require("cli.rom_sets").write(t.folder, "stock")
    return words
  end)())
end

return tests
