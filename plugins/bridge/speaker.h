/* Plays the sound of listen.h through SDL 2, which is loaded only once there is something to hear. */
#ifndef CARDCAGE_BRIDGE_SPEAKER_H
#define CARDCAGE_BRIDGE_SPEAKER_H

#include "listen.h"

typedef struct speaker {
    bool tried;      /* to open the device, */
    uint32_t device; /* which is 0 until it is open */
    int (*queue)(uint32_t device, const void *bytes, uint32_t size);
    uint32_t (*queued)(uint32_t device);
    buffer out;
    int16_t last[SOUND_CHANNELS];
    double position, level; /* between two samples, and of the queue on average */
    int faded;
} speaker;

/* Fails once if there is no way to play, and from then on does nothing. */
bool speaker_play(speaker *self, const int16_t *samples, size_t count, cardcage_error *error);

#endif
