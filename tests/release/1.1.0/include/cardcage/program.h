/* The reader of program files: Intel HEX, S-records, assemblers' listings, dumps, paper tapes and binaries. */
#ifndef CARDCAGE_PROGRAM_H
#define CARDCAGE_PROGRAM_H

#include "base.h"

#define CARDCAGE_MAX_PROGRAM_FILE (16 * 1024 * 1024)
#define CARDCAGE_OWN_ADDRESS (-1)

typedef struct cardcage_program {
    uint8_t bytes[0x10000];
    bool used[0x10000];
    uint16_t lowest, start;
    bool com; /* a .COM file, which expects an operating system */
} cardcage_program;

/* What the reader made of a file. Set `size` to its sizeof: the reader fills in no more than that. */
typedef struct cardcage_program_notes {
    size_t size;
    bool addressed;    /* the file carries its own addresses */
    bool source;       /* it was refused only because it is assembler source */
    char assumed[512]; /* one line for the user, without the file's name; empty if nothing was assumed */
} cardcage_program_notes;

/* Reads a file's contents. They tell its kind; where they do not, the ending of `name` does, which is also used in
 * messages. `load` moves the lowest byte to that address, or is CARDCAGE_OWN_ADDRESS. */
CARDCAGE_API bool cardcage_read_program(cardcage_program *program, const char *name, uint8_t *contents, size_t size,
                                        int32_t load, cardcage_error *error);

/* The same, and fills in `notes` whether or not it succeeds. */
CARDCAGE_API bool cardcage_read_program_with_notes(cardcage_program *program, const char *name, const uint8_t *contents,
                                                   size_t size, int32_t load, cardcage_program_notes *notes,
                                                   cardcage_error *error);

#endif
