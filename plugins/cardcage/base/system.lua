-- Files, processes and errors, for the command line and for Lua inside MAME alike. Nothing here runs a shell.
local bridge = require("cardcage.base.bridge")
local channel = require("cardcage.base.channel")
local platform = require("cardcage.base.platform")

local system = {}

---Stops with one line for the user, free of Lua's file and line.
---@param format string
---@param ... any
---@return any never
function system.fail(format, ...)
  error(format:format(...), 0)
end

---@generic T
---@param list T[]
---@param ... T
---@return T[] list the same one, with the others added
function system.append(list, ...)
  return table.move({ ... }, 1, select("#", ...), #list + 1, list)
end

system.command, system.absolute, system.is_runnable = platform.quote, bridge.absolute_path, bridge.is_runnable
system.make_folder, system.temporary_folder = bridge.make_folder, bridge.temporary_folder
system.write, system.remove_tree = bridge.write_file, bridge.remove_tree

-- The bridge opens our files, so it must follow when a script changes the current folder.
local has_lfs, lfs = pcall(require, "lfs")
if has_lfs and not package.loaded["cardcage.builtin"] then
  local chdir = lfs.chdir
  function lfs.chdir(path)
    local changed, problem = chdir(path)
    if changed and channel.is_open() then
      bridge.change_folder(lfs.currentdir())
    end
    return changed, problem
  end
end

---Finds what the user has named, or says what there is.
---@generic T
---@param kind string what the list is of
---@param name string?
---@param list T[] of names, or of tables that have one
---@return T
function system.choose(kind, name, list)
  local names = {}
  for i, entry in ipairs(list) do
    names[i] = type(entry) == "table" and entry.name or entry
    if names[i] == name then
      return entry
    end
  end
  local cause = name and ("unknown %s '%s'"):format(kind, name) or "name a " .. kind
  return system.fail("%s; the %ss are %s", cause, kind, table.concat(names, ", "))
end

---@param text string
---@return string[] words
function system.words(text)
  local words = {}
  for word in text:gmatch("%S+") do
    words[#words + 1] = word
  end
  return words
end

---Runs a program.
---@param words (string|number)[]
---@return boolean ok
---@return string output standard output and standard error together
function system.run(words)
  local parts, started, process = {}, pcall(bridge.start_process, words, {}, "null", "piped", "merged")
  if not started then
    return false, tostring(process)
  end
  repeat
    local output, _, ended = bridge.receive_output(process, -1)
    parts[#parts + 1] = output
  until ended
  return bridge.end_process(process, false) == 0, table.concat(parts)
end

---Runs a program that must succeed; its first line of output is the error if it does not.
---@param words (string|number)[]
---@return string output
function system.must(words)
  local ok, output = system.run(words)
  if not ok then
    system.fail("%s", output:match("[^\n]+") or (words[1] .. " failed"))
  end
  return output
end

---@param path string
---@return string folder "." if it names none
---@return string name
function system.split(path)
  local folder, name = path:match(("^(.*)[%s](.*)$"):format(platform.separators))
  return folder == "" and "/" or folder or ".", name or path
end

---Finds a program on PATH.
---@param name string
---@return string?
function system.which(name)
  local folders = {}
  for folder in (platform.environment("PATH") or ""):gmatch("[^" .. platform.path_separator .. "]+") do
    folders[#folders + 1] = folder
  end
  for _, folder in ipairs(system.append(folders, table.unpack(platform.more_folders))) do
    local path = folder .. "/" .. name .. (name:find("%.exe$") and "" or platform.program_ending)
    if system.is_runnable(path) then
      return path
    end
  end
end

---@param path string
---@return FileKind?
function system.kind(path)
  local kind = bridge.file_kind(path)
  return kind ~= "nothing" and kind or nil
end

---Inside MAME: the first folder of one of its path options.
---@param option string
---@return string
function system.mame_folder(option)
  local folder = manager.options.entries[option]:value():match("^[^;]*")
  return emu.subst_env(folder)
end

---@param folder string
---@param pattern string a Lua pattern
---@return string[] names sorted, without hidden ones
function system.list(folder, pattern)
  local names = {}
  for _, name in ipairs(bridge.list_folder(folder)) do
    names[#names + 1] = name:sub(1, 1) ~= "." and name:find(pattern) and name or nil
  end
  return names
end

---The files of a folder and those below it.
---@param folder string
---@param pattern string for their names
---@return string[] paths from that folder
function system.files(folder, pattern)
  local files = {}
  for _, name in ipairs(system.kind(folder) and system.list(folder, "") or {}) do
    if system.kind(folder .. "/" .. name) == "folder" then
      for _, below in ipairs(system.files(folder .. "/" .. name, pattern)) do
        files[#files + 1] = name .. "/" .. below
      end
    elseif name:find(pattern) then
      files[#files + 1] = name
    end
  end
  return files
end

---@param path string
---@return string? contents
---@return string? problem
function system.read(path)
  local ok, result = pcall(bridge.read_file, path)
  return ok and result or nil, not ok and result or nil
end

---@param stem string
---@param ending string
---@return string path in the current folder that nothing has yet
function system.fresh_name(stem, ending)
  local path, count = stem .. ending, 1
  while system.kind(path) do
    count = count + 1
    path = ("%s-%d%s"):format(stem, count, ending)
  end
  return path
end

---Writes a value as Lua source.
---@param value table|string|number|boolean
---@return string
function system.serialize(value)
  if type(value) ~= "table" then
    return ("%q"):format(value)
  end
  local fields = {}
  for key, field in pairs(value) do
    fields[#fields + 1] = ("[%q]=%s"):format(key, system.serialize(field))
  end
  table.sort(fields)
  return "{" .. table.concat(fields, ",") .. "}"
end

---Reads what serialize wrote.
---@param text string
---@return any
function system.deserialize(text)
  return assert(load("return " .. text, "=data", "t", {}))()
end

return system
