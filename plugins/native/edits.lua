-- Every change that the native build makes to MAME's own files, always in its private copy of the tree.
--
-- `list` names a function that fills a slot's card list, and `add` is the call put at its head. `keep` names
-- the only slot options of a file that are built, as the others would bring in dozens of CPUs and disk controllers.
return {
  {
    file = "src/mame/poly88/poly88.cpp",
    list = "poly88_s100_devices",
    add = "cardcage_s100_cards",
    keep = { "vti", "8ksc", "8kscbb", "poly16k", "polyfdc" },
  },
  { file = "src/mame/skeleton/sb8085.cpp", list = "sb8085_s100_devices", add = "cardcage_s100_cards" },
  { file = "src/mame/intel/imds2.cpp", list = "imds2_cards", add = "cardcage_multibus_cards" },
  { file = "src/devices/bus/centronics/ctronics.cpp", keep = { "printer" } },
  { file = "src/devices/bus/rs232/rs232.cpp", list = "default_rs232_devices", add = "cardcage_rs232_cards" },
  {
    file = "src/devices/bus/a2bus/cards.cpp",
    list = "apple2_cards",
    add = "cardcage_a2bus_cards",
    keep = { "lang", "diskiing", "mockingboard" },
  },
}
