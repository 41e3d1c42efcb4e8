/* One scene on one sensor: a pattern, a picture, a video or a webcam. */
#ifndef CARDCAGE_SCENE_SOURCE_H
#define CARDCAGE_SCENE_SOURCE_H

#include "fit.h"

/* A file that starts with this line lists scenes: then comes a source for each camera, each ended by a NUL. It lets a
 * host that can only mount files name a pattern or a webcam. */
#define SCENE_LIST "cardcage scenes\n"

/* A camera's source in such a list, whose last serves the cameras that are left. Any other name stands for itself.
 * The caller frees it. */
CARDCAGE_LINKAGE char *scene_listed(const char *name, unsigned camera);

typedef struct scene_source scene_source;

/* `planes` is as for scene_fit. Null, with an error, if it cannot be shown. */
CARDCAGE_LINKAGE scene_source *scene_open(const char *name, const cardcage_sensor *sensor, unsigned planes,
                                          cardcage_error *error);

/* The cells at a time, and when they may next change. They last until the next call. */
CARDCAGE_LINKAGE const uint16_t *scene_cells(scene_source *scene, cardcage_time when, cardcage_time *until);

/* Null is allowed. */
CARDCAGE_LINKAGE void scene_close(scene_source *scene);

#endif
