-- cardcage show: a dump of picture memory, on the card that it was made for.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local paths = require("cardcage.base.paths")
local report = require("cardcage.base.report")
local run = require("cli.run")
local system = require("cardcage.base.system")

local show = {}

---@param path string
---@param size integer
---@param format string?
---@return CardType type the first with that format, or else with one of that size
---@return string[] formats of that card that would do
local function choose(path, size, format)
  local all = {}
  for _, type in ipairs(catalogue.types) do
    local formats = {}
    for _, layout in ipairs(type.layouts) do
      if layout.name == format and layout.bytes ~= size then
        system.fail("%s: it holds %d bytes, and a %s picture has %d", path, size, format, layout.bytes)
      end
      formats[#formats + 1] = layout.bytes == size and (format or layout.name) == layout.name and layout.name or nil
      all[#all + 1] = layout.bytes == size and layout.name or nil
    end
    if formats[1] then
      return type, formats
    end
  end
  return system.fail("unknown format '%s'; those of %d bytes are %s", format, size, table.concat(all, ", "))
end

---@param args table
---@return integer status
function show.main(args)
  local bytes = bridge.read_picture_dump(args.picture)
  local type, formats = choose(args.picture, #bytes, args.format)
  args.card[1] = args.card[1] or type.name
  args.own_script = { path = paths.root .. "/lua/cli/show_script.lua", arguments = { bytes, formats[1], type.name } }
  args.name, args.seconds = "picture", args.seconds or args.headless and not args.script and "0.1" or nil
  if formats[2] then
    report.line(("taking it as %s; --format can name %s"):format(formats[1], table.concat(formats, ", ", 2)))
  end
  return run.main(args)
end

return show
