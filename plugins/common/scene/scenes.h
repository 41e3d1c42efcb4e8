/* What one card's cameras see. */
#ifndef CARDCAGE_SCENES_H
#define CARDCAGE_SCENES_H

#include "source.h"

#include <cardcage/card.h>

typedef struct scene_cameras scene_cameras;

/* Every camera starts with the default pattern. Freeing null is allowed. */
CARDCAGE_LINKAGE scene_cameras *scene_new_cameras(const cardcage_sensor *sensor);
CARDCAGE_LINKAGE void scene_free_cameras(scene_cameras *cameras);

/* Shows every camera one source, or each its own from a list. If that fails, they see what they saw before. */
CARDCAGE_LINKAGE bool scene_set(scene_cameras *cameras, const char *source, cardcage_error *error);

/* As the light callback of cardcage_host. */
CARDCAGE_LINKAGE cardcage_time scene_light(scene_cameras *cameras, unsigned camera, cardcage_time when,
                                           uint16_t *cells);

/* A camera card's viewfinder shows the light on the camera in use, or the card's own plot if it has one. */
CARDCAGE_LINKAGE scene_shape scene_viewfinder(const cardcage_sensor *sensor);

/* Draws rows of 0xRRGGBB. Advance the card to `now` first, as a video goes back only slowly. */
CARDCAGE_LINKAGE void scene_draw_viewfinder(scene_cameras *cameras, const cardcage_card *card, cardcage_time now,
                                            uint32_t *pixels);

#endif
