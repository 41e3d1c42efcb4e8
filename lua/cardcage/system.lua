-- Files, processes and errors, for the command line and for Lua inside MAME alike.
local system = {}

---Stops with one line for the user, free of Lua's file and line.
---@param format string
---@param ... any
function system.fail(format, ...)
  error(format:format(...), 0)
end

---Joins words into a shell command in which each stays one word of plain text.
---@param words (string|number)[]
---@return string
function system.command(words)
  local quoted = {}
  for i, word in ipairs(words) do
    quoted[i] = "'" .. tostring(word):gsub("'", "'\\''") .. "'"
  end
  return table.concat(quoted, " ")
end

---@param words (string|number)[]
---@param ... string|number
---@return (string|number)[] words the same list, with the others added
function system.append(words, ...)
  return table.move({ ... }, 1, select("#", ...), #words + 1, words)
end

---Runs a command.
---@param words (string|number)[]
---@return boolean ok
---@return string output standard output and standard error together
function system.run(words)
  local pipe = assert(io.popen(system.command(words) .. " 2>&1 </dev/null"))
  local output = pipe:read("a")
  return pipe:close() == true, output
end

---Runs a command that must succeed; its first line of output is the error if it does not.
---@param words (string|number)[]
---@return string output
function system.must(words)
  local ok, output = system.run(words)
  if not ok then
    system.fail("%s", output:match("[^\n]+") or (words[1] .. " failed"))
  end
  return output
end

---Installs the packages for a job, as tools/need lists them. That script gives the cause if it cannot.
---@param job string
function system.need(job)
  if not os.execute(system.command({ require("cardcage.paths").root .. "/tools/need", job })) then
    os.exit(1)
  end
end

---Finds a program on PATH or in /usr/games, where Debian keeps MAME.
---@param name string
---@return string?
function system.which(name)
  for folder in ((os.getenv("PATH") or "") .. ":/usr/games"):gmatch("[^:]+") do
    if system.kind(folder .. "/" .. name) == "file" then
      return folder .. "/" .. name
    end
  end
end

---@param path string
---@return string? kind "file", "directory" and so on; nil if nothing is there
function system.kind(path)
  return (require("lfs").attributes(path, "mode"))
end

---@param a string
---@param b string
---@return boolean
function system.same_file(a, b)
  local first, second = require("lfs").attributes(a), require("lfs").attributes(b)
  return first ~= nil and second ~= nil and first.mode == "file" and first.dev == second.dev and first.ino == second.ino
end

---@param path string
---@return string
function system.absolute(path)
  return path:sub(1, 1) == "/" and path or require("lfs").currentdir() .. "/" .. path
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
---@return string[] names sorted
function system.list(folder, pattern)
  local names = {}
  for name in require("lfs").dir(folder) do
    if name:sub(1, 1) ~= "." and name:find(pattern) then
      names[#names + 1] = name
    end
  end
  table.sort(names)
  return names
end

---@param path string
function system.make_folder(path)
  if system.kind(path) ~= "directory" then
    system.must({ "mkdir", "-p", "--", path })
  end
end

---@param path string
function system.remove_tree(path)
  system.run({ "rm", "-rf", "--", path })
end

---@return string path a new, private folder
function system.temporary_folder()
  return (system.must({ "mktemp", "-d", (os.getenv("TMPDIR") or "/tmp") .. "/cardcage.XXXXXX" }):gsub("\n$", ""))
end

---@param path string
---@return string? contents
---@return string? problem
function system.read(path)
  local file, problem = io.open(path, "rb")
  if not file then
    return nil, problem
  end
  local contents, why = file:read("a")
  file:close()
  return contents, why and path .. ": " .. why
end

---Writes a file whole or not at all. What is not a plain file, such as /dev/stdout or a link, is written in place.
---@param path string
---@param contents string
function system.write(path, contents)
  local kind = require("lfs").symlinkattributes(path, "mode")
  local draft = (kind == nil or kind == "file") and path .. ".part" or path
  local file, problem = io.open(draft, "wb")
  local ok = file ~= nil
  if file then
    local written, why = file:write(contents)
    ok, problem = file:close()
    ok, problem = ok and written, why or problem
  end
  if ok and draft ~= path then
    ok, problem = os.rename(draft, path)
  end
  if not ok then
    if draft ~= path then
      os.remove(draft)
    end
    system.fail("cannot write %s: %s", path, problem:match("[^:]*$"):gsub("^ ", ""))
  end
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
