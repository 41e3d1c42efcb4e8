-- All that differs between operating systems, for Lua. plugins/common/system/ has the same for C.
local platform = {}

local WINDOWS = package.config:sub(1, 1) == "\\"

platform.program_ending = WINDOWS and ".exe" or ""
platform.path_separator = WINDOWS and ";" or ":"
platform.separators = WINDOWS and "/\\" or "/"

---Where to look for a program after PATH. Debian keeps MAME here.
platform.more_folders = WINDOWS and {} or { "/usr/games" }

---MAME's options and environment for a run in a window, and for one without.
platform.window_options = WINDOWS and {} or { "-video", "accel" }
platform.headless_environment = WINDOWS and {} or { "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy" }

---For each of the user's folders: the variable that names it, else another and the path from there.
platform.user_folders = {
  cache = WINDOWS and { "LOCALAPPDATA", "USERPROFILE", "/AppData/Local" } or { "XDG_CACHE_HOME", "HOME", "/.cache" },
  data = WINDOWS and { "APPDATA", "USERPROFILE", "/AppData/Roaming" } or { "XDG_DATA_HOME", "HOME", "/.local/share" },
}

---@param name string
---@return string? value in UTF-8; nil if it is unset or empty
function platform.environment(name)
  local builtin = package.loaded["cardcage.builtin"]
  local value = (builtin or os).getenv(name)
  if value and WINDOWS and emu then
    value = emu.subst_env("%" .. name .. "%")
  end
  return value ~= "" and value or nil
end

---Joins words as the system's shell would need them.
---@param words (string|number)[]
---@return string
function platform.quote(words)
  local quoted = {}
  for i, word in ipairs(words) do
    quoted[i] = WINDOWS and '"' .. word .. '"' or "'" .. tostring(word):gsub("'", "'\\''") .. "'"
  end
  return table.concat(quoted, " ")
end

---Starts the bridge, when no command has started it for the plugin.
---@param path string
---@return {read: function, close: function} output
function platform.start(path)
  local helper = WINDOWS and emu and path:gsub("bridge%.exe$", "start.dll") -- see plugins/common/system/windows_start.c
  local start = helper and package.loadlib(helper, "start")
  if start then
    start()
    local function read()
      return emu.subst_env("%CARDCAGE_GREETING%"):match("(.*)\n")
    end
    return { read = read, close = package.loadlib(helper, "finish") }
  end
  local quoted = platform.quote({ path })
  return assert(io.popen(WINDOWS and '"' .. quoted .. '"' or "exec " .. quoted))
end

---@return boolean
function platform.has_display()
  local named = (os.getenv("DISPLAY") or "") .. (os.getenv("WAYLAND_DISPLAY") or "")
  local macos = not WINDOWS and io.open("/System/Library") -- which names no display
  return WINDOWS or named ~= "" or macos and macos:close() or false
end

return platform
