/* One line of a dump: perhaps an address, groups of digits, and then a text column or a comment. */
#ifndef CARDCAGE_PROGRAM_DUMP_ROW_H
#define CARDCAGE_PROGRAM_DUMP_ROW_H

#include "text.h"

enum { PACKED = 0 };

typedef struct dump_style {
    unsigned radix;
    unsigned width;   /* the digits of a group; PACKED for any even number of hex digits */
    bool low_first;   /* a group of several bytes is a number, stored low byte first */
    unsigned columns; /* how many numbers that look like groups form the address */
    unsigned address_radix;
    bool split;  /* six octal digits are a high and a low byte, not one number */
    bool texted; /* the rows have a text column */
} dump_style;

typedef struct dump_row {
    text address_text; /* empty if there is none */
    bool marked;       /* with a colon or the like */
    bool segmented;    /* as DEBUG prints it */
    bool misspelt;     /* it has a digit that its radix lacks */
    uint32_t address;
    text groups;
    size_t count;          /* of bytes */
    size_t group_digits;   /* of the first group */
    size_t explained;      /* characters that are understood */
    bool texted;           /* `rest` spells the bytes */
    size_t shown, visible; /* bytes that are not spaces, and characters of `rest` that are not */
    text rest;
} dump_row;

/* A group's digits, less any prefix or suffix, and the blanks before it. */
typedef struct dump_group {
    text digits;
    size_t gap, size;
} dump_group;

dump_row cardcage_parse_dump_row(text line, const dump_style *style);

/* Takes the next group; false, and nothing taken, if something else comes. */
bool cardcage_take_dump_group(text *line, const dump_style *style, dump_group *group);

uint8_t cardcage_dump_byte(const dump_group *group, const dump_style *style, size_t index);

/* The characters of a text column, less the blanks around it. */
size_t cardcage_text_width(text column);

/* Ends a row's groups after `count` bytes, or at the last whole group before that. */
void cardcage_cut_dump_row(dump_row *row, const dump_style *style, size_t count);

#endif
