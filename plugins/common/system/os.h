/* What posix.c and windows.c give files.c, beyond their part of system.h. Each sets errno if it fails. */
#ifndef CARDCAGE_SYSTEM_OS_H
#define CARDCAGE_SYSTEM_OS_H

#include "system.h"

/* The characters that end a folder's name in a path. */
extern const char os_separators[];

/* What a link says, which the caller frees; null if the path is no link. */
char *os_read_link(const char *path);

/* Whether a path names one of this process's open streams, as /dev/stdout does. */
bool os_is_stream(const char *path);

bool os_is_absolute(const char *path);
bool os_may_write(const char *path);

/* Opens a file for writing only if nothing has its name yet. */
FILE *os_create(const char *path);

/* Renames a file over another, whose permissions it takes. */
bool os_replace(const char *from, const char *to);

bool os_make_one_folder(const char *path);

/* A file, a link or an empty folder. */
bool os_remove_one(const char *path);

bool os_each_name(const char *folder, void (*visit)(void *context, const char *name), void *context);

#endif
