/* Works out from a program's jumps and calls where it was meant to lie. */
#ifndef CARDCAGE_TRIAL_ORIGIN_H
#define CARDCAGE_TRIAL_ORIGIN_H

#include "trial.h"

typedef struct origin {
    unsigned first, end; /* the program as loaded */
    unsigned better;     /* where its first byte belongs; `first` if no place is plainly better */
} origin;

void origin_find(const trial_start *start, origin *found);

#endif
