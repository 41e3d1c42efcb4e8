/* The first byte chooses a card. Each further three are an offset and a value to patch into its saved state, which is
 * then given a right checksum. A card that accepts the state must run on safely. */
#include "fuzz.h"

#include <zlib.h>

enum { CRC_SIZE = 4, FROM_END = 0x8000 };

static void exercise(cardcage_card *card, const uint8_t *state) {
    const cardcage_type *type = cardcage_config_of(card)->type;
    const cardcage_ports ports = cardcage_ports_of(cardcage_config_of(card));
    cardcage_time now = 0;
    for (int i = 7; i >= 0; i--) /* the time follows the heading and the settings */
        now = now << 8 | state[17 + 4 * state[16] + i];
    for (unsigned i = 0; i < 16; i++) {
        now += 1200000;
        cardcage_in(card, now, (uint8_t)(ports.first + i));
        cardcage_next_event(card);
        if (i >= 8)
            cardcage_out(card, now, (uint8_t)(ports.first + i - 8), state[32 + i]);
    }
    if (type->sensor && type->sensor->plot_width) {
        uint32_t *pixels = malloc(sizeof *pixels * type->sensor->plot_width * type->sensor->plot_height);
        cardcage_plot(card, pixels);
        free(pixels);
    }
}

int fuzz_state(const uint8_t *data, size_t size) {
    const cardcage_type *type = size ? cardcage_catalogue(data[0] % 16) : NULL;
    if (!type)
        return 0;
    const cardcage_config config = cardcage_defaults(type);
    cardcage_card *card = cardcage_power_on(malloc(type->size), &config, NULL, CARDCAGE_SECOND);
    const size_t length = cardcage_state_size(card), body = length - CRC_SIZE;
    uint8_t *state = calloc(length + 64, 1);
    cardcage_error error;
    cardcage_load(card, data + 1, size - 1, &error);
    cardcage_save(card, state);
    for (size_t at = 1; at + 3 <= size; at += 3) {
        const size_t offset = (size_t)(data[at] | data[at + 1] << 8);
        state[offset & FROM_END ? body - 1 - (offset - FROM_END) % body : offset % body] = data[at + 2];
    }
    const unsigned long crc = crc32(0, state, (unsigned)body);
    for (size_t i = 0; i < CRC_SIZE; i++)
        state[body + i] = (uint8_t)(crc >> 8 * i);
    if (cardcage_load(card, state, length, &error))
        exercise(card, state);
    free(state);
    free(card);
    return 0;
}
