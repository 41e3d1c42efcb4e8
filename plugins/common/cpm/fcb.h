/* The file control block, in which a program holds a file's name and its place in that file. */
#ifndef CARDCAGE_CPM_FCB_H
#define CARDCAGE_CPM_FCB_H

#include "disk/name.h"

/* With a user number for the drive, the first 32 bytes are a directory entry. */
typedef struct cpm_fcb {
    uint8_t drive, letters[DISK_LETTERS], extent, unused, module, count;
    uint8_t blocks[16];
    uint8_t record, random[3];
} cpm_fcb;

enum { FCB_HEAD = offsetof(cpm_fcb, blocks), FCB_ENTRY = offsetof(cpm_fcb, record), FCB_SEQUENTIAL = FCB_ENTRY + 1 };

/* Fills in the head from text such as "b:ab*.c", after any spaces. Returns the character that ended the name. */
const char *fcb_parse(cpm_fcb *fcb, const char *text, bool cdos);

bool fcb_is_ambiguous(const cpm_fcb *fcb);

/* CDOS counts extents in one byte, and CP/M in five bits and a module. */
size_t fcb_extent(const cpm_fcb *fcb, bool cdos);
void fcb_set_extent(cpm_fcb *fcb, size_t extent, bool cdos);

#endif
