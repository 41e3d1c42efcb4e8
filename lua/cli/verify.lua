-- cardcage verify: runs the comparisons of lua/verify in MAME, and tallies them.
local mame = require("cli.mame")
local options = require("cli.options")
local page = require("verify.page")
local paths = require("cardcage.base.paths")
local process = require("cli.process")
local system = require("cardcage.base.system")
local tally = require("verify.tally")

local verify = {}

---@param board string
---@param number integer
---@param common string[] the arguments that all groups share
---@param results Result[]
local function run_group(board, number, common, results)
  local group = require("verify." .. board)[number]
  local words = { paths.command, "run", "--arg", board, "--arg", number, table.unpack(common) }
  system.append(words, table.unpack(system.words(group.options)))
  local count, said = 0, "MAME stopped"
  local function add(result)
    count = count + 1
    result.board, result.row = board, group[count]
    results[#results + 1] = result
    io.stdout:write(tally.line(result), "\n"):flush()
  end
  process.follow(words, function(line)
    if line:find("^row ") then
      add(system.deserialize(line:sub(5)))
    else
      said = line
    end
  end)
  while count < #group do
    add({ failure = said })
  end
end

---@param args table
---@return boolean passed
function verify.main(args)
  local boards = options.chosen("board", args.board, tally.BOARDS)
  local listings = os.getenv("CARDCAGE_LISTINGS") or ""
  if listings ~= "" and system.kind(listings) ~= "folder" then
    system.fail("CARDCAGE_LISTINGS names %s, which is not a folder", listings)
  elseif args.report then
    system.make_folder(args.report)
  end
  local host = args.host or "stock"
  local common = { "--arg", listings, "--arg", args.report or "", "--headless", "--host", host }
  system.append(common, "--mame", mame.find(host, args.mame), "--script", paths.root .. "/lua/verify/runner.lua")

  local results = {}
  for _, board in ipairs(boards) do
    for number in ipairs(require("verify." .. board)) do
      run_group(board, number, common, results)
    end
  end
  if args.report then
    system.write(args.report .. "/index.html", page.make(results, host))
    print("The report is " .. args.report .. "/index.html")
  end
  local summary, passed = tally.summary(results)
  print(summary)
  return passed
end

return verify
