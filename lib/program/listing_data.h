/* The bytes of a DB, DW or DS line, worked out from its source where the listing does not show them all. */
#ifndef CARDCAGE_PROGRAM_LISTING_DATA_H
#define CARDCAGE_PROGRAM_LISTING_DATA_H

#include "expression.h"
#include "listing_line.h"
#include "rows.h"

/* Adds what is missing of the line, whose listed bytes are the last to have been added. `number` is for messages. */
bool cardcage_complete_line(reader *from, row_trail *rows, const symbol_table *symbols, const listing_line *line,
                            unsigned number);

/* Adds the bytes of a line on which z80asm has put ".." for each string. */
bool cardcage_add_elided_line(reader *from, row_trail *rows, const listing_line *line);

#endif
