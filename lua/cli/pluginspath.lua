-- cardcage pluginspath: MAME's own plugin folders with ours added, for mame -pluginspath "$(cardcage pluginspath)".
local paths = require("cardcage.paths")
local system = require("cardcage.system")

local pluginspath = {}

function pluginspath.main()
  local binary = os.getenv("CARDCAGE_MAME") or system.which("mame")
  local _, config = system.run({ binary or "true", "-showconfig" })
  local own = config:match("\npluginspath +([^\n]+)")
  print((own and own:gsub('^"(.*)"$', "%1") .. ";" or "") .. paths.root .. "/plugins")
end

return pluginspath
