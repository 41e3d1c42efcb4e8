-- Lua's one way to our C code: the channel to the bridge process, or the same tools built into the command.
-- plugins/bridge/protocol.h lists the messages, and tools.h the tools.
local paths = require("cardcage.base.paths")
local platform = require("cardcage.base.platform")

local bridge = {}

---By letter. What one returns goes back as it is.
---@type table<string, fun(payload: string): string?>
bridge.listeners = {}

local builtin = package.loaded["cardcage.builtin"]
local has_lfs, lfs = pcall(require, "lfs")
local folder = has_lfs and lfs.currentdir()
local process, requests, replies

---@param greeting string? the bridge's first line
---@return string name of its channel
function bridge.channel_of(greeting)
  local verdict, text = (greeting or ""):match("^cardcage%-bridge (%a+) ([^\r\n]*)")
  return verdict == "at" and text or error(text or paths.bridge .. " did not start", 0)
end

---@param name string? of the channel; nil to start a bridge
function bridge.connect(name)
  if not name then
    local program = io.open(paths.bridge) or error(paths.bridge .. " is missing; cardcage plugin DIR writes it", 0)
    program:close()
    process, folder = platform.start(paths.bridge), has_lfs and lfs.currentdir()
    name = bridge.channel_of(process:read("l"))
  end
  -- Holding this pipe's reading end too means that a write to a dead bridge cannot kill MAME.
  requests = assert(io.open(name .. "-requests", "r+b"))
  replies = assert(io.open(name .. "-replies", "rb"))
  requests:setvbuf("full", 1 << 16)
end

function bridge.disconnect()
  for _, file in ipairs({ requests, replies, process }) do
    file:close()
  end
  requests, replies, process = nil, nil, nil
end

---Queues a request that has no answer.
---@param letter string
---@param now integer
---@param payload string
function bridge.post(letter, now, payload)
  if not requests then
    bridge.connect()
  end
  requests:write(("<c1i8s4"):pack(letter, now, payload))
end

---@param size integer
---@return string
local function read(size)
  local bytes = size > 0 and replies:read(size) or ""
  if #bytes < size then
    bridge.disconnect()
    error("the bridge process has died, and the cards with it", 0)
  end
  return bytes
end

---@param letter string
---@param now integer
---@param payload string
---@return string? result
---@return string? refusal
function bridge.ask(letter, now, payload)
  bridge.post(letter, now, payload)
  requests:flush()
  while true do
    local kind, size = ("<c1I4"):unpack(read(5))
    local message = read(size)
    if kind == "D" then
      return message
    elseif kind == "E" then
      return nil, message
    end
    local answer = bridge.listeners[kind](message)
    if answer then
      requests:write(answer):flush()
    end
  end
end

---Calls a tool.
---@param ... string|number|boolean|nil its name and its words
---@return string? result
---@return string? refusal
function bridge.try(...)
  if requests and folder and folder ~= lfs.currentdir() then -- a script has changed it
    folder = lfs.currentdir() or folder
    bridge.ask("C", 0, ("<s4xs4x"):pack("change_folder", folder))
  end
  local words = table.pack(...)
  for i = 1, words.n do
    words[i] = ("<s4x"):pack(words[i] and tostring(words[i]) or "")
  end
  if builtin then
    return builtin.call(table.concat(words))
  end
  return bridge.ask("C", 0, table.concat(words))
end

---Calls a tool whose refusal is an error.
---@param ... string|number|boolean|nil
---@return string result
function bridge.call(...)
  local result, refusal = bridge.try(...)
  return result or error(refusal, 0)
end

---Calls a tool that answers with a Lua value.
---@param ... string|number|boolean|nil
---@return any
function bridge.value(...)
  return assert(load("return " .. bridge.call(...), "=bridge", "t", {}))()
end

return bridge
