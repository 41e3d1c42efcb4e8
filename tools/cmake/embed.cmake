# Writes the bytes of IN to OUT as the body of a C array.
file(READ "${IN}" hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," body "${hex}")
file(WRITE "${OUT}" "${body}\n")
