/* One line of an assembler's listing: perhaps a line number, an address, object code, more numbers, and the source. */
#ifndef CARDCAGE_PROGRAM_LISTING_LINE_H
#define CARDCAGE_PROGRAM_LISTING_LINE_H

#include "statement.h"

typedef struct listing_layout {
    bool numbered; /* line numbers come before the addresses */
    bool wide;     /* more than one space may part the bytes */
    size_t address_column;
    size_t object_offset; /* columns from the address to the object code */
} listing_layout;

typedef struct listing_line {
    text head; /* the first word after any line number, which should be the address */
    bool addressed;
    bool equated; /* the "address" is a symbol's value */
    uint16_t address;
    bool relocatable, unlinked;
    text object;  /* groups of hex digits, and z80asm's ".." for a string */
    size_t count; /* of the bytes in those groups */
    bool elided;  /* there is a ".." */
    bool filled;  /* the object code ends in "...", as its last byte repeats */
    text after;   /* all that follows the object code */
    bool counted; /* a number that can be no byte stands before the source */
    statement statement;
} listing_line;

listing_line cardcage_parse_listing_line(text line, const listing_layout *layout);

/* Whether a line with no address has object code and source behind its first word. */
bool cardcage_has_damaged_address(text line, const listing_line *read, const listing_layout *layout);

/* Takes the next group of a line's object code; false if there is none. */
bool cardcage_take_object_group(text *object, text *group);

#endif
