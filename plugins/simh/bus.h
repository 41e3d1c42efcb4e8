/* The cards on AltairZ80's bus. */
#ifndef CARDCAGE_SIMH_BUS_H
#define CARDCAGE_SIMH_BUS_H

#include "scene/scenes.h"

enum { SIMH_PLAYERS = 2 };

typedef struct simh_stick {
    int32_t x, y, buttons;
} simh_stick;

/* One card. While the simulator stands, all that it is lies in `config`, `state` and `sticks`, which SIMH saves and
 * restores as registers. */
typedef struct simh_slot {
    cardcage_config config;
    uint32_t *state;
    size_t state_size; /* in bytes */
    uint32_t has_state;
    simh_stick sticks[SIMH_PLAYERS];

    cardcage_card *card;
    scene_cameras *scenes; /* null without a camera */
} simh_slot;

extern cardcage_time simh_now;

void simh_prepare(simh_slot *slot, const cardcage_type *type);

/* Brings these slots' cards to life from their registers, and puts them back. Call the second if the first succeeds. */
bool simh_wake(simh_slot *const *slots, size_t count, cardcage_error *error);
void simh_rest(simh_slot *const *slots, size_t count);

#endif
