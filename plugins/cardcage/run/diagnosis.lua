-- Says what stops a program. A trial looks ahead from the running machine: each look reaches to the next, and an input
-- calls for a new one.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")
local fits = require("cardcage.setup.fit")
local outcome = require("cardcage.base.outcome")
local report = require("cardcage.base.report")
local trial = require("cardcage.run.trial")

local diagnosis = {}

local MILLISECOND = clock.MILLISECOND
local REST, AT_END = 150 * MILLISECOND, 20 * MILLISECOND
local FIRST_SPAN, LONGEST_IN_WINDOW, LONGEST = 200 * MILLISECOND, 400 * MILLISECOND, 3200 * MILLISECOND
local NUDGE = 130 -- nanoseconds
local HARMLESS = { waits_for_key = true, halted = true, ended = true, no_picture = true }

---@param on fun(event: RunEvent, listener: function)
---@param switcher Switcher
---@param options RunOptions
function diagnosis.watch(on, switcher, options)
  local faults, said, shown = {}, {}, false -- The faults that have come true last until a new machine is powered on.
  local foreseen = {} ---@type {finding: Finding, due: integer}[] if nothing disturbs the machine
  local machine, timer ---@type Machine?, Timer
  local has_program = switcher.setup.program ~= nil -- A picture is expected of a program, but not of a script.
  local watching, span, next_look, put_off = false, FIRST_SPAN, 0, 0

  ---As --card fixes all the cards, advice to add one must name those that are fitted too.
  ---@param finding Finding
  ---@return Finding
  local function with_whole_remedy(finding)
    local fitted = table.concat(catalogue.specs(assert(machine).cards), " --card ")
    local adds_card = fitted ~= "" and finding.remedy:find("^%-%-card %S+$")
    finding.remedy = adds_card and ("--card %s %s"):format(fitted, finding.remedy) or finding.remedy
    return finding
  end

  ---@param finding Finding
  local function note(finding)
    local key = finding.remedy ~= "" and finding.remedy or finding.kind .. finding.port
    if not (HARMLESS[finding.kind] or said[key]) then
      said[key], faults[#faults + 1] = true, finding
      return options.headless or report.notice(trial.describe(finding))
    end
  end

  ---@param findings Finding[]
  local function foresee(findings)
    for _, finding in ipairs(findings) do
      local due = finding.kind == "wrong_address" and 0 or clock.elapsed() + finding.when
      foreseen[#foreseen + 1] = { finding = with_whole_remedy(finding), due = due }
    end
  end

  local function note_what_came_true()
    local left = {}
    for _, each in ipairs(foreseen) do
      if each.due <= clock.elapsed() then
        note(each.finding)
      else
        left[#left + 1] = each
      end
    end
    foreseen = left
  end

  ---A look starts between instructions, as a CALL or a RET that is half done would seem to go astray.
  local function look()
    note_what_came_true()
    if machine and watching and machine.cpu.mid_instruction() and not machine.cpu.parked() then
      put_off = put_off + NUDGE
      timer.set(clock.now() + put_off)
    elseif machine and watching then
      foresee(trial.look_ahead(machine, switcher.software, span))
      timer.set(clock.now() + span)
      put_off, span = 0, math.min(2 * span, options.headless and LONGEST or LONGEST_IN_WINDOW)
    end
  end

  ---@param new Machine
  local function watch_picture(new)
    local video, tried = catalogue.having(new.cards, "video"), {}
    local remove ---@type fun()
    local function seen()
      shown = true
      remove()
      new.listeners.choose("picture", {})
    end
    new.listeners.choose("picture", video)
    remove = new.cpu.on_ports("write", catalogue.ports(video, "writes"), outcome.guard(function(value, port)
      if not tried[port << 8 | value] then
        tried[port << 8 | value] = true
        return bridge.any_picture_on() and seen() or nil
      end
    end))
    new.on("loaded", seen) -- which cannot be known
    shown = shown or not video[1]
  end

  on("machine", function(new)
    machine, watching = not switcher.setup.demo and fits.can_try(new.fit()) and new or nil, false
    if machine then
      timer = clock.timer(look)
      watch_picture(new)
      new.on("input", function() -- A stick may move all the time, so its looks are spaced out. A key cannot wait.
        note_what_came_true()
        local now, has_key = clock.elapsed(), new.terminal.unread() ~= ""
        foreseen, span = {}, FIRST_SPAN
        next_look = has_key and now or next_look < now and math.max(next_look + REST, now) or next_look
        timer.set(clock.now() + next_look - now)
      end)
    end
  end)

  switcher.on("switched", function(keeping)
    if not keeping then
      faults, said, shown, foreseen, machine, has_program = {}, {}, false, {}, nil, switcher.setup.program ~= nil
    end
  end)

  switcher.on("started", function(findings)
    if machine then
      note_what_came_true()
      watching, foreseen, span, next_look = true, {}, FIRST_SPAN, -REST
      foresee(findings or {})
      timer.set(clock.now() + (findings and FIRST_SPAN or 0))
    end
  end)

  ---@param last Machine
  ---@return string cause
  local function why_no_picture(last)
    local cpu, state = last.cpu, watching and trial.look_ahead(last, switcher.software, AT_END) or {}
    if state[1] and state[1].kind == "empty_jump" and cpu.mid_instruction() then
      state = {} -- a true one was foreseen
    end
    for _, finding in ipairs(state) do
      note(with_whole_remedy(finding))
    end
    return state[1] and trial.describe(state[1])
      or (cpu.parked() and "the program ended" or "the program was at %04XH"):format(cpu.pc())
  end

  on("results", function()
    if not machine or machine.stopped then
      return
    end
    note_what_came_true()
    local cause, rank = why_no_picture(machine), bridge.FindingKind
    table.sort(faults, function(a, b)
      return rank[a.kind] < rank[b.kind] or a.kind == b.kind and a.at < b.at
    end)
    local other_results = machine.terminal.text() ~= "" or options.dumps[1] or options.script
    if has_program and not shown and (options.picture_asked or not other_results) then
      local first = table.remove(faults, 1)
      local text = "the picture was never switched on: " .. (first and trial.describe(first) or cause)
      if first and first.kind ~= "missing_card" and options.picture_asked then
        return outcome.finish(nil, text)
      end
      report.notice(text)
    end
    for _, fault in ipairs(options.headless and faults or {}) do -- in a window they were told as they came
      report.notice(trial.describe(fault))
    end
  end)
end

return diagnosis
