# One package for each kind of build: the Windows zip, the portable archive, or else the .deb.
set(CPACK_STRIP_FILES ON)
if(WIN32)
    set(CPACK_GENERATOR ZIP)
    set(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)
    set(CPACK_PACKAGE_FILE_NAME cardcage-${PROJECT_VERSION}-windows-${CMAKE_SYSTEM_PROCESSOR})
elseif(CARDCAGE_PORTABLE)
    set(CPACK_GENERATOR TGZ)
    string(TOLOWER cardcage-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} CPACK_PACKAGE_FILE_NAME)
else()
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The cardcage developers <cardcage@packages.invalid>" CACHE STRING "The .deb's maintainer")
    set(CPACK_PACKAGE_DESCRIPTION "Emulates the Cromemco Dazzler, SDI and Cyclops, the Micro D-Cam and an MIT
interface for Reticon line cameras. This package has the command that runs
their software in MAME, the MAME plugin, and a C library for other emulators.")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # CPack's own shlibs comes with scripts that call ldconfig, where Debian wants a trigger.
    file(WRITE "${PROJECT_BINARY_DIR}/shlibs" "libcardcage ${PROJECT_VERSION_MAJOR} cardcage (>= ${PROJECT_VERSION})\n")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/shlibs" "${PROJECT_SOURCE_DIR}/tools/packaging/triggers")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "mame (>= 0.251)")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, pasmo")

    string(TIMESTAMP today "%a, %d %b %Y %H:%M:%S +0000" UTC)
    file(WRITE "${PROJECT_BINARY_DIR}/changelog" "cardcage (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
        "  * Version ${PROJECT_VERSION}.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${today}\n")
    execute_process(COMMAND gzip -9nf "${PROJECT_BINARY_DIR}/changelog")
    install(FILES "${PROJECT_BINARY_DIR}/changelog.gz" TYPE DOC)
    file(READ LICENSE terms)
    file(WRITE "${PROJECT_BINARY_DIR}/copyright" "${terms}\n"
        "The command embeds argparse, whose MIT licence is in\n/usr/${plugin}/licences/argparse.txt.\n")
    install(FILES "${PROJECT_BINARY_DIR}/copyright" TYPE DOC)
endif()
include(CPack)
