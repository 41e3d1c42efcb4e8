-- The Cyclops camera, live on the Dazzler
-- cardcage: --card dazzler --card cyclops
local cc = require("cardcage")

cc.load(cc.rom("demos/cyclops"))
