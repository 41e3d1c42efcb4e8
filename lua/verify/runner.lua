-- Runs one group of rows inside MAME, and prints a line for each as it ends. `cardcage verify` starts it.
local cc = require("cardcage")

local board, group, listings, pictures = ...
package.path = debug.getinfo(1, "S").source:match("^@(.*)/verify/") .. "/?.lua;" .. package.path
local evidence = require("verify.evidence")
local system = require("cardcage.base.system")

---Swaps the pictures for the names of their files, with one more that marks the dots that differ.
---@param found Evidence
---@param stem string
local function save_pictures(found, stem)
  local actual, expected = found.picture, found.expected
  local all = { actual = actual, expected = expected, scene = found.scene, portrait = found.portrait }
  found.picture, found.expected, found.scene, found.portrait = nil, nil, nil, nil
  if pictures == "" then
    return
  end
  if expected and actual.rgb ~= expected.rgb then
    all.difference = cc.draw(actual.width, actual.height, function(x, y)
      return actual:pixel(x, y) ~= expected:pixel(x, y) and 0xFF2020 or 0
    end)
  end
  found.files, found.coarse = {}, actual and actual.width <= 256
  for name, picture in pairs(all) do
    found.files[name] = ("%s-%s.png"):format(stem, name)
    picture:save(pictures .. "/" .. found.files[name])
  end
end

for number, row in ipairs(require("verify." .. board)[tonumber(group)]) do
  local result = {}
  if row.listing and listings == "" then
    result.skipped = "CARDCAGE_LISTINGS is not set"
  elseif row.holds and not cc.options().holds then
    result.skipped = "cards cannot hold the CPU in this MAME"
  else
    local ok, found = pcall(row.run, cc, row.listing and listings .. "/" .. row.listing)
    if ok then
      result.evidence, result.failure, result.difference = found, evidence.judge(cc, row, found)
      save_pictures(found, ("%s-%s-%d"):format(board, group, number))
    else
      result.failure = found
    end
  end
  print("row " .. system.serialize(result):gsub("\\\n", "\\n"))
end
