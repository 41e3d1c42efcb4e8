/* Sets the machine up for a program: page zero, the command's text, the stack, and the rules that it expects. */
#ifndef CARDCAGE_CPM_LAUNCH_H
#define CARDCAGE_CPM_LAUNCH_H

#include "resident.h"

enum { LAUNCH_LONGEST_TAIL = 126 };

/* Writes the jumps at 0000H and 0005H. */
void launch_set_jumps(const cpm_call *call);

/* Puts back what a program may have changed: those jumps, the buffer's address and the like. */
void launch_reset(cpm_call *call);

/* For a program that is in memory already. `tail` is the command after the program's name; null leaves it as it is. */
void launch_loaded(cpm_call *call, const char *name, const uint8_t *bytes, size_t size, const char *tail);

/* Loads a file first. False, with an error and no change, if it is damaged, empty or too long. */
bool launch_file(cpm_call *call, const drive_file *file, const char *tail);

#endif
