# Other people's libraries that the hosts link. plugins/native/target.lua names them again, for MAME's build.
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_package(GIF REQUIRED)
find_library(EXIF exif REQUIRED)
find_library(MINIZIP minizip REQUIRED)
set(host_libraries PNG::PNG JPEG::JPEG GIF::GIF "${EXIF}" "${MINIZIP}" m ${CMAKE_DL_LIBS})
find_library(LUA_LIBRARY NAMES lua5.4 lua REQUIRED)
find_path(LUA_INCLUDE lua.h PATH_SUFFIXES lua5.4 REQUIRED)

option(CARDCAGE_PORTABLE "Link these libraries in, and install as one folder that runs from anywhere" ${WIN32})
if(CARDCAGE_PORTABLE)
    set(host_libraries -l:libpng.a -l:libjpeg.a -l:libgif.a -l:libexif.a -l:libminizip.a -l:libz.a m ${CMAKE_DL_LIBS}
        $<$<BOOL:${WIN32}>:ntdll>)
    set(LUA_LIBRARY -l:liblua5.4.a m ${CMAKE_DL_LIBS})
endif()
if(WIN32) # where tools/packaging/windows put them
    include_directories(SYSTEM "${CMAKE_PREFIX_PATH}/include")
    link_directories("${CMAKE_PREFIX_PATH}/lib")
endif()
