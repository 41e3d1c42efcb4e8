-- Conway's Life on the Dazzler: blue lives, green is born, red has died
-- cardcage: --card dazzler
local cc = require("cardcage")

local CELLS = 0x4001 -- a page of memory for each row

---@param x integer
---@param y integer
---@param rows string[]
local function seed(x, y, rows)
  for i, row in ipairs(rows) do
    cc.poke(CELLS + (y + i - 1) * 0x100 + x, (row:gsub(".", { ["."] = "\0", ["#"] = "\1" })))
  end
end

seed(4, 4, { ".#.", "..#", "###" }) -- gliders
seed(56, 6, { ".#.", "#..", "###" })
seed(6, 54, { ".#..#", "#....", "#...#", "####." }) -- a spaceship
seed(46, 46, { "##########" }) -- which becomes an oscillator
seed(14, 30, { ".##", "##.", ".#." }) -- the R-pentomino
seed(30, 16, { "#.#.#", "#...#", "#...#", "#...#", "#.#.#" }) -- which becomes a pulsar
seed(44, 28, { "###", "#.#", "#.#" })
seed(26, 44, { ".#.....", "...#...", "##..###" }) -- the acorn
cc.load(cc.rom("demos/life"))
