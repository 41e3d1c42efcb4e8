/* Tries keys and sticks on a program, and goes on from those that lead to new code. */
#ifndef CARDCAGE_TRIAL_PROBE_H
#define CARDCAGE_TRIAL_PROBE_H

#include "machine.h"

/* Stops after about that many instructions, or once the clues call for another machine. */
void probe(machine *ran, int64_t steps);

#endif
