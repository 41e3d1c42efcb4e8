-- Files, processes and errors, for the command line and for Lua inside MAME alike. Nothing here runs a shell.
local bridge = require("cardcage.base.bridge")
local platform = require("cardcage.base.platform")

local system = {}

---Stops with one line for the user, free of Lua's file and line.
---@param format string
---@param ... any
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

system.command = platform.quote

---Runs a program.
---@param words (string|number)[]
---@return boolean ok
---@return string output standard output and standard error together
function system.run(words)
  local result = bridge.call("run", table.unpack(words))
  return result:byte(-1) == 1, result:sub(1, -2)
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

---@param path string
---@return boolean
function system.is_runnable(path)
  return bridge.value("is_runnable", path)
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
---@return "file"|"directory"|"device"|"pipe"|nil
function system.kind(path)
  local kind = bridge.call("kind", path)
  return kind ~= "" and kind or nil
end

---@param path string
---@return string
function system.absolute(path)
  return bridge.call("absolute", path)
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
  for _, name in ipairs(bridge.value("list", folder)) do
    names[#names + 1] = name:sub(1, 1) ~= "." and name:find(pattern) and name or nil
  end
  return names
end

---@param path string
function system.make_folder(path)
  bridge.call("make_folder", path)
end

---@param path string
function system.remove_tree(path)
  bridge.call("remove", path)
end

---@return string path a new, private folder
function system.temporary_folder()
  return bridge.call("temporary_folder")
end

---@param path string
---@return string? contents
---@return string? problem
function system.read(path)
  return bridge.try("read", path)
end

---Writes a file whole or not at all.
---@param path string
---@param contents string
---@param runnable boolean?
function system.write(path, contents, runnable)
  bridge.call("write", path, contents, runnable)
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

---@alias Draft {name: string, add: fun(bytes: string), finish: fun(keep: boolean)}

---Begins a file that takes its name only when it is finished and kept.
---@param path string
---@return Draft
function system.draft(path)
  local number, name = table.unpack(bridge.value("begin_file", path))
  return {
    name = name,
    add = function(bytes)
      bridge.call("add_to_file", number, bytes)
    end,
    finish = function(keep)
      bridge.call("end_file", number, keep)
    end,
  }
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
