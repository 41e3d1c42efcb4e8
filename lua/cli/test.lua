-- cardcage test: the googletest suite, the comparisons with the documents, and the suites in tests/mame.
local mame = require("cli.mame")
local options = require("cli.options")
local paths = require("cardcage.base.paths")
local process = require("cli.process")
local system = require("cardcage.base.system")

local test = {}

---Runs a command, shows its output as it comes, and reads the counts from it.
---@param words string[]
---@param hidden string a pattern for the lines that need not be shown
---@return integer passed
---@return integer failed
---@return integer skipped
local function tally(words, hidden)
  local counts = { 0, 0, 0 }
  local status = process.follow(words, function(line)
    local passed, failed, skipped = line:match("^(%d+) passed, (%d+) failed, (%d+) skipped$")
    if passed then
      counts = { tonumber(passed), tonumber(failed), tonumber(skipped) }
    end
    counts[1] = tonumber(line:match("^%[  PASSED  %] (%d+)")) or counts[1]
    counts[3] = tonumber(line:match("^%[  SKIPPED %] (%d+) test")) or counts[3]
    counts[2] = counts[2] + (line:find("^%[  FAILED  %]") and 1 or 0)
    if not (passed or line:find(hidden)) then
      io.stdout:write("  ", line, "\n"):flush()
    end
  end)
  return counts[1], status == 0 and counts[2] or math.max(counts[2], 1), counts[3]
end

---@return integer passed
---@return integer failed
---@return integer skipped
local function unit()
  local build = paths.root .. "/build/test"
  for _, step in ipairs({
    { "cmake", "-S", paths.root, "-B", build, "-DCARDCAGE_TESTS=ON" },
    { "cmake", "--build", build, "--parallel", "3", "--target", "unit-tests" },
  }) do
    local ok, output = system.run(step)
    if not ok then
      system.fail("the unit tests do not build: %s", output:match("[^\n]*[Ee]rror[^\n]*") or output)
    end
  end
  return tally({ build .. "/tests/unit-tests", "--gtest_brief=1" }, "^[%[R][=u ][=n ][=n P]")
end

---@param args table
---@return boolean passed
function test.main(args)
  local folder, host = paths.root .. "/tests/mame", args.host or "stock"
  if not system.kind(folder) then
    system.fail("the tests are in cardcage's source, not in an installed copy; try cardcage verify")
  end
  local suites = { "unit", "verify" }
  for _, file in ipairs(system.list(folder, "_test%.lua$")) do
    suites[#suites + 1] = file:gsub("_test%.lua$", "")
  end
  suites = options.chosen("suite", args.suite, suites)
  process.need("test")
  local binary, totals = mame.find(host, args.mame), { 0, 0, 0 }

  for _, name in ipairs(suites) do
    io.stdout:write(name, "\n"):flush()
    local counts
    if name == "unit" then
      counts = { unit() }
    elseif name == "verify" then
      counts = { tally({ paths.command, "verify", "--host", host, "--mame", binary }, "^ok ") }
    else
      counts = { tally({ "lua5.4", folder .. "/main.lua", name, host, binary }, "^ok ") }
    end
    print(("  passed %d, failed %d, skipped %d"):format(table.unpack(counts)))
    for i, count in ipairs(counts) do
      totals[i] = totals[i] + count
    end
  end
  print(("%d passed, %d failed, %d skipped"):format(table.unpack(totals)))
  return totals[2] == 0
end

return test
