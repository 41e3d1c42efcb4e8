#include "listen.h"

#include "system/system.h"

#include <stdlib.h>

/* A guess at the coupling capacitor's cut-off: 16 Hz. Full drive gives 40% of full scale, as on the native host. */
static const double LEAK = 1 - 2 * 3.14159265 * 16 / SOUND_HZ, GAIN = 0.4 * 256;

/* Nobody takes the sound if this much is waiting. */
enum { MOST_WAITING = 4 * SOUND_HZ };

static void end_sample(listeners *self) {
    for (sound_channel *each = self->channels; each < self->channels + SOUND_CHANNELS; each++) {
        each->last_out = LEAK * (each->last_out + each->sum - each->last_in);
        each->last_in = each->sum;
        each->sum = 0;
        buffer_add(&self->waiting, &(int16_t){(int16_t)(GAIN * each->last_out)}, sizeof(int16_t));
    }
}

/* Each sample is the mean of the drive over its time. */
static void mix(listeners *self, cardcage_time until) {
    const double target = (double)until * SOUND_HZ / CARDCAGE_SECOND;
    if (target - self->position > MOST_WAITING ||
        self->waiting.size > sizeof(int16_t) * SOUND_CHANNELS * MOST_WAITING) {
        self->waiting.size = 0;
        self->position = target;
    }
    while (self->position < target) {
        const double edge = (double)((int64_t)self->position + 1), end = edge < target ? edge : target;
        for (sound_channel *each = self->channels; each < self->channels + SOUND_CHANNELS; each++)
            each->sum += each->level * (end - self->position);
        self->position = end;
        if (end == edge)
            end_sample(self);
    }
}

static void drive(void *context, unsigned number, cardcage_time when, int8_t level) {
    listeners *self = context;
    mix(self, when);
    self->channels[number % SOUND_CHANNELS].level = level;
}

void listen_fit(listeners *self, const cardcage_config *cards, size_t count) {
    const cardcage_host host = {.context = self, .sound = drive};
    for (size_t i = 0; i < CARDCAGE_MAX_CARDS; i++) {
        free(self->cards[i]);
        self->cards[i] =
            i < count ? cardcage_power_on(system_allocate(cards[i].type->size), &cards[i], &host, 0) : NULL;
    }
    self->count = count;
}

/* Time stands still for the cards that have no speaker, as running them would cost as much as the real ones do. */
void listen_write(listeners *self, cardcage_time now, uint8_t port, uint8_t value) {
    for (size_t i = 0; i < self->count; i++)
        cardcage_out(self->cards[i], cardcage_config_of(self->cards[i])->type->speakers ? now : 0, port, value);
}

const int16_t *listen_sound(listeners *self, cardcage_time until, size_t *count) {
    mix(self, until);
    *count = self->waiting.size / sizeof(int16_t) / SOUND_CHANNELS;
    self->waiting.size = 0;
    return (const void *)self->waiting.bytes;
}
