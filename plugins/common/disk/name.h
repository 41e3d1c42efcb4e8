/* The names of CP/M's files, as a directory holds them, as people write them, and as a host may store them. */
#ifndef CARDCAGE_DISK_NAME_H
#define CARDCAGE_DISK_NAME_H

#include <cardcage/base.h>

enum { DISK_STEM = 8, DISK_LETTERS = 11, DISK_USERS = 16 };

typedef struct disk_name {
    uint8_t user;
    char letters[DISK_LETTERS]; /* padded with spaces */
} disk_name;

typedef struct disk_name_text {
    char text[48];
} disk_name_text;

/* As toupper, in any locale. */
CARDCAGE_LINKAGE char disk_upper(char letter);

/* From the 11 bytes of a directory entry or a file control block, less their attribute bits. */
CARDCAGE_LINKAGE disk_name disk_name_from_entry(uint8_t user, const uint8_t *letters);

/* From a name such as "life.com", for user 0. False if CP/M could not have it. */
CARDCAGE_LINKAGE bool disk_name_from_text(disk_name *name, const char *text);

/* Letter case is ignored, and a ? in the pattern matches any letter. */
CARDCAGE_LINKAGE bool disk_name_matches(const disk_name *pattern, const disk_name *name);

/* Such as "LIFE.COM". */
CARDCAGE_LINKAGE disk_name_text disk_name_to_text(const disk_name *name);

/* A path that stays within a folder on every system: upper case, with %2F and the like for what a host forbids, a %
 * after a Windows device's name, and user-N/ before the files of user N. `mark_case` writes lower case as %61 too. */
CARDCAGE_LINKAGE disk_name_text disk_name_for_host(const disk_name *name, bool mark_case);

#endif
