/* Light for the cameras, from a picture in memory or a built-in pattern. */
#ifndef CARDCAGE_SCENE_H
#define CARDCAGE_SCENE_H

#include "catalogue.h"

/* Rows of grey values, 0 for black to 65535 for white. Light is taken as proportional to the value. */
typedef struct cardcage_image {
    const uint16_t *pixels;
    unsigned width, height;
} cardcage_image;

/* Lays an image on a sensor. One of exactly an array's size maps cell for cell. Any other is area-averaged to cover
 * the array in its true shape, and cropped about the centre. Beyond the image there is darkness. */
CARDCAGE_API void cardcage_sample(const cardcage_image *image, const cardcage_sensor *sensor, uint16_t *cells);

typedef struct cardcage_pattern {
    const char *name, *help;
    /* Fills in the cells for a time, and returns when they next change. */
    cardcage_time (*draw)(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells);
} cardcage_pattern;

/* The patterns by number, null past the last. The first is the default scene. */
CARDCAGE_API const cardcage_pattern *cardcage_patterns(size_t index);

#endif
