# The small emulator against which `cardcage bench` measures a whole run.
find_library(Z80EX z80ex)
if(Z80EX AND CARDCAGE_IN_PLACE)
    add_executable(z80_machine examples/z80_machine.c)
    target_link_libraries(z80_machine PRIVATE cardcage_static "${Z80EX}")
endif()
