/* Still pictures from files: PNG, JPEG, BMP, GIF and PNM. */
#ifndef CARDCAGE_PICTURE_H
#define CARDCAGE_PICTURE_H

#include <cardcage/base.h>

#include <stdio.h>

#ifndef PICTURE_MAX_PIXELS /* which is lower for fuzzing */
#define PICTURE_MAX_PIXELS 100000000
#endif

/* Upright, and over black where it was transparent. The caller frees `samples`. */
typedef struct picture_image {
    uint16_t *samples;
    unsigned width, height;
    unsigned channels;  /* 1 for grey, 3 for red, green and blue */
    double pixel_shape; /* a pixel's width over its height */
} picture_image;

/* Whether a file's first bytes are those of one of the five formats. */
CARDCAGE_LINKAGE bool picture_is_known(const uint8_t *head, size_t size);

CARDCAGE_LINKAGE bool picture_read(picture_image *picture, const char *path, cardcage_error *error);

/* The same, for a file that is in memory. */
CARDCAGE_LINKAGE bool picture_decode(picture_image *picture, const uint8_t *bytes, size_t size, const char *name,
                                     cardcage_error *error);

/* Whether a picture of this size is allowed. */
CARDCAGE_LINKAGE bool picture_check_size(uint64_t width, uint64_t height, const char *name, cardcage_error *error);

CARDCAGE_LINKAGE void picture_make_grey(picture_image *picture);

#endif
