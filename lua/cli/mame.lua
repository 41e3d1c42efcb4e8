-- Finds MAME, and words its command line for a plan.
local machines = require("cardcage.machines")
local paths = require("cardcage.paths")
local system = require("cardcage.system")

local mame = {}

---The ROM files that a driver asks for, as {name, size}. Our boot ROM fills the first of them, and the rest are blank.
local ROM_SETS = {
  al8800bt = { boot = "boot_al8800bt", { "turnmon.bin", 256 }, { "88dskrom.bin", 256 } },
  mcb216 = { boot = "boot_mcb216", { "mcb216r0", 2048 }, { "mcb216r1", 2048 } },
  apple2p = {
    boot = "boot_apple2",
    { "341-0020-00.f8", 2048 },
    { "341-0011.d0", 2048 },
    { "341-0012.d8", 2048 },
    { "341-0013.e0", 2048 },
    { "341-0014.e8", 2048 },
    { "341-0015.f0", 2048 },
    { "341-0036.chr", 2048 },
  },
}

local FIRST_FREE_SLOT = 3 -- after the RAM and the terminal's board

---@param host string?
---@param named string? by --mame
---@return string binary
function mame.find(host, named)
  named = named or host ~= "native" and os.getenv("CARDCAGE_MAME") or ""
  if named ~= "" then
    local path = not named:find("/") and system.which(named) or named
    if system.kind(path) ~= "file" or not require("lfs").attributes(path, "permissions"):find("x") then
      system.fail("MAME is not at %s", named)
    end
    return system.absolute(path)
  elseif host == "native" then
    return require("cli.native").binary()
  elseif not system.which("mame") then
    system.need("run")
  end
  return system.which("mame") or system.fail("MAME is not installed; install it, or name it with --mame")
end

---Writes our own ROMs for a driver under folder/roms.
---@param driver string
---@param folder string
function mame.write_roms(driver, folder)
  local set = ROM_SETS[driver]
  if set then
    local contents = assert(system.read(("%s/%s.bin"):format(paths.roms, set.boot)))
    system.make_folder(folder .. "/roms/" .. driver)
    for _, rom in ipairs(set) do
      system.write(("%s/roms/%s/%s"):format(folder, driver, rom[1]), contents .. ("\0"):rep(rom[2] - #contents))
      contents = ""
    end
  end
end

---@param config table
---@param add fun(...: string)
local function add_slots(config, add)
  local machine = machines[config.machine]
  if machine.backplane then
    add("-s100:2", config.terminal)
  elseif not machine.monitor then
    add("-sl3", "", "-sl4", "", "-sl6", "")
  end
  for i, card in ipairs(config.cards) do
    local slot = machine.backplane and "-s100:" .. FIRST_FREE_SLOT + i - 1 or machine.monitor and "-slot" .. i or "-sl3"
    if card.type.bus ~= "rs232" then
      add(slot, card.type.name)
    elseif config.terminal == "2sio" then -- either way it is on the second port of an 88-2SIO
      add("-s100:2:2sio:aux", card.type.name)
    else
      add(slot, "2sio", slot .. ":2sio:rs232", "", slot .. ":2sio:aux", card.type.name)
    end
  end
end

---@param config table
---@return string size of a window that suits the number of pictures
local function window_size(config)
  local tiles = 1
  for _, card in ipairs(config.cards) do
    tiles = tiles + ((card.type.video or card.type.view) and 1 or 0)
  end
  return tiles == 1 and "800x600" or tiles == 2 and "1280x520" or "1120x840"
end

---Prepares config.folder, and gives the command that runs MAME from it, apart from the user's own MAME settings.
---@param binary string
---@param config table
---@param extra string[] the user's arguments
---@return string[]
function mame.command(binary, config, extra)
  local machine, folder = machines[config.machine], config.folder
  local driver = config.host == "native" and machine.driver or machine.carrier
  mame.write_roms(driver, folder)
  assert(require("lfs").link(paths.root .. "/plugins", folder .. "/plugins", true)) -- MAME reads $ and ; in a path
  system.write(folder .. "/session", system.serialize(config))

  local words = { "env", "CARDCAGE_SESSION=" .. folder .. "/session" }
  local function add(...)
    system.append(words, ...)
  end
  if config.headless then
    add("SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy")
  end
  add(paths.bridge, "leash", binary, driver, "-noreadconfig", "-skip_gameinfo", "-plugins", "-plugin", "cardcage")
  add(
    "-pluginspath",
    folder .. "/plugins",
    "-rompath",
    folder .. "/roms",
    "-state_directory",
    paths.data() .. "/states"
  )
  add("-cfg_directory", folder, "-nvram_directory", folder, "-inipath", folder, "-homepath", folder)
  if config.headless then
    add("-video", "none", "-sound", "none", "-nothrottle", "-nojoystick")
  else
    add("-video", "accel", "-window", "-nomaximize", "-nomouse", "-resolution", window_size(config))
  end
  if config.host == "native" then
    add_slots(config, add)
  else
    add("-nokeepaspect", "-sound", "none") -- the plugin keeps each picture's shape itself
  end
  add(table.unpack(extra))
  return words
end

return mame
