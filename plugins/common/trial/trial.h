/* A trial run that nobody sees: it finds the S-100 machine that a program wants, and what stops the program.
 *
 * The same start always gives the same result, and nothing that the start points to is changed.
 */
#ifndef CARDCAGE_TRIAL_H
#define CARDCAGE_TRIAL_H

#include "machines/models.h"
#include "system/system.h"

enum { TRIAL_MAX_FINDINGS = 8, TRIAL_MAX_INPUTS = 16, TRIAL_TEXT = 128 };

typedef enum trial_cpu { TRIAL_ANY_CPU, TRIAL_8080, TRIAL_Z80 } trial_cpu;

/* Zeros will do for all but pc and sp at the start of a program. */
typedef struct trial_registers {
    uint16_t pc, sp, af, bc, de, hl;
    uint16_t ix, iy, af2, bc2, de2, hl2;
    uint8_t i, interrupt_mode;
    bool interrupts, halted;
} trial_registers;

/* A machine at one moment. */
typedef struct trial_start {
    const uint8_t *memory; /* 64K */
    const bool *known;     /* 64K: what was loaded. Any byte that is not zero counts as known too; may be null */
    trial_registers registers;
    bool may_exit;         /* a jump to 0000H ends the program, unless it has put code there */
    const struct cpm *cpm; /* or null */
    const uint8_t *keys;   /* typed, and not yet read */
    size_t key_count;
    uint8_t switches;
} trial_start;

/* What a machine is made of. For trial_choose, zeros leave a part open. */
typedef struct trial_fit {
    trial_cpu cpu;
    const terminal_board *terminal;
    bool has_cards; /* the cards are exactly these, even if there are none */
    size_t card_count;
    cardcage_config cards[CARDCAGE_MAX_CARDS];
} trial_fit;

/* In the order in which they are listed: what explains the most comes first. */
typedef enum trial_kind {
    TRIAL_WRONG_ADDRESS, /* the bytes at `at` belong at `to`; `start` is where to start then, or -1 */
    TRIAL_Z80_OPCODE,    /* the 8080 meets opcode `value` */
    TRIAL_EMPTY_JUMP,    /* control passes to `to`, where nothing was loaded or written */
    TRIAL_EMPTY_PORT,    /* waits on, or keeps reading, `port`, where nothing is fitted */
    TRIAL_WRONG_STATUS,  /* waits on the bits `value` of the terminal's `port`, which this board does not give so */
    TRIAL_MISSING_CARD,  /* drives a card at `port` that is not fitted, though it does not wait for it */
    TRIAL_WAITS_FOR_KEY,
    TRIAL_HALTED,
    TRIAL_ENDED,
    TRIAL_NO_PICTURE /* a video card is fitted and was never switched on; trial_choose only */
} trial_kind;

typedef struct trial_finding {
    trial_kind kind;
    uint16_t at, to; /* `at` is the instruction's address */
    int32_t start;
    uint8_t port, value;
    cardcage_time when;      /* from the start */
    char remedy[TRIAL_TEXT]; /* options that would mend it, such as "--terminal 2sio"; empty if none is known */
} trial_finding;

/* They tell of the run with the user's keys alone, never of what probing reached. */
typedef struct trial_findings {
    size_t count;
    trial_finding list[TRIAL_MAX_FINDINGS];
} trial_findings;

typedef struct trial_choice {
    trial_fit fit; /* whole; the video card that the program uses is first */
    /* True if the program's behaviour calls for this board; false for a default, or what the user gave. */
    bool terminal_needed;
    trial_findings findings; /* on the machine of `fit` */
} trial_choice;

/* Fills in what `given` leaves open. From the disk prompt it types the keys, and fits the first program that they
 * start. If all is left open and the program drives a card of another bus, the fit is that card and the terminal of
 * that bus's machine, with no findings. */
CARDCAGE_LINKAGE void trial_choose(const trial_start *start, const trial_fit *given, trial_choice *choice);

/* Where the sticks and buttons stand: for each card of the fit, as for cardcage_set_input. */
typedef struct trial_inputs {
    int8_t value[CARDCAGE_MAX_CARDS][TRIAL_MAX_INPUTS];
} trial_inputs;

/* Runs on from a running machine for `span`, with only the keys and inputs that it has; `inputs` may be null. The
 * cards' inner state is unknown, so it stops where that would matter. A span of 50 ms costs about a millisecond. */
CARDCAGE_LINKAGE void trial_look_ahead(const trial_start *start, const trial_fit *fit, const trial_inputs *inputs,
                                       cardcage_time span, trial_findings *findings);

/* An instruction that read a status, and the word then on top of the stack: its caller may be the one to test it. */
typedef struct trial_poll {
    uint16_t at, caller;
} trial_poll;

/* Whether the instruction at the start's pc reads the terminal's data port only to clear it. `polls` are the
 * instructions that have read the status since a key came; if one was looking for a key, the read takes that key. */
CARDCAGE_LINKAGE bool trial_is_flush(const trial_start *start, const trial_fit *fit, const trial_poll *polls,
                                     size_t poll_count);

#endif
