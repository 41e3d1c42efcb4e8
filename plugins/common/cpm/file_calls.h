/* The system calls on files. An open file has no state but its control block, which is at DE. */
#ifndef CARDCAGE_CPM_FILE_CALLS_H
#define CARDCAGE_CPM_FILE_CALLS_H

#include "resident.h"

void file_open(cpm_call *call);
void file_confirm(cpm_call *call); /* for closing and the like, which have nothing to do but find the file */
void file_find_first(cpm_call *call);
void file_find_next(cpm_call *call);
void file_delete(cpm_call *call);
void file_create(cpm_call *call);
void file_rename(cpm_call *call);
void file_read(cpm_call *call);
void file_write(cpm_call *call);
void file_read_random(cpm_call *call);
void file_write_random(cpm_call *call);
void file_size(cpm_call *call);
void file_note_position(cpm_call *call);

/* CDOS only. */
void file_read_in_place(cpm_call *call);
void file_write_in_place(cpm_call *call);
void file_test_record(cpm_call *call);
void file_cut(cpm_call *call);

#endif
