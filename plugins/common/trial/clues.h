/* What has been learnt of a program over all its runs, and the machine that follows from it. */
#ifndef CARDCAGE_TRIAL_CLUES_H
#define CARDCAGE_TRIAL_CLUES_H

#include "cards.h"
#include "status.h"

enum { CLUES_MAX_BOARDS = 16 };

typedef struct board_clues {
    unsigned key, ready, timers, data; /* the weight of each kind of use */
    unsigned blocks, transfers;
    uint8_t command, mask;
    bool timer_set;
} board_clues;

typedef struct clues {
    trial_fit given;
    evidence how; /* of what is being noted now */
    bool z80, news;
    board_clues boards[CLUES_MAX_BOARDS];
    cards cards;
} clues;

void clues_init(clues *self, const trial_fit *given);
void clues_free(clues *self);

void clues_note_z80(clues *self);
void clues_note_status(clues *self, status_use use);
void clues_note_data_reads(clues *self, uint8_t port);
void clues_note_write(clues *self, uint16_t at, uint8_t port, int value);
void clues_note_interrupts(clues *self, bool has_rst_7);

/* The S-100 board with the best claim, or null if none has a better one than this. */
const terminal_board *clues_better_board(const clues *self, const terminal_board *board);

/* Fills in all but the findings. */
void clues_choose(const clues *self, trial_choice *choice);

/* Whether what has been noted since the last call points to another machine than this. */
bool clues_call_for_change(clues *self, const trial_fit *fit);

#endif
