-- A kaleidoscope on the Dazzler
-- cardcage: --card dazzler
local cc = require("cardcage")

cc.load(cc.rom("demos/kaleidoscope"))
