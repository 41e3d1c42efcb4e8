/* Gives a picture a few colours: k-means to choose them, then error diffusion. */
#ifndef CARDCAGE_SCENE_PALETTE_H
#define CARDCAGE_SCENE_PALETTE_H

#include "fit.h"

enum { SCENE_COLOURS = 16, SCENE_LEVEL = 17 };

/* Red, green and blue, from 0 to 255. */
typedef struct scene_colour {
    int gun[SCENE_GUNS];
} scene_colour;

/* The caller frees them. */
scene_colour *scene_colours_of(const uint8_t *rgb, size_t count);

/* Chooses up to SCENE_COLOURS. Those that serve any pixel have guns that are multiples of SCENE_LEVEL. */
void scene_choose_palette(scene_colour *palette, unsigned size, const scene_colour *pixels, size_t count);

/* Gives each pixel a code, and spoils the pixels. */
void scene_dither(const scene_colour *palette, unsigned size, scene_colour *pixels, size_t width, size_t height,
                  uint8_t *codes);

#endif
