-- A game for two on the Dazzler: steer your trail, and hit nothing
-- cardcage: --card dazzler --card d7a
-- controls: yellow steers with the arrows, cyan with R, F, D and G; or use gamepads
local cc = require("cardcage")

cc.load(cc.rom("demos/trails"))
