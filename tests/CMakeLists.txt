enable_language(CXX)
set(CMAKE_CXX_STANDARD 20)
find_package(GTest REQUIRED)

file(GLOB unit CONFIGURE_DEPENDS unit/*.cpp fuzz/*.c)
add_executable(unit-tests ${unit})
target_include_directories(unit-tests PRIVATE fuzz)
target_compile_definitions(unit-tests PRIVATE "TESTS_FOLDER=\"${CMAKE_CURRENT_SOURCE_DIR}\"")
target_compile_options(unit-tests PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0 -g0>) # a third of the time to build
target_link_libraries(unit-tests PRIVATE bridge GTest::gmock_main)
add_test(NAME unit COMMAND unit-tests)
