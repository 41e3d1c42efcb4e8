-- cardcage build. The launcher has built the stock host before this runs.
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local build = {}

---@param args table
function build.main(args)
  if args.source and args.host ~= "native" then
    system.fail("--source is for --host native")
  end
  print(args.host == "native" and require("cli.native").build(args.source) or paths.bridge)
end

return build
