-- Carries what programs told the video cards over to the next machine, by writing it again. So one command of a disk
-- may switch the picture on, and the next one draw in it.
local catalogue = require("cardcage.setup.catalogue")
local clock = require("cardcage.machine.clock")

local video_ports = {}

local KEPT = 256 -- writes to each port, which is enough for a colour map

---@param machine Machine
---@param brought table? the `writes` of the machine before
---@return VideoPorts
function video_ports.attach(machine, brought)
  ---@class VideoPorts
  ---@field writes table for each port a ring of its last writes, each with its place in the order of them all
  local self = {}
  local ports, watching = catalogue.ports(catalogue.having(machine.cards, "video"), "writes"), nil

  ---@type PortHandler
  local function note(value, port)
    local ring = self.writes[port] or { count = 0 }
    self.writes[port], self.writes.order, ring.count = ring, self.writes.order + 1, ring.count + 1
    ring[(ring.count - 1) % KEPT + 1] = { order = self.writes.order, port = port, value = value }
  end

  ---Call it when CP/M has loaded a program.
  function self.watch()
    watching = watching or machine.cpu.on_ports("write", ports, note)
  end

  local replay = clock.timer(function()
    local all = {}
    for _, port in ipairs(ports) do
      table.move(self.writes[port] or {}, 1, #(self.writes[port] or {}), #all + 1, all)
    end
    table.sort(all, function(a, b)
      return a.order < b.order
    end)
    for _, write in ipairs(all) do
      machine.cpu.io:write_u8(write.port, write.value)
    end
    self.watch()
  end)
  machine.on("reset", function()
    replay.set(brought and clock.now() + clock.MILLISECOND or clock.NEVER) -- after the cards' reset, before the program
    self.writes, brought = brought or { order = 0 }, nil
  end)
  return self
end

return video_ports
