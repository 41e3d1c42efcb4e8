-- cardcage demo. A demo is a script in lua/demos. Its first line says what it shows, and a line "-- cardcage: OPTIONS"
-- gives the options that it runs with.
local parser = require("cli.commands")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local demo = {}

---@class Demo
---@field name string
---@field path string
---@field summary string
---@field help string? its controls
---@field words string[] its options
---@field reads_scene boolean whether the script itself has a use for --scene
---@field native_only boolean

---@return Demo[]
function demo.list()
  local list = {}
  for i, file in ipairs(system.list(paths.root .. "/lua/demos", "%.lua$")) do
    local path = paths.root .. "/lua/demos/" .. file
    local text, words = assert(system.read(path)), {}
    local line = text:match("\n%-%- cardcage:([^\n]*)") or ""
    for word in line:gmatch("%S+") do
      words[#words + 1] = word
    end
    list[i] = {
      name = file:sub(1, -5),
      path = path,
      summary = text:match("^%-%- ([^\n]*)"),
      help = text:match("\n%-%- controls: ([^\n]*)"),
      words = words,
      reads_scene = text:find("cc.options().scene", 1, true) ~= nil,
      native_only = line:find("--host native", 1, true) ~= nil,
    }
  end
  return list
end

---The user's cards join the demo's, and replace those of the same kind; a first of `none` drops them.
---@param own string[]
---@param users string[]
---@return string[]
local function merge_cards(own, users)
  local cards, left = {}, { table.unpack(users) }
  for i, spec in ipairs(users[1] ~= "none" and own or {}) do
    cards[i] = spec
    for j, other in ipairs(left) do
      if other:match("^[^,]*"):lower() == spec:match("^[^,]*") then
        cards[i] = table.remove(left, j)
        break
      end
    end
  end
  return system.append(cards, table.unpack(left))
end

---@param args table
function demo.main(args)
  local names = {}
  for i, each in ipairs(demo.list()) do
    names[i] = each.name
    if args.list then
      print(("%-14s %s%s"):format(each.name, each.summary, each.native_only and " (native host)" or ""))
    elseif each.name == args.name then
      local own = parser:parse({ "run", table.unpack(each.words) })
      args.card, args.reads_scene = merge_cards(own.card, args.card), each.reads_scene
      args.own_script = { path = each.path, arguments = {} }
      for key, value in pairs(own) do
        args[key] = args[key] or value
      end
      if each.help and not args.headless then
        io.stderr:write("cardcage: ", each.help, "\n")
      end
      return require("cli.run").main(args)
    end
  end
  if not args.list then
    local cause = args.name and ("unknown demo '%s'"):format(args.name) or "name a demo"
    system.fail("%s; the demos are %s", cause, table.concat(names, ", "))
  end
end

return demo
