-- Runs cardcage as a user would: through its launcher, from some other folder, with no display.
local lu = require("luaunit")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local t = { read = system.read, write = system.write, root = paths.root }

-- Splits a string at spaces, and takes the entries of a table as they are.
function t.words(...)
  local words = {}
  for _, part in ipairs({ ... }) do
    if type(part) == "table" then
      table.move(part, 1, #part, #words + 1, words)
    else
      for word in part:gmatch("%S+") do
        words[#words + 1] = word
      end
    end
  end
  return words
end

-- The shell command for some words, kept apart from the user's display and files.
function t.sheltered(...)
  local home = { "TMPDIR=" .. t.folder .. "/tmp", "XDG_DATA_HOME=" .. t.folder .. "/data" }
  return system.command(t.words("timeout -k 5 120 env -u DISPLAY -u WAYLAND_DISPLAY -u CARDCAGE_CARDS", home, ...))
end

function t.run(...)
  local _, _, status = os.execute(t.sheltered(...) .. " >.out 2>.err </dev/null")
  return { status = status, out = t.read(".out"), err = t.read(".err") }
end

function t.succeeded(result)
  lu.assertEquals(result.status, 0, result.err .. result.out)
  return result
end

-- The words of `cardcage COMMAND` on the host under test.
function t.cardcage(command, ...)
  return t.words({ t.root .. "/cardcage", command, "--host", t.host, "--mame", t.mame }, ...)
end

function t.ok(...)
  return t.succeeded(t.run(t.cardcage("run", "--headless", ...)))
end

function t.write_script(text)
  t.write("script.lua", 'local cc = require("cardcage") ' .. text)
  return "--script script.lua"
end

function t.script(text, ...)
  return t.ok(t.write_script(text), ...)
end

function t.one_line(result, cause)
  lu.assertTrue(result.status == 1 or result.status == 2, "status " .. result.status .. ": " .. result.err)
  lu.assertStrMatches(result.err, "cardcage: [^\n]*\n")
  lu.assertStrContains(result.err, cause)
end

function t.refused(cause, ...)
  t.one_line(t.run(t.cardcage("run", "--headless", ...)), cause)
end

-- Assembles lines that are separated by semicolons.
function t.assemble(name, source)
  t.write("source.asm", source:gsub(";", "\n") .. "\n")
  system.must({ "pasmo", name:find("%.hex$") and "--hex" or "--bin", "source.asm", name })
  return { name }
end

function t.rom(name)
  return { ("%s/%s.bin"):format(paths.roms, name) }
end

function t.listing(name)
  lu.skipIf(not t.listings, "CARDCAGE_LISTINGS is not set")
  return { t.listings .. "/" .. name }
end

function t.real(name)
  lu.skipIf(not t.period, "CARDCAGE_PERIOD is not set")
  return { t.period .. "/" .. name }
end

function t.only_on(host)
  lu.skipIf(t.host ~= host, "it is for the " .. host .. " host")
end

function t.picture(path)
  return require("cardcage.machine.picture").read(path)
end

-- The words that start MAME itself, with blank ROMs of the names that it asks for; `rom` gives any that is not blank.
function t.bare_mame(driver, rom, ...)
  local xml = system.must({ t.mame, "-noreadconfig", "-listxml", driver })
  for machine, body in xml:gmatch('<machine name="([^"]+)"(.-)</machine>') do
    for name, size in body:gmatch('<rom name="([^"]+)"[^>]- size="(%d+)"') do
      system.make_folder("roms/" .. machine)
      local bytes = rom and rom(name) or ""
      t.write(("roms/%s/%s"):format(machine, name), bytes .. ("\0"):rep(size - #bytes))
    end
  end
  local options = "-noreadconfig -rompath roms -homepath home -video none -sound none -nothrottle -plugin cardcage"
  return t.words("SDL_VIDEODRIVER=dummy", { t.mame, driver }, options, { "-pluginspath", t.root .. "/plugins" }, ...)
end

-- Runs a script from -autoboot_script, and makes sure that it got to its end.
function t.autoboot(text, words)
  t.write_script(text .. '\nprint("the script ended") cc.exit()')
  local result = t.succeeded(t.run(words, "-autoboot_script script.lua"))
  lu.assertStrContains(result.out, "the script ended")
  return result
end

-- Every link of the manual in a folder leads to a file.
function t.assert_links(folder)
  local pages = system.files(folder .. "/docs", "%.md$")
  lu.assertTrue(#pages > 10)
  for _, page in ipairs(system.append(pages, "../README.md")) do
    local path = folder .. "/docs/" .. page
    for target in t.read(path):gsub('src="(.-)"', "](%1)"):gmatch("%]%(([^)#]+)") do
      lu.assertNotNil(system.kind(system.split(path) .. "/" .. target), page .. ": " .. target)
    end
  end
end

function t.await(condition, what)
  for _ = 1, 300 do
    local result = condition()
    if result then
      return result
    end
    os.execute("sleep 0.1")
  end
  lu.fail("gave up waiting for " .. what)
end

return t
