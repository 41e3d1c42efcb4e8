/* A table by a window, with a vase, a bottle and fruit on it. */
#ifndef CARDCAGE_SCENE_STILL_LIFE_ROOM_H
#define CARDCAGE_SCENE_STILL_LIFE_ROOM_H

#include "shading.h"

/* Red, green and blue from 0 to 1, as a photograph has them, at a place in a frame whose x goes right from -2/3 to 2/3
 * and whose y goes down from -1/2 to 1/2. */
vector cardcage_still_life_at(float x, float y);

#endif
