-- The SDI's auto-fill: a solid shape from its outline
-- cardcage: --card sdi --card 48ktp
local cc = require("cardcage")

cc.load(cc.rom("demos/sdi-fill"))
