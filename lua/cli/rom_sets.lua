-- ROM sets of our own for the MAME drivers that we borrow.
local catalogue = require("cardcage.setup.catalogue")
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local rom_sets = {}

---The ROM files that a driver asks for, as {name, size}. Our boot ROM fills the first of them, and the rest are blank.
local SETS = {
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
  ibm5150 = {
    boot = "boot_pc",
    { "1501476.u33", 8192 },
    { "5000019.u29", 8192 },
    { "5000021.u30", 8192 },
    { "5000022.u31", 8192 },
    { "5000023.u32", 8192 },
    { "5788005.u33", 8192 },
  },
}

---Writes the sets of the drivers that a host borrows, under folder/roms.
---@param folder string
---@param host HostName
function rom_sets.write(folder, host)
  for _, model in ipairs(catalogue.machines) do
    local driver = host == "stock" and model.carrier or host == "native" and model.driver
    local contents = SETS[driver] and assert(system.read(("%s/%s.bin"):format(paths.roms, SETS[driver].boot)))
    for _, rom in ipairs(SETS[driver] or {}) do
      system.make_folder(folder .. "/roms/" .. driver)
      system.write(("%s/roms/%s/%s"):format(folder, driver, rom[1]), contents .. ("\0"):rep(rom[2] - #contents))
      contents = ""
    end
  end
end

return rom_sets
