-- Runs in MAME for `cardcage gallery`: films one demo's tile into a folder, or with no demo joins them all as a GIF.
local cc = require("cardcage")
local picture = require("cardcage.machine.picture")
local system = require("cardcage.base.system")

local folder, demo, gif = ...
package.path = debug.getinfo(1, "S").source:match("^@(.*)[/\\]cli[/\\]") .. "/?.lua;" .. package.path
local montage = require("cli.gallery_montage")

local films = {}
for i, tile in ipairs(montage.TILES) do
  if tile.demo == demo then
    local frames = {}
    for frame = 1, montage.FRAMES do
      cc.wait(math.max(tile.start + frame / montage.HZ - cc.time(), 0))
      frames[frame] = montage.fit(cc.picture(), tile)
    end
    system.write(folder .. "/" .. demo, table.concat(frames))
  end
  films[i] = gif and assert(system.read(folder .. "/" .. tile.demo))
end

if gif then
  local frame = -1
  cc.record(gif, (montage.FRAMES - 0.5) / montage.HZ, function()
    frame = frame + 1
    return picture.new(montage.WIDTH, montage.HEIGHT, montage.join(films, frame))
  end, montage.HZ)
end
