/* The saved-state format. All numbers are little-endian.
 *
 *     "CCST", version (2 bytes), card name (10, zero-padded), option count (1), the settings (4 each),
 *     time (8), interrupt line (1), the board's fields, CRC-32 of all before it (4)
 *
 * To change a board's fields, raise VERSION and keep reading the old layout; tests/states/ guards each release's.
 */
#include "board.h"

#include <string.h>

enum { VERSION = 2, VERSION_AT = 4, NAME_AT = 6, NAME_SIZE = 10, COUNT_AT = 16, OPTIONS_AT = 17, CRC_SIZE = 4 };
static const uint8_t MAGIC[] = {'C', 'C', 'S', 'T'};

static uint64_t pass(state_stream *state, uint64_t value, size_t width, uint64_t max) {
    if (state->pass == STATE_SAVE)
        put_number(state->out + state->at, width, value);
    else if (state->pass != STATE_MEASURE)
        value = get_number(state->in + state->at, width);
    state->at += width;
    state->out_of_range |= value > max;
    return value;
}

#define STATE_ARRAY(name, type)                                                                                        \
    void name(state_stream *state, type fields[], size_t count, type max) {                                            \
        for (size_t i = 0; i < count; i++) {                                                                           \
            const type value = (type)pass(state, fields[i], sizeof(type), max);                                        \
            if (state->pass == STATE_LOAD)                                                                             \
                fields[i] = value;                                                                                     \
        }                                                                                                              \
    }
STATE_ARRAY(cardcage_state_u8, uint8_t)
STATE_ARRAY(cardcage_state_u16, uint16_t)
STATE_ARRAY(cardcage_state_u32, uint32_t)

void cardcage_state_bool(state_stream *state, bool *field) {
    const bool value = pass(state, *field, 1, 1);
    if (state->pass == STATE_LOAD)
        *field = value;
}

int64_t cardcage_state_i64(state_stream *state, int64_t *field, int64_t min, int64_t max) {
    int64_t value = (int64_t)pass(state, (uint64_t)*field, 8, INT64_MAX);
    if (value < min || value > max) {
        state->out_of_range = true;
        value = min;
    }
    if (state->pass == STATE_LOAD)
        *field = value;
    return value;
}

/* CRC-32 as in zlib, four bits at a time. The boards may need nothing but libc. */
static uint32_t crc32(const uint8_t *bytes, size_t size) {
    uint32_t table[16], crc = UINT32_MAX;
    for (uint32_t i = 0; i < 16; i++) {
        table[i] = i;
        for (int bit = 0; bit < 4; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320u : 0);
    }
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        crc = crc >> 4 ^ table[crc & 15];
        crc = crc >> 4 ^ table[crc & 15];
    }
    return ~crc;
}

/* Runs one pass over all that follows the settings. Only STATE_LOAD changes the card. */
static state_stream walk(const cardcage_card *walked, state_stream state, size_t options) {
    cardcage_card *card = (cardcage_card *)walked;
    state.at = OPTIONS_AT + 4 * options;
    state.format = state.in ? (unsigned)get_number(state.in + VERSION_AT, 2) : VERSION;
    state.now = cardcage_state_i64(&state, &card->now, 0, CARDCAGE_TIME_LIMIT);
    cardcage_state_bool(&state, &card->interrupt);
    card->config.type->verbs->state(card, &state);
    return state;
}

size_t cardcage_state_size(const cardcage_card *card) {
    return walk(card, (state_stream){.pass = STATE_MEASURE}, card->config.type->option_count).at + CRC_SIZE;
}

void cardcage_save(const cardcage_card *card, uint8_t *state) {
    const cardcage_type *type = card->config.type;
    memcpy(state, MAGIC, sizeof MAGIC);
    put_number(state + VERSION_AT, 2, VERSION);
    memset(state + NAME_AT, 0, NAME_SIZE);
    (void)snprintf((char *)state + NAME_AT, NAME_SIZE, "%s", type->name);
    state[COUNT_AT] = (uint8_t)type->option_count;
    for (size_t i = 0; i < type->option_count; i++)
        put_number(state + OPTIONS_AT + 4 * i, 4, (uint32_t)card->config.option[i]);
    const size_t size = walk(card, (state_stream){.pass = STATE_SAVE, .out = state}, type->option_count).at;
    put_number(state + size, CRC_SIZE, crc32(state, size));
}

/* An option that is younger than the state had its initial setting then. */
static bool same_settings(const cardcage_card *card, const uint8_t *state, cardcage_error *error) {
    const cardcage_type *type = card->config.type;
    for (size_t i = 0; i < type->option_count; i++) {
        const cardcage_option *option = &type->options[i];
        const int32_t saved =
            i < state[COUNT_AT] ? (int32_t)get_number(state + OPTIONS_AT + 4 * i, 4) : option->initial;
        char text[16];
        if (saved != card->config.option[i])
            return FAIL(error, "the %s's state was saved with %s=%s", type->name, option->name,
                        cardcage_setting(option, saved, text, sizeof text));
    }
    return true;
}

bool cardcage_state_loadable(const cardcage_card *card, const uint8_t *state, size_t size, cardcage_error *error) {
    const cardcage_type *type = card->config.type;
    if (size < OPTIONS_AT + CRC_SIZE || memcmp(state, MAGIC, sizeof MAGIC) != 0)
        return FAIL(error, "the %s's state is not a cardcage state", type->name);
    const uint64_t version = get_number(state + VERSION_AT, 2);
    if (version > VERSION)
        return FAIL(error, "the %s's state is from a newer cardcage (format %u)", type->name, (unsigned)version);
    if (version == 0 || get_number(state + size - CRC_SIZE, CRC_SIZE) != crc32(state, size - CRC_SIZE))
        return FAIL(error, "the %s's state is damaged", type->name);
    if (strncmp((const char *)state + NAME_AT, type->name, NAME_SIZE) != 0)
        return FAIL(error, "the state is of another card than the %s", type->name);
    const size_t options = state[COUNT_AT];
    if (options > type->option_count)
        return FAIL(error, "the %s's state is from a newer cardcage, with more options", type->name);
    if (size != walk(card, (state_stream){.pass = STATE_MEASURE, .in = state}, options).at + CRC_SIZE)
        return FAIL(error, "the %s's state has the wrong size", type->name);
    if (!same_settings(card, state, error))
        return false;
    if (walk(card, (state_stream){.pass = STATE_CHECK, .in = state}, options).out_of_range)
        return FAIL(error, "the %s's state holds a value out of range", type->name);
    return true;
}

bool cardcage_load(cardcage_card *card, const uint8_t *state, size_t size, cardcage_error *error) {
    if (!cardcage_state_loadable(card, state, size, error))
        return false;
    const cardcage_type *type = card->config.type;
    const size_t options = state[COUNT_AT];
    const bool interrupt = card->interrupt;
    walk(card, (state_stream){.pass = STATE_LOAD, .in = state}, options);
    if (type->verbs->loaded)
        type->verbs->loaded(card);
    if (card->interrupt != interrupt && card->host.interrupt)
        card->host.interrupt(card->host.context, card->interrupt);
    return true;
}
