-- Saves the cards with MAME's states on the stock host.
--
-- Lua cannot add to MAME's state, so ours goes in a file of its own, named by its hash. MAME's state carries that hash
-- as a token in the unused top half of the screen's frame counter.
local cards_file = require("cardcage.stock.cards_file")
local clock = require("cardcage.machine.clock")
local outcome = require("cardcage.base.outcome")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

local card_states = {}

local LOW_HALF, NOT_A_HASH = 0xFFFFFFFF, 1

---@class Part
---@field save fun(): string
---@field load fun(bytes: string)
---@field missing function? for a state without it, as release 1.0.0 made them; if nil, the part is needed
---@field early boolean? it is loaded before the timers are moved, and sets none

---@return string
local function state_folder()
  return system.mame_folder("state_directory") .. "/" .. emu.romname()
end

---@param token integer
---@return string path
local function path_of(token)
  return ("%s/cardcage-%08x.cards"):format(state_folder(), token)
end

---@param parts table<string, Part>
---@return integer token
---@return fun(): any write
local function take(parts)
  local saved = { cards = parts.cards.save() } -- first, as bringing them up to time may change the rest
  for name, part in pairs(parts) do
    saved[name] = saved[name] or part.save()
  end
  local file = cards_file.pack(saved)
  local token = cards_file.hash(file)
  return token, function()
    local ok, problem = pcall(function()
      system.make_folder(state_folder())
      system.write(path_of(token), file)
    end)
    return ok or report.notice("the cards were not saved: " .. problem)
  end
end

---@param since integer a time of day
---@return boolean
local function mame_has_saved(since)
  for _, name in ipairs(system.kind(state_folder()) and system.list(state_folder(), "%.sta$") or {}) do
    if (require("lfs").attributes(state_folder() .. "/" .. name, "modification") or 0) >= since - 2 then
      return true
    end
  end
  return false
end

---MAME 0.251 tells Lua of no save and no load, and does neither while an emu.wait is pending. So whenever one may be
---coming, we let the waits run out and leave a token. At the CPU's next fetch, another token means a load.
---@param machine Machine
---@param parts table<string, Part>
---@param token fun(new: integer?): integer
local function pass_unannounced(machine, parts, token)
  local planted, after, remove_tap, idle_since = 0, nil, nil, nil
  local tidy = clock.timer(function()
    remove_tap = remove_tap and remove_tap()
  end)

  local check = outcome.guard(function()
    local loaded, action = token() ~= planted, after
    planted, after = 0, nil
    if loaded then
      clock.jumped()
    end
    token(0)
    if action then
      tidy.set(clock.now())
      action(loaded)
      clock.wake()
    end
  end)

  ---@param prepare fun(): integer, fun(loaded: boolean) gives the token, and what to do afterwards
  local function pass(prepare)
    clock.when_idle(function()
      planted, after = prepare()
      token(planted)
      local cpu = machine.cpu
      remove_tap = remove_tap or cpu.tap(cpu.memory, "read", 0, 0xFFFF, function()
        if after and not cpu.peeking and not clock.in_timer() then
          check()
        end
      end)
      tidy.when, idle_since = clock.NEVER, emu.time()
    end)
  end

  machine.on("frame", function()
    if not after or emu.time() ~= idle_since then
      check()
    end
  end)
  machine.on("loading", function() -- also when only the jump in time has shown it
    planted = 0
  end)

  -- MAME's menus pause the machine, and it resumes just before it saves or loads.
  local function pass_for_mame()
    pass(function()
      local since, hash, write = os.time(), take(parts)
      return hash, function(loaded)
        return not loaded and mame_has_saved(since) and write()
      end
    end)
  end
  machine.on("resume", pass_for_mame)
  if manager.options.entries.state:value() ~= "" then
    clock.timer(pass_for_mame).set(0)
  end

  function machine.pass_state(ask_mame, saving, done)
    pass(function()
      local hash = NOT_A_HASH
      if saving then
        local write
        hash, write = take(parts)
        write()
      end
      ask_mame()
      return hash, done
    end)
  end
end

---@param machine Machine
---@param parts table<string, Part>
---@param start_afresh fun() called when the cards could not be restored
function card_states.attach(machine, parts, start_afresh)
  local screen = manager.machine.screens:at(1)
  local counter, saved, problem = screen and emu.item(screen.items["0/m_frame_number"]), nil, nil

  ---@param new integer?
  ---@return integer was
  local function token(new)
    local count = counter:read(0)
    if new and new ~= count >> 32 then
      counter:write(0, count & LOW_HALF | new << 32)
    end
    return count >> 32
  end

  local function read()
    local hash = counter and token(0) or system.fail("this machine has no screen to note them in")
    local file, why = system.read(hash ~= 0 and path_of(hash) or system.fail("the state was saved without them"))
    local found = cards_file.unpack(file or system.fail("%s", why), hash)
    for name, part in pairs(parts) do
      if not (found[name] or part.missing) then
        system.fail("the state is of another machine")
      end
    end
    return found
  end

  ---@param early boolean?
  local function load(early)
    for name, part in pairs(parts) do
      local bytes = saved and saved[name]
      local restore = bytes and part.load or part.missing
      if restore and part.early == early then
        restore(bytes)
      end
    end
  end

  machine.on("loading", function()
    local ok, result = pcall(read)
    saved, problem = ok and result or {}, not ok and result or nil
    load(true)
  end)
  machine.on("loaded", function()
    problem = select(2, pcall(load)) or problem
    if problem then
      if #machine.cards > 0 then
        report.notice("the cards were not restored: " .. problem)
      end
      start_afresh()
    end
  end)

  if counter and emu.add_machine_pre_save_notifier then
    local tidy = clock.timer(function()
      token(0)
    end)
    machine.on("pre_save", function()
      local hash, write = take(parts)
      write()
      token(hash)
      tidy.set(clock.now())
    end)
  elseif counter then
    pass_unannounced(machine, parts, token)
  end
end

return card_states
