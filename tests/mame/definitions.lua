-- Makes the LuaLS definitions of the script API: the types from the source, and the words from the manual's tables.
-- It fails where the two disagree. To write the file: lua5.4 tests/mame/definitions.lua write
local root = debug.getinfo(1, "S").source:match("^@(.-)tests/mame/")

local definitions = { path = root .. "plugins/cardcage/types/cardcage.lua" }

function definitions.read(path)
  local file <close> = assert(io.open(root .. path))
  return file:read("a")
end

local function source(module)
  return definitions.read("plugins/cardcage/" .. module .. ".lua")
end

-- As the manual writes it, with optional parameters in brackets.
local function signature(name, parameters, notes)
  local text, closing = "", ""
  for parameter in parameters:gmatch("[%w_.]+") do
    local type = notes:match("@param " .. parameter:gsub("%.", "%%.") .. " ([^\n]*)")
    assert(type, ("%s has no type for %s"):format(name, parameter))
    local outer = type:gsub("%b{}", "table"):gsub("fun%b():? ?[%w?]*", "function"):match("^%S+")
    local optional = outer:find("%?$") or outer:find("|nil$")
    text = text .. (optional and "[" or "") .. (text == "" and "" or ", ") .. parameter
    closing = closing .. (optional and "]" or "")
  end
  return ("%s(%s%s)"):format(name, text, closing)
end

-- The functions in a module whose names start with `own`, under the manual's name for that, in the manual's order.
local function functions(text, own, public, manual, all)
  local found, out = {}, {}
  for block in (text .. "\n"):gmatch("(.-)\n\n") do
    local before, name, parameters = ("\n" .. block):match("^(.-)\nfunction " .. own:gsub("%p", "%%%0") .. "([%w_]+)%((.-)%)")
    if name then
      found[public .. name] = { parameters = parameters, notes = (before .. "\n"):match("%-%-%-@.*") or "" }
    end
  end
  for name, written, words in manual:gmatch("\n| `(" .. public:gsub("%p", "%%%0") .. "[%w_]+)(%b())` | ([^\n]*) |") do
    local each = assert(found[name], "the manual has " .. name .. " twice, or the source lacks it")
    local wanted = signature(name, each.parameters, each.notes)
    assert(wanted == name .. written, ("the manual has %s%s, and the source %s"):format(name, written, wanted))
    out[#out + 1] = ("---%s.\n%sfunction %s(%s) end\n"):format(words:gsub("%[(%w+)%]%b()", "%1"), each.notes, name, each.parameters)
    found[name] = nil
  end
  assert(not (all and next(found)), "the manual lacks " .. tostring(next(found)))
  return table.concat(out, "\n")
end

-- A class or an alias, whose fields the manual must list in the sentence that starts with `opening`.
local function type_of(module, name, manual, opening)
  local text = source(module)
  local notes = text:match("%-%-%-@alias " .. name .. " [^\n]*\n") or text:match("(%-%-%-@class " .. name .. "\n.-\n)[^-]")
  local sentence = assert(manual:match(opening .. "(.-)%.%s"), opening)
  for field in notes:gmatch(notes:find("@field") and "@field (%w+)" or "(%w+):") do
    assert(sentence:find("`" .. field .. "`"), ("the manual lacks %s.%s"):format(name, field))
  end
  return notes
end

function definitions.make(api, manual)
  api, manual = api or source("script/api"), manual or definitions.read("docs/scripting.md")
  return table.concat({
    "---@meta cardcage\n-- For editors: the script API. tests/mame/definitions.lua makes this from api.lua and docs/scripting.md.\n"
      .. "-- luacheck: ignore\n",
    type_of("run/trace", "Access", manual, "An access has"),
    type_of("script/layouts", "Placing", manual, "A placing has"),
    type_of("machine/picture", "Picture", manual, "A picture has") .. "local picture = {}\n",
    functions(source("machine/picture"), "picture:", "picture:", manual),
    "local cc = {}\n",
    functions(api, "api.", "cc.", manual, true),
    "return cc\n",
  }, "\n")
end

if ... == "write" then
  local text = definitions.make()
  assert(io.open(definitions.path, "w")):write(text):close()
end
return definitions
