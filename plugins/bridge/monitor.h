/* What a monitor shows: one card's picture, or several cards' guns together, over the scene of --overlay. */
#ifndef CARDCAGE_BRIDGE_MONITOR_H
#define CARDCAGE_BRIDGE_MONITOR_H

#include "scene/fit.h"

typedef struct monitor {
    const cardcage_video *video;
    size_t count;
    const uint16_t *pixels[CARDCAGE_MAX_CARDS];
    const uint8_t *backdrop; /* red, green and blue bytes; or null */
} monitor;

scene_shape monitor_shape(const cardcage_video *video);

/* Lays the pictures of one kind of card over a scene. */
bool monitor_set_overlay(const cardcage_video *video, const char *source, cardcage_error *error);

/* The overlay's scene at a time, as scene_backdrop_at gives it. Null if this kind of card has none. */
const uint8_t *monitor_backdrop(const cardcage_video *video, cardcage_time now, cardcage_time *until);

bool monitor_has_key(const cardcage_video *video);

/* Gives a row as 0xRRGGBB. */
void monitor_row(const monitor *self, size_t y, uint32_t *row);

#endif
