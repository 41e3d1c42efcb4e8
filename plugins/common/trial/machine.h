/* The machine that a trial runs on. It passes all that the program does to `clues`. */
#ifndef CARDCAGE_TRIAL_MACHINE_H
#define CARDCAGE_TRIAL_MACHINE_H

#include "clues.h"
#include "typist.h"

#include <cardcage/cage.h>

enum { MACHINE_MAX_READS = 64, MACHINE_MANY_READS = 50, MACHINE_LOADED = 1, MACHINE_WRITTEN = 2 };

typedef enum machine_stop {
    MACHINE_RUNNING,
    MACHINE_SPENT,    /* it has had its steps or its time, or has long done nothing new */
    MACHINE_WAITING,  /* on a port that will not change */
    MACHINE_AT_INPUT, /* it is about to look for a key or at a stick */
    MACHINE_MISFIT,   /* the clues call for another machine */
    MACHINE_UNKNOWN,  /* what follows is another program, or rests on a card's inner state */
    MACHINE_LOST,     /* in empty memory */
    MACHINE_HALTED,
    MACHINE_ENDED
} machine_stop;

typedef struct machine_limits {
    int64_t steps, quiet_steps; /* instructions; the second count from the last new code, key or picture */
    cardcage_time until;
    unsigned polls; /* in a row that make a wait; 0 never stops for one */
    bool stop_at_input;
} machine_limits;

/* One instruction's reads of one port. */
typedef struct port_read {
    uint16_t at;
    uint8_t port, bits;
    bool flushes; /* it reads the terminal's data, and throws that away */
    unsigned count, studies;
    size_t studied; /* the machine's coverage when its use was last studied */
    status_use use;
    cardcage_time when;
} port_read;

/* All that probing takes back. */
typedef struct machine_state {
    cpu_core cpu;
    typist typist;
    unsigned banks; /* the cards whose RAM stands in `memory` */
    uint8_t memory[CPU_MEMORY];
    uint8_t beneath[CPU_MEMORY]; /* main memory, while there are banks */
} machine_state;

typedef struct machine {
    machine_state state;
    uint8_t marks[CPU_MEMORY];
    uint16_t ran[CPU_MEMORY]; /* 1 + the opcode that ran there */

    /* Video and memory cards are in a cage whose clock stands still, as drawing would cost more than all else. */
    cardcage_cage *still, *running;
    cardcage_card *cards[CARDCAGE_MAX_CARDS];
    struct cpm *cpm;
    clues *clues;
    const trial_start *start;
    trial_fit fit;
    bool midway; /* the start is a running machine's */

    machine_limits limits;
    machine_stop stop;
    uint16_t at; /* the last instruction */
    int64_t steps, fresh_at, attend_at, cycle_ns;
    size_t coverage;
    bool began, shown, printed, reads_keys, reads_sticks;

    port_read reads[MACHINE_MAX_READS + 1]; /* the last is for those that find no room */
    size_t read_count;
    struct {
        port_read *read; /* that is being polled, or null */
        unsigned count;
        int64_t cycles;
        uint8_t value, registers[REGS];
    } poll;

    unsigned odd_opcodes; /* that the 8080 lacks, and the first of them */
    trial_finding first_odd;
} machine;

/* Starts afresh, on a machine that is all zeros or has run. */
void machine_start(machine *self, const trial_start *start, const trial_fit *fit, clues *notes);
void machine_free(machine *self);

machine_stop machine_run(machine *self, machine_limits limits);
cardcage_time machine_now(const machine *self);

bool machine_answers(const machine *self, uint8_t port);
bool machine_in_cpm(const machine *self, unsigned address);

#endif
