-- The checks of the script API. Each fails with one line that gives the first difference.
local picture = require("cardcage.picture")
local system = require("cardcage.system")

local expect = {}

---@param value any
---@return string
local function show(value)
  if math.type(value) == "integer" and value > 9 then
    return ("%d (%XH)"):format(value, value)
  end
  return type(value) == "string" and ("%q"):format(value):gsub("\n", "n") or tostring(value)
end

---@param actual any
---@param expected any
---@param what string?
---@param tolerance number?
function expect.value(actual, expected, what, tolerance)
  local near = tolerance and type(actual) == "number" and math.abs(actual - expected) <= tolerance
  if actual ~= expected and not near then
    local within = tolerance and " within " .. tolerance or ""
    system.fail("%s is %s, expected %s%s", what or "the value", show(actual), show(expected), within)
  end
end

---@param actual string
---@param expected string
---@param address integer of the first byte
function expect.bytes(actual, expected, address)
  for i = 1, #expected do
    if actual:byte(i) ~= expected:byte(i) then
      system.fail("the byte at %04XH is %02XH, expected %02XH", address + i - 1, actual:byte(i), expected:byte(i))
    end
  end
end

---@param actual Picture
---@param expected Picture|string|function a picture, its file, or the colour at each x and y
---@param tolerance integer? for each gun
function expect.picture(actual, expected, tolerance)
  if type(expected) == "string" then
    expected = picture.read(expected)
  elseif type(expected) == "function" then
    expected = picture.draw(actual.width, actual.height, expected)
  elseif not picture.is(expected) then
    system.fail("expected a picture, a file name or a function, not %s", show(expected))
  end
  if actual.width ~= expected.width or actual.height ~= expected.height then
    system.fail(
      "the picture is %d x %d, expected %d x %d",
      actual.width,
      actual.height,
      expected.width,
      expected.height
    )
  end
  local count, x, y = actual:differences(expected, tolerance)
  if count > 0 then
    local text = "%d pixels differ; the first, (%d, %d), is %06X, expected %06X"
    system.fail(text, count, x, y, actual:pixel(x, y), expected:pixel(x, y))
  end
end

return expect
