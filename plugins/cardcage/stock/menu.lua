-- The plugin's menu: adds and removes cards and sets their switches. Any change powers the cards on afresh.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local settings = require("cardcage.stock.settings")
local setups = require("cardcage.setup.setup")

local menu = {}

---Puts the first of the candidates that gets along with the other cards in one place. An empty list clears the place.
---@param run Run
---@param place integer
---@param candidates string[]
local function change(run, place, candidates)
  local fit, first_problem = run.machine.fit(), nil
  local specs = assert(fit.cards)
  if #candidates == 0 then
    table.remove(specs, place)
  end
  for i = 1, math.max(#candidates, 1) do
    specs[place] = candidates[i] or specs[place]
    local ok, problem = pcall(catalogue.cards, specs)
    if ok then
      run.switcher.switch(setups.with(run.switcher.setup, { fit = fit, given = fit }), "machine")
      return settings.write(settings.path(), specs)
    end
    first_problem = first_problem or problem
  end
  error(first_problem, 0)
end

---@param type CardType
---@param chosen integer[]
---@param number integer of an option
---@param step integer
---@return string[] specs with that option at each further setting
local function onward(type, chosen, number, step)
  local specs, trial = {}, { table.unpack(chosen) }
  for setting = chosen[number] + step, step > 0 and #type.options[number].settings or 1, step do
    trial[number] = setting
    specs[#specs + 1] = bridge.card_spec(type.name, trial)
  end
  return specs
end

---@alias Entry {[1]: string, [2]: string, [3]: string, act: fun(event: string)?}

---@param run Run
---@param entries Entry[]
---@param place integer
---@param card Card
local function add_card_entries(run, entries, place, card)
  entries[#entries + 1] = { card.type.title, "", "heading" }
  for number, option in ipairs(card.type.options) do
    local setting = card.settings[number]
    entries[#entries + 1] = {
      option.name,
      option.settings[setting],
      (setting > 1 and "l" or "") .. (setting < #option.settings and "r" or ""),
      act = function(event)
        local step = event == "left" and -1 or event == "right" and 1
        if step and option.settings[setting + step] then
          change(run, place, onward(card.type, card.settings, number, step))
        elseif event == "select" then
          manager.machine:popmessage(option.help)
        end
      end,
    }
  end
  entries[#entries + 1] = {
    "Remove this card",
    "",
    "",
    act = function(event)
      if event == "select" then
        change(run, place, {})
      end
    end,
  }
end

---@param run Run
---@param entries Entry[]
---@param place integer
---@param type CardType
local function add_type_entry(run, entries, place, type)
  entries[#entries + 1] = {
    "Add " .. type.title,
    "",
    "",
    act = function(event)
      if event == "select" then -- a second of its kind moves on to the next setting of its first jumper
        local chosen = catalogue.cards({ type.name })[1].settings
        change(run, place, { type.name, table.unpack(onward(type, chosen, 1, 1)) })
      end
    end,
  }
end

---@param run Run?
---@return Entry[]
function menu.entries(run)
  local machine, entries = run and run.machine, {}
  if not (run and machine and machine.change_cards) then
    return { { "The cards need an 8080 or Z80 machine", "", "off" } }
  end
  for place, card in ipairs(machine.cards) do
    add_card_entries(run, entries, place, card)
  end
  entries[#entries + 1] = { "Empty slots", "", "heading" }
  for _, type in ipairs(catalogue.types) do
    if type.bus ~= "rs232" then
      add_type_entry(run, entries, #machine.cards + 1, type)
    end
  end
  return entries
end

---@param current fun(): Run?
function menu.register(current)
  emu.register_menu(function(index, event)
    local entry = menu.entries(current())[index]
    if not (entry and entry.act and (event == "left" or event == "right" or event == "select")) then
      return false
    end
    local ok, problem = pcall(entry.act, event)
    if not ok then
      manager.machine:popmessage(problem)
    end
    return true
  end, function()
    return (menu.entries(current()))
  end, "Cardcage")
end

return menu
