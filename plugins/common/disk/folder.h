/* A disk's files as files of the host. */
#ifndef CARDCAGE_DISK_FOLDER_H
#define CARDCAGE_DISK_FOLDER_H

#include "disk.h"

/* In whole records, and no more than DISK_LARGEST_FILE; 0 if it cannot be read. */
size_t disk_folder_size(const char *path);

/* Fills the last record with 1AH. The caller frees the bytes. Null, with an error, if it cannot. */
uint8_t *disk_folder_read(const char *path, size_t *size, cardcage_error *error);

/* The path for a name from disk_name_for_host, which the caller frees. It makes the folders on the way. Null, with an
 * error, if it cannot, or if one of them within `folder` is a link. */
char *disk_folder_place(const char *folder, const char *name, cardcage_error *error);

typedef enum disk_occupant { DISK_VACANT, DISK_PLAIN_FILE, DISK_OTHER } disk_occupant;

/* A link is DISK_OTHER wherever it leads, as writing to it would reach out of the folder. */
disk_occupant disk_folder_occupant(const char *path);

#endif
