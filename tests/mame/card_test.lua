-- A new card is one file and one line: no host and no part of the command knows any card by name.
local catalogue = require("cardcage.setup.catalogue")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

function tests.test_a_toy_card_is_one_file_and_one_line()
  t.only_on("stock") -- the other would have to build MAME
  system.make_folder("tree")
  for _, name in ipairs(system.list(t.root, "^[^.]")) do
    if not name:find("^build") then
      system.must({ "cp", "-R", t.root .. "/" .. name, "tree" })
    end
  end
  local list = "tree/include/cardcage/catalogue.def"
  t.write("tree/video/lamp.c", t.read(t.root .. "/tests/mame/toy_card.c"))
  t.write(list, t.read(list) .. 'CARDCAGE_CARD(lamp, "lamp", S100, "A toy lamp")\n')
  lu.assertStrMatches(system.must(t.words("env CMAKE_BUILD_TYPE=None tree/cardcage cards")), ".*lamp +A toy lamp.*port=0xA0.*")

  local function run(...)
    return t.succeeded(t.run("tree/cardcage run --headless --mame", { t.mame }, ...))
  end
  local program = t.assemble("lamp.hex", "org 100h; ld a, 77; out (0a0h), a; in a, (0a0h); ld (200h), a; a1: jp a1")
  local result = run(program, "--seconds 0.1 --trace --snapshot lamp.png --dump 200h-200h=read")
  lu.assertStrMatches(result.out, ".*0102H  OUT A0H 4DH  lamp: grey to 77\n.*lamp: grey is 77\n")
  lu.assertEquals({ t.picture("lamp.png").rgb, t.read("read") }, { ("\77"):rep(3 * 8 * 8), "\77" })

  result = run("--card lamp,port=0x33", t.write_script([[
    cc.out(0x33, 1) cc.save_state("state") cc.out(0x33, 2) cc.load_state("state")
    cc.expect(cc.picture("lamp"):pixel(7, 7), 0x010101)]]))
  lu.assertEquals(result.err, "")
end

-- These show the cards off, or measure them. The last lists what the first release's states hold.
local MAY_NAME = { "/bench", "/gallery", "/types/", "/old_states" }

function tests.test_no_host_names_a_card()
  local files = system.must({ "sh", "-c", 'cd "$0" && find plugins lua/cli lua/main.c -type f', t.root })
  local read = 0
  for path in files:gmatch("[^\n]+") do
    local checked = path:find("%.lua$") or path:find("%.[ch]p*$")
    for _, part in ipairs(MAY_NAME) do
      checked = checked and not path:find(part, 1, true)
    end
    local code = checked and t.read(t.root .. "/" .. path):gsub("/%*.-%*/", ""):gsub("%-%- [^\n]*", ""):gsub("%-%-%-[^\n]*", "")
    for _, type in ipairs(code and catalogue.types or {}) do
      lu.assertNil(code:lower():find("%f[%w]" .. type.name .. "%f[%W]"), path .. " names the " .. type.name)
    end
    read = read + (code and 1 or 0)
  end
  lu.assertTrue(read > 100)
end

return tests
