-- Records films and sound, and plays the sound where MAME cannot. The bridge writes the files.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local pictures = require("cardcage.machine.picture")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")
local views = require("cardcage.machine.views")

local recorders = {}

local HZ, SOUND_STEP = 25, 20 * clock.MILLISECOND

---@param on fun(event: RunEvent, listener: function)
---@param switcher Switcher
---@param plays boolean? whether to play the sound
---@return Recorder
function recorders.new(on, switcher, plays)
  ---@class Recorder
  local self = {}
  local machine, sound_timer ---@type Machine, Timer?
  local stoppers = {}

  local function take_sound()
    local notice = sound_timer and bridge.take_sound(clock.elapsed(), plays)
    return notice and report.notice(notice)
  end

  ---Listens to the machine's speakers from now on. What came before belongs to no new recording.
  local function want_sound()
    sound_timer = sound_timer or clock.timer(function()
      take_sound()
      assert(sound_timer).set(clock.now() + SOUND_STEP)
    end, true)
    take_sound()
    sound_timer.set(clock.now() + SOUND_STEP)
    machine.listeners.choose("sound", catalogue.having(machine.cards, "speakers"))
  end

  local function follow_cards()
    return (sound_timer or plays and catalogue.having(machine.cards, "speakers")[1]) and want_sound()
  end
  on("machine", function(new)
    machine = new
    machine.on("cards", follow_cards)
    follow_cards()
  end)

  ---@param handle integer of a recording
  ---@param timer Timer?
  ---@return fun() stop which the end of the run calls too
  local function stopper(handle, timer)
    local function stop()
      if stoppers[stop] then
        stoppers[stop] = nil
        if timer then
          timer.when, timer.lasting = clock.NEVER, false
        end
        take_sound()
        bridge.finish(handle)
      end
    end
    stoppers[stop] = true
    return stop
  end

  ---@param path string whose ending chooses the format
  ---@param which string|integer|(fun(): Picture)|nil as for views.find, or what gives each frame
  ---@param hz integer? frames a second
  ---@return fun() stop
  function self.film(path, which, hz)
    local seen, view, last, timer
    local function look()
      if type(which) == "function" then
        local given = which()
        return pictures.is(given) and given or system.fail("a frame must be a picture, not %s", tostring(given))
      end
      seen, view = machine, seen == machine and view or views.find(machine, which)
      return views.picture(machine, view)
    end
    hz = hz or HZ
    -- From a disk's prompt, the speakers may come with a later machine.
    local first, sound = look(), catalogue.having(machine.cards, "speakers")[1] or (switcher.software or {}).prompt
    if sound then
      want_sound()
    end
    local aspect = first.aspect or first.width / first.height
    local handle = bridge.begin_film(path, first.width, first.height, aspect, hz, sound and true)
    ---@param picture Picture?
    local function frame(picture)
      picture = picture or look()
      bridge.add_frame(handle, picture ~= last and picture --[[@as Image]] or nil)
      last = picture
      timer.set(clock.now() + clock.SECOND // hz)
    end
    timer = clock.timer(frame, true)
    frame(first)
    return stopper(handle, timer)
  end

  ---Starts the recordings that last for the whole run.
  ---@param wav string?
  ---@param film string?
  function self.begin(wav, film)
    if wav then
      want_sound()
      stopper(bridge.begin_wav(wav))
    end
    return film and self.film(film)
  end

  for _, event in ipairs({ "results", "close" }) do
    on(event, function()
      for stop in pairs(stoppers) do
        stop()
      end
    end)
  end
  return self
end

return recorders
