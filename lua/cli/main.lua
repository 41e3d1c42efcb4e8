-- The command line, which lua/main.c runs. Each command is a module beside this one, loaded only when it is chosen.
local root, program, words = ...

table.insert(package.searchers, 2, function(name)
  local path = ("%s/%s/%s.lua"):format(root, name:find("^cardcage%.") and "plugins" or "lua", name:gsub("%.", "/"))
  return require("cardcage.builtin").loadfile(path)
end)

local builtin = require("cardcage.builtin")
local options = require("cli.options")
local parser = require("cli.commands")
local report = require("cardcage.base.report")

require("cardcage.base.paths").command = program

local FAILED, USAGE, SIGNALLED = 1, 2, 128

---@return integer|false|nil status false if the command has already said what failed
local function main()
  local ours, for_mame = options.split(words)
  local parsed, args = parser:pparse(ours)
  if not parsed then
    report.line(args .. "; see cardcage --help")
    return USAGE
  elseif args.version then
    print("cardcage " .. require("cardcage.setup.catalogue").version)
    return print(require("cli.mame").describe())
  elseif not args.command then
    return print(parser:get_help())
  end
  args.for_mame = for_mame
  return require("cli." .. args.command).main(args)
end

local ok, result = pcall(main)
if builtin.stop_signal() ~= 0 then
  return SIGNALLED + builtin.stop_signal()
elseif not ok then
  report.line(tostring(result))
end
return ok and (math.type(result) and result or result ~= false and 0) or FAILED
