-- cardcage disk: lists a disk's files, or writes them out.
local bridge = require("cardcage.base.bridge")
local report = require("cardcage.base.report")

local disk = {}

---@param args table
---@return boolean whole false if a file could not be written
function disk.main(args)
  bridge.protect_file(args.image)
  local listing, whole = bridge.list_disk(args.image, args.sector_order, args.extract, args.overwrite), true
  for _, note in ipairs(listing.notes) do
    report.line(note)
  end
  for _, file in ipairs(listing.files) do
    if file.problem then
      report.line(file.problem)
      whole = false
    else
      local user = file.user > 0 and "  user " .. file.user or ""
      print(("%-12s %8d%s%s"):format(file.name, file.size, user, file.damage and "  " .. file.damage or ""))
    end
  end
  local label = listing.label ~= "" and ', labelled "' .. listing.label .. '"' or ""
  local count = #listing.files
  print(("%d file%s; %s%s"):format(count, count == 1 and "" or "s", listing.format or "a folder", label))
  return whole
end

return disk
