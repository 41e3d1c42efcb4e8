-- The forms of the options' values.
local bridge = require("cardcage.base.bridge")
local system = require("cardcage.base.system")

local options = {}

local FREE_TEXT = { ["--keys"] = true, ["--arg"] = true }

---@param words string[]
---@return string[] ours
---@return string[] for_mame those after --
function options.split(words)
  local ours, at = {}, 1
  while words[at] and words[at] ~= "--" do
    local joined = FREE_TEXT[words[at]] and words[at + 1] -- which may start with a dash
    ours[#ours + 1] = joined and words[at] .. "=" .. joined or words[at]
    at = at + (joined and 2 or 1)
  end
  return ours, table.move(words, at + 1, #words, 1, {})
end

---@param kind string what the names are of
---@param names string[] from the user
---@param known string[]
---@return string[] chosen the names, or all that are known if there are none
function options.chosen(kind, names, known)
  for _, name in ipairs(names) do
    system.choose(kind, name, known)
  end
  return #names > 0 and names or known
end

---@param name string of the option
---@param text string?
---@param max integer
---@return integer?
function options.number(name, text, max)
  local value = text and bridge.parse_number(text)
  if text and not (value and value >= 0 and value <= max) then
    system.fail("%s: '%s' is not a number from 0 to %XH, such as 31, 0x1F or 37q", name, text, max)
  end
  return value
end

---@param text string?
---@return number?
function options.seconds(text)
  local seconds = text and text:find("^[%d.]+$") and tonumber(text)
  return text
    and (seconds and seconds < 1e9 and seconds or system.fail("--seconds: '%s' is not a time such as 2.5", text))
end

local ESCAPES = { r = "\r", n = "\n", t = "\t", e = "\27", ["\\"] = "\\" }

---@param text string?
---@return string?
function options.keys(text)
  local keys = text
    and text:gsub("\\(.?)(%x?%x?)", function(letter, digits)
      if letter == "x" and #digits == 2 then
        return string.char(tonumber(digits, 16))
      end
      return (ESCAPES[letter] or system.fail([[--keys: \%s is not one of \r \n \t \e \\ \xNN]], letter)) .. digits
    end)
  return keys
end

---@param text string
---@return {from: integer, to: integer, path: string}
function options.dump(text)
  local from, to, path = text:match("^(%w+)%-(%w+)=(.+)$")
  if not from then
    system.fail("--dump: '%s' is not FROM-TO=FILE", text)
  end
  local dump = { from = options.number("--dump", from, 0xFFFF), to = options.number("--dump", to, 0xFFFF), path = path }
  return dump.from <= dump.to and dump or system.fail("--dump: %s comes after %s", from, to)
end

---@param text string
---@return {card: string|integer, camera: integer?, source: string}
function options.scene_for(text)
  local card, camera, source = text:match("^(%w+):?(%d*)=(.+)$")
  if not card then
    system.fail("--scene-for: '%s' is not CARD=SOURCE or CARD:N=SOURCE", text)
  end
  return { card = math.tointeger(tonumber(card)) or card, camera = tonumber(camera), source = source }
end

return options
