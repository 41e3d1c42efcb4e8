#ifndef CARDCAGE_PNG_WRITER_H
#define CARDCAGE_PNG_WRITER_H

#include <cardcage/base.h>

/* Writes rows of red, green and blue bytes as a PNG file. */
CARDCAGE_LINKAGE bool picture_write_png(const char *path, const uint8_t *rgb, unsigned width, unsigned height,
                                        cardcage_error *error);

#endif
