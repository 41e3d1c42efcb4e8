-- What goes in the native host's slots, for its command line and for a machine that is changed while MAME runs.
local catalogue = require("cardcage.setup.catalogue")
local fits = require("cardcage.setup.fit")

local TERMINAL_SLOT = "s100:2"

---@param fit Fit
---@return [string, string][] options each a slot and its device. Of two for one slot, the last counts
return function(fit)
  local model, options = fits.model(fit), {}
  local function add(slot, device)
    options[#options + 1] = { slot, device }
  end
  for slot in (model.emptied or ""):gmatch("%S+") do
    add(slot, "")
  end
  if model.backplane then
    add(TERMINAL_SLOT, fit.terminal)
  end
  local cards = catalogue.cards(fit.cards or {})
  for i = 1, model.slots do
    local slot, card = model.slot:format(model.first_slot + i - 1), cards[i]
    if not card or card.type.bus ~= "rs232" then
      add(slot, card and card.name or "")
    elseif fit.terminal == "2sio" then -- either way it is on the second port of an 88-2SIO
      add(slot, "")
      add(TERMINAL_SLOT .. ":2sio:aux", card.name)
    else
      add(slot, "2sio")
      add(slot .. ":2sio:rs232", "")
      add(slot .. ":2sio:aux", card.name)
    end
  end
  return options
end
