/* A host has one context for all its callbacks. To supply a card's light, the cage must stand between for the rest. */
#include "cage_private.h"

#define RELAY(slot, callback, ...)                                                                                     \
    ((cage_slot *)(slot))->host.callback(((cage_slot *)(slot))->host.context, __VA_ARGS__)

static void dma_read(void *slot, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    RELAY(slot, dma_read, address, stride, bytes, count);
}

static void dma_write(void *slot, uint16_t address, const uint8_t *bytes, size_t count) {
    RELAY(slot, dma_write, address, bytes, count);
}

static void hold(void *slot, cardcage_time when, cardcage_time duration) {
    RELAY(slot, hold, when, duration);
}

static void interrupt(void *slot, bool asserted) {
    RELAY(slot, interrupt, asserted);
}

static void sound(void *slot, unsigned speaker, cardcage_time when, int8_t level) {
    RELAY(slot, sound, speaker, when, level);
}

static void serial(void *slot, cardcage_time when, uint8_t byte) {
    RELAY(slot, serial, when, byte);
}

static void notice(void *slot, const char *text) {
    RELAY(slot, notice, text);
}

static cardcage_time light(void *context, unsigned camera, cardcage_time when, uint16_t *cells) {
    const cage_slot *slot = context;
    if (slot->pattern)
        return slot->pattern->draw(slot->sensor, when, cells);
    if (!slot->image.pixels)
        return RELAY(context, light, camera, when, cells);
    cardcage_sample(&slot->image, slot->sensor, cells);
    return CARDCAGE_NEVER;
}

cardcage_host cardcage_cage_relay(cage_slot *slot) {
    const cardcage_host *host = &slot->host;
    if (!slot->sensor)
        return *host;
    return (cardcage_host){.context = slot,
                           .follows_beam = host->follows_beam,
                           .dma_read = host->dma_read ? dma_read : NULL,
                           .dma_write = host->dma_write ? dma_write : NULL,
                           .hold = host->hold ? hold : NULL,
                           .interrupt = host->interrupt ? interrupt : NULL,
                           .light = light,
                           .sound = host->sound ? sound : NULL,
                           .serial = host->serial ? serial : NULL,
                           .notice = host->notice ? notice : NULL};
}
