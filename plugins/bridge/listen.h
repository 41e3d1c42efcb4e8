/* Copies of the cards that listen to the CPU's writes. They give a trace its words and the speakers their sound, in the
 * same way on both hosts. */
#ifndef CARDCAGE_BRIDGE_LISTEN_H
#define CARDCAGE_BRIDGE_LISTEN_H

#include "buffer.h"

#include <cardcage/card.h>

enum { SOUND_HZ = 48000, SOUND_CHANNELS = 2 };

typedef struct sound_channel {
    double level, sum; /* the drive, and its integral over the sample so far */
    double last_in, last_out;
} sound_channel;

typedef struct listeners {
    size_t count;
    cardcage_card *cards[CARDCAGE_MAX_CARDS]; /* null past the count */
    sound_channel channels[SOUND_CHANNELS];
    double position; /* in samples */
    buffer waiting;
} listeners;

void listen_fit(listeners *self, const cardcage_config *cards, size_t count);

/* Times are those of the sound, which never go back. */
void listen_write(listeners *self, cardcage_time now, uint8_t port, uint8_t value);

/* The sound from the last call up to a time: `count` instants, each a sample for every channel. */
const int16_t *listen_sound(listeners *self, cardcage_time until, size_t *count);

#endif
