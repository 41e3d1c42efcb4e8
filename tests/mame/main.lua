-- Runs one suite of this folder, each test in a new, empty folder: main.lua SUITE HOST MAME
-- CARDCAGE_TEST may hold a pattern for the names of the tests to run.
local root = arg[0]:match("^(.*)/tests/mame/")
package.path = ("%s/plugins/?.lua;%s/lua/?.lua;%s/tests/mame/?.lua;%s"):format(root, root, root, package.path)
local lfs = require("lfs")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

t.host, t.mame = arg[2], arg[3]
t.listings = os.getenv("CARDCAGE_LISTINGS") and system.absolute(os.getenv("CARDCAGE_LISTINGS"))
t.period = os.getenv("CARDCAGE_PERIOD") and system.absolute(os.getenv("CARDCAGE_PERIOD"))

local suite = require(arg[1] .. "_test")
function suite.setUp()
  t.folder = system.temporary_folder()
  assert(lfs.chdir(t.folder) and lfs.mkdir("tmp"))
end
function suite.tearDown()
  assert(lfs.chdir("/"))
  system.remove_tree(t.folder)
end

for name in pairs(suite) do
  if name:find("^test") and not name:find(os.getenv("CARDCAGE_TEST") or "") then
    suite[name] = nil
  end
end

local runner = lu.LuaUnit.new()
runner:setOutputType("nil")
local name = arg[1]
_G.arg = {} -- or LuaUnit would take them as its own
runner:runSuiteByInstances({ { name, suite } })
local result = runner.result
for _, test in ipairs(result.allTests) do
  local verdict = test:isSuccess() and "ok" or test:isSkipped() and "skipped" or "FAILED"
  print(("%-7s %s%s"):format(verdict, test.testName, test.msg and ": " .. test.msg:gsub("^%S+:%d+: ", "") or ""))
end
print(("%d passed, %d failed, %d skipped"):format(result.successCount, result.notSuccessCount, result.skippedCount))
os.exit(result.notSuccessCount == 0)
