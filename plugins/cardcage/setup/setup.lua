-- A setup is what is to run. The command makes one from its options, cc.load from its arguments and the menu from a
-- choice, and run/switcher.lua takes MAME to it. A setup is plain data, and is never changed once it is made.
local bridge = require("cardcage.base.bridge")
local catalogue = require("cardcage.setup.catalogue")
local fits = require("cardcage.setup.fit")
local system = require("cardcage.base.system")

local setups = {}

---@alias HostName "stock"|"native"

---@class Setup
---@field program {path: string, words: string[]?, load: integer?, start: integer?}? a file, a disk or a folder
---@field keep string? the folder for the files that programs write
---@field system string? as --system
---@field sector_order string? as --sector-order
---@field given Fit? the parts that the user has named; the others follow the program
---@field fit Fit? the machine that was settled on. If it names no computer, that is the one that MAME was started with
---@field findings Finding[]? what the trial foresaw for the program on that machine
---@field switches integer?
---@field keys string? to type once it has started
---@field scenes {source: string, card: string|integer|nil, camera: integer?, optional: boolean?}[]?
---@field overlay string? the scene behind a keyed picture
---@field demo {path: string, arguments: string[]}? a script that sets the machine up itself

---@param setup Setup
---@param changes table fields of a Setup, where false leaves one out
---@return Setup copy
function setups.with(setup, changes)
  local copy = {}
  for _, fields in ipairs({ setup, changes }) do
    for key, value in pairs(fields) do
      copy[key] = value or nil
    end
  end
  return copy
end

---@param setup Setup
---@return Fit given with the computer that the user's cards call for
local function given_of(setup)
  local given = setup.given or {}
  local machine = fits.machine_for(given.cards or {})
  return { machine = given.machine or machine, terminal = given.terminal, cards = given.cards }
end

---Tries a program, to find the machine that suits it.
---@param setup Setup
---@param software Software
---@param keys string?
---@param switches integer?
---@param running boolean? whether to try what its CP/M has just loaded into the machine, and not its image
---@return Fit? fit nil if no trial can stand in for the machine
---@return boolean? needs_terminal whether the program would do worse with another terminal board
---@return Finding[]? findings
function setups.try(setup, software, keys, switches, running)
  local given = given_of(setup)
  if setup.demo or not fits.can_try(given) then
    return nil
  end
  local start = { software = software.handle, fit = given, keys = keys or "", switches = switches or 0 }
  local fit, needs_terminal, findings = bridge.choose_fit(start, running)
  fit.cards = given.cards or fit.cards
  return fit, needs_terminal, findings
end

---@param cards Card[]
---@return Card keyed the first that can lay its picture over a scene
function setups.keyed_card(cards)
  for _, card in ipairs(cards) do
    if card.type.video and card.type.video.keyed then
      return card
    end
  end
  return system.fail("--overlay needs a card with a key output; none is fitted")
end

---Fills in the machine, and refuses what cannot work on it.
---@param setup Setup
---@param usual Fit
---@param software Software?
---@param host HostName
---@param notes string[] gets what the user should know
---@return Setup
local function settle(setup, usual, software, host, notes)
  local fit, _, findings
  if software then
    fit, _, findings = setups.try(setup, software, setup.keys, setup.switches)
  end
  fit = fit or usual
  notes[#notes + 1] = fits.as_options(fit) ~= fits.as_options(usual) and "running with " .. fits.as_options(fit) or nil
  system.append(notes, table.unpack(fits.check(fit, host)))
  local model, cards = fits.model(fit), catalogue.cards(fit.cards or {})
  if setup.switches and not model.backplane then
    system.fail("the %s has no sense switches", model.name)
  elseif setup.keys and not model.terminal then
    system.fail("--keys needs a machine with a terminal")
  elseif setup.overlay then
    setups.keyed_card(cards)
  end
  for _, scene in ipairs(setup.scenes or {}) do
    if not (catalogue.having(cards, "view")[1] or scene.optional or software and software.prompt) then
      system.fail("a scene needs a camera, and none is fitted; see cardcage cards")
    end
  end
  return setups.with(setup, { fit = fit, findings = findings })
end

---Opens a setup's program, and settles its machine if that has not been done. Nothing that is running is touched.
---@param setup Setup
---@param host HostName
---@return Setup settled
---@return Software? software which the caller finishes
---@return string[] notes for the user
function setups.prepare(setup, host)
  local program, fit = setup.program, setup.fit or fits.usual(given_of(setup))
  if not setup.fit and (setup.given or {}).cards then
    fits.check(fit, host) -- before a trial goes astray on it
  end
  local software = program and bridge.open_software({
    path = program.path,
    words = program.words or {},
    load = program.load,
    start = program.start,
    can_run_cpm = fit.machine and fits.model(fit).backplane,
    sector_order = setup.sector_order,
    system = setup.system,
    keep = setup.keep,
  })
  local notes = software and software.notes or {}
  if setup.fit then
    return setup, software, notes
  end
  local ok, settled = pcall(settle, setup, fit, software, host, notes)
  if software and not ok then
    bridge.finish(software.handle)
  end
  return ok and settled or error(settled, 0), software, notes
end

return setups
