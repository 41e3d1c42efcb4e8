/* Whole files, with errors fit for the user. */
#ifndef CARDCAGE_HOST_FILES_H
#define CARDCAGE_HOST_FILES_H

#include <cardcage/base.h>

/* Reads up to limit + 1 bytes into memory that the caller frees. Null, with an error, if it cannot. */
CARDCAGE_LINKAGE uint8_t *host_read_file(const char *path, size_t limit, size_t *size, cardcage_error *error);

#endif
