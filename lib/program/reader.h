/* What the reader of every format works with. */
#ifndef CARDCAGE_PROGRAM_READER_H
#define CARDCAGE_PROGRAM_READER_H

#include "fail.h"
#include "text.h"

#include <cardcage/program.h>

enum { MEMORY_SIZE = 0x10000 };

typedef struct reader {
    cardcage_program *program;
    cardcage_program_notes *notes;
    const char *name;
    cardcage_error *error;
    text rest;
    unsigned line;
    int32_t start; /* from the file, or CARDCAGE_OWN_ADDRESS */
    size_t stored; /* bytes so far, with those that were overwritten */
} reader;

/* Refuses the file for something on a line, or on the current one. Both are false. */
#define REFUSE_LINE(from, line, ...) (cardcage_refuse(from, line, __VA_ARGS__), false)
#define REFUSE(from, ...) REFUSE_LINE(from, (from)->line, __VA_ARGS__)

/* The arguments of a %.*s that shows the start of some text. */
#define SHOWN(span) (int)(length_of(span) < 40 ? length_of(span) : 40), (span).at

#ifdef __GNUC__
#define LIKE_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define LIKE_PRINTF(index)
#endif

LIKE_PRINTF(3) void cardcage_refuse(reader *from, unsigned line, const char *format, ...);

/* Adds to what the user is told was assumed. */
LIKE_PRINTF(2) void cardcage_note(reader *from, const char *format, ...);

bool cardcage_next_line(reader *from, text *line);
bool cardcage_put_byte(reader *from, uint64_t address, unsigned byte);
bool cardcage_set_start(reader *from, uint64_t address);

/* MEMORY_SIZE if nothing is loaded. */
int32_t cardcage_lowest_used(const cardcage_program *program);

#endif
