/* Prepares what the user asked to run, a program file or a disk, with the CP/M that it may expect. */
#ifndef CARDCAGE_SOFTWARE_H
#define CARDCAGE_SOFTWARE_H

#include "cpm.h"

#include <cardcage/program.h>

typedef struct software_request {
    const char *path;         /* a program file, a disk image, a zip of either, or a folder */
    const char *const *words; /* ended by a null, or null. For a disk, a program's name comes first; none: the prompt */
    int32_t load, start;      /* or CARDCAGE_OWN_ADDRESS */
    bool can_run_cpm;         /* the machine has 64K of memory and a terminal board */
    const char *sector_order; /* "cdos", "cpm", or "auto" or null */
    const char *system;       /* the same */
    const char *keep;         /* the folder for cpm_keep, or null. What earlier runs kept there is on the disk too */
} software_request;

/* This is large: allocate it. */
typedef struct software {
    cardcage_program image; /* with page zero and our CP/M, if it has one */
    uint16_t stack;         /* 0 without CP/M */
    bool may_exit;          /* it has no CP/M and nothing at 0000H, so a jump there means that it has finished */
    bool prompt;            /* no program is loaded yet */
    bool cdos;              /* it is for CDOS, and so for a Z80 */
    char notes[2048];       /* what was assumed, each line ended by a newline */
    struct cpm *cpm;        /* null without CP/M. */
} software;

/* After a failure there is nothing to close, though it does no harm. */
CARDCAGE_LINKAGE bool software_open(software *self, const software_request *request, cardcage_error *error);
CARDCAGE_LINKAGE void software_close(software *self);

/* Puts the image into a machine, and CP/M's console on its board. The machine's name is for the error, which comes if
 * it has no RAM where the image needs some. */
CARDCAGE_LINKAGE bool software_load(const software *self, const cpm_memory *memory, const terminal_board *board,
                                    const char *machine, cardcage_error *error);

/* Call this for each write to CPM_TRAP_PORT. It serves CP/M if there is one and the write is its own, and marks the
 * place of a newly loaded program as used in the image, for a trial of it. */
CARDCAGE_LINKAGE cpm_event software_trap(software *self, unsigned pc, const cpm_memory *memory, cardcage_error *error);

#endif
