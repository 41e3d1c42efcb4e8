/* Chooses the colours of one frame of a GIF. */
#ifndef CARDCAGE_FILM_PALETTE_H
#define CARDCAGE_FILM_PALETTE_H

#include <cardcage/base.h>

enum { FILM_COLOURS = 256 };

/* A pixel that lets the frame before show. It has an entry to itself. */
#define FILM_CLEAR UINT32_C(0x1000000)

typedef struct film_palette {
    uint32_t colour[FILM_COLOURS]; /* 0xRRGGBB or FILM_CLEAR */
    unsigned size;
} film_palette;

/* Gives each pixel its index in a palette of the pixels' own colours. False if they have too many. */
bool film_exact_palette(film_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices);

/* The same for any number of colours, of which near ones share an entry. */
void film_near_palette(film_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices);

#endif
