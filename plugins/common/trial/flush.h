/* Tells a read that only clears a terminal's data port from one that takes a key. Nobody would have typed yet, so the
 * first must not cost a key that was typed ahead. */
#ifndef CARDCAGE_TRIAL_FLUSH_H
#define CARDCAGE_TRIAL_FLUSH_H

#include "cpu.h"

/* Whether the CPU stands at a read of the port, and what it reads can be seen to make no difference. */
bool flush_discards(const cpu_core *cpu, uint8_t port);

#endif
