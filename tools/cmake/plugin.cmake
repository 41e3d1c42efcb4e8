# Makes the folder PLUGIN whole, with the program BRIDGE and the assembled ROMS.
get_filename_component(name "${BRIDGE}" NAME)
file(REMOVE "${PLUGIN}/${name}") # which may be running
file(COPY "${BRIDGE}" DESTINATION "${PLUGIN}")
file(COPY "${ROMS}" DESTINATION "${PLUGIN}" FILES_MATCHING PATTERN "*.bin" PATTERN CMakeFiles EXCLUDE)
