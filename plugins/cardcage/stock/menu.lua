-- The plugin's menu: adds and removes cards and sets their switches. Any change powers the cards on afresh.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")
local settings = require("cardcage.stock.settings")

local menu = {}

---Puts the first of the candidates that gets along with the other cards in one place. An empty list clears the place.
---@param place integer
---@param candidates string[]
local function change(place, candidates)
  local host, specs, first_problem = machine.host, {}, nil
  for i, card in ipairs(host.cards) do
    specs[i] = card.spec
  end
  if #candidates == 0 then
    table.remove(specs, place)
  end
  for i = 1, math.max(#candidates, 1) do
    specs[place] = candidates[i] or specs[place]
    local ok, cards = pcall(catalogue.cards, specs)
    if ok then
      host.fit(cards)
      run.emit("cards")
      return settings.write(settings.path(), specs)
    end
    first_problem = first_problem or cards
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

---@param entries Entry[]
---@param place integer
---@param card Card
local function add_card_entries(entries, place, card)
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
          change(place, onward(card.type, card.settings, number, step))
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
      return event == "select" and change(place, {})
    end,
  }
end

---@param entries Entry[]
---@param place integer
---@param type CardType
local function add_type_entry(entries, place, type)
  entries[#entries + 1] = {
    "Add " .. type.title,
    "",
    "",
    act = function(event)
      if event == "select" then -- a second of its kind moves on to the next setting of its first jumper
        local chosen = catalogue.cards({ type.name })[1].settings
        change(place, { type.name, table.unpack(onward(type, chosen, 1, 1)) })
      end
    end,
  }
end

---@return Entry[]
function menu.entries()
  local host, entries = machine.host, {}
  if not (host and host.fit) then
    return { { "The cards need an 8080 or Z80 machine", "", "off" } }
  end
  for place, card in ipairs(host.cards) do
    add_card_entries(entries, place, card)
  end
  entries[#entries + 1] = { "Empty slots", "", "heading" }
  for _, type in ipairs(catalogue.types) do
    if type.bus ~= "rs232" then
      add_type_entry(entries, #host.cards + 1, type)
    end
  end
  return entries
end

function menu.register()
  emu.register_menu(function(index, event)
    local entry = menu.entries()[index]
    if not (entry and entry.act and (event == "left" or event == "right" or event == "select")) then
      return false
    end
    local ok, problem = pcall(entry.act, event)
    if not ok then
      manager.machine:popmessage(problem)
    end
    return true
  end, function()
    return (menu.entries())
  end, "Cardcage")
end

return menu
