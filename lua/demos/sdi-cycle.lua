-- Animation on the SDI by turning the colour map alone
-- cardcage: --card sdi --card 48ktp
local cc = require("cardcage")

cc.load(cc.rom("demos/sdi-cycle"))
