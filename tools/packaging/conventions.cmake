# The man page and the completions, from the parser that --help comes from.
set(made "${PROJECT_BINARY_DIR}/conventions")
set(files "${made}/cardcage.1" "${made}/cardcage" "${made}/_cardcage")
add_custom_command(OUTPUT ${files} DEPENDS tools/packaging/conventions.lua lua/cli/commands.lua VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${made}"
    COMMAND "${LUA}" tools/packaging/conventions.lua "${ARGPARSE}" ${PROJECT_VERSION} ${files}
    COMMAND gzip -9nkf "${made}/cardcage.1"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
add_custom_target(conventions ALL DEPENDS ${files})
install(FILES "${made}/cardcage.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${made}/cardcage" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES "${made}/_cardcage" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
