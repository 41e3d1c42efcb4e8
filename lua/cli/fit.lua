-- Settles which machine a run has: what the user gave, then what the program needs, then the defaults.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machines = require("cardcage.setup.machines")
local software = require("cardcage.setup.software")
local system = require("cardcage.base.system")

local fit = {}

---@alias Fit {machine: string, terminal: string?, cards: Card[]}

---@param list {name: string}[]
---@return string
local function names(list)
  local words = {}
  for i, entry in ipairs(list) do
    words[i] = entry.name
  end
  return table.concat(words, ", ")
end

---@param name string
local function check_terminal(name)
  local boards = {}
  for _, board in ipairs(catalogue.terminals) do
    boards[#boards + 1] = board.s100 and board or nil
  end
  if not catalogue.find(boards, name) then
    system.fail("unknown terminal '%s'; the terminals are %s", name, names(boards))
  end
end

---@param cards Card[]
---@return string? name of the machine that they call for
local function machine_for(cards)
  for _, card in ipairs(cards) do
    for _, model in ipairs(machines.takes(machines.s100(false), card.type) and {} or catalogue.machines) do
      if machines.takes(model, card.type) then
        return model.name
      end
    end
    if card.type.usually_z80 then
      return machines.s100(true).name
    end
  end
end

---@param args table
---@return Given
function fit.given(args)
  local specs = {}
  for _, spec in ipairs(args.card) do
    specs[#specs + 1] = spec ~= "none" and spec or nil
  end
  local cards = args.card[1] and catalogue.cards(specs)
  if args.machine and not machines.with("name", args.machine) then
    system.fail("unknown machine '%s'; the machines are %s", args.machine, names(catalogue.machines))
  elseif args.terminal then
    check_terminal(args.terminal)
  end
  return { machine = args.machine or machine_for(cards or {}), terminal = args.terminal, cards = cards }
end

---@param given Given
---@return Fit
function fit.usual(given)
  local model = given.machine and machines.with("name", given.machine) or machines.s100(false)
  if given.terminal and not model.backplane then
    system.fail("--terminal is for the %s and the %s", machines.s100(false).name, machines.s100(true).name)
  end
  local cards = given.cards or catalogue.cards({ catalogue.usual(model.bus) })
  return { machine = model.name, terminal = given.terminal or model.terminal, cards = cards }
end

---@param chosen Fit
---@return boolean whether a trial can stand in for this machine
function fit.can_try(chosen)
  for _, card in ipairs(chosen.cards) do
    if card.type.bus ~= "s100" then
      return false
    end
  end
  return machines.with("name", chosen.machine).backplane == true
end

---@param a Fit
---@param b Fit
---@return boolean
function fit.same(a, b)
  return software.as_options(a) == software.as_options(b)
end

---@param chosen Fit
---@param host string
function fit.check(chosen, host)
  local model = machines.with("name", chosen.machine)
  if host == "stock" and not model.carrier then
    system.fail("the %s needs --host native", model.name)
  end
  for _, card in ipairs(chosen.cards) do
    if not machines.takes(model, card.type) then
      system.fail("the %s card does not fit the %s", card.type.name, model.name)
    elseif card.type.bus == "rs232" and host == "stock" then
      system.fail("the %s needs --host native", card.type.name)
    end
  end
  if #chosen.cards > model.slots then
    system.fail("%d cards are too many; the limit on the %s is %d", #chosen.cards, model.name, model.slots)
  end
  bridge.check_ports(model.name, chosen.terminal, catalogue.specs(chosen.cards))
end

return fit
