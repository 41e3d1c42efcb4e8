-- The machines of --machine. `carrier` is the driver that stands in for one in an unmodified MAME.

---@class Machine
---@field driver string in the native host
---@field carrier string?
---@field takes table<string, boolean> the buses, or single cards, that it has slots for
---@field slots integer
---@field card string? the default, where a Dazzler does not fit
---@field terminal string? the default serial board
---@field backplane boolean? S-100: it has sense switches, a choice of terminal board, and our CP/M
---@field monitor boolean? it runs roms/monitor.asm, and has an 8259 with an interrupt switch
---@field stack integer? for programs, if the top of memory is not RAM
---@field z80 boolean?
---@field own_screen boolean? its picture is the computer's own
---@field reserved [integer, integer, string]? ports of its own: first, last and what they are

local S100 = { s100 = true, rs232 = true }
local SENSE = { 0xFF, 0xFF, "the sense switches" }

---@type table<string, Machine>
return {
  altair = {
    driver = "altair",
    carrier = "al8800bt",
    takes = S100,
    slots = 16,
    terminal = "sio0",
    backplane = true,
    reserved = SENSE,
  },
  z2 = {
    driver = "z2",
    carrier = "mcb216",
    takes = S100,
    slots = 16,
    terminal = "tuart",
    backplane = true,
    z80 = true,
    reserved = SENSE,
  },
  sbc8020 = {
    driver = "sbc8020",
    carrier = "al8800bt",
    takes = { multibus = true },
    slots = 3,
    card = "reticon",
    terminal = "sbc8020",
    monitor = true,
    stack = 0x3F80,
    reserved = { 0xD4, 0xEF, "the SBC 80/20's own chips" },
  },
  apple2 = { driver = "apple2p", takes = { dcam = true }, slots = 1, card = "dcam", own_screen = true },
}
