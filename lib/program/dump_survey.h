/* Finds the style of a dump, by trying each on all of its rows. */
#ifndef CARDCAGE_PROGRAM_DUMP_SURVEY_H
#define CARDCAGE_PROGRAM_DUMP_SURVEY_H

#include "dump_row.h"

typedef struct dump_survey {
    dump_style style;
    size_t explained, bytes;
    size_t rows, addressed, texted; /* rows with bytes, and those of them with an address and with a text column */
    size_t firm;                    /* rows that no sentence would open like */
    size_t numbered;                /* rows that could be rising line numbers before words */
    size_t others;                  /* lines that are neither rows nor marked comments */
    size_t follow;                  /* addresses that come straight after the last row's bytes */
    size_t misspelt;
    size_t stride;       /* the most bytes in a row */
    size_t indent;       /* the fewest columns from an address to its bytes */
    dump_row first;      /* the first of the longest rows */
    bool rising, closed; /* closed: an address alone ends it, as od and hexdump do */
    uint32_t addresses;  /* their sum, to tell two readings apart */
    const char *doubt;   /* why it cannot be read, or null */
    size_t blank;        /* rows of 20H, whose text column cannot be seen */
    const char *assumed; /* or null */
} dump_survey;

dump_survey cardcage_survey_dump(text all);

/* Whether a row opens like a sentence or a numbered line: one number, a space, and a word that is no mnemonic. */
bool cardcage_is_weak_row(const dump_row *row);

static inline bool is_repeat_mark(text line) {
    return length_of(trimmed(line)) == 1 && *trimmed(line).at == '*';
}

#endif
