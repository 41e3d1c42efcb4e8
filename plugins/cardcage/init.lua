-- license:BSD-3-Clause
-- The cardcage plugin. In an unmodified MAME it is the stock host; on both hosts it runs scripts, which get their API
-- from require("cardcage"). This folder holds the stock host, and ../../lua/cardcage what the hosts share.
local exports = {
  name = "cardcage",
  version = "1.0.0",
  description = "Early imaging boards for 8080 and Z80 machines",
  license = "BSD-3-Clause",
  author = { name = "The cardcage developers" },
}

function exports.startplugin()
  local folder = debug.getinfo(1, "S").source:match("^@(.*)/init%.lua$")
  table.insert(package.searchers, 2, function(name)
    local module = name:match("^cardcage%.([%w_]+)$")
    return module and loadfile(folder .. "/../../lua/cardcage/" .. module .. ".lua")
  end)

  local session = require("cardcage.session")
  setmetatable(exports, { __index = require("cardcage.api") })
  if emu.driver_find("sbc8020") then
    session.start(require("cardcage.native"))
  else
    session.start(require("cardcage.stock"))
    if not session.from_command_line then
      require("cardcage.menu").register()
    end
  end
end

return exports
