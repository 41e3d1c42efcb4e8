-- Records films and sound, and plays the sound where MAME cannot. The bridge writes the files.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local listeners = require("cardcage.machine.listeners")
local machine = require("cardcage.machine.machine")
local pictures = require("cardcage.machine.picture")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local recorder = {}

local HZ, SOUND_STEP = 25, 20 * clock.MILLISECOND

local stoppers, wants_sound, playing = {}, false, false

---@return boolean
local function has_speakers()
  for _, card in ipairs(machine.host.cards) do
    if card.type.speakers > 0 then
      return true
    end
  end
  return false
end

local function take_sound()
  local notice = wants_sound and bridge.take_sound(clock.elapsed(), playing)
  if notice then
    report.notice(notice)
  end
end

local sound_timer
sound_timer = clock.timer(function()
  take_sound()
  sound_timer.set(clock.now() + SOUND_STEP)
end, true)

---Listens to the speakers of the machine that is running, if any sound is wanted.
function recorder.attach()
  if wants_sound then
    listeners.choose("sound", function(type)
      return type.speakers > 0
    end)
  end
end

local function want_sound()
  wants_sound = true
  take_sound() -- what came before belongs to no new recording
  sound_timer.set(clock.now() + SOUND_STEP)
  recorder.attach()
end

function recorder.play()
  if has_speakers() then
    want_sound()
    playing = true
  end
end

---@param finish fun()
---@return fun() stop which the end of the run calls too
local function stopper(finish)
  local function stop()
    if stoppers[stop] then
      stoppers[stop] = nil
      if machine.host then
        take_sound()
      end
      finish()
    end
  end
  stoppers[stop] = true
  return stop
end

---@param path string
function recorder.wav(path)
  want_sound()
  local handle = bridge.begin_wav(path)
  stopper(function()
    bridge.finish(handle)
  end)
end

---@param path string whose ending chooses the format
---@param which string|integer|(fun(): Picture)|nil as for views.find, or what gives each frame
---@param hz integer? frames a second
---@return fun() stop
function recorder.film(path, which, hz)
  local host, view
  local function look()
    if type(which) == "function" then
      local given = which()
      return pictures.is(given) and given or system.fail("a frame must be a picture, not %s", tostring(given))
    end
    host, view = machine.host, host == machine.host and view or views.find(which)
    return views.picture(view)
  end
  hz = hz or HZ
  local first, sound = look(), has_speakers() or run.config.prompt
  if sound then
    want_sound()
  end
  local aspect = first.aspect or first.width / first.height
  local number = bridge.begin_film(path, first.width, first.height, aspect, hz, sound)
  local last, timer
  ---@param picture Picture?
  local function frame(picture)
    picture = picture or look()
    bridge.add_frame(number, picture ~= last and picture or nil)
    last = picture
    timer.set(clock.now() + clock.SECOND // hz)
  end
  timer = clock.timer(frame, true)
  frame(first)
  return stopper(function()
    timer.when, timer.lasting = clock.NEVER, false
    bridge.finish(number)
  end)
end

local function stop_all()
  for stop in pairs(stoppers) do
    stop()
  end
  wants_sound = false
end
run.on("results", stop_all, true)
run.on("close", stop_all, true)

return recorder
