-- Measures an object's width from the Reticon's TRAN data
-- cardcage: --card reticon
local cc = require("cardcage")

cc.load(cc.rom("demos/width"), { load = 0x3900 })
