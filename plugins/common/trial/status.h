/* Learns what a program makes of a port, by letting it run on a little way with one answer after another. */
#ifndef CARDCAGE_TRIAL_STATUS_H
#define CARDCAGE_TRIAL_STATUS_H

#include "cpu.h"

/* Sets of terminal boards: bit n stands for terminal_boards(n). */
typedef struct status_use {
    unsigned key, ready; /* those on which this is a test for a key, or for room to print */
    unsigned blocks;     /* those on which it would wait for ever */
    unsigned sure;       /* those on which it is also plain that the bit is the right way up */
} status_use;

/* The CPU stands at an instruction that reads the port. Its memory is left as it was. */
status_use status_use_of(const cpu_core *cpu, uint8_t port);

/* Whether a read of this board's status is for room to print, and not for a key. */
bool status_only_prints(status_use use, const terminal_board *board);

/* The bits that change where the program goes. */
uint8_t status_bits_tested(const cpu_core *cpu);

#endif
