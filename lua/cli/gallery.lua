-- cardcage gallery: runs every demo, and writes FOLDER/gallery.md with the pictures in FOLDER/gallery/.
local demo = require("cli.demo")
local mame = require("cli.mame")
local montage = require("cli.gallery_montage")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local gallery = {}

local HEAD = [[
# Gallery

<img src="gallery/boards.gif" alt="The five boards at work">

`cardcage demo NAME` runs each of these. `cardcage gallery docs --host native` makes this page.
]]

---A demo goes under the last of these whose card it has.
local BOARDS = {
  { "dazzler", "Dazzler" },
  { "sdi", "SDI" },
  { "cyclops", "Cyclops" },
  { "dcam", "Micro D-Cam" },
  { "reticon", "Reticon" },
}

---@param each Demo
---@return integer index in BOARDS
local function board_of(each)
  local found = 1
  for i, board in ipairs(BOARDS) do
    found = table.concat(each.words, " "):find("--card " .. board[1], 1, true) and i or found
  end
  return found
end

---@param args table
function gallery.main(args)
  local host, folder = args.host or "stock", args.folder .. "/gallery"
  local binary = mame.find(host, args.mame)
  local function run(words, script, ...)
    local command = system.append({ paths.command }, table.unpack(words))
    system.append(command, "--host", host, "--mame", binary, "--headless")
    system.append(command, "--script", ("%s/lua/cli/%s.lua"):format(paths.root, script))
    for _, word in ipairs({ ... }) do
      system.append(command, "--arg", word)
    end
    system.must(command)
  end

  system.make_folder(folder)
  local page = { HEAD }
  for number, board in ipairs(BOARDS) do
    page[#page + 1] = ("\n## %s\n\n| Demo | Picture |\n|---|---|\n"):format(board[2])
    for _, each in ipairs(demo.list()) do
      if board_of(each) == number then
        local file, note = ("%s/%s.png"):format(folder, each.name), each.native_only and " (native host)" or ""
        if host == "native" or not each.native_only then
          print(each.name)
          run({ "demo", each.name }, "gallery_pose", each.name, file)
        end
        local picture = ('<img src="gallery/%s.png" alt="%s" width="384">'):format(each.name, each.name)
        picture = system.kind(file) and picture or "needs `--host native`"
        page[#page + 1] = ("| `%s`%s<br>%s | %s |\n"):format(each.name, note, each.summary, picture)
      end
    end
  end

  print("boards.gif")
  local tiles = system.temporary_folder()
  local ok, problem = pcall(function()
    for _, tile in ipairs(montage.TILES) do
      run({ "demo", tile.demo }, "gallery_film", tiles, tile.demo)
    end
    run({ "run" }, "gallery_film", tiles, "", folder .. "/boards.gif")
  end)
  system.remove_tree(tiles)
  system.write(args.folder .. "/gallery.md", ok and table.concat(page) or error(problem, 0))
end

return gallery
