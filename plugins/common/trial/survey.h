/* Reads the code that the runs passed by: the branches that they did not take, and all that those lead to. */
#ifndef CARDCAGE_TRIAL_SURVEY_H
#define CARDCAGE_TRIAL_SURVEY_H

#include "machine.h"

/* Adds to the machine's clues. */
void survey(machine *ran);

#endif
