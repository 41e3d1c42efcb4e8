-- The shape that docs/architecture.md describes: its folders, and dependencies that run one way.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local function tracked(...)
  t.only_on("stock")
  lu.skipIf(not system.kind(t.root .. "/.git"), "this is no checkout")
  return t.words(system.must({ "git", "-C", t.root, "ls-files", "--", ... }))
end

local function assert_no_cycle(uses)
  local done = {}
  local function visit(name, path)
    lu.assertNotEquals(done[name], false, path .. " is a cycle")
    if not done[name] then
      done[name] = false
      for used in pairs(uses[name] or {}) do
        visit(used, path .. " > " .. used)
      end
      done[name] = true
    end
  end
  lu.assertNotNil(next(uses))
  for name in pairs(uses) do
    visit(name, name)
  end
end

function tests.test_the_manual_names_each_folder_and_each_of_the_plugins()
  local manual, top = t.read(t.root .. "/docs/architecture.md"), {}
  for _, path in ipairs(tracked()) do
    local folder = path:match("^plugins/cardcage/(%w+/)") or path:match(path:find("^plugins/") and "^%w+/%w+/" or "^%w+/")
    top[path:match("^%w+/") or ""] = true
    lu.assertTrue(not folder or manual:find("`" .. folder .. "`", 1, true) ~= nil, folder)
  end
  local count = -1
  for _ in pairs(top) do
    count = count + 1
  end
  lu.assertTrue(count <= 12, count)
end

function tests.test_no_lua_modules_require_each_other()
  local uses = {}
  for _, path in ipairs(tracked("plugins/cardcage/*.lua", "lua/*.lua")) do
    local name = path:gsub("^%a+/", ""):gsub("%.lua$", ""):gsub("/", ".")
    uses[name] = {}
    for used in t.read(t.root .. "/" .. path):gmatch('require%("([%w_.]+)"%)') do
      uses[name][used] = true
      lu.assertFalse(path:find("^plugins/") ~= nil and used:find("^cli%.") ~= nil, path)
    end
  end
  assert_no_cycle(uses)
end

-- Each may call its own folder and those before it.
local LAYERS = { "^lib/", "^video/", "^machine/", "^plugins/common/", "^plugins/bridge/", "^lua/" }

function tests.test_c_files_call_one_way()
  local sources, owners, wanted = {}, {}, {}
  for _, path in ipairs(tracked("*.c", ":!tests", ":!tools", ":!examples")) do
    sources[path] = true
  end
  for line in system.must({ "find", t.root .. "/build", "-name", "*.c.o", "-exec", "nm", "-gA", "{}", "+" }):gmatch("[^\n]+") do
    local path, kind, symbol = line:match("%.dir/(%S+)%.o:%s*%x* (%u) (%S+)$")
    if sources[path] and kind == "U" then
      wanted[#wanted + 1] = { path, symbol }
    elseif sources[path] and kind == "T" then
      owners[symbol] = path
    end
  end
  local function layer(path)
    for i, pattern in ipairs(LAYERS) do
      if path:find(pattern) then
        return math.max(i, 3) -- the library's three folders are one
      end
    end
  end
  local uses = {}
  for _, want in ipairs(wanted) do
    local path, owner = want[1], owners[want[2]]
    if owner then
      uses[path] = uses[path] or {}
      uses[path][owner] = true
      lu.assertTrue(layer(owner) <= layer(path), path .. " calls " .. owner)
    end
  end
  assert_no_cycle(uses)
end

return tests
