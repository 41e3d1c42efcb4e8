-- Tells the user which option a stranger's program seems to need, from the ports that it polls.
local report = require("cardcage.report")
local tools = require("cardcage.tools")

local hints = {}

local POLLS = 50 -- fewer reads than this may be a program that only probes

-- What may follow IN A,(status): opcode = the bit that it tests, and opcode = whether the loop waits for a 1.
local ROTATES = { [0x0F] = 0x01, [0x1F] = 0x01, [0x07] = 0x80, [0x17] = 0x80 }
local JUMPS = { [0xCA] = true, [0xD2] = true, [0xC2] = false, [0xDA] = false }
local RELATIVE_JUMPS = { [0x28] = true, [0x30] = true, [0x20] = false, [0x38] = false }
local AND, BIT_PREFIX = 0xE6, 0xCB

---@param code string the bytes after an IN instruction
---@param at integer their address
---@return integer? mask the status bit that they test
---@return boolean? high whether they wait for it to be 1; nil if they do not loop
function hints.tested_bit(code, at)
  local opcode, operand = code:byte(1, 2)
  local mask, size = ROTATES[opcode], 1
  if opcode == AND then
    mask, size = operand, 2
  elseif opcode == BIT_PREFIX and operand & 0xC7 == 0x47 then
    mask, size = 1 << (operand >> 3 & 7), 2
  end
  local jump, low, high = code:byte(size + 1, size + 3)
  if JUMPS[jump] ~= nil and low | high << 8 == at - 2 then
    return mask, JUMPS[jump]
  elseif low == 0x100 - size - 4 then
    return mask, RELATIVE_JUMPS[jump]
  end
  return mask
end

---@param board Board
---@param mask integer
---@param high boolean?
---@return boolean
local function suits(board, mask, high)
  return (mask == board.key or mask == board.ready) and (high == nil or high == (board.invert & mask == 0))
end

---Several boards have the same ports, so the bit that the program tests tells them apart.
---@param rig Rig
local function watch_status(rig)
  local fitted, seen, reads = rig.terminal.board, {}, 0
  function rig.terminal.polled()
    reads = reads + 1
    local at = reads % POLLS == 0 and rig.cpu.pc()
    if not at or seen[at] or at > 0xFFFA then
      return
    end
    seen[at] = true
    local mask, high = hints.tested_bit(rig.cpu.read(at, 5), at)
    local choices = {}
    for _, board in ipairs(mask and not suits(fitted, mask, high) and tools.catalogue().terminals or {}) do
      if board.status == fitted.status and suits(board, mask, high) then
        choices[#choices + 1] = "--terminal " .. board.name
      end
    end
    if #choices > 0 then
      rig.terminal.polled = nil
      local text = "the program polls status bit %02XH, which the %s board does not answer so; try %s"
      report.notice(text:format(mask, fitted.name, table.concat(choices, " or ")))
    end
  end
end

---@param rig Rig
---@return table<integer, string[]> options for each unfitted port, those that would fit something there
local function unfitted(rig)
  local catalogue, options = tools.catalogue(), {}
  local function offer(port, option)
    options[port] = options[port] or {}
    table.insert(options[port], option)
  end
  for _, board in ipairs(rig.machine.backplane and catalogue.terminals or {}) do
    if board.name ~= "sbc8020" then
      offer(board.status, "--terminal " .. board.name)
    end
  end
  for i, type in ipairs(catalogue.cards) do
    for _, port in ipairs(rig.machine.takes[type.bus] and catalogue.default_ports[i].reads or {}) do
      offer(port, "--card " .. type.name)
    end
  end
  for _, card in ipairs(rig.config.cards) do
    for _, port in ipairs(card.reads) do
      options[port] = nil
    end
  end
  options[rig.terminal.board.status], options[rig.terminal.board.data] = nil, nil
  return options
end

---@param rig Rig
function hints.watch(rig)
  local handlers, given, keep = {}, {}, ""
  for _, card in ipairs(rig.config.default_cards and rig.config.cards or {}) do
    keep = keep .. " --card " .. card.spec -- as naming any card drops the default one
  end
  for port, options in pairs(unfitted(rig)) do
    local reads, advice = 0, table.concat(options, " or "):gsub("%-%-card %w+", "%0" .. keep)
    handlers[port] = function()
      reads = reads + 1
      if reads == POLLS and not given[advice] then
        given[advice] = true
        report.notice(("the program polls port %02XH, where nothing is fitted; try %s"):format(port, advice))
      end
    end
  end
  rig.cpu.tap_ports("read", handlers)
  if rig.machine.backplane then
    watch_status(rig)
  end
end

return hints
