-- Other programs, as the command runs them: with no shell, and stopped by Ctrl-C.
local bridge = require("cardcage.base.bridge")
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

---@param child integer
---@param on_line fun(line: string, from_errors: boolean, unended: boolean?)
---@param tick fun()?
local function read_lines(child, on_line, tick)
  local partial = { [true] = "", [false] = "" }
  while true do
    local bytes, from_errors, ended = bridge.receive_output(child, TICK)
    if ended then
      break
    end
    from_errors = from_errors == true
    local text, rest = partial[from_errors] .. bytes, 1
    for after in text:gmatch("\n()", #partial[from_errors] + 1) do
      on_line(text:sub(rest, after - 2), from_errors)
      rest = after --[[@as integer]]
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
  local child = bridge.start_process(words, how.environment or {}, input, "piped", errors)
  local ok, problem = pcall(read_lines, child, on_line, how.tick)
  local status = bridge.end_process(child, not ok)
  return ok and status or error(problem, 0)
end

---Installs the packages for a job, as tools/need lists them. That script gives the cause if it cannot.
---@param job string
function process.need(job)
  local need = paths.root .. "/tools/need"
  local child = system.kind(need) and bridge.start_process({ need, job }, {}, "inherited", "inherited", "inherited")
  if child and bridge.end_process(child, false) ~= 0 then
    os.exit(1)
  end
end

return process
