-- Sixteen greys from fifteen Micro D-Cam exposures, shown on the SDI
-- cardcage: --card sdi --card 48ktp --card dcam --scene chart
local cc = require("cardcage")

cc.load(cc.rom("demos/dcam"))
