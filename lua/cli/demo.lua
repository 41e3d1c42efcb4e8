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
    local text = assert(system.read(path))
    local line = text:match("\n%-%- cardcage:([^\n]*)") or ""
    list[i] = {
      name = file:sub(1, -5),
      path = path,
      summary = text:match("^%-%- ([^\n]*)"),
      help = text:match("\n%-%- controls: ([^\n]*)"),
      words = system.words(line),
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
  if args.list then
    for _, each in ipairs(demo.list()) do
      print(("%-14s %s%s"):format(each.name, each.summary, each.native_only and " (native host)" or ""))
    end
    return
  end
  local chosen = system.choose("demo", args.name, demo.list())
  local own = parser:parse({ "run", table.unpack(chosen.words) })
  args.card, args.reads_scene = merge_cards(own.card, args.card), chosen.reads_scene
  args.own_script = { path = chosen.path, arguments = {} }
  for key, value in pairs(own) do
    args[key] = args[key] or value
  end
  if chosen.help and not args.headless then
    io.stderr:write("cardcage: ", chosen.help, "\n")
  end
  return require("cli.run").main(args)
end

return demo
