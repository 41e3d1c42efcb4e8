/* Three Reticon RL-1728H line cameras, and the interface's path from their video to 4-bit codes.
 *
 * START reaches all three, so every diode integrates from one START to the next.
 */
#ifndef CARDCAGE_RL1728_H
#define CARDCAGE_RL1728_H

#include "board.h"

enum { RL1728_DIODES = 1728, RL1728_CAMERAS = 3 };

typedef struct rl1728_settings {
    int32_t iris, celsius;
    bool agc, noise;
} rl1728_settings;

typedef struct rl1728 {
    cardcage_time started, lit_to;
    int64_t charge[RL1728_CAMERAS][RL1728_DIODES]; /* removed by light: light x percent x nanoseconds */
    uint32_t peak;                                 /* of the last scan, which the AGC holds */
    uint32_t seed;

    rl1728_settings settings;
    cardcage_time light_until;
    uint16_t light[RL1728_CAMERAS][RL1728_DIODES];
} rl1728;

void cardcage_rl1728_power_on(rl1728 *cameras, rl1728_settings settings, cardcage_time now);

/* Takes in the light up to its last change before a time. */
void cardcage_rl1728_advance(rl1728 *cameras, cardcage_card *card, cardcage_time to);
void cardcage_rl1728_light_changed(rl1728 *cameras, cardcage_time when);

/* A START: recharges every diode, and gives one camera's line as codes. */
void cardcage_rl1728_scan(rl1728 *cameras, cardcage_card *card, cardcage_time when, unsigned camera, uint8_t *codes);

uint32_t cardcage_rl1728_random(rl1728 *cameras);
void cardcage_rl1728_state(rl1728 *cameras, state_stream *stream);

#endif
