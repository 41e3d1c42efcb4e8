-- What the slow suites share: they run only where CARDCAGE_SLOW is 1, and build what they try once.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local slow = {}

function slow.wanted()
  lu.skipIf(os.getenv("CARDCAGE_SLOW") ~= "1", "it is slow, and CARDCAGE_SLOW is not 1")
end

-- For a test that builds something, which once is enough.
function slow.only()
  t.only_on("stock")
  slow.wanted()
  system.must({ t.root .. "/tools/need", "slow" })
end

-- Gives a function that gives a fresh folder in the checkout's build/, which `make` fills on the first call.
function slow.once(name, make)
  local folder, made, problem = t.root .. "/build/slow/" .. name, nil, nil
  return function()
    slow.only()
    if made == nil then
      system.remove_tree(folder)
      system.make_folder(folder)
      made, problem = pcall(make, folder)
    end
    lu.assertTrue(made, problem)
    return folder
  end
end

-- Runs a build, with no time limit.
function slow.build(...)
  local ok, output = system.run(t.words(...))
  return ok and output or error(output:sub(-2000), 0)
end

return slow
