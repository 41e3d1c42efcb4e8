/* Fits a scene to a screen of 16 colours out of 4096. */
#ifndef CARDCAGE_SCENE_REDUCE_H
#define CARDCAGE_SCENE_REDUCE_H

#include "fit.h"

enum { SCENE_REDUCED_PALETTE = 48 };

/* Gives SCENE_REDUCED_PALETTE bytes, the red, green and blue of each colour from 0 to 15, and then a code for each
 * pixel. The caller frees them. Null, with an error, where scene_open_backdrop is. */
CARDCAGE_LINKAGE uint8_t *scene_reduce(const char *source, scene_shape screen, cardcage_error *error);

#endif
