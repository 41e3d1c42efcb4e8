-- Other programs, as the command runs them: with no shell, and stopped by Ctrl-C.
local builtin = require("cardcage.builtin")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local process = {}

local TICK = 200 -- milliseconds

---@class Following
---@field environment string[]? NAME=VALUE to add
---@field apart boolean? keep its errors apart from its output
---@field input boolean? let it read our standard input
---@field tick fun()? called several times a second; an error in it ends the program

---@param words (string|number)[]
---@param environment string[]?
---@param input string
---@param output string
---@param errors string
---@return table child
function process.start(words, environment, input, output, errors)
  local texts = {}
  for i, word in ipairs(words) do
    texts[i] = tostring(word)
  end
  local child, problem = builtin.start(texts, environment, input, output, errors)
  return child or system.fail("cannot run %s: %s", texts[1], problem)
end

---@param child table
---@param on_line fun(line: string, from_errors: boolean, unended: boolean?)
---@param tick fun()?
local function read_lines(child, on_line, tick)
  local partial = { [true] = "", [false] = "" }
  while true do
    local bytes, from_errors = child:receive(TICK)
    if not bytes then
      break
    end
    local text, rest = partial[from_errors] .. bytes, 1
    for after in text:gmatch("\n()", #partial[from_errors] + 1) do
      on_line(text:sub(rest, after - 2), from_errors)
      rest = after
    end
    partial[from_errors] = text:sub(rest)
    if builtin.stop_signal() ~= 0 then
      system.fail("interrupted")
    elseif tick then
      tick()
    end
  end
  for from_errors, text in pairs(partial) do
    if text ~= "" then
      on_line(text, from_errors, true)
    end
  end
end

---Runs a program, and hands over each line that it prints, as it comes.
---@param words (string|number)[]
---@param on_line fun(line: string, from_errors: boolean, unended: boolean?)
---@param how Following?
---@return integer status or minus the signal that ended it
function process.follow(words, on_line, how)
  how = how or {}
  local input, errors = how.input and "inherited" or "null", how.apart and "piped" or "merged"
  local child = process.start(words, how.environment, input, "piped", errors)
  local ok, problem = pcall(read_lines, child, on_line, how.tick)
  local status = child:finish(not ok)
  return ok and status or error(problem, 0)
end

---Installs the packages for a job, as tools/need lists them. That script gives the cause if it cannot.
---@param job string
function process.need(job)
  local need = paths.root .. "/tools/need"
  if system.kind(need) and process.start({ need, job }, nil, "inherited", "inherited", "inherited"):finish() ~= 0 then
    os.exit(1)
  end
end

return process
