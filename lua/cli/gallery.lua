-- cardcage gallery: runs every demo, and writes FOLDER/gallery.md with the pictures in FOLDER/gallery/.
local demo = require("cli.demo")
local mame = require("cli.mame")
local paths = require("cardcage.paths")
local system = require("cardcage.system")

local gallery = {}

local HEAD = [[
# Gallery

Each picture is what `cardcage demo NAME` shows after some seconds. `cardcage gallery docs --host native` makes this
page.

| Demo | Picture |
|---|---|
]]

---@param args table
function gallery.main(args)
  local host, rows = args.host or "stock", {}
  local binary = mame.find(host, args.mame)
  system.make_folder(args.folder .. "/gallery")
  for _, each in ipairs(demo.list()) do
    local file = ("gallery/%s.png"):format(each.name)
    local picture = "needs `--host native`"
    if host == "native" or not each.native_only then
      print(each.name)
      local command = { paths.root .. "/cardcage", "demo", each.name, "--host", host, "--mame", binary, "--headless" }
      system.append(command, "--script", paths.root .. "/lua/cli/gallery_pose.lua", "--arg", args.folder .. "/" .. file)
      system.must(command)
      picture = ('<img src="%s" alt="%s" width="384">'):format(file, each.name)
    end
    rows[#rows + 1] = ("| `%s`<br>%s | %s |\n"):format(each.name, each.summary, picture)
  end
  system.write(args.folder .. "/gallery.md", HEAD .. table.concat(rows))
end

return gallery
