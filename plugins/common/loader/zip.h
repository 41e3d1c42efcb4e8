/* Takes the one wanted file out of a zip archive in memory. */
#ifndef CARDCAGE_ZIP_H
#define CARDCAGE_ZIP_H

#include <cardcage/base.h>

enum { ZIP_MAX_MEMBERS = 1000, ZIP_MAX_SIZE = 16 * 1024 * 1024 };

CARDCAGE_LINKAGE bool zip_is(const uint8_t *bytes, size_t size);

/* Unpacks the wanted member, and gives its size and its name, which is `archive`, a slash and its own. The caller frees
 * the bytes and the name. Folders and hidden files are never wanted, nor documents and pictures if there is anything
 * else. Null, with an error, unless that leaves exactly one. */
CARDCAGE_LINKAGE uint8_t *zip_unpack(const char *archive, const uint8_t *bytes, size_t *size, char **name,
                                     cardcage_error *error);

#endif
