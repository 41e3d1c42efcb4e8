-- Writes both ends of the channel from plugins/bridge/messages.idl: lua tools/messages.lua IDL FOLDER
-- C gets messages.h, messages.inc and tells.inc, and Lua bridge.lua. plugins/bridge/wire.h describes the bytes.
local source = assert(io.open(arg[1])):read("a"):gsub("#[^\n]*", "")

---@class WireType
---@field kind string one of wire.h's
---@field c string the type in C
---@field lua string the type for LuaLS
---@field format string? for string.pack, if it is not "s4"
---@field put string? the Lua expression that string.pack is given, in which @ stands for the value
---@field get string? the reverse
---@field parts {name: string?, type: WireType}[]? a record's fields, or the one unnamed item of a list

---@type table<string, WireType>
local types = {
  bool = { kind = "NUMBER", c = "bool", lua = "boolean?", format = "I1", put = "@ and 1 or 0", get = "@ ~= 0" },
  double = { kind = "NUMBER", c = "double", lua = "number", format = "d" },
  text = { kind = "TEXT", c = "wire_text", lua = "string", format = "s4x" },
  bytes = { kind = "BYTES", c = "wire_bytes", lua = "string" },
}
for sign, bits in ("u8 u16 u32 i8 i32 i64"):gmatch("(%a)(%d+)") do
  local c, format = (sign == "u" and "uint" or "int") .. bits .. "_t", (sign == "u" and "I" or "i") .. bits // 8
  types[sign .. bits] = { kind = "NUMBER", c = c, lua = "integer", format = format }
end

local out = { header = {}, code = {}, tells = {}, lua = {}, answers = {}, listeners = {} }

---@param part string which output to add a line to
---@param template string in which $name stands for that value
---@param values table<string, string|integer>
local function emit(part, template, values)
  table.insert(out[part], (template:gsub("%$(%a+)", values)))
end

---@param fields {name: string?, type: WireType}[]
---@param template string filled in for each field, where $put and $get convert the Lua variable `prefix` .. name
---@param separator string?
---@param prefix string?
---@return string
local function each(fields, template, separator, prefix)
  local texts = {}
  for i, field in ipairs(fields) do
    local type, variable = field.type, (prefix or "") .. (field.name or "item")
    local values = { name = field.name, c = type.c, lua = type.lua, format = type.format or "s4" }
    values.put, values.get = (type.put or "@"):gsub("@", variable), (type.get or "@"):gsub("@", variable)
    texts[i] = template:gsub("%$(%a+)", values)
  end
  return table.concat(texts, separator)
end

---@param key string a type as the declarations write it. One that may be nil travels as a list of one or none.
---@return WireType
local function type_of(key)
  local inner = key:match("^(.*)%[%]$") or key:match("^(.*)%?$")
  if types[key] or not inner then
    return assert(types[key], "unknown type " .. key)
  end
  local item = type_of(inner)
  local name, parts = inner:gsub("%[%]", "_list"):gsub("%f[%u]", "_"):lower():gsub("^_", ""), { { type = item } }
  local list = { kind = "LIST", c = "msg_" .. name .. "_list", lua = "string", parts = parts }
  if key:find("%?$") then
    local inline, whole = inner == "i32" or inner == "text", type_of(inner .. "[]")
    list.kind, list.c, list.lua = inline and "MAYBE" or "POINTER", item.c .. (inline and "" or " *"), item.lua .. "?"
    list.put, list.get = (whole.put or ""):gsub("@", "{ @ or nil }"), whole.get .. "[1]"
  else
    emit("header", "typedef struct { $item *at; size_t count; } $c;", { item = item.c, c = list.c })
  end
  if list.kind == "LIST" and item.kind ~= "ROW" then
    local codec = each(parts, '"<$format", function(item) return $put end, function(item) return $get end')
    emit("lua", "put.$c, get.$c = channel.list($codec)", { c = list.c, codec = codec })
    list.lua, list.put, list.get = item.lua .. "[]", "put." .. list.c .. "(@)", "get." .. list.c .. "(@)"
  end
  types[key] = list
  return list
end

---@param type WireType
---@param place string the offset and the size of the value in C
---@return string initializer of a wire_type
local function describe(type, place)
  local parts = {}
  for i, part in ipairs(type.parts or {}) do
    local field = ("offsetof(%s, %s), sizeof(((%s *)0)->%s)"):format(type.c, part.name, type.c, part.name)
    parts[i] = describe(part.type, part.name and field or "0, sizeof(" .. part.type.c .. ")")
  end
  local width = type.kind == "NUMBER" and string.packsize(type.format or "") or 0
  local list = parts[1] and "(const wire_type[]){" .. table.concat(parts, ", ") .. "}" or "NULL"
  return ("{WIRE_%s, %d, %s, %d, %s}"):format(type.kind, width, place, #parts, list)
end

---@param text string such as "(path: text, size: u32)"
---@param c string the name of its struct
---@param exists boolean? whether C has that struct already
---@return WireType
---@return table<string, string> words for templates
local function record(text, c, exists)
  local fields = {}
  for name, key in text:gmatch("([%w_]+): ([^%s,)]+)") do
    fields[#fields + 1] = { name = name, type = type_of(key) }
  end
  local type = { kind = "ROW", c = c, lua = "", parts = fields }
  if not exists then
    emit("header", "typedef struct { $all} $c;", { c = c, all = fields[1] and each(fields, "$c $name; ") or "int _;" })
  end
  local format = '"<' .. each(fields, "$format") .. '"'
  return type, {
    names = each(fields, "$name", ", "),
    format = format,
    pack = fields[1] and "pack(" .. format .. each(fields, ", $put") .. ")" or '""',
    unpack = "local " .. each(fields, "$name, ") .. "_ = unpack(" .. format,
    values = each(fields, "$get", ", "),
    type = describe(type, "0, sizeof(" .. c .. ")"),
  }
end

---@param kind "record"|"row"
---@param name string
---@param struct string the one that C has already, or nothing
---@param text string
local function declare_record(kind, name, struct, text)
  local type, words = record(text, struct ~= "" and struct or "msg" .. name:gsub("%u", "_%0"):lower(), struct ~= "")
  local fields = type.parts or {}
  type.kind, type.lua, type.put, type.get = kind:upper(), name, "put." .. name .. "(@)", "get." .. name .. "(@)"
  types[name], words.name, words.notes = type, name, each(fields, "\n---@field $name $lua")
  words.puts, words.gets = each(fields, ", $put", "", "value."), each(fields, "$name = $get", ", ")
  emit("lua", kind == "row" and "bridge.$name = $format" or "---@class $name$notes\n\n"
    .. "function put.$name(value) return pack($format$puts) end\n"
    .. "function get.$name(packed) $unpack, packed) return { $gets } end", words)
end

---@param name string
---@param prefix string
---@param text string
local function declare_enum(name, prefix, text)
  local choices, places = {}, {}
  for choice in text:gmatch("[%w_]+") do
    emit("code", '_Static_assert($c == $n, "$c has moved");', { c = prefix .. "_" .. choice:upper(), n = #choices })
    places[#places + 1] = ("%s = %d, [%d] = %q"):format(choice, #choices, #choices, choice)
    choices[#choices + 1] = ("%q"):format(choice)
  end
  local convert = "bridge." .. name .. "[@]"
  types[name] = { kind = "NUMBER", c = "unsigned", lua = name, format = "I1", put = convert, get = convert }
  local words = { name = name, choices = table.concat(choices, "|"), places = table.concat(places, ", ") }
  emit("lua", "---@alias $name $choices\n\n---@type table\nbridge.$name = { $places }", words)
end

---@param kind "ask"|"post"|"tell"
---@param name string
---@param id integer
---@param parameters string
---@param results string
local function declare_message(kind, name, id, parameters, results)
  local request, words = record(parameters, name .. "_request")
  local reply, back = record(results, name .. "_reply")
  local ins, outs = request.parts or {}, reply.parts or {}
  words.name, words.id, words.kind, words.reply = name, tostring(id), kind, back.type
  words.c = each(ins, ", $c $name") .. each(outs, ", $c *$name")
  emit("header", "enum { MESSAGE_$upper = $id };", { upper = name:upper(), id = id })
  if kind == "tell" then
    words.lua = each(ins, "$name: $lua", ", ") .. ")" .. (outs[1] and ": " .. each(outs, "$lua", ", ") or "")
    words.copy = each(outs, "*$name = reply.$name; ")
    words.answer = outs[1] and "local " .. back.names .. " = " or ""
    words.send, words.wanted = outs[1] and "return " .. back.pack or "", outs[1] and "&reply" or "NULL"
    emit("header", "void tell_$name(plugin_link *link$c);", words)
    emit("tells", "static const wire_type told_$name[] = {$type, $reply};\nvoid tell_$name(plugin_link *link$c) {\n"
      .. "$name_reply reply = {0};\nlink_tell(link, $id, told_$name, &($name_request){$names}, $wanted);\n"
      .. "(void)reply; $copy}", words)
    emit("listeners", "---@field $name fun($lua", words)
    emit("lua", "channel.tells[$id] = function(b) $unpack, b) $answer bridge.on.$name($values) $send end", words)
    return
  end
  words.pass = each(ins, ", ((" .. request.c .. " *)in)->$name") .. each(outs, ", &((" .. reply.c .. " *)out)->$name")
  words.notes = each(ins, "\n---@param $name $lua") .. each(outs, "\n---@return $lua $name")
  words.unpack, words.values = back.unpack, back.values
  emit("header", "bool answer_$name(bridge_session *self$c);", words)
  emit("code", "static bool call_$name(bridge_session *self, void *in, void *out) {\n"
    .. "(void)in, (void)out; return answer_$name(self$pass); }", words)
  emit("answers", "[$id - MESSAGES_FIRST] = {call_$name, " .. tostring(kind == "ask") .. ", $type, $reply},", words)
  emit("lua", "$notes\nfunction bridge.$name($names) " .. (outs[1] and "$unpack, ask($id, $pack)) return $values end"
    or "$kind($id, $pack) end"), words)
end

-- The messages' numbers start from a hash of the declarations, so that the ends of two versions refuse each other.
local first = 0
for letter in source:gmatch("%S") do
  first = (first * 31 + letter:byte()) % 0x7FFF0000
end
local next_id = first + 2
for kind, name, other, fields, results in (source .. "\n"):gmatch("(%l+) ([%w_]+)[ =]*([%w_]*)(%b())([^\n]*)") do
  if kind == "record" or kind == "row" then
    declare_record(kind, name, other, fields)
  elseif kind == "enum" then
    declare_enum(name, other, fields)
  else
    declare_message(kind, name, next_id, fields, results)
    next_id = next_id + 1
  end
end

local FILES = {
  ["messages.h"] = "/* $notice */\nenum { MESSAGES_FIRST = $first };\n$header\n",
  ["messages.inc"] = "/* $notice */\n$code\nstatic const session_message messages[] = {\n$answers\n};\n",
  ["tells.inc"] = "/* $notice */\n$tells\n",
  ["bridge.lua"] = [[
-- $notice
-- luacheck: ignore
local channel = require("cardcage.base.channel")
local ask, post, pack, unpack, put, get = channel.ask, channel.post, string.pack, string.unpack, {}, {}

---@class BridgeListeners
$listeners
local on = {}

local bridge = { on = on }
$lua
return bridge
]],
}
local texts = { notice = "tools/messages.lua writes this from plugins/bridge/messages.idl.", first = first + 2 }
for part, lines in pairs(out) do
  texts[part] = table.concat(lines, "\n")
end
for name, template in pairs(FILES) do
  assert(assert(io.open(arg[2] .. "/" .. name, "wb")):write((template:gsub("%$(%a+)", texts))):close())
end
