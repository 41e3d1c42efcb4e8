/* Lays the rows of a listing or a dump into memory, and sees that their addresses agree with their bytes. */
#ifndef CARDCAGE_PROGRAM_ROWS_H
#define CARDCAGE_PROGRAM_ROWS_H

#include "reader.h"

/* Start with zeros but for the first two. */
typedef struct row_trail {
    bool strict;   /* a tool made the file, so no address jumps without a cause */
    size_t stride; /* the bytes in a full row, or 0 */
    bool begun;
    bool may_jump;          /* the next row may go anywhere */
    uint64_t start, next;   /* of the last row */
    uint64_t left_at;       /* `next` before the last row, if that jumped; else 0 */
    unsigned line, spacing; /* the last row's line, and how far that is from the one before */
    unsigned full_rows;     /* how many came one after another before the last */
    bool noted;
} row_trail;

bool cardcage_begin_row(reader *from, row_trail *rows, uint64_t address);

static inline bool add_byte(reader *from, row_trail *rows, unsigned byte) {
    return cardcage_put_byte(from, rows->next++, byte);
}

#endif
