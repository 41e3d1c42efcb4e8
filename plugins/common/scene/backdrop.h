/* A scene in colour, fitted to a screen. */
#ifndef CARDCAGE_SCENE_BACKDROP_H
#define CARDCAGE_SCENE_BACKDROP_H

#include "fit.h"

typedef struct scene_backdrop scene_backdrop;

/* Takes any source that a camera takes, and of a list its first. Null, with an error, if it cannot be shown, or if a
 * figure of the screen is not from 1 to SCENE_LONGEST_SIDE. */
CARDCAGE_LINKAGE scene_backdrop *scene_open_backdrop(const char *source, scene_shape screen, cardcage_error *error);

/* Rows of red, green and blue bytes, which last until the next call. `until`, if not null, is told when they may next
 * change; asking again before then costs nothing. */
CARDCAGE_LINKAGE const uint8_t *scene_backdrop_at(scene_backdrop *backdrop, cardcage_time when, cardcage_time *until);

/* Null is allowed. */
CARDCAGE_LINKAGE void scene_close_backdrop(scene_backdrop *backdrop);

#endif
