/* The reader of program files: Intel HEX, CP/M .COM, raw binary, and octal or hex listings. */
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

/* Reads a file's contents, which it overwrites. `name` is for messages, and for its ending: .com, .bin and .rom are
 * binary, and all else is text. `load` moves the lowest byte to that address, or is CARDCAGE_OWN_ADDRESS. */
CARDCAGE_API bool cardcage_read_program(cardcage_program *program, const char *name, uint8_t *contents, size_t size,
                                        int32_t load, cardcage_error *error);

#endif
