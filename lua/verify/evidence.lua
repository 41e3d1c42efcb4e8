-- What a comparison hands back, and the verdict on it.
local evidence = {}

---@class Row one comparison with a document
---@field source string where in the document
---@field title string
---@field kind "exact"|"tolerance"|"prose"
---@field notes string[]?
---@field listing string? the original program that it runs, from CARDCAGE_LISTINGS
---@field native_only boolean?
---@field run fun(cc: table, listing: string?): Evidence

---@alias Group {options: string, [integer]: Row} rows that share a run of MAME
---@alias Check {[1]: string, [2]: any, [3]: any, [4]: number?} what, actual, expected, tolerance

---@class Evidence
---@field [integer] Check
---@field picture Picture?
---@field expected Picture|function|nil what the picture must be, dot for dot
---@field scene Picture? shown in its place when there is no exact expectation
---@field dump {actual: string, expected: string, address: integer, loose: boolean?}? equal unless loose
---@field plot {actual: integer[], expected: integer[]?, top: integer}? a line camera's scan

---@param check Check
---@return boolean
function evidence.holds(check)
  local _, actual, expected, tolerance = table.unpack(check, 1, 4)
  return actual == expected
    or tolerance ~= nil and type(actual) == "number" and math.abs(actual - expected) <= tolerance
end

---Adds the checks that the pictures and dumps imply.
---@param cc table
---@param found Evidence
---@return string? failure the first
function evidence.judge(cc, found)
  if type(found.expected) == "function" then
    found.expected = cc.draw(found.picture.width, found.picture.height, found.expected)
  end
  if found.expected then
    table.insert(found, { "dots that differ", (found.picture:differences(found.expected)), 0 })
  end
  local dump = found.dump
  if dump and not dump.loose then
    local wrong = 0
    for i = 1, math.max(#dump.expected, #dump.actual) do
      wrong = wrong + (dump.actual:byte(i) == dump.expected:byte(i) and 0 or 1)
    end
    table.insert(found, { ("bytes of %d that differ"):format(#dump.expected), wrong, 0 })
  end
  for _, check in ipairs(found) do
    if not evidence.holds(check) then
      local within = check[4] and " within " .. check[4] or ""
      return ("%s: %s, expected %s%s"):format(check[1], tostring(check[2]), tostring(check[3]), within)
    end
  end
  return #found == 0 and "nothing was compared" or nil
end

---Bytes that look random and are the same on every run.
---@param count integer
---@param seed integer
---@return string
function evidence.noise(count, seed)
  local bytes = {}
  for i = 1, count do
    seed = (seed * 1103515245 + 12345) & 0x7FFFFFFF
    bytes[i] = string.char(seed >> 16 & 0xFF)
  end
  return table.concat(bytes)
end

---How much of its speed a counting loop keeps once `turn_on` has been called.
---@param cc table
---@param turn_on fun()
---@return number percent
function evidence.cpu_share(cc, turn_on)
  local function count()
    cc.wait_field()
    local before = ("<I2"):unpack(cc.dump(0x40, 0x41))
    local began = cc.time()
    cc.wait_field(23)
    return (("<I2"):unpack(cc.dump(0x40, 0x41)) - before & 0xFFFF) / (cc.time() - began)
  end
  cc.reset()
  cc.load(cc.rom("checks/count"))
  local free = count()
  turn_on()
  return math.floor(1000 * count() / free + 0.5) / 10
end

return evidence
