/* Saved state. A board lists its fields once; the stream's pass decides what happens to them. */
#ifndef CARDCAGE_STATE_H
#define CARDCAGE_STATE_H

#include <cardcage/base.h>

typedef struct state_stream {
    enum { STATE_MEASURE, STATE_SAVE, STATE_CHECK, STATE_LOAD } pass;
    unsigned format; /* the version of the layout */
    uint8_t *out;
    const uint8_t *in;
    size_t at;
    cardcage_time now; /* of the state, which is not the card's while it is being checked */
    bool out_of_range;
} state_stream;

/* Numbers of up to eight bytes, low byte first. */
static inline uint64_t get_number(const uint8_t *bytes, size_t width) {
    uint64_t value = 0;
    while (width--)
        value = value << 8 | bytes[width];
    return value;
}

static inline void put_number(uint8_t *bytes, size_t width, uint64_t value) {
    for (size_t i = 0; i < width; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

/* Arrays, each element at most max. */
void cardcage_state_u8(state_stream *state, uint8_t *fields, size_t count, uint8_t max);
void cardcage_state_u16(state_stream *state, uint16_t *fields, size_t count, uint16_t max);
void cardcage_state_u32(state_stream *state, uint32_t *fields, size_t count, uint32_t max);
void cardcage_state_bool(state_stream *state, bool *field);

/* Returns the value that the state holds. */
int64_t cardcage_state_i64(state_stream *state, int64_t *field, int64_t min, int64_t max);

#endif
