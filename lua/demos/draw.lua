-- A drawing program for the Dazzler and a joystick
-- cardcage: --card dazzler --card d7a
-- controls: arrows move; Ctrl draws, Alt changes colour, Space rubs out, Shift clears
local cc = require("cardcage")

cc.load(cc.rom("demos/draw"))
