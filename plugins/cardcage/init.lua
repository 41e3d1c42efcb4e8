-- license:BSD-3-Clause
-- The cardcage plugin. In an unmodified MAME it is the stock host; on both hosts it runs scripts, which get their API
-- from require("cardcage").
local exports = {
  name = "cardcage",
  version = "1.1.0",
  description = "Early imaging boards for 8080 and Z80 machines",
  license = "BSD-3-Clause",
  author = { name = "The cardcage developers" },
}

function exports.startplugin()
  local folder = debug.getinfo(1, "S").source:match("^@(.*)[/\\]init%.lua$")
  table.insert(package.searchers, 2, function(name)
    local module = name:match("^cardcage%.([%w_.]+)$")
    return module and assert(loadfile(("%s/%s.lua"):format(folder, module:gsub("%.", "/"))))
  end)

  setmetatable(exports, { __index = require("cardcage.script.api") })
  local host = emu.driver_find("sbc8020") and require("cardcage.native.host") or require("cardcage.stock.host")
  local current = require("cardcage.run.session").start(host, require("cardcage.script.scripts").attach)
  if host.name == "stock" and not require("cardcage.base.report").to_command then
    require("cardcage.stock.menu").register(current)
  end
end

return exports
