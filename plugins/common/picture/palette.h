/* Reduces a picture to a few colours, for a video card's colour map or a GIF. Colours are 0xRRGGBB. */
#ifndef CARDCAGE_PICTURE_PALETTE_H
#define CARDCAGE_PICTURE_PALETTE_H

#include <cardcage/base.h>

enum { PALETTE_MOST = 256, PALETTE_GUNS = 3 };

/* The colour of a transparent pixel, which never shares an entry with another. */
#define PALETTE_CLEAR UINT32_C(0x1000000)

typedef struct picture_palette {
    uint32_t colour[PALETTE_MOST];
    unsigned size;
} picture_palette;

/* The level of one gun in a colour. Red is gun 0. */
static inline int palette_gun(uint32_t colour, int gun) {
    return (uint8_t)(colour >> (16 - 8 * gun));
}

/* Makes a colour from three levels. A level below 0 or above 255 counts as that limit. */
uint32_t palette_colour(const int levels[PALETTE_GUNS]);

/* Lists the pixels' own colours and gives each pixel its index, or is false if they have more than `most`. */
bool palette_exact(picture_palette *palette, unsigned most, const uint32_t *pixels, size_t count, uint8_t *indices);

/* Chooses a colour map of up to 16 entries for a card that has 16 levels for each gun. */
void palette_for_card(picture_palette *palette, unsigned size, const uint32_t *pixels, size_t count);

/* Chooses PALETTE_MOST entries, of which the last is clear, and gives each pixel the index of the nearest. */
void palette_for_film(picture_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices);

/* Gives each pixel an index, and passes the error on to the pixels to its right and below it. */
void palette_dither(const picture_palette *palette, const uint32_t *pixels, size_t width, size_t height,
                    uint8_t *indices);

#endif
