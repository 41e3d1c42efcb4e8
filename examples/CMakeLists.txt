# Builds the example against an installed libcardcage.
cmake_minimum_required(VERSION 3.21)
project(z80_machine C)

find_package(cardcage 1 REQUIRED)
add_executable(z80_machine z80_machine.c)
target_link_libraries(z80_machine PRIVATE cardcage::cardcage z80ex)
