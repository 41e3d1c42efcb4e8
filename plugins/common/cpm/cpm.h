/* Our CP/M and CDOS. The console is 8080 code (roms/cpm.asm). For all else, that code leaves a request in its own
 * memory and writes to CPM_TRAP_PORT, and the host calls cpm_trap. All that a call in progress needs is in the
 * machine's memory, so it is in a save state; only the files that were written are here. */
#ifndef CARDCAGE_CPM_H
#define CARDCAGE_CPM_H

#include "terminal/boards.h"

enum {
    CPM_BOTTOM = 0xf900, /* our code and data lie from here... */
    CPM_TOP = 0xfe00,    /* ...to just below here. What is above is left for a program's stack */
    CPM_TRAP_PORT = 0xff,
    CPM_TRAP_FIRST = 0xfc53, /* during our OUT the program counter is in this range, and any other can be ignored */
    CPM_TRAP_LAST = 0xfc55,
    CPM_RESUME = 0xfc33, /* starts the program that CPM_LOADED announced; it needs no register, not even SP */
};

typedef struct cpm cpm;

/* Whether a write to CPM_TRAP_PORT may be ours. A host may give the OUT's own address, or the PC after it. */
static inline bool cpm_is_trap(unsigned pc) {
    return pc >= CPM_TRAP_FIRST && pc <= CPM_TRAP_LAST;
}

/* The machine's memory. No block runs past FFFFH. */
typedef struct cpm_memory {
    void *context;
    void (*read)(void *context, uint16_t address, uint8_t *bytes, size_t count);
    void (*write)(void *context, uint16_t address, const uint8_t *bytes, size_t count);
} cpm_memory;

/* After each of these the CPU may simply run on. */
typedef enum cpm_event {
    CPM_GO_ON,   /* also the answer to an OUT that was not ours */
    CPM_LOADED,  /* a program is in memory and about to start. All 64K may be moved to another machine: CPM_RESUME */
    CPM_ENDED,   /* the program has finished and there is no prompt. The CPU will halt */
    CPM_REFUSED, /* the error says why. The CPU will print it and halt */
} cpm_event;

/* Puts the console on a board, at any time. Until then it is on the first of terminal_boards. */
CARDCAGE_LINKAGE void cpm_wire(cpm *self, const cpm_memory *memory, const terminal_board *board);

CARDCAGE_LINKAGE cpm_event cpm_trap(cpm *self, const cpm_memory *memory, cardcage_error *error);

/* The program that was loaded last: its name, such as "LIFE.COM", and whether it is for CDOS, and so for a Z80. */
CARDCAGE_LINKAGE const char *cpm_program_name(const cpm *self);
CARDCAGE_LINKAGE bool cpm_program_is_cdos(const cpm *self);

/* A copy with the same files, whose writes the original never sees. Either may be freed first. */
CARDCAGE_LINKAGE cpm *cpm_copy(const cpm *self);
CARDCAGE_LINKAGE void cpm_free(cpm *self);

/* The names of the files that were written, which are only in memory; null past the last. */
CARDCAGE_LINKAGE const char *cpm_written(const cpm *self, size_t index);

/* Writes them into a folder, which it makes. It never replaces a file that it did not write itself: if the name is
 * taken by other contents, GAME.BAS becomes GAME-2.BAS. After a failure it still tries the rest. */
CARDCAGE_LINKAGE bool cpm_keep(cpm *self, const char *folder, cardcage_error *error);

/* The path that cpm_keep gave to a file of cpm_written, for telling the user; null if it has not been kept. */
CARDCAGE_LINKAGE const char *cpm_kept_as(const cpm *self, size_t index);

/* Whether cpm_keep could write there, for asking before a run. It leaves nothing behind. */
CARDCAGE_LINKAGE bool cpm_may_keep(const char *folder, cardcage_error *error);

#endif
