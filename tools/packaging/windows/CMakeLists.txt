# Builds the libraries of tools/cmake/libraries.cmake for Windows, from Debian's source packages in the folder SOURCES.
# Their own builds would make programs, tests and DLLs too, and take several times as long.
cmake_minimum_required(VERSION 3.21)
project(libraries C)
set(CMAKE_C_FLAGS_RELEASE "-O2 -w -ffunction-sections")

# library(NAME FOLDER HEADERS header... [INTO folder] FILES glob... [BUT regex])
function(library name folder)
    cmake_parse_arguments(PARSE_ARGV 2 its "" "INTO;BUT" "HEADERS;FILES")
    foreach(list its_FILES its_HEADERS)
        list(TRANSFORM ${list} PREPEND "${SOURCES}/${folder}/")
        file(GLOB ${list} ${${list}})
    endforeach()
    if(its_BUT)
        list(FILTER its_FILES EXCLUDE REGEX "/(${its_BUT})\\.c$")
    endif()
    add_library(${name} STATIC ${its_FILES})
    target_include_directories(${name} PRIVATE "${SOURCES}/${folder}" "${PROJECT_BINARY_DIR}/include")
    install(TARGETS ${name})
    install(FILES ${its_HEADERS} DESTINATION include/${its_INTO})
endfunction()

library(minizip zlib/contrib/minizip HEADERS ioapi.h unzip.h zip.h INTO minizip FILES ioapi.c unzip.c zip.c)
library(gif giflib HEADERS gif_lib.h FILES ?gif_lib.c gif_*.c gifalloc.c openbsd-*.c quantize.c)

library(png libpng1.6 HEADERS png.h pngconf.h FILES png*.c BUT pngtest)
configure_file("${SOURCES}/libpng1.6/scripts/pnglibconf.h.prebuilt" include/pnglibconf.h COPYONLY)

library(lua5.4 lua5.4/src HEADERS lua.h luaconf.h lualib.h lauxlib.h FILES *.c BUT "lua|luac")
file(WRITE "${PROJECT_BINARY_DIR}/include/lua5.4-deb-multiarch.h" "#define DEB_HOST_MULTIARCH \"\"\n")

library(exif libexif HEADERS libexif/exif-*.h INTO libexif FILES libexif/*.c libexif/*/*.c)
file(WRITE "${PROJECT_BINARY_DIR}/include/libexif/_stdint.h" "#include <stdint.h>\n")
file(WRITE "${PROJECT_BINARY_DIR}/exif/config.h" "#define GETTEXT_PACKAGE \"libexif\"\n")
target_include_directories(exif PRIVATE "${PROJECT_BINARY_DIR}/exif")

install(DIRECTORY "${PROJECT_BINARY_DIR}/include" DESTINATION .)

include(ExternalProject)
ExternalProject_Add(jpeg SOURCE_DIR "${SOURCES}/libjpeg-turbo"
    CMAKE_ARGS --toolchain "${CMAKE_TOOLCHAIN_FILE}" -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF
        -DCMAKE_C_FLAGS_RELEASE=-O1 "-DCMAKE_INSTALL_PREFIX=${CMAKE_INSTALL_PREFIX}"
    BUILD_COMMAND "${CMAKE_COMMAND}" --build . --target jpeg-static INSTALL_COMMAND "" BINARY_DIR jpeg)
install(FILES "${PROJECT_BINARY_DIR}/jpeg/libjpeg.a" TYPE LIB)
install(FILES "${PROJECT_BINARY_DIR}/jpeg/jconfig.h" "${SOURCES}/libjpeg-turbo/jerror.h"
    "${SOURCES}/libjpeg-turbo/jmorecfg.h" "${SOURCES}/libjpeg-turbo/jpeglib.h" TYPE INCLUDE)
