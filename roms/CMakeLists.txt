# Assembles each ROM and demo program into a .bin of the same name.
find_program(PASMO pasmo REQUIRED)
find_program(ACME acme REQUIRED)
find_program(NASM nasm REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.asm *.a *.nasm)
file(GLOB_RECURSE includes CONFIGURE_DEPENDS *.inc)
foreach(source IN LISTS sources)
    string(REGEX REPLACE "\\.[a-z]+$" ".bin" binary "${CMAKE_CURRENT_BINARY_DIR}/${source}")
    get_filename_component(folder "${binary}" DIRECTORY)
    file(MAKE_DIRECTORY "${folder}")
    if(source MATCHES "\\.a$")
        set(assemble "${ACME}" --format plain --outfile "${binary}" "${source}")
    elseif(source MATCHES "\\.nasm$")
        set(assemble "${NASM}" -f bin -o "${binary}" "${source}")
    else()
        set(assemble "${PASMO}" --bin "${source}" "${binary}")
    endif()
    add_custom_command(OUTPUT "${binary}" COMMAND ${assemble} DEPENDS "${source}" ${includes}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" VERBATIM)
    list(APPEND binaries "${binary}")
endforeach()

# These two are compiled into programs.
foreach(name cpm monitor)
    add_custom_command(OUTPUT ${name}.inc DEPENDS "${CMAKE_CURRENT_BINARY_DIR}/${name}.bin" VERBATIM
        COMMAND "${CMAKE_COMMAND}" -DIN=${name}.bin -DOUT=${name}.inc -P "${PROJECT_SOURCE_DIR}/tools/cmake/embed.cmake")
endforeach()
add_custom_target(roms ALL DEPENDS ${binaries} cpm.inc monitor.inc)
