-- Every row of cardcage verify must be able to fail.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")
local tally = require("verify.tally")

local tests = {}

-- Runs a group of rows on some other machine than its own, and lists those that pass all the same.
local function passing(board, number, options)
  local runner = { "--script", t.root .. "/lua/verify/runner.lua", "--arg", board, "--arg", tostring(number) }
  local out = t.ok(options, runner, { "--arg", t.listings or "", "--arg", "" }).out
  local rows, passed, count = require("verify." .. board)[number], {}, 0
  for text in ("\n" .. out):gmatch("\nrow ([^\n]*)") do
    local result = system.deserialize(text)
    count = count + 1
    passed[#passed + 1] = not (result.failure or result.skipped) and rows[count].source .. ": " .. rows[count].title or nil
  end
  lu.assertEquals(count, #rows)
  return passed
end

local USUAL_PORTS = { dazzler = 0x0E, sdi = 0x80, cyclops = 0x10, dcam = 0x30, reticon = 0x80 }

for _, board in ipairs(tally.BOARDS) do
  tests[("test_no_row_passes_if_the_%s_does_not_answer"):format(board)] = function()
    for number, group in ipairs(require("verify." .. board)) do
      local options = group.options:gsub("%-%-card %d+ktp%S*", ""):gsub("%-%-card (%a+)(%S*)", function(card, rest)
        local port = tonumber(rest:match(",port=(%w+)") or USUAL_PORTS[card])
        return ("--card %s%s,port=%d"):format(card, rest:gsub(",port=%w+", ""), port ~ 0x20)
      end)
      lu.assertEquals(passing(board, number, options), {})
    end
  end
end

function tests.test_no_sample_of_the_mask_passes_in_plain_light()
  for _, scene in ipairs({ "black", "white" }) do
    lu.assertEquals(passing("reticon", 3, "--card reticon --scene " .. scene), {})
  end
end

function tests.test_the_report_of_sound_boards_opens_with_their_pictures()
  t.only_on("stock")
  t.succeeded(t.run(t.cardcage("verify", "--report report")))
  lu.assertEquals(select(2, t.read("report/index.html"):gsub("<article><img ", "")), #tally.BOARDS)
  lu.assertNotStrContains(t.read("report/index.html"), '<span class="failed">')
end

-- Each round is one build. A fault is a file, right and wrong text, and patterns for the rows that must fail.
local ROUNDS = {
  {
    { "video/dazzler.c", "if (!(self->address & ON))\n", "if (0)\n", "dazzler[^\n]*on and off", "dazzler[^\n]*clear switch" },
    { "video/sdi_line.c", "byte >> dot / 2 * 4", "byte >> (4 - dot / 2 * 4)", "sdi +Example 1 ", "sdi +Example 2a " },
    { "video/sdi_line.c", "(code ? SDI_KEY : 0)", "(line->map[code] ? SDI_KEY : 0)", "sdi[^\n]*key output" },
    { "machine/cyclops.c", "(self->b >> 4 & 3) + 1", "(self->b >> 4 & 3) + 2", "cyclops[^\n]*2 ms apart" },
    { "machine/is32.c", " || row == REFRESHED_ROW", "", "dcam[^\n]*one address" },
    { "machine/reticon.c", "address = 0;\n        self->pc", "address = 1;\n        self->pc", "reticon Sample 2 " },
  },
  {
    { "video/dazzler.c", "511 * LINE / 2", "525 * LINE / 2", "dazzler[^\n]*62.54 Hz" },
    { "video/dazzler.c", "shown[age][y / 2]", "shown[age & 1][y / 2]", "dazzler[^\n]*full colour" },
    { "video/sdi.c", "!windows && self->source & PAGE_1", "false", "sdi[^\n]*TP and P1" },
    { "machine/cyclops.c", ".first = (uint8_t)option[PORT]", ".first = (uint8_t)(option[PORT] + 4)", "cyclops +Port addr" },
    { "machine/dcam.c", "BYTE_BITS = 10", "BYTE_BITS = 11", "dcam[^\n]*15 frames", "dcam[^\n]*At 9600 baud" },
    { "machine/reticon.c", "word << bits | values[i]", "word >> bits | values[i] << (16 - bits)", "reticon Sample 10 " },
    { "machine/reticon.c", "before << 1 | self->mema", "before << 1", "reticon Sample 8 " },
    { "machine/rl1728.c", "cameras->next + count,", "RL1728_DIODES,", "reticon[^\n]*own switch" },
  },
}

function tests.test_planted_faults_are_caught()
  t.only_on("stock")
  system.make_folder("copy")
  for _, name in ipairs(system.list(t.root, "^[^.]")) do
    if not name:find("^build") then
      system.must({ "cp", "-R", t.root .. "/" .. name, "copy" })
    end
  end
  system.remove_tree("copy/plugins/cardcage/cardcage-bridge") -- the copy must build its own
  system.remove_tree("copy/plugins/cardcage/roms")
  local outputs = ""
  for _, faults in ipairs(ROUNDS) do
    for _, fault in ipairs(faults) do
      local source = t.read("copy/" .. fault[1])
      local from, to = source:find(fault[2], 1, true)
      lu.assertNotNil(from, fault[1] .. " no longer has " .. fault[2])
      t.write("copy/" .. fault[1], source:sub(1, from - 1) .. fault[3] .. source:sub(to + 1))
    end
    system.must({ "env", "CMAKE_BUILD_TYPE=None", "copy/cardcage", "--help" }) -- which builds it
    local passed, out = system.run({ "copy/cardcage", "verify", "--report", "report", "--mame", t.mame })
    lu.assertFalse(passed)
    lu.assertStrContains(t.read("report/index.html"), '<span class="failed">')
    lu.assertStrContains(out, "ok      ") -- or the copy does not run at all
    outputs = outputs .. out
    for _, fault in ipairs(faults) do
      for i = 4, #fault do
        lu.assertNotNil(out:find("FAILED  " .. fault[i]), "no row like this failed: " .. fault[i])
      end
      t.write("copy/" .. fault[1], t.read(t.root .. "/" .. fault[1]))
    end
  end
  for _, board in ipairs(tally.BOARDS) do -- a board at the wrong port fails every row of its round
    lu.assertStrContains(outputs, "ok      " .. board)
  end
end

return tests
