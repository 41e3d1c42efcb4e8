-- Moves a card's inputs, and remembers where they stand.
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")

local inputs = {}

---@param card Card
---@param index integer of one of its type's inputs
---@param value integer
function inputs.set(card, index, value)
  machine.host.input(card, index, value)
  card.inputs[index] = math.max(-127, math.min(value, 127))
  run.emit("input")
end

return inputs
