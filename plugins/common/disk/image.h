/* The formats of 8 inch disks, and where each 128-byte record lies in an image. */
#ifndef CARDCAGE_DISK_IMAGE_H
#define CARDCAGE_DISK_IMAGE_H

#include "disk.h"

typedef enum disk_kind { DISK_ALTAIR, DISK_IBM, DISK_CROMEMCO, DISK_KINDS } disk_kind;

enum { DISK_TRACKS = 77, DISK_IBM_SECTORS = 26, DISK_DOUBLE_SECTORS = 16, DISK_DOUBLE_SECTOR = 512 };

typedef struct disk_format {
    const char *name;
    size_t size;
    unsigned reserved, records; /* before the file area, and in it */
    unsigned block, entries;    /* records in a block, and entries in the directory, unless a label says otherwise */
} disk_format;

extern const disk_format disk_formats[DISK_KINDS];

typedef struct disk_image {
    disk_kind kind;
    disk_order order;
    uint8_t *bytes;
    bool *unread; /* for each 128 bytes of an ImageDisk file, whether its maker failed to read them; else null */
} disk_image;

typedef struct disk_place {
    size_t offset;
    unsigned track, side, sector; /* as the disk itself numbers them */
    bool damaged;
} disk_place;

/* From an image with no header, which its size tells apart. */
bool disk_image_read(disk_image *image, const char *name, const uint8_t *bytes, size_t size, cardcage_error *error);
void disk_image_free(disk_image *image);

/* DISK_KINDS if it is the size of none. */
disk_kind disk_kind_of_size(size_t size);

/* A record of the file area, in the order in which files use them. */
disk_place disk_image_find(const disk_image *image, unsigned record);

/* Where a sector starts on an IBM or a Cromemco disk. */
size_t disk_sector_offset(disk_kind kind, unsigned track, unsigned side, unsigned sector);

#endif
