# The cardcage command: Lua 5.4 and argparse, with a session of the bridge.
find_file(ARGPARSE argparse.lua PATHS /usr/share /usr/local/share /opt/homebrew/share PATH_SUFFIXES lua/5.4 lua/5.1
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)
add_custom_command(OUTPUT argparse.inc DEPENDS "${ARGPARSE}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DIN=${ARGPARSE}" -DOUT=argparse.inc -P "${PROJECT_SOURCE_DIR}/tools/cmake/embed.cmake")
add_executable(command lua/main.c argparse.inc)
set_target_properties(command PROPERTIES OUTPUT_NAME cardcage)
target_include_directories(command PRIVATE "${PROJECT_BINARY_DIR}")
target_include_directories(command SYSTEM PRIVATE "${LUA_INCLUDE}")
target_link_libraries(command PRIVATE bridge ${LUA_LIBRARY})

if(CARDCAGE_IN_PLACE)
    add_custom_target(in-place ALL VERBATIM
        COMMAND "${CMAKE_COMMAND}" "-DBRIDGE=$<TARGET_FILE:cardcage-bridge>" "-DBUILD=${PROJECT_BINARY_DIR}"
            "-DPLUGIN=${PROJECT_SOURCE_DIR}/plugins/cardcage" -P "${PROJECT_SOURCE_DIR}/tools/cmake/plugin.cmake")
    add_dependencies(in-place cardcage-bridge roms)
endif()
