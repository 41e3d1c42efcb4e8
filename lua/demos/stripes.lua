-- Seven colours in the Dazzler's one-colour mode, by following the beam
-- cardcage: --card dazzler
local cc = require("cardcage")

cc.load(cc.rom("demos/stripes"))
