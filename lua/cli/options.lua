-- The options that commands share, and the forms of their values.
local system = require("cardcage.system")

local options = {}

---@param command table an argparse command
function options.add_host(command)
  command:option("--host", "stock: an installed MAME (default); native: our build."):choices({ "stock", "native" })
  command:option("--mame", "The MAME program to run."):argname("PATH")
end

---@param command table
function options.add_run(command)
  ---@return table option
  local function option(name, value, help)
    return command:option(name, help):argname(value)
  end
  options.add_host(command)
  option("--machine", "NAME", "altair, z2, sbc8020 or apple2. Default: what the cards need.")
  option("--card", "CARD", "NAME[,key=value...], or none. Repeatable. Default: dazzler."):count("*")
  option("--load", "ADDR", "Where the program's lowest byte goes.")
  option("--start", "ADDR", "Where it starts.")
  option("--switches", "BYTE", "The sense switches, port FFH.")
  option("--terminal", "BOARD", "The serial board: sio0, sio, 2sio, tuart or imsai.")
  option("--keys", "TEXT", [[Typed at the terminal; \r, \n and \xNN are escapes.]])
  option("--print", "FILE", "Save what the program prints; - is standard output.")
  option("--scene", "SOURCE", "What the cameras see: a picture, a video, webcam, or a pattern.")
  option("--scene-for", "CARD[:N]=SOURCE", "The scene of one card, or of its camera N. Repeatable."):count("*")
  command:flag("--headless", "No window and no throttle.")
  option("--seconds", "S", "Stop after S emulated seconds.")
  option("--snapshot", "FILE.png", "Save the last whole picture.")
  option("--dump", "FROM-TO=FILE", "Save memory at the end. Repeatable."):count("*")
  option("--script", "FILE.lua", "Run a script.")
  option("--arg", "TEXT", "An argument for the script. Repeatable."):count("*")
  command:flag("--verbose", "Show MAME's command and all of its output.")
  command:epilog("Arguments after -- go to MAME. Numbers are decimal, 0x1F or 1Fh, 0o37 or 37q.")
end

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
    if not (" " .. table.concat(known, " ") .. " "):find(" " .. name .. " ", 1, true) then
      system.fail("unknown %s '%s'; the %ss are %s", kind, name, kind, table.concat(known, ", "))
    end
  end
  return #names > 0 and names or known
end

local FORMS = { ["^(%d+)$"] = 10, ["^0x(%x+)$"] = 16, ["^(%x+)h$"] = 16, ["^0o([0-7]+)$"] = 8, ["^([0-7]+)q$"] = 8 }

---@param name string of the option
---@param text string?
---@param max integer
---@return integer?
function options.number(name, text, max)
  for form, radix in pairs(text and FORMS or {}) do
    local digits = text:lower():match(form)
    if digits and #digits < 16 and tonumber(digits, radix) <= max then
      return tonumber(digits, radix)
    end
  end
  return text and system.fail("%s: '%s' is not a number from 0 to %XH, such as 31, 0x1F or 37q", name, text, max)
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
