/* Assembles source with pasmo. */
#ifndef CARDCAGE_ASSEMBLER_H
#define CARDCAGE_ASSEMBLER_H

#include <cardcage/program.h>

/* Overwrites the source. Included files are looked for beside `path`; `name` is for messages. */
bool assembler_read(cardcage_program *program, const char *path, const char *name, uint8_t *source, size_t size,
                    int32_t load, cardcage_program_notes *notes, cardcage_error *error);

#endif
