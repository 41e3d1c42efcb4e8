/* Fits a picture to a sensor or a screen, in grey or in colour. */
#ifndef CARDCAGE_SCENE_FIT_H
#define CARDCAGE_SCENE_FIT_H

#include "picture/picture.h"

#include <cardcage/catalogue.h>

enum { SCENE_GREY = 1, SCENE_GUNS = 3, SCENE_LONGEST_SIDE = 4096 };

/* A screen: its pixels, and the true shape of the whole. */
typedef struct scene_shape {
    unsigned width, height, aspect_x, aspect_y;
} scene_shape;

/* A screen is sampled as if it were a sensor. */
CARDCAGE_LINKAGE cardcage_sensor scene_sensor_of(scene_shape screen);

CARDCAGE_LINKAGE size_t scene_cell_count(const cardcage_sensor *sensor);

/* As cardcage_sample, and true to the shape of the picture's pixels. With SCENE_GUNS planes, all the red cells come
 * first, then the green and the blue. */
CARDCAGE_LINKAGE void scene_fit(const picture_image *picture, const cardcage_sensor *sensor, unsigned planes,
                                uint16_t *cells);

/* Turns three planes into red, green and blue bytes. */
CARDCAGE_LINKAGE void scene_planes_to_rgb(const uint16_t *cells, size_t count, uint8_t *rgb);

#endif
