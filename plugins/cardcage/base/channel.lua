-- Carries messages to the bridge process, or to the session that is built into the command. The build makes their
-- typed functions, cardcage.base.bridge, from plugins/bridge/messages.idl; plugins/bridge/link.h describes the bytes.
local paths = require("cardcage.base.paths")
local platform = require("cardcage.base.platform")

local channel = {}

---By number, what takes each message that the bridge tells us. What one returns is the answer.
---@type table<integer, fun(packed: string): string?>
channel.tells = {}

local DONE, REFUSED = 0, 1
local builtin, pack, unpack = package.loaded["cardcage.builtin"], string.pack, string.unpack
local process, requests, replies, dead

---@param greeting string? the bridge's first line
---@return string name of its channel
function channel.named_in(greeting)
  local verdict, text = (greeting or ""):match("^cardcage%-bridge (%a+) ([^\r\n]*)")
  return verdict == "at" and text or error(text or paths.bridge .. " did not start", 0)
end

---@param name string? of the channel; nil to start a bridge
function channel.connect(name)
  if not name then
    local program = io.open(paths.bridge) or error(paths.bridge .. " is missing; cardcage plugin DIR writes it", 0)
    program:close()
    process = platform.start(paths.bridge)
    name = channel.named_in(process:read("l"))
  end
  -- Holding this pipe's reading end too means that a write to a dead bridge cannot kill MAME.
  requests = assert(io.open(name .. "-requests", "r+b"))
  replies = assert(io.open(name .. "-replies", "rb"))
  requests:setvbuf("full", 1 << 16)
end

---@return boolean
function channel.is_open()
  return requests ~= nil
end

function channel.disconnect()
  for _, file in ipairs({ requests, replies, process }) do
    file:close()
  end
  requests, replies, process, dead = nil, nil, nil, nil
end

---@param number integer
---@param packed string
function channel.post(number, packed)
  if not requests then
    channel.connect()
  end
  return dead or requests:write(pack("<I4s4", number, packed))
end

---@param size integer
---@return string
local function read(size)
  local bytes = size > 0 and replies:read(size) or ""
  if #bytes < size then
    dead = true
    error("the bridge process has died, and the cards with it", 0)
  end
  return bytes
end

---@param number integer
---@param packed string
---@return string reply
function channel.ask(number, packed)
  if builtin then
    number, packed = builtin.answer(number, packed)
  else
    channel.post(number, packed)
    requests:flush()
  end
  while not builtin do
    local size
    number, size = unpack("<I4I4", read(8))
    packed = read(size)
    if number == DONE or number == REFUSED then
      break
    end
    local answer = channel.tells[number](packed)
    if answer then
      requests:write(pack("<I4s4", DONE, answer)):flush()
    end
  end
  return number == DONE and packed or error(packed, 0)
end

---Makes the functions that pack and unpack one type of list.
---@param format string of an item, for string.pack
---@param put fun(item: any): any
---@param get fun(item: any): any
---@return fun(list: any[]): string
---@return fun(packed: string): any[]
function channel.list(format, put, get)
  return function(list)
    local items = {}
    for i, item in ipairs(list) do
      items[i] = pack(format, put(item))
    end
    return table.concat(items)
  end, function(packed)
    local list, at = {}, 1
    while at <= #packed do
      local item, after = unpack(format, packed, at)
      list[#list + 1], at = get(item), after
    end
    return list
  end
end

return channel
