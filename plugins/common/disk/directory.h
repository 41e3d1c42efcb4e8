/* The directory of a CP/M or CDOS image, and the files that it describes. */
#ifndef CARDCAGE_DISK_DIRECTORY_H
#define CARDCAGE_DISK_DIRECTORY_H

#include "image.h"

enum { DISK_MOST_ENTRIES = 512 };

typedef struct disk_listing {
    disk_name name;
    unsigned records;
    char damage[80]; /* or empty */
} disk_listing;

typedef struct disk_directory {
    const disk_image *image;
    unsigned block, entries; /* as in disk_format */
    bool wide;               /* block numbers have two bytes */
    size_t count;
    disk_listing files[DISK_MOST_ENTRIES];
    const disk_listing *owners[DISK_MOST_ENTRIES]; /* of each entry, or null */
} disk_directory;

/* Also settles the image's order of sectors if that is open, and fills in the facts. False if it has no directory. */
bool disk_directory_read(disk_directory *self, disk_image *image, disk_facts *facts);

/* Copies an undamaged file. Its holes are left as they are. */
void disk_directory_copy(const disk_directory *self, size_t index, uint8_t *bytes);

#endif
