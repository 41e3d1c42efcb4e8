-- What the user asks to run, and the trial that finds the machine for it. The command uses this too.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machines = require("cardcage.setup.machines")

local software = {}

---@class SoftwareRequest as in plugins/common/cpm/software.h
---@field path string
---@field words string[]?
---@field load integer?
---@field start integer?
---@field sector_order string?
---@field system string?
---@field keep string?

---@class Software which also lists its parts, as {address, bytes}
---@field start integer
---@field stack integer
---@field may_exit boolean
---@field prompt boolean
---@field notes string[] what was assumed
---@field resume integer? with our CP/M: where a program that it has loaded starts
---@field trap_first integer
---@field trap_last integer

---@class Finding as in plugins/common/trial/trial.h
---@field kind string
---@field rank integer the lowest explains the most
---@field at integer
---@field to integer
---@field port integer
---@field value integer
---@field when integer
---@field remedy string

---@alias Given {machine: string?, terminal: string?, cards: Card[]?} what the user has fixed

---The bridge holds the last that was opened, for the trial.
---@param request SoftwareRequest
---@param can_run_cpm boolean?
---@return Software
function software.open(request, can_run_cpm)
  local r = request
  return bridge.value(
    "open_software",
    r.path,
    r.load,
    r.start,
    can_run_cpm,
    r.sector_order,
    r.system,
    r.keep,
    table.unpack(r.words or {})
  )
end

---Tries the last software that was opened, or what CP/M has just loaded into a running machine.
---@param given Given
---@param keys string?
---@param switches integer?
---@param running boolean?
---@return {machine: string, terminal: string, cards: Card[], needs_terminal: boolean, findings: Finding[]}
function software.choose(given, keys, switches, running)
  local cpu = given.machine and (machines.with("name", given.machine).z80 and "z80" or "8080")
  local cards = given.cards and catalogue.lines(given.cards)
  local choice = bridge.value("choose", cpu, given.terminal, cards ~= nil, cards, keys, switches, running)
  local on_s100 = catalogue.named(catalogue.terminals, choice.terminal).s100
  choice.machine = (on_s100 and machines.s100(choice.z80) or machines.with("terminal", choice.terminal)).name
  choice.cards = given.cards or catalogue.cards(choice.cards)
  return choice
end

---@param fit {machine: string, terminal: string, cards: Card[]}
---@return string options
function software.as_options(fit)
  local words = { "--machine " .. fit.machine }
  words[2] = machines.with("name", fit.machine).backplane and "--terminal " .. fit.terminal or nil
  for _, card in ipairs(fit.cards) do
    words[#words + 1] = "--card " .. card.spec
  end
  return table.concat(words, " ") .. (#fit.cards == 0 and " --card none" or "")
end

local WORDS = {
  wrong_address = "the file's load address cannot be right: the bytes at @at belong at @to",
  z80_opcode = "the 8080 meets the Z80's opcode #value at @at",
  empty_jump = "the program jumps from @at to @to, where nothing was loaded",
  empty_port = "the program at @at waits on port #port, where nothing is fitted",
  wrong_status = "the program at @at waits on status bit #value of port #port, which this terminal does not answer so",
  missing_card = "the program at @at uses port #port, where no card is fitted",
  waits_for_key = "the program at @at waits for a key",
  halted = "the program halted at @at",
  ended = "the program ended at @at",
}

---@param finding Finding
---@return string?
function software.describe(finding)
  local words = WORDS[finding.kind]
  return words
    and words:gsub("([@#])(%a+)", function(width, field)
        return (width == "@" and "%04XH" or "%02XH"):format(finding[field])
      end)
      .. (finding.remedy ~= "" and "; try " .. finding.remedy or "")
end

return software
