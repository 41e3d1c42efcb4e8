/* ImageDisk (.IMD) files of IBM 3740 and Cromemco double-density disks. */
#ifndef CARDCAGE_DISK_IMD_H
#define CARDCAGE_DISK_IMD_H

#include "image.h"

bool disk_is_imd(const uint8_t *bytes, size_t size);

/* A sector that is missing, or that was read with an error, is marked as unread. */
bool disk_imd_read(disk_image *image, const char *name, const uint8_t *bytes, size_t size, cardcage_error *error);

#endif
