/* The serial boards that a terminal can be on, as a program sees them. Both hosts, CP/M and the trial read this. */
#ifndef CARDCAGE_TERMINAL_H
#define CARDCAGE_TERMINAL_H

#include <cardcage/base.h>

typedef enum terminal_chip { TERMINAL_COM2502, TERMINAL_MC6850, TERMINAL_TMS5501, TERMINAL_I8251 } terminal_chip;

/* A condition holds when (status ^ invert) & mask is not zero. */
typedef struct terminal_board {
    const char *name;
    terminal_chip chip;
    uint8_t first_port, ports; /* all that the board answers */
    uint8_t status, data;
    uint8_t key_mask, ready_mask, invert;
    uint8_t idle; /* the status with no key waiting and nothing being sent */
    bool s100;    /* else it is part of one machine */
} terminal_board;

/* By number, null past the last, and by name. */
CARDCAGE_LINKAGE const terminal_board *terminal_boards(size_t index);
CARDCAGE_LINKAGE const terminal_board *terminal_find(const char *name);

#endif
