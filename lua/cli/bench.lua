-- cardcage bench. Every figure is a ratio of two things measured in this run; docs/speed.md gives the method.
local demo = require("cli.demo")
local mame = require("cli.mame")
local options = require("cli.options")
local paths = require("cardcage.base.paths")
local platform = require("cardcage.base.platform")
local system = require("cardcage.base.system")

local bench = {}

local ROUNDS, LONGER = 3, 5
local SHORT, SHORT_AT_BEAM = 30, 2 -- emulated seconds
local REAL_TIME = 1.5
local WHOLE_RUN = { stock = 3.5, native = 2 }

---The title, the program in roms/bench, the machine and its cards, and the goals on each host.
local CARDS = {
  { "Dazzler, 2K", "dazzler", "altair", { "dazzler" }, stock = 0.7, native = 0.9, beam = true },
  { "SDI, 48K", "sdi", "z2", { "sdi", "48ktp" }, stock = 0.5, native = 0.7, beam = true },
  { "Cyclops", "cyclops", "altair", { "cyclops" }, stock = 0.7, native = 0.9 },
  { "Micro D-Cam", "dcam", "altair", { "dcam" }, stock = 0.7, native = 0.9 },
  { "Reticon", "reticon", "sbc8020", { "reticon" }, stock = 0.7, native = 0.9, load = 0x3900 },
}

---@class Bench
---@field host string
---@field binary string MAME

---@param title string
---@param figure number
---@param goal number
---@param at_most boolean?
local function show(title, figure, goal, at_most)
  local met = at_most and figure <= goal or not at_most and figure >= goal
  print(
    ("  %-44s %7.2f   %s %g%s"):format(
      title,
      figure,
      at_most and "at most" or "at least",
      goal,
      met and "" or "  MISSED"
    )
  )
  io.stdout:flush()
end

---@param words (string|number)[]
---@return number seconds of CPU time that a program and all its children took
local function cpu_time(words)
  local output = system.must({ "sh", "-c", '"$@" >/dev/null && times', "sh", table.unpack(words) })
  local minutes, seconds, system_minutes, system_seconds = output:match("(%d+)m([%d.]+)s (%d+)m([%d.]+)s%s*$")
  return 60 * (minutes + system_minutes) + seconds + system_seconds
end

---Times some commands by turns, so that all meet the same disturbances.
---@param commands (string|number)[][] each lacks its last word, the emulated seconds to run for
---@param short integer the emulated seconds of the shorter run
---@return number ... for each, the CPU time of an emulated second, with the start-up subtracted
local function costs(commands, short)
  local long = LONGER * short
  local least, each = { [short] = {}, [long] = {} }, {}
  for _ = 1, ROUNDS do
    for seconds, times in pairs(least) do
      for i, words in ipairs(commands) do
        times[i] = math.min(times[i] or math.huge, cpu_time(system.append({ table.unpack(words) }, seconds)))
      end
    end
  end
  for i in ipairs(commands) do
    each[i] = (least[long][i] - least[short][i]) / (long - short)
  end
  return table.unpack(each)
end

---@param self Bench
---@param command string
---@param ... string|number
---@return (string|number)[] words
local function cardcage(self, command, ...)
  return { paths.command, command, "--host", self.host, "--mame", self.binary, ... }
end

---@param self Bench
---@param case table of CARDS
---@param cards string[]
---@param ... string more options
---@return (string|number)[] words for `costs`
local function headless(self, case, cards, ...)
  local program = ("%s/bench/%s.bin"):format(paths.roms, case[2])
  local words = cardcage(self, "run", program, "--load", case.load or 0, "--headless", "--machine", case[3], ...)
  for _, card in ipairs(cards) do
    system.append(words, "--card", card)
  end
  return system.append(words, "--seconds")
end

---@param self Bench
---@param words (string|number)[] a command of ours and its options
---@param seconds number
---@param program string?
---@return number speed as a multiple of real time
---@return number early KiB of memory after a tenth of the time
---@return number late
local function watch(self, words, seconds, program)
  local command = cardcage(self, table.unpack(words))
  system.append(command, "--script", paths.root .. "/lua/cli/bench_timer.lua")
  for _, argument in ipairs({ seconds, program }) do
    system.append(command, "--arg", argument)
  end
  local output = system.must(system.append(command, "--", "-nothrottle"))
  local speed, early, late = output:match("speed\t(%S+)\t(%d+)\t(%d+)")
  return speed + 0, early + 0, late + 0
end

---@type table<string, fun(self: Bench)>
local MEASURES = {}

function MEASURES.whole(self)
  local example, period = paths.root .. "/build/z80_machine", platform.environment("CARDCAGE_PERIOD")
  print("CPU time of a whole run, against examples/z80_machine.c")
  if not system.is_runnable(example) then
    return print("  Skipped: the example is built only in a checkout, and where libz80ex is installed")
  end
  local function measure(title, program)
    local words = cardcage(self, "run", program, "--load", 0, "--headless", "--machine", "z2", "--card", "dazzler")
    local ours, bare = costs({ system.append(words, "--seconds"), { example, program, "moving" } }, SHORT)
    show(("%s (%.0f x real time, of %.0f)"):format(title, 1 / ours, 1 / bare), ours / bare, WHOLE_RUN[self.host], true)
  end
  measure("Dazzler, 2K", paths.roms .. "/bench/dazzler.bin")
  if period then
    measure("Kaleidoscope", period .. "/kaleidoscope.hex")
  else
    print("  Kaleidoscope is skipped: CARDCAGE_PERIOD is not set")
  end
end

function MEASURES.cards(self)
  print("Speed with the card, as a share of the same machine with --card none, by CPU time")
  for _, case in ipairs(CARDS) do
    local without, with = costs({ headless(self, case, { "none" }), headless(self, case, case[4]) }, SHORT)
    show(("%s (%.0f x real time, of %.0f)"):format(case[1], 1 / with, 1 / without), without / with, case[self.host])
  end
end

function MEASURES.beam(self)
  print("The same with --beam" .. (self.host == "stock" and "" or " is skipped: this host always follows the beam"))
  for _, case in ipairs(self.host == "stock" and CARDS or {}) do
    if case.beam then
      local without = costs({ headless(self, case, { "none" }) }, SHORT)
      local with = costs({ headless(self, case, case[4], "--beam") }, SHORT_AT_BEAM)
      print(("  %-44s %7.3f"):format(("%s (%.1f x real time)"):format(case[1], 1 / with), without / with))
    end
  end
end

function MEASURES.realtime(self)
  local listings, mode = platform.environment("CARDCAGE_LISTINGS"), not platform.has_display() and "--headless" or nil
  print("Multiples of real time, " .. (mode and "headless, as there is no display" or "in a window"))
  local polling = watch(self, { "run", "--card", "dazzler", mode }, 10, paths.roms .. "/bench/poll.bin")
  show("Polling port 0EH", polling, REAL_TIME)
  for _, each in ipairs(demo.list()) do
    if self.host == "native" or not each.native_only then
      show("demo " .. each.name, watch(self, { "demo", each.name, mode }, 10), REAL_TIME)
    end
  end
  if listings then
    local words = { "run", "--card", "sdi", "--card", "48ktp", "--card", "48ktp,page=1", mode }
    show("The SDI manual's example 5", watch(self, words, 26, listings .. "/sdi-example-5.hex"), REAL_TIME)
  else
    print("  The SDI manual's example 5 is skipped: CARDCAGE_LISTINGS is not set")
  end
end

function MEASURES.growth(self)
  print("Growth")
  local _, early, late = watch(self, { "demo", "dcam", "--scene", "moving", "--headless" }, 600)
  if early > 0 then
    show("Memory after 600 s, against 60 s", late / early, 1.01, true)
  else
    print("  Memory is skipped: this system has no /proc")
  end
  local library = system.must({ paths.root .. "/build/cardcage-bench" })
  show("Sampling a scene of ten times the pixels", tonumber(library:match("scene (%S+)")), 10, true)
  show("A full SDI redraw, against a memcpy of it", tonumber(library:match("redraw (%S+)")), 4, true)
end

---@param args table
function bench.main(args)
  local names = options.chosen("measure", args.measure, { "whole", "cards", "beam", "realtime", "growth" })
  local self = { host = args.host or "stock", binary = mame.find(args.host, args.mame) }
  for _, name in ipairs(names) do
    MEASURES[name](self)
  end
end

return bench
