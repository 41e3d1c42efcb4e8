-- The file that goes with a MAME state on the stock host. It is a line of HEADING and the version, then for each part
-- its name (after a 1-byte size) and its bytes (after a 4-byte size, little-endian). It is known by its hash.
local system = require("cardcage.base.system")

local cards_file = {}

local HEADING, VERSION = "cardcage machine ", 1

---@param bytes string
---@return integer hash from 1 to 7FFFFFFFH
function cards_file.hash(bytes)
  local sum, padded = #bytes, bytes .. ("\0"):rep(-#bytes % 8)
  for at = 1, #padded, 8 do
    sum = (sum ~ ("<i8"):unpack(padded, at)) * 0x100000001B3
    sum = sum ~ sum >> 29
  end
  return sum % 0x7FFFFFFF + 1
end

---@param parts table<string, string>
---@return string
function cards_file.pack(parts)
  local pieces = {}
  for name, bytes in pairs(parts) do
    pieces[#pieces + 1] = ("<s1s4"):pack(name, bytes)
  end
  table.sort(pieces)
  return HEADING .. VERSION .. "\n" .. table.concat(pieces)
end

---@param file string
---@param hash integer that it must have
---@return table<string, string> parts
function cards_file.unpack(file, hash)
  local version, at = file:match("^" .. HEADING .. "(%d+)\n()")
  if version and tonumber(version) > VERSION then
    system.fail("their state is from a newer cardcage")
  elseif not version or cards_file.hash(file) ~= hash then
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

return cards_file
