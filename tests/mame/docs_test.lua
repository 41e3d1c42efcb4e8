-- Runs the examples in the README and docs/, each page in a folder of its own.
--
-- An ```sh block runs line by line. A ```lua block whose first line is "-- NAME.lua" is saved under that name first.
-- A block marked ```sh set-up is run by .ci/run or the install suite instead, and ```text is not a command.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

-- The files that the examples speak of as the user's own, and `cardcage` and `mame` as commands.
local function furnish()
  t.assemble("game.hex", [[ld a, 81h; out (0eh), a; ld a, 10h; out (0fh), a; ld a, '?'; out (1), a
    a1: in a, (0); and 20h; jp z, a1; in a, (1); ld (200h), a; jp a1]])
  t.write("game.prn", system.must(t.words("pasmo -d source.asm image")))
  t.write("picture.txt", system.must({ "sh", "-c", "seq 999 | od -Ax -tx1 -N512" }))
  t.assemble("game.com", "org 100h; ld a, 81h; out (0eh), a; ld c, 1; call 5; ret")
  system.must(t.words("ffmpeg -v error -f lavfi -i testsrc=d=1 film.mp4 -frames:v 1 photo.jpg"))
  t.write("games.dsk", ("\xE5"):rep(77 * 26 * 128))
  system.must(t.words("cpmcp -f ibm-3740 games.dsk game.com 0:"))
  local options = "-homepath home -video none -sound none -nothrottle -seconds_to_run 2"
  system.make_folder("bin")
  t.write("bin/mame", ('#!/bin/sh\nSDL_VIDEODRIVER=dummy exec %s "$@" %s\n'):format(system.command({ t.mame }), options))
  t.write("bin/cardcage", ('#!/bin/sh\nexec %s "$@"\n'):format(system.command({ t.root .. "/cardcage" })))
  t.write("cardcage", t.read("bin/cardcage"))
  system.must(t.words("chmod +x bin/mame bin/cardcage cardcage"))
end

local function run_page(path)
  local text, ran = t.read(t.root .. "/" .. path), 0
  furnish()
  for name, body in text:gmatch("```lua\n%-%- (%S+%.lua)[^\n]*\n(.-)```") do
    t.write(name, body)
    lu.assertStrContains(text, "script " .. name)
  end
  for block in text:gmatch("```sh\n(.-)```") do
    if (block:find("--host native", 1, true) ~= nil) == (t.host == "native") then
      local environment = { "HOME=" .. t.folder, "XDG_CACHE_HOME=" .. require("cardcage.base.paths").cache():match("^(.*)/") }
      environment[3] = "PATH=" .. t.folder .. "/bin:" .. os.getenv("PATH")
      environment[4] = t.host == "stock" and "CARDCAGE_MAME=" .. t.mame or nil
      t.succeeded(t.run(environment, "SDL_VIDEODRIVER=dummy sh -e -c", { block }))
      ran = ran + 1
    end
  end
  lu.skipIf(ran == 0, "its examples are for the other host")
end

local pages = { "README.md" }
for _, name in ipairs(system.list(t.root .. "/docs", "%.md$")) do
  pages[#pages + 1] = "docs/" .. name
end
for _, path in ipairs(pages) do
  if t.read(t.root .. "/" .. path):find("```sh\n") then
    tests["test_" .. path:match("([%w-]+)%.md")] = function()
      run_page(path)
    end
  end
end

function tests.test_links_lead_somewhere()
  t.assert_links(t.root)
end

function tests.test_every_option_function_and_demo_is_described()
  local boards = ""
  for _, name in ipairs(t.words("dazzler sdi cyclops dcam reticon")) do
    boards = boards .. t.read(("%s/docs/%s.md"):format(t.root, name))
  end
  for _, type in ipairs(require("cardcage.setup.catalogue").types) do
    for _, option in ipairs(type.options) do
      lu.assertNotNil(boards:find(("`%s=%s`"):format(option.name, option.settings[option.initial]), 1, true), option.name)
    end
  end
  for name in t.read(t.root .. "/plugins/cardcage/script/api.lua"):gmatch("\nfunction api%.([%w_]+)") do
    lu.assertNotNil(t.read(t.root .. "/docs/scripting.md"):find("cc." .. name .. "(", 1, true), name)
  end
  for name, summary in system.must({ t.root .. "/cardcage", "demo", "--list" }):gmatch("(%S+) +([^\n]*)") do
    lu.assertNotNil(t.read(t.root .. "/docs/gallery.md"):find(summary:gsub(" %(native host%)$", ""), 1, true), name)
  end
  for _, command in ipairs(require("cli.commands")._commands) do
    lu.assertStrContains(t.read(t.root .. "/docs/usage.md"), "`cardcage " .. command._name)
    for _, option in ipairs({ table.unpack(command._options, 2) }) do
      lu.assertStrContains(t.read(t.root .. "/docs/usage.md"), option._name)
    end
  end
end

return tests
