-- What was released keeps its name. The library, states, native and disks suites hold the rest of the two promises.
local catalogue = require("cardcage.setup.catalogue")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

function tests.test_every_released_command_flag_card_option_and_script_function_is_there()
  t.only_on("stock")
  local folder = t.root .. "/tests/release"
  local today = "\n" .. t.succeeded(t.run({ "CARDCAGE_MAME=" .. t.mame, "lua5.4", folder .. "/names.lua", t.root })).out
  local versions = system.list(folder, "^%d")
  lu.assertEquals(versions, { "1.0.0", "1.1.0" })
  for _, version in ipairs(versions) do
    for name in io.lines(("%s/%s/names.txt"):format(folder, version)) do
      local start, card, option, settings = name:match("^(cards: (%w+) (%w+)=%S+ )(%b[])$")
      lu.assertNotNil(today:find("\n" .. (start or name .. "\n"), 1, true), name)
      for setting in (settings or ""):gmatch("%w+") do
        catalogue.cards({ ("%s,%s=%s"):format(card, option, setting) })
      end
    end
  end
end

return tests
