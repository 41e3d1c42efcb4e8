-- Runs one group of comparisons inside MAME, and prints a line for each as it ends. `cardcage verify` starts it.
local cc = require("cardcage")

local board, group, listings, pictures = ...
package.path = debug.getinfo(1, "S").source:match("^@(.*)/verify/") .. "/?.lua;" .. package.path
local evidence = require("verify.evidence")
local system = require("cardcage.system")

---Swaps the pictures for the names of their files, with one more that marks the dots that differ.
---@param found Evidence
---@param stem string
local function save_pictures(found, stem)
  local actual, expected = found.picture, found.expected
  local all = { actual = actual, expected = expected, scene = found.scene }
  found.picture, found.expected, found.scene = nil, nil, nil
  if actual and pictures ~= "" then
    local same = expected and actual.rgb == expected.rgb
    all.difference = expected
      and cc.draw(actual.width, actual.height, function(x, y)
        return not same and actual:pixel(x, y) ~= expected:pixel(x, y) and 0xFF2020 or 0
      end)
    found.files, found.coarse = {}, actual.width <= 256
    for name, picture in pairs(all) do
      found.files[name] = ("%s-%s.png"):format(stem, name)
      picture:save(pictures .. "/" .. found.files[name])
    end
  end
end

for number, row in ipairs(require("verify." .. board)[tonumber(group)]) do
  local result = {}
  if row.listing and listings == "" then
    result.skipped = "CARDCAGE_LISTINGS is not set"
  elseif row.native_only and cc.host() ~= "native" then
    result.skipped = "only the native host holds the CPU"
  else
    local ok, found = pcall(row.run, cc, row.listing and listings .. "/" .. row.listing)
    if ok then
      result.failure, result.evidence = evidence.judge(cc, found), found
      save_pictures(found, ("%s-%s-%d"):format(board, group, number))
    else
      result.failure = found
    end
  end
  print("row " .. system.serialize(result):gsub("\\\n", "\\n"))
end
