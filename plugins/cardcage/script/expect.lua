-- The checks of the script API. Each fails with one line that gives the first difference.
local picture = require("cardcage.machine.picture")
local system = require("cardcage.base.system")

local expect = {}

---The last check that failed in each coroutine.
---@type table<thread, string>
expect.failures = {}

---@param format string
---@param ... any
local function fail(format, ...)
  expect.failures[coroutine.running()] = format:format(...)
  system.fail(format, ...)
end

---@param value any
---@return string
local function show(value)
  if math.type(value) == "integer" and value > 9 then
    return ("%d (%XH)"):format(value, value)
  end
  return type(value) == "string" and ("%q"):format(value):gsub("\n", "n") or tostring(value)
end

---With one argument, that must be true.
---@param actual any
---@param ... any what is expected; then, if wanted, what the value is called and a tolerance
function expect.value(actual, ...)
  local expected, what, tolerance = ...
  if select("#", ...) == 0 then
    return actual and true or fail("the condition is %s", show(actual))
  end
  local near = tolerance and type(actual) == "number" and math.abs(actual - expected) <= tolerance
  if actual ~= expected and not near then
    local within = tolerance and " within " .. tolerance or ""
    fail("%s is %s, expected %s%s", what or "the value", show(actual), show(expected), within)
  end
end

---@param actual string
---@param expected string
---@param address integer of the first byte
function expect.bytes(actual, expected, address)
  for i = 1, #expected do
    if actual:byte(i) ~= expected:byte(i) then
      fail("the byte at %04XH is %02XH, expected %02XH", address + i - 1, actual:byte(i), expected:byte(i))
    end
  end
end

---Saves pictures in the current folder, under names that nothing has yet.
---@param files {actual: Picture, difference: Picture?}
---@param stem string
---@return string names
local function leave(files, stem)
  local names = {}
  for i, kind in ipairs({ "actual", files.difference and "difference" }) do
    names[i] = system.fresh_name(stem .. "-" .. kind, ".png")
    files[kind]:save(names[i])
  end
  return table.concat(names, " and ")
end

---@param actual Picture
---@param expected Picture|string|function a picture, its file, or the colour at each x and y
---@param tolerance integer? for each gun
function expect.picture(actual, expected, tolerance)
  local stem = "picture"
  if type(expected) == "string" then
    stem = select(2, system.split(expected)):gsub("%.%w*$", "")
    expected = picture.read(expected)
  elseif type(expected) == "function" then
    expected = picture.draw(actual.width, actual.height, expected)
  elseif not picture.is(expected) then
    system.fail("expected a picture, a file name or a function, not %s", show(expected))
  end
  local files = { actual = actual }
  local problem
  if actual.width ~= expected.width or actual.height ~= expected.height then
    problem = ("the picture is %d x %d, expected %d x %d"):format(
      actual.width,
      actual.height,
      expected.width,
      expected.height
    )
  else
    local count, x, y = actual:differences(expected, tolerance)
    if count == 0 then
      return
    end
    problem = "%d pixels differ; the first, (%d, %d), is %06X, expected %06X"
    problem = problem:format(count, x, y, actual:pixel(x, y), expected:pixel(x, y))
    files.difference = actual:difference(expected, tolerance)
  end
  local saved, names = pcall(leave, files, stem)
  fail("%s; %s", problem, saved and "see " .. names or names)
end

return expect
