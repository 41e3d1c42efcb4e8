/* Program files on disk: what <cardcage/program.h> reads, and also zip archives and assembler source. */
#ifndef CARDCAGE_PROGRAM_FILE_H
#define CARDCAGE_PROGRAM_FILE_H

#include <cardcage/program.h>

typedef cardcage_program_notes program_notes;

/* Reads a file, or the one file in it if it is a zip archive. `name` is for messages and for its ending. The caller
 * frees the bytes and the name. Null, with an error, if it cannot. */
CARDCAGE_LINKAGE uint8_t *program_file_open(const char *path, size_t *size, char **name, cardcage_error *error);

/* Reads those bytes, which it overwrites, as a program; source goes through pasmo. It fills in all of `notes`. */
CARDCAGE_LINKAGE bool program_file_read(cardcage_program *program, const char *path, const char *name, uint8_t *bytes,
                                        size_t size, int32_t load, program_notes *notes, cardcage_error *error);

/* Reads a dump of picture memory that has one of `sizes`, which end with a 0: in any format of programs, or else raw,
 * whatever its bytes and its name look like. The caller frees it. Null, with an error, if it cannot. */
CARDCAGE_LINKAGE uint8_t *program_file_read_memory(const char *path, const size_t *sizes, size_t *size,
                                                   cardcage_error *error);

#endif
