-- Lists the names that users' programs depend on: commands, flags, cards with their options and settings,
-- scene patterns and the script API.
-- Each release's names.txt is what this gave for it: lua5.4 names.lua CHECKOUT
local root = ...

local function output(words)
  local pipe = assert(io.popen(("'%s/cardcage' %s"):format(root:gsub("'", [['\'']]), words)))
  local text = pipe:read("a")
  return assert(pipe:close()) and text
end

local names = {}
for command in output("--help"):match("Commands:(.*)"):gmatch("\n   (%a+)") do
  names[#names + 1] = command
  for flag in output(command .. " --help"):match("Options:(.*)"):gmatch("\n   (%-%-[%w-]+)") do
    names[#names + 1] = command .. " " .. flag
  end
end

for demo in ("\n" .. output("demo --list")):gmatch("\n([%w-]+)") do
  names[#names + 1] = "demo " .. demo
end

local card
for line in output("cards"):gmatch("[^\n]+") do
  card = line:match("^(%w+) ") or card
  local option, settings = line:match("^  (%w+=%S+).*(%b[])$")
  local entry = option and option .. " " .. settings or line:match("^  (format %S+)") or line:match("^  (%S+)")
  names[#names + 1] = ("cards: %s %s"):format(card, entry or "")
end

local script = os.tmpname()
assert(io.open(script, "w")):write(([[
  local owners = { ["cc."] = require("cardcage"), ["picture:"] = require("cardcage").picture() }
  for owner, name in io.open(%q):read("a"):gmatch("\n| `(%%a+[.:])([%%w_]+)") do
    print(owners[owner][name] and owner .. name)
  end]]):format(root .. "/docs/scripting.md")):close()
for name in output("run --headless --script " .. script):gmatch("%S+") do
  names[#names + 1] = name
end
os.remove(script)

table.sort(names)
print((table.concat(names, "\n"):gsub(" \n", "\n")))
