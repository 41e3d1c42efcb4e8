-- The work of tools/mutate, in a scratch folder that holds the sources, their objects, the tests and faults.md.
local faults_of = require("faults")
local lfs = require("lfs")

local GOAL, DOUBT, PROGRESS = 95, 0.01, 50
local QUICK_CPU_SECONDS, CPU_SECONDS = 4, 20 -- several times what the tests take; more is a hang
local FOLDERS = { "lib/core", "machine", "video" }
local COMPILE = "CCACHE_DISABLE=1 cc -std=c11 -pipe -fPIC -fvisibility=hidden -Iinclude -Ilib/core -Imachine -w"
local QUICK, CAREFUL = "-O0", "-O2 -fstack-protector-strong -fsanitize=bounds -fsanitize-undefined-trap-on-error"

---@param message string
local function stop(message)
  io.stderr:write("mutate: ", message, "\n")
  os.exit(2)
end

---@param path string
---@return string
local function read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

---@param path string
---@param text string
local function write(path, text)
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(text))
end

---@param command string made of our own words and file names
---@return boolean
local function run(command)
  local ok, how, code = os.execute("exec >/dev/null 2>&1; " .. command)
  if how == "signal" and code == 2 or code == 130 then
    stop("interrupted")
  end
  return ok == true
end

local paths, sources = {}, {}
for _, folder in ipairs(FOLDERS) do
  for name in lfs.dir(folder) do
    if name:find("^[%w_]+%.[ch]$") then
      paths[#paths + 1] = folder .. "/" .. name
      sources[paths[#paths]] = read(paths[#paths])
    end
  end
end
table.sort(paths)

---Adds a file to a set, with all that include it.
---@param path string
---@param set table<string, true>
---@return table<string, true>
local function with_includers(path, set)
  set[path] = true
  for _, other in ipairs(paths) do
    if not set[other] and sources[other]:find('#include "' .. path:match("[^/]*$") .. '"', 1, true) then
      with_includers(other, set)
    end
  end
  return set
end

---A googletest filter for the tests that are named after a file's first word.
---@param path string
---@return string
local function named_after(path)
  local word = path:match("(%w+)[^/]*$")
  return ("*%s*:*%s*"):format(word, (word:gsub("^.", string.upper)))
end

---The tests of a file and of the boards that are built on it; and those of other boards, which it cannot affect.
---@param path string
---@return string own
---@return string others
local function tests_of(path)
  if path:find("^lib/core/") then
    return named_after(path), ""
  end
  local own, others = {}, {}
  for user in pairs(with_includers(path:gsub("c$", "h"), { [path] = true })) do
    own[#own + 1] = named_after(user)
  end
  local filter = table.concat(own, ":")
  for _, other in ipairs(paths) do
    if not other:find("^lib/core/") and not filter:find(named_after(other), 1, true) then
      others[#others + 1] = named_after(other)
    end
  end
  return filter, table.concat(others, ":")
end

---Compiles all that a file is part of, and links the library.
---@param path string
---@param flags string
---@return string? code nil if it does not compile
local function build(path, flags)
  local objects, code = {}, {}
  for name in lfs.dir(".") do
    objects[name:match("^(.*)%.c%.o$") or ""] = name:match(".*%.c%.o$")
  end
  local parts = with_includers(path, {})
  for _, each in ipairs(paths) do
    local stem = parts[each] and each:match("([^/]*)%.c$")
    if stem then
      objects[stem] = stem .. ".o"
      if not run(("%s %s -c %s"):format(COMPILE, flags, each)) then
        return nil
      end
      code[#code + 1] = read(stem .. ".o")
    end
  end
  local command = "cc -shared -Wl,-z,defs -o libcardcage.so"
  for _, object in pairs(objects) do
    command = command .. " " .. object
  end
  return run(command .. " -lm") and table.concat(code) or nil
end

---@param filter string
---@param seconds integer?
---@return boolean
local function passes(filter, seconds)
  return run(("ulimit -c 0; ulimit -t %d; ulimit -v 1000000; LD_LIBRARY_PATH=. ./board-tests --gtest_fail_fast '--gtest_filter=%s'")
    :format(seconds or CPU_SECONDS, filter))
end

---@param path string
---@return boolean
local function passes_quickly(path)
  return passes(tests_of(path) .. "-*/*", QUICK_CPU_SECONDS) -- tests with parameters are the slow ones
end

---@param path string
---@return boolean
local function passes_all(path)
  local own, others = tests_of(path)
  return passes(own) and passes(("*-%s:%s"):format(own, others))
end

---@generic T
---@param work fun(path: string): T
---@return fun(path: string): T
local function once_for_each(work)
  local results = {}
  return function(path)
    results[path] = results[path] or work(path) or stop("the tests fail with no fault in " .. path)
    return results[path]
  end
end

-- A fault counts as caught only if the same build of the file without it passes the same tests.
local check_quickly = once_for_each(function(path) return build(path, QUICK) and passes_quickly(path) end)
local check_all = once_for_each(function(path) return build(path, CAREFUL) and passes_all(path) end)
local sound_code = once_for_each(function(path) return build(path, CAREFUL) end)

---@param fault Fault
---@param flags string
---@return string? code
local function build_with(fault, flags)
  write(fault.path, fault.source())
  local code = build(fault.path, flags)
  write(fault.path, sources[fault.path])
  return code
end

---@param fault Fault
---@return "invalid"|"same"|"caught"|"missed"
local function try(fault)
  check_quickly(fault.path)
  if not build_with(fault, QUICK) then
    return "invalid"
  elseif not passes_quickly(fault.path) then
    return "caught"
  end
  local sound = sound_code(fault.path)
  local code = build_with(fault, CAREFUL)
  if not code or code == sound then
    return code and "same" or "invalid"
  elseif passes_all(fault.path) then
    return "missed"
  end
  check_all(fault.path)
  return "caught"
end

---FNV-1a, stirred. Faults are taken in the order of their hashes, so an edit elsewhere leaves the sample as it was.
---@param text string
---@return integer
local function hash(text)
  local sum = 0xcbf29ce484222325
  for i = 1, #text do
    sum = (sum ~ text:byte(i)) * 0x100000001b3
  end
  return (sum ~ sum >> 32) * 0x9e3779b97f4a7c15
end

---The chance that tests which just meet the goal would miss at least this many faults of a sample.
---@param missed integer
---@param size integer
---@return number
local function chance_of(missed, size)
  local miss, fewer, exactly = 1 - GOAL / 100, 0, (GOAL / 100) ^ size
  for k = 0, missed - 1 do
    fewer, exactly = fewer + exactly, exactly * (size - k) / (k + 1) * miss / (1 - miss)
  end
  return 1 - fewer
end

local count, seed = math.tointeger(tonumber(arg[1] or 40)), arg[2] or os.getenv("COMMIT")
if not count or count < 1 then
  stop("usage: tools/mutate [COUNT [SEED [PATH...]]]")
end
local faults = {}
for _, path in ipairs(paths) do
  local wanted = #arg < 3
  for i = 3, #arg do
    wanted = wanted or path:find(arg[i], 1, true) == 1
  end
  for _, fault in ipairs(wanted and faults_of(path, sources[path]) or {}) do
    fault.rank = hash(table.concat({ seed, path, fault.was, fault.now }, "\n"))
    faults[#faults + 1] = fault
    fault.index = #faults
  end
end
if #faults == 0 then
  stop("no file of " .. table.concat(FOLDERS, "/, ") .. "/ has such a path")
end
table.sort(faults, function(a, b) return a.rank < b.rank or a.rank == b.rank and a.index < b.index end)

local harmless = assert(read("faults.md"):match("\n## No change in behaviour\n(.*)"), "docs/faults.md lacks its last section")
local tally = { invalid = 0, same = 0, harmless = 0, caught = 0, missed = 0 }

local function report()
  local changing = tally.caught + tally.missed
  print(("seed %s, of %d possible faults: %d did not compile, %d compiled to the same code, %d are listed as harmless")
    :format(seed, #faults, tally.invalid, tally.same, tally.harmless))
  print(("caught %d of the other %d (%.1f%%)"):format(tally.caught, changing, 100 * tally.caught / math.max(changing, 1)))
end

local planted = 0
for _, fault in ipairs(faults) do
  local result, entry = try(fault), ("%s: %s\n  -> %s\n"):format(fault.path, fault.was, fault.now)
  if result == "missed" and harmless:find(entry, 1, true) then
    result = "harmless"
  elseif result == "missed" then
    io.write("missed at line ", fault.line, " of\n", entry):flush()
  end
  tally[result] = tally[result] + 1
  if result ~= "invalid" then
    planted = planted + 1
    if planted == count then
      break
    elseif planted % PROGRESS == 0 then
      print(("after %d:"):format(planted))
      report()
    end
  end
end
report()
local size = tally.caught + tally.missed
os.exit(100 * tally.caught >= GOAL * size or not arg[2] and chance_of(tally.missed, size) >= DOUBT)
