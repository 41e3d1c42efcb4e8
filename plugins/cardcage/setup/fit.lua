-- A fit names the parts of a machine: the computer, its terminal board and its cards. This settles and checks them.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local system = require("cardcage.base.system")

local fits = {}

---@param fit Fit
---@return Model model the first one if the fit names none
function fits.model(fit)
  return system.choose("machine", fit.machine or catalogue.machines[1].name, catalogue.machines)
end

---@param model Model
---@param type CardType
---@return boolean?
local function takes(model, type)
  return catalogue.fits(type, model.bus) or model.backplane and type.bus == "rs232"
end

---@param specs string[]
---@return string? name of the first machine that suits these cards, unless that is just the usual one
function fits.machine_for(specs)
  for _, card in ipairs(catalogue.cards(specs)) do
    for i, model in ipairs(catalogue.machines) do
      if takes(model, card.type) and (model.z80 or not card.type.usually_z80) then
        if i > 1 then
          return model.name
        end
        break
      end
    end
  end
end

---@param given Fit
---@return Fit whole with the usual parts in place of those that are left out
function fits.usual(given)
  local model, boards = fits.model(given), {}
  for _, board in ipairs(catalogue.terminals) do
    boards[#boards + 1] = board.s100 and board or nil
  end
  if given.terminal and system.choose("terminal", given.terminal, boards) and not model.backplane then
    system.fail("--terminal is for the %s and the %s", catalogue.machines[1].name, catalogue.machines[2].name)
  end
  local cards = given.cards or { catalogue.usual(model.bus) }
  return { machine = model.name, terminal = given.terminal or model.terminal, cards = cards }
end

---@param fit Fit
---@return boolean? possible whether a trial can stand in for this machine
function fits.can_try(fit)
  for _, card in ipairs(catalogue.cards(fit.cards or {})) do
    if card.type.bus ~= "s100" then
      return false
    end
  end
  return fits.model(fit).backplane
end

---Refuses a machine that cannot be built.
---@param fit Fit
---@param host HostName
---@return string[] warnings
function fits.check(fit, host)
  local model, cards = fits.model(fit), catalogue.cards(fit.cards or {})
  if host == "stock" and not model.carrier then
    system.fail("the %s needs --host native", model.name)
  end
  for _, card in ipairs(cards) do
    if not takes(model, card.type) then
      system.fail("the %s card does not fit the %s", card.name, model.name)
    elseif card.type.bus == "rs232" and host == "stock" then
      system.fail("the %s needs --host native", card.name)
    end
  end
  if #cards > model.slots then
    system.fail("%d cards are too many; the limit on the %s is %d", #cards, model.name, model.slots)
  end
  return bridge.check_ports(model.name, fit.terminal, fit.cards or {})
end

---@param fit Fit a whole one
---@return string options of `cardcage run` that would ask for it
function fits.as_options(fit)
  local terminal = fits.model(fit).backplane and " --terminal " .. fit.terminal or ""
  local cards = table.concat(fit.cards or {}, " --card ")
  return ("--machine %s%s --card %s"):format(fit.machine, terminal, cards == "" and "none" or cards)
end

---@param fit Fit
---@param host HostName
---@return string driver of MAME's that runs it
function fits.driver(fit, host)
  return host == "stock" and fits.model(fit).carrier or fits.model(fit).driver
end

return fits
