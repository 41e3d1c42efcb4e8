/* What stopped a program, or is wrong with its machine. */
#ifndef CARDCAGE_TRIAL_FINDINGS_H
#define CARDCAGE_TRIAL_FINDINGS_H

#include "machine.h"

/* Of a machine that has run with the user's keys alone. */
void findings_of(const machine *ran, trial_findings *findings);

/* Puts it in its place in the order. If there is no room, the last is dropped. */
void findings_add(trial_findings *findings, trial_finding finding);

#endif
