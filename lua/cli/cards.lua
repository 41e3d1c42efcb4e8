-- cardcage cards: the catalogue, for people.
local catalogue = require("cardcage.setup.catalogue")

local cards = {}

local BUSES = { s100 = "S-100", multibus = "Multibus", rs232 = "RS-232, native host" }

---@param option {named: boolean, settings: string[]}
---@return string
function cards.range(option)
  local settings = option.settings
  if option.named or #settings <= 3 then
    return table.concat(settings, ", ")
  end
  return ("%s, %s ... %s"):format(settings[1], settings[2], settings[#settings])
end

function cards.main()
  for _, type in ipairs(catalogue.types) do
    print(("%-8s %s (%s)"):format(type.name, type.title, BUSES[type.bus]))
    for _, option in ipairs(type.options) do
      local default = option.name .. "=" .. option.settings[option.initial]
      print(("  %-17s %s [%s]"):format(default, option.help, cards.range(option)))
    end
    for _, layout in ipairs(type.layouts) do
      print(("  format %-10s %d x %d in %d bytes"):format(layout.name, layout.width, layout.height, layout.bytes))
    end
    print()
  end
  print("Patterns for --scene")
  for _, pattern in ipairs(catalogue.patterns) do
    print(("  %-17s %s"):format(pattern.name, pattern.help))
  end
end

return cards
