-- Records a picture as a GIF or a video, through ffmpeg.
local clock = require("cardcage.clock")
local system = require("cardcage.system")
local views = require("cardcage.views")

local recorder = {}

local HZ, LEAST_WIDTH = 25, 512

-- Lua dies if it writes to a closed pipe, so the frames are swallowed if ffmpeg gives up.
local SHELTER = 'log=$1; shift; "$@" >"$log" 2>&1; status=$?; cat >/dev/null; exit $status'

---@param first Picture
---@param draft string
---@return (string|integer)[]
local function ffmpeg(first, draft)
  local width = first.width * math.max(LEAST_WIDTH // first.width, 1) // 2 * 2
  local height = math.floor(width / (first.aspect or first.width / first.height) / 2 + 0.5) * 2
  local filter = ("scale=%d:%d:flags=neighbor,"):format(width, height)
    .. (
      draft:lower():find("%.gif$") and "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none" or "format=yuv420p"
    )
  local words = {}
  local input = "ffmpeg -v error -y -f rawvideo -pix_fmt rgb24 -s %dx%d -r %d -i - -filter_complex %s"
  for word in input:format(first.width, first.height, HZ, filter):gmatch("%S+") do
    words[#words + 1] = word
  end
  words[#words + 1] = "file:" .. draft
  return words
end

---@param rig Rig
---@param view View
---@param path string whose ending chooses the format
---@return fun() stop which finishes the file; the end of the run calls it too
function recorder.start(rig, view, path)
  if not system.which("ffmpeg") then
    system.fail("recording %s needs ffmpeg, which is not installed", path)
  end
  local first, log = views.picture(rig, view), rig.scratch("ffmpeg.log")
  local draft = path:gsub("[^/]*$", ".part-%0", 1)
  local pipe =
    assert(io.popen(system.command({ "sh", "-c", SHELTER, "sh", log, table.unpack(ffmpeg(first, draft)) }), "w"))
  local timer
  local function frame()
    pipe:write(views.picture(rig, view).rgb)
    timer.set(clock.now() + clock.SECOND // HZ)
  end
  timer = rig.clock.timer(frame)
  frame()

  local function stop()
    if io.type(pipe) == "file" then
      timer.set(clock.NEVER)
      if not (pipe:close() and os.rename(draft, path)) then
        os.remove(draft)
        system.fail("cannot record %s: %s", path, (system.read(log) or ""):match("[^\n]+") or "it is not a file")
      end
    end
  end
  rig.on("stop", stop)
  return stop
end

return recorder
