-- What the user asks to run, and the trial that finds the machine for it. The command uses this too.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machines = require("cardcage.setup.machines")

local software = {}

---@alias Given {machine: string?, terminal: string?, cards: Card[]?} what the user has fixed

---The bridge holds the last that was opened, for the trial.
---@param request SoftwareRequest
---@param can_run_cpm boolean?
---@return Software
function software.open(request, can_run_cpm)
  request.words, request.can_run_cpm = request.words or {}, can_run_cpm
  return bridge.open_software(request)
end

---Tries the last software that was opened, or what CP/M has just loaded into a running machine.
---@param given Given
---@param keys string?
---@param switches integer?
---@param running boolean?
---@return {machine: string, terminal: string, cards: Card[], needs_terminal: boolean, findings: Finding[]}
function software.choose(opened, given, keys, switches, running)
  local fit = { machine = given.machine, terminal = given.terminal, cards = given.cards and catalogue.specs(given.cards) }
  local start = { software = opened.handle, fit = fit, keys = keys or "", switches = switches or 0 }
  local choice, needs_terminal, findings = bridge.choose_fit(start, running)
  choice.cards, choice.needs_terminal, choice.findings = given.cards or catalogue.cards(choice.cards), needs_terminal, findings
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
