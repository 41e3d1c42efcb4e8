/* The A> prompt and its commands. The line is read into 0080H, so memory from 0100H on survives. */
#ifndef CARDCAGE_CPM_PROMPT_H
#define CARDCAGE_CPM_PROMPT_H

#include "resident.h"

void prompt_show(cpm_call *call);
void prompt_obey(cpm_call *call);

/* Prints the names that match, and then prompts or returns to the program. */
void prompt_list(cpm_call *call, const disk_name *pattern);

/* Prints the next part of a list or a file. */
void prompt_go_on(cpm_call *call);

#endif
