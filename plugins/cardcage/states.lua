-- Save states on the stock host.
--
-- Lua cannot add to MAME's state, so the cards' goes in a file of its own, named by its hash. MAME's state carries
-- that hash in the unused top half of the screen's frame counter. The file is a line of HEADING and the version, then
-- for each part its name (after a 1-byte size) and its bytes (after a 4-byte size, little-endian).
local clock = require("cardcage.clock")
local report = require("cardcage.report")
local system = require("cardcage.system")

local states = {}

local HEADING, VERSION, LOW_HALF = "cardcage machine ", 1, 0xFFFFFFFF

---@alias Part {save: (fun(): string), load: fun(bytes: string)}

---@param bytes string
---@return integer hash from 1 to 7FFFFFFFH
local function hash(bytes)
  local sum, padded = #bytes, bytes .. ("\0"):rep(-#bytes % 8)
  for at = 1, #padded, 8 do
    sum = (sum ~ ("<i8"):unpack(padded, at)) * 0x100000001B3
    sum = sum ~ sum >> 29
  end
  return sum % 0x7FFFFFFF + 1
end

---@param parts table<string, string>
---@return string
function states.pack(parts)
  local pieces = {}
  for name, bytes in pairs(parts) do
    pieces[#pieces + 1] = ("<s1s4"):pack(name, bytes)
  end
  table.sort(pieces)
  return HEADING .. VERSION .. "\n" .. table.concat(pieces)
end

---@param file string
---@param token integer the hash that it must have
---@return table<string, string> parts
function states.unpack(file, token)
  local version, at = file:match("^" .. HEADING .. "(%d+)\n()")
  if version and tonumber(version) > VERSION then
    system.fail("their state is from a newer cardcage")
  elseif not version or hash(file) ~= token then
    system.fail("their state is damaged")
  end
  local parts = {}
  while at <= #file do
    local name, bytes
    name, bytes, at = ("<s1s4"):unpack(file, at)
    parts[name] = bytes
  end
  return parts
end

---@param token integer
---@return string path
local function path_of(token)
  local folder = system.mame_folder("state_directory")
  return ("%s/%s/cardcage-%08x.cards"):format(folder, emu.romname(), token)
end

---@param rig Rig
---@param parts table<string, Part>
---@param start_afresh fun() called when the cards could not be restored
function states.attach(rig, parts, start_afresh)
  local screen = manager.machine.screens:at(1)
  local counter = screen and emu.add_machine_pre_save_notifier and emu.item(screen.items["0/m_frame_number"])

  ---@param token integer
  ---@return integer was
  local function swap_token(token)
    local count = counter:read(0)
    counter:write(0, count & LOW_HALF | token << 32)
    return count >> 32
  end

  local function save()
    local saved = {}
    for name, part in pairs(parts) do
      saved[name] = part.save()
    end
    local file = states.pack(saved)
    local token = hash(file)
    system.make_folder(path_of(token):match("^(.*)/"))
    system.write(path_of(token), file)
    swap_token(token)
  end

  local function load()
    if not counter then
      system.fail(screen and "this MAME is too old to save them" or "this machine has no screen to note them in")
    end
    local token = swap_token(0)
    local file, problem = system.read(token ~= 0 and path_of(token) or system.fail("the state was saved without them"))
    local saved = states.unpack(file or system.fail("%s", problem), token)
    for name, part in pairs(parts) do
      part.load(saved[name] or system.fail("the state is of another machine"))
    end
  end

  if counter then
    local tidy = rig.clock.timer(function()
      swap_token(0)
    end)
    rig.on("pre_save", function()
      local ok, problem = pcall(save)
      if not ok then
        report.notice("the cards were not saved: " .. problem)
      end
      tidy.set(clock.now())
    end)
  end
  rig.on("loaded", function()
    local ok, problem = pcall(load)
    if not ok then
      if #rig.host.cards > 0 then
        report.notice("the cards were not restored: " .. problem)
      end
      start_afresh()
    end
  end)
end

return states
