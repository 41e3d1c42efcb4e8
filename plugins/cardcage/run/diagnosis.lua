-- Says what stops a program. A trial (plugins/common/trial/trial.h) looks ahead from the running machine: each look
-- reaches to the next, and an input calls for a new one.
local bridge = require("cardcage.base.bridge")
local clock = require("cardcage.machine.clock")
local listeners = require("cardcage.machine.listeners")
local machine = require("cardcage.machine.machine")
local report = require("cardcage.base.report")
local run = require("cardcage.run.run")
local software = require("cardcage.setup.software")
local system = require("cardcage.base.system")
local terminal = require("cardcage.machine.terminal")
local trial = require("cardcage.run.trial")

local diagnosis = {}

local MILLISECOND = clock.MILLISECOND
local REST, AT_END = 150 * MILLISECOND, 20 * MILLISECOND
local FIRST_SPAN, LONGEST_IN_WINDOW, LONGEST = 200 * MILLISECOND, 400 * MILLISECOND, 3200 * MILLISECOND
local NUDGE = 130 -- nanoseconds
local HARMLESS = { waits_for_key = true, halted = true, ended = true, no_picture = true }

---@type Finding[] those that have come true, and those that will if nothing disturbs the machine
local faults, foreseen = {}, {}
local said, shown, watching, timer, span, next_look, put_off = {}, false, false, nil, FIRST_SPAN, 0, 0

---As --card fixes all the cards, advice to add one must name those that are fitted too.
---@param findings Finding[]
---@return Finding[]
local function with_whole_remedies(findings)
  local fitted = {}
  for i, card in ipairs(machine.host.cards) do
    fitted[i] = "--card " .. card.spec .. " "
  end
  for _, finding in ipairs(findings) do
    if finding.remedy:find("^%-%-card %S+$") then
      finding.remedy = table.concat(fitted) .. finding.remedy
    end
  end
  return findings
end

---@param finding Finding
local function note(finding)
  local key = finding.remedy ~= "" and finding.remedy or finding.kind .. finding.port
  if not (HARMLESS[finding.kind] or said[key]) then
    said[key], faults[#faults + 1] = true, finding
    if not run.config.headless then
      finding.told = true
      report.notice(software.describe(finding))
    end
  end
end

---@param findings Finding[]
local function foresee(findings)
  for _, finding in ipairs(with_whole_remedies(findings)) do
    finding.due = finding.kind == "wrong_address" and 0 or clock.elapsed() + finding.when
    foreseen[#foreseen + 1] = finding
  end
end

local function note_what_came_true()
  local left = {}
  for _, finding in ipairs(foreseen) do
    if finding.due <= clock.elapsed() then
      note(finding)
    else
      left[#left + 1] = finding
    end
  end
  foreseen = left
end

---A look starts between instructions, as a CALL or a RET that is half done would seem to go astray.
local function look()
  note_what_came_true()
  if watching and machine.cpu.mid_instruction() and not machine.cpu.parked() then
    put_off = put_off + NUDGE
    timer.set(clock.now() + put_off)
  elseif watching then
    put_off = 0
    foresee(trial.look_ahead(span))
    timer.set(clock.now() + span)
    span = math.min(2 * span, run.config.headless and LONGEST or LONGEST_IN_WINDOW)
  end
end

---A stick may move all the time, so its looks are spaced out. A key would be gone by then.
local function look_again()
  note_what_came_true()
  local now = clock.elapsed()
  foreseen, span = {}, FIRST_SPAN
  next_look = terminal.unread() ~= "" and now or next_look < now and math.max(next_look + REST, now) or next_look
  timer.set(clock.now() + next_look - now)
end

---Starts to watch the program that is starting.
---@param findings Finding[]? what its trial foresaw
function diagnosis.begin(findings)
  if timer then
    note_what_came_true()
    watching, foreseen, span, next_look = true, {}, FIRST_SPAN, -REST
    foresee(findings or {})
    timer.set(clock.now() + (findings and FIRST_SPAN or 0))
  end
end

local function watch_picture()
  local ports, tried, remove = {}, {}, nil
  for _, card in ipairs(machine.host.cards) do
    system.append(ports, table.unpack(card.type.video and card.writes or {}))
  end
  listeners.choose("picture", function(type)
    return type.video
  end)
  local function seen()
    shown = true
    remove()
    listeners.drop("picture")
  end
  remove = machine.cpu.on_ports("write", ports, run.guard(function(value, port)
    if not tried[port << 8 | value] then
      tried[port << 8 | value] = true
      return bridge.any_picture_on() and seen() or nil
    end
  end))
  run.on("loaded", seen) -- which cannot be known
  shown = shown or #ports == 0
end

---@return string? cause
local function why_no_picture()
  local state = watching and with_whole_remedies(trial.look_ahead(AT_END)) or {}
  if state[1] and state[1].kind == "empty_jump" and machine.cpu.mid_instruction() then
    state = {} -- a true one was foreseen
  end
  for _, finding in ipairs(state) do
    note(finding)
  end
  local cpu = machine.cpu
  return state[1] and software.describe(state[1])
    or (cpu.parked() and "the program ended" or "the program was at %04XH"):format(cpu.pc())
end

local function conclude()
  local config = run.config
  note_what_came_true()
  local cause = why_no_picture()
  table.sort(faults, function(a, b)
    return bridge.FindingKind[a.kind] < bridge.FindingKind[b.kind] or a.kind == b.kind and a.at < b.at
  end)
  local other_results = terminal.text() ~= "" or config.dumps[1] or config.script
  if config.software and not shown and (config.picture_asked or not other_results) then
    local first = table.remove(faults, 1)
    local text = "the picture was never switched on: " .. (first and software.describe(first) or cause)
    if first and first.kind ~= "missing_card" and config.picture_asked then
      return run.fail(text)
    end
    report.notice(text)
  end
  for _, fault in ipairs(faults) do
    if not fault.told then
      report.notice(software.describe(fault))
    end
  end
end

function diagnosis.attach()
  timer, watching = nil, false
  for _, card in ipairs(machine.host.cards) do
    if card.type.bus ~= "s100" then
      return
    end
  end
  if report.to_command and machine.model.backplane and not run.config.demo then
    timer = clock.timer(look)
    watch_picture()
    run.on("input", look_again)
    run.on("results", conclude)
  end
end

return diagnosis
