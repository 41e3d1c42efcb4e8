/* A CP/M or CDOS disk, read only: an image, or a folder that stands for one. */
#ifndef CARDCAGE_DISK_H
#define CARDCAGE_DISK_H

#include "name.h"

enum { DISK_RECORD = 128, DISK_LARGEST_FILE = 8 * 1024 * 1024 };
enum { DISK_BLANK = 0xe5, DISK_END_OF_TEXT = 0x1a };

/* Cromemco's double-density disks come in two orders of sectors, and nothing on them says which. */
typedef enum disk_order { DISK_ORDER_AUTO, DISK_ORDER_CDOS, DISK_ORDER_CPM } disk_order;

typedef struct disk disk;

typedef struct disk_file {
    disk_name name;
    const char *damage; /* why it cannot be read, such as "track 9, sector 3 is damaged"; else null */
} disk_file;

typedef struct disk_facts {
    const char *path;
    const char *format; /* such as "IBM 3740"; null for a folder */
    char label[9];      /* CDOS's name for the disk, or empty */
    bool cdos;          /* it was made for CDOS */
    bool cpm;           /* it was made for CP/M. Most disks show neither */
    char notes[512];    /* what was assumed or passed over, each line ended by a newline */
} disk_facts;

/* Whether a file is meant as an image, by its contents, its size or the ending of its name. */
CARDCAGE_LINKAGE bool disk_is_image(const char *name, const uint8_t *bytes, size_t size);

/* An image, a zip that holds one, or a folder. Null, with an error, if it cannot be read. */
CARDCAGE_LINKAGE disk *disk_open(const char *path, disk_order order, cardcage_error *error);
CARDCAGE_LINKAGE disk *disk_open_image(const char *name, const uint8_t *bytes, size_t size, disk_order order,
                                       cardcage_error *error);

/* Looks at nothing until it is asked. A folder that cannot be read is an empty disk. */
CARDCAGE_LINKAGE disk *disk_open_folder(const char *path);

/* Each disk_share needs a disk_close of its own. */
CARDCAGE_LINKAGE disk *disk_share(disk *self);
CARDCAGE_LINKAGE void disk_close(disk *self);

CARDCAGE_LINKAGE const disk_facts *disk_facts_of(const disk *self);

/* The files, in the directory's order; null past the last. */
CARDCAGE_LINKAGE const disk_file *disk_files(disk *self, size_t index);

/* In bytes, and always whole records: 1AH fills the last one of a folder's file. */
CARDCAGE_LINKAGE size_t disk_size(disk *self, size_t index);

/* The bytes belong to the disk. Null, with an error that names the file, if it is damaged. */
CARDCAGE_LINKAGE const uint8_t *disk_read(disk *self, size_t index, cardcage_error *error);

/* Writes one file into a folder, which it makes, under disk_name_for_host's name. Go on to the next if it fails. */
CARDCAGE_LINKAGE bool disk_extract(disk *self, size_t index, const char *folder, bool overwrite, cardcage_error *error);

/* An image as it lies, without the headers of ImageDisk; null for a folder. */
CARDCAGE_LINKAGE const struct disk_image *disk_image_of(const disk *self);

#endif
