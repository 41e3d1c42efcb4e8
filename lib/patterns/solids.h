/* Balls and things turned on a lathe, as rays meet them. Y is up. */
#ifndef CARDCAGE_SCENE_SOLIDS_H
#define CARDCAGE_SCENE_SOLIDS_H

#include "shading.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct ray {
    vector from, along; /* `along` is one unit long */
} ray;

typedef struct ball {
    vector centre;
    float radius;
} ball;

typedef struct ring {
    float height, radius;
} ring;

/* An outline turned about an upright axis. Its rings go up the outside, and may then go down into a hollow. */
typedef struct turned {
    vector foot;
    float widest, tallest;
    const ring *rings;
    size_t count;
} turned;

typedef struct meeting {
    float distance;
    vector normal;
} meeting;

/* Each is true, and changes `nearest`, if the ray meets the solid sooner. */
bool cardcage_meet_ball(const ray *sight, const ball *solid, meeting *nearest);
bool cardcage_meet_turned(const ray *sight, const turned *solid, meeting *nearest);

#endif
