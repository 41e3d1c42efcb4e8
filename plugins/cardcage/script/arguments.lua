-- Checks what a script passes to the API.
local system = require("cardcage.base.system")

local arguments = {}

---@param value any
---@param what string
---@param min integer
---@param max integer
---@return integer
function arguments.whole(value, what, min, max)
  local number = type(value) == "number" and math.tointeger(value)
  if not number or number < min or number > max then
    system.fail("%s must be a whole number from %d to %d, not %s", what, min, max, tostring(value))
  end
  return number
end

---@param value any
---@return integer
function arguments.address(value)
  return arguments.whole(value, "an address", 0, 0xFFFF)
end

---@param value any
---@return integer nanoseconds
function arguments.span(value)
  if type(value) ~= "number" or not (value >= 0 and value < 1e9) then -- luacheck: ignore 581 (NaN)
    system.fail("a time must be a number of seconds, not %s", tostring(value))
  end
  return math.floor(value * 1e9 + 0.5)
end

---@param value any
---@param what string
---@return string
function arguments.text(value, what)
  return type(value) == "string" and value or system.fail("%s must be a string, not %s", what, tostring(value))
end

---@param address any
---@param bytes string|integer|integer[]
---@return integer address
---@return string bytes
function arguments.block(address, bytes)
  if type(bytes) ~= "string" then
    local list = {}
    for i, byte in ipairs(type(bytes) == "table" and bytes or { bytes or "nil" }) do
      list[i] = string.char(arguments.whole(byte, "a byte", 0, 0xFF))
    end
    bytes = table.concat(list)
  end
  address = arguments.address(address)
  return address, address + #bytes <= 0x10000 and bytes or system.fail("%d bytes run past FFFFH", #bytes)
end

return arguments
