-- The command line. Each command is a module beside this one, loaded only when it is chosen.
package.path = arg[0]:gsub("cli/main%.lua$", "?.lua;") .. package.path

local argparse = require("argparse")
local options = require("cli.options")
local report = require("cardcage.report")

local USAGE, INTERRUPTED = 2, 130

local parser = argparse("cardcage", "Early imaging boards as cards for MAME.")
parser:command_target("command"):require_command(false):help_max_width(100):help_description_margin(30)
parser:flag("--version", "Print the version.")

local demo = parser:command("demo", "Run a bundled demo.")
demo:argument("name", "The demo."):args("?")
demo:flag("--list", "List the demos.")
options.add_run(demo)

local run = parser:command("run", "Run a program, a script, or both.")
run:argument("program", "Intel HEX, .com, .bin, or an octal or hex listing."):args("?")
options.add_run(run)

parser:command("cards", "List the cards, their options, and the scene patterns.")

local verify = parser:command("verify", "Compare the boards with their documents.")
verify:argument("board", "Only these boards."):args("*")
verify:option("--report", "Write DIR/index.html, which shows each comparison."):argname("DIR")
options.add_host(verify)

local test = parser:command("test", "Run the tests.")
test:argument("suite", "Only these suites, by the names that a full run prints."):args("*")
options.add_host(test)

options.add_host(parser:command("bench", "Measure speed, as ratios within one run."))

local build = parser:command("build", "Build a host.")
build:option("--source", "A MAME source tree, or 'debian' to download one. Default: as last time."):argname("DIR")
options.add_host(build)

local gallery = parser:command("gallery", "Make a page with a picture of every demo.")
gallery:argument("folder", "Where to put gallery.md and its pictures.")
options.add_host(gallery)

parser:command("pluginspath", "Print the -pluginspath with which MAME finds the plugin.")

---@return boolean? ok false if the command has already said what failed
local function main()
  local ours, for_mame = options.split(arg)
  local parsed, args = parser:pparse(ours)
  if not parsed then
    report.line(args .. "; see cardcage --help")
    os.exit(USAGE)
  elseif args.version then
    return print("cardcage " .. require("cardcage.tools").catalogue().version)
  elseif not args.command then
    return print(parser:get_help())
  end
  args.for_mame = for_mame
  return require("cli." .. args.command).main(args, parser)
end

local ok, result = pcall(main)
if not ok and tostring(result):find("interrupted!$") then
  os.exit(INTERRUPTED)
elseif not ok then
  report.line(tostring(result))
end
os.exit(ok and result ~= false, true)
