# Makes the folder PLUGIN whole, with the program BRIDGE, and its Lua and the assembled ROMs from the folder BUILD.
get_filename_component(name "${BRIDGE}" NAME)
file(REMOVE "${PLUGIN}/${name}") # which may be running
file(COPY "${BRIDGE}" DESTINATION "${PLUGIN}")
configure_file("${BUILD}/bridge.lua" "${PLUGIN}/base/bridge.lua" COPYONLY)
file(COPY "${BUILD}/roms" DESTINATION "${PLUGIN}" FILES_MATCHING PATTERN "*.bin" PATTERN CMakeFiles EXCLUDE)
