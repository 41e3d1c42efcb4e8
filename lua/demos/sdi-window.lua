-- A sliding window between the SDI's two pages
-- cardcage: --card sdi --card 48ktp --card 48ktp,page=1
local cc = require("cardcage")

cc.load(cc.rom("demos/sdi-window"))
