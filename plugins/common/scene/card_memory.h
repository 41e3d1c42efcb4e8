/* Pictures into a video card's memory and out of it, in any layout of any card. */
#ifndef CARDCAGE_SCENE_MEMORY_H
#define CARDCAGE_SCENE_MEMORY_H

#include <cardcage/layout.h>

typedef struct scene_rgb {
    const uint8_t *rgb;     /* rows of red, green and blue bytes */
    unsigned width, height; /* at least 1 */
    double aspect;          /* the true width of the whole over its height; 0 if its pixels are square */
} scene_rgb;

/* Fills layout->bytes, and sets the view's colours where the layout lets them be chosen, the darkest first. The picture
 * is fitted as a scene is to a sensor. One that the layout can show exactly comes out exactly; any other is dithered.
 */
CARDCAGE_LINKAGE void scene_to_memory(const scene_rgb *picture, cardcage_view *view, uint8_t *bytes);

/* Gives red, green and blue bytes for each of the layout's width x height cells. */
CARDCAGE_LINKAGE void scene_from_memory(const cardcage_view *view, const uint8_t *bytes, uint8_t *rgb);

/* The true width of a view's picture over its height. */
CARDCAGE_LINKAGE double scene_memory_aspect(const cardcage_view *view);

#endif
