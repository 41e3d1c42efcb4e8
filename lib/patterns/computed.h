/* The patterns that are pictures of things. */
#ifndef CARDCAGE_SCENE_COMPUTED_H
#define CARDCAGE_SCENE_COMPUTED_H

#include <cardcage/scene.h>

/* With 1 plane it is grey. With 3, all the red cells come first, then the green and the blue. */
void cardcage_draw_still_life(const cardcage_sensor *sensor, unsigned planes, uint16_t *cells);

cardcage_time cardcage_draw_conveyor(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells);

/* As a pattern's `draw`, in that many planes. */
cardcage_time cardcage_draw_planes(const cardcage_pattern *pattern, const cardcage_sensor *sensor, unsigned planes,
                                   cardcage_time when, uint16_t *cells);

#endif
