# Installing and packaging. The command's files keep the shape of a checkout, so no path is compiled in: under a prefix
# they are in lib/cardcage, and in a portable package at its top.
include(CMakePackageConfigHelpers)

if(WIN32) # the zip is unpacked among MAME's own files
    foreach(kind BIN LIB)
        set(CMAKE_INSTALL_${kind}DIR cardcage-library/lib)
    endforeach()
    set(CMAKE_INSTALL_INCLUDEDIR cardcage-library/include)
    set(CMAKE_INSTALL_DOCDIR cardcage-manual)
endif()

install(TARGETS cardcage cardcage_static EXPORT cardcage)
install(DIRECTORY include/cardcage TYPE INCLUDE)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/cardcage")
install(EXPORT cardcage NAMESPACE cardcage:: FILE cardcage-config.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(cardcage-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/cardcage-config-version.cmake" DESTINATION "${package_folder}")
if(NOT WIN32)
    file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
    configure_file(tools/cmake/cardcage.pc.in cardcage.pc @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/cardcage.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
if(NOT CARDCAGE_HOSTS)
    install(FILES LICENSE TYPE DOC)
    return()
endif()

function(install_link target folder)
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/links/${folder}")
    file(CREATE_LINK ${target} "${PROJECT_BINARY_DIR}/links/${folder}/cardcage" SYMBOLIC)
    install(FILES "${PROJECT_BINARY_DIR}/links/${folder}/cardcage" DESTINATION ${folder})
endfunction()

set(home .)
if(NOT CARDCAGE_PORTABLE)
    set(home lib/cardcage)
    install_link(../${home}/cardcage bin)
    install_link(../../../../${home}/plugins/cardcage share/games/mame/plugins) # under /usr, Debian's MAME looks here
endif()
set(plugin ${home}/plugins/cardcage)
install(TARGETS command DESTINATION ${home})
install(DIRECTORY lua DESTINATION ${home} PATTERN *.c EXCLUDE)
install(DIRECTORY plugins/cardcage DESTINATION ${home}/plugins FILES_MATCHING PATTERN *.lua PATTERN *.json
    PATTERN roms EXCLUDE PATTERN bridge.lua EXCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/bridge.lua" DESTINATION ${plugin}/base)
install(TARGETS cardcage-bridge DESTINATION ${plugin})
install(DIRECTORY "${PROJECT_BINARY_DIR}/roms" DESTINATION ${plugin} FILES_MATCHING PATTERN *.bin
    PATTERN CMakeFiles EXCLUDE)
if(CARDCAGE_ROM_SETS) # the carriers', from `cardcage package`
    install(DIRECTORY "${CARDCAGE_ROM_SETS}/" DESTINATION ${plugin}/roms)
endif()
install(TARGETS cardcage-bench DESTINATION ${home}/build)
include(tools/packaging/licences.cmake)

if(WIN32)
    # With this, Lua's own file functions take UTF-8 too.
    enable_language(RC)
    target_sources(command PRIVATE tools/packaging/windows/manifest.rc)
    add_library(cardcage-start MODULE plugins/common/system/windows_start.c)
    set_target_properties(cardcage-start PROPERTIES PREFIX "")
    target_link_libraries(cardcage-start PRIVATE cardcage_host)
    install(TARGETS cardcage-start DESTINATION ${plugin})
    install(FILES plugins/boot.lua DESTINATION lua) # plugins/boot.lua would replace MAME's
else()
    install(FILES plugins/boot.lua DESTINATION ${home}/plugins)

    # What the native host is built from.
    install(PROGRAMS tools/need tools/debian-source DESTINATION ${home}/tools)
    install(DIRECTORY plugins/native DESTINATION ${home}/plugins PATTERN .* EXCLUDE)
    install(DIRECTORY plugins/common DESTINATION ${home}/plugins PATTERN *.c EXCLUDE)
    install(DIRECTORY include layouts DESTINATION ${home})
    install(FILES $<TARGET_FILE:cardcage_static> $<TARGET_FILE:cardcage_host> DESTINATION ${home}/build)
    install(DIRECTORY "${PROJECT_BINARY_DIR}/roms/" DESTINATION ${home}/build/roms FILES_MATCHING PATTERN *.inc
        REGEX "/roms/[^.]+$" EXCLUDE)
    include(tools/packaging/conventions.cmake)
endif()
include(tools/packaging/cpack.cmake)
