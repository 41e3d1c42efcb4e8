-- cardcage pluginspath: MAME's own plugin folders with ours added, for mame -pluginspath "$(cardcage pluginspath)".
local mame = require("cli.mame")
local paths = require("cardcage.base.paths")

local pluginspath = {}

function pluginspath.main()
  local found, binary = pcall(mame.find)
  print((found and mame.own_plugins(binary) .. ";" or "") .. paths.root .. "/plugins")
end

return pluginspath
