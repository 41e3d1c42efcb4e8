/* What each format's decoder gives, and the rules that then hold for them all. */
#ifndef CARDCAGE_PICTURE_DECODER_H
#define CARDCAGE_PICTURE_DECODER_H

#include "picture.h"

enum { PICTURE_FULL = 0xffff };

/* A picture as its file holds it. It starts as zeros. */
typedef struct picture_stored {
    uint16_t *samples;
    unsigned width, height;
    unsigned channels;             /* grey; grey and alpha; red, green and blue; or those and alpha */
    unsigned orientation;          /* EXIF's 1 to 8, or 0 if the file does not say */
    double pixel_wide, pixel_high; /* in any one unit, or 0 if the file does not say */
} picture_stored;

typedef struct picture_file {
    const uint8_t *bytes;
    size_t size;
    const char *name;
    cardcage_error *error;
} picture_file;

/* The caller frees the samples, even after a failure. */
typedef bool picture_decoder(const picture_file *file, picture_stored *stored);
picture_decoder picture_decode_bmp, picture_decode_gif, picture_decode_jpeg, picture_decode_png, picture_decode_pnm;

/* Makes room for a picture, as zeros, if its size is allowed. */
bool picture_make_room(const picture_file *file, picture_stored *stored, uint32_t width, uint32_t height,
                       unsigned channels);

/* These two set the error, and return false. */
bool picture_is_cut_off(const picture_file *file);
bool picture_is_damaged(const picture_file *file, const char *cause);

/* Lays it over black, turns it upright and works out its pixels' shape. It takes the samples over. */
bool picture_finish(const picture_file *file, picture_stored *stored, picture_image *picture);

#endif
