-- Carries what programs told the video cards over to the machine that refit.lua starts, by writing it again. So one
-- command of a disk may switch the picture on, and the next one draw in it.
local clock = require("cardcage.machine.clock")
local machine = require("cardcage.machine.machine")
local run = require("cardcage.run.run")

local video_ports = {}

local KEPT = 256 -- writes to each port, which is enough for a colour map

---@type table<integer, {order: integer, port: integer, value: integer}[]> for each port, a ring
local writes, counts, order = {}, {}, 0
local watching, due = false, false

---@type PortHandler
local function note(value, port)
  order, counts[port], writes[port] = order + 1, (counts[port] or 0) + 1, writes[port] or {}
  writes[port][counts[port] % KEPT] = { order = order, port = port, value = value }
end

---@return integer[] ports
local function fitted_ports()
  local ports = {}
  for _, card in ipairs(run.config.cards) do
    for _, port in ipairs(card.type.video and card.writes or {}) do
      ports[#ports + 1] = port
    end
  end
  return ports
end

local function replay()
  local all = {}
  for _, port in ipairs(fitted_ports()) do
    for _, write in pairs(writes[port] or {}) do
      all[#all + 1] = write
    end
  end
  table.sort(all, function(a, b)
    return a.order < b.order
  end)
  for _, write in ipairs(all) do
    machine.cpu.io:write_u8(write.port, write.value)
  end
  video_ports.watch()
end

---Call it when CP/M has loaded a program.
function video_ports.watch()
  if not watching then
    watching = true
    machine.cpu.on_ports("write", fitted_ports(), note)
  end
end

---Call it before the machine is changed.
function video_ports.hand_over()
  due = true
end

run.on("reset", function()
  if due then
    due = false
    clock.timer(replay).set(clock.now() + clock.MILLISECOND) -- after the cards' reset, and before the program
  else
    writes, counts = {}, {}
  end
end, true)

run.on("stop", function()
  watching = false
end, true)

return video_ports
