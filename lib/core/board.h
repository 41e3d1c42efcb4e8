/* What a board implements, and the help that it gets. */
#ifndef CARDCAGE_BOARD_H
#define CARDCAGE_BOARD_H

#include "fail.h"
#include "state.h"

#include <cardcage/layout.h>

#include <string.h>

/* The first member of every board's struct. The rest starts as zeros. */
struct cardcage_card {
    cardcage_config config;
    cardcage_host host;
    cardcage_ports ports;
    cardcage_time now; /* everything due up to and including this time has happened */
    bool interrupt;
    uint32_t noticed;
};

/* A line that is being put together, and is cut off if it grows too long. */
typedef struct words {
    char *text;
    size_t size;
} words;
#define SAY(to, ...) ((void)snprintf((to).text + strlen((to).text), (to).size - strlen((to).text), __VA_ARGS__))

/* Only ports, describe and state are required. Port offsets count from ports.first, and only decoded ones arrive. */
struct cardcage_verbs {
    unsigned traits;
    cardcage_ports (*ports)(const int32_t *option);
    /* Why this card cannot sit beside another, apart from their ports; null if it can. */
    const char *(*clash)(const cardcage_config *config, const cardcage_config *other);
    uint32_t (*guns)(const cardcage_config *config);
    void (*power_on)(cardcage_card *card);
    void (*connect)(cardcage_card *card, cardcage_card *other);
    void (*reset)(cardcage_card *card);
    /* Does what is due after card->now, up to and including `to`. The caller then sets card->now. */
    void (*advance)(cardcage_card *card, cardcage_time to);
    cardcage_time (*next_event)(const cardcage_card *card);
    cardcage_reply (*peek)(const cardcage_card *card, cardcage_time when, unsigned offset);
    /* The side effects of a read; true if there were any. */
    bool (*was_read)(cardcage_card *card, unsigned offset);
    bool (*write)(cardcage_card *card, unsigned offset, uint8_t value);
    void (*describe)(const cardcage_card *card, bool write, unsigned offset, uint8_t value, words to);
    cardcage_memory (*window)(cardcage_card *card);
    cardcage_picture (*picture)(const cardcage_card *card);
    bool (*showing)(const cardcage_card *card);
    const cardcage_layout *layouts;
    size_t layout_count;
    void (*view)(const cardcage_card *card, cardcage_view *view);
    void (*plot)(const cardcage_card *card, uint32_t *pixels);
    void (*input)(cardcage_card *card, unsigned index, int value);
    void (*light_changed)(cardcage_card *card);
    /* Passes each saved field to state.h. One function saves, checks and loads, so the three cannot disagree. */
    void (*state)(cardcage_card *card, state_stream *state);
    /* Rebuilds what is not saved. */
    void (*loaded)(cardcage_card *card);
};

/* What a video card's layouts implement. Blank and house may be null. */
struct cardcage_layout_verbs {
    void (*blank)(const cardcage_layout *layout, uint8_t *zeros);
    cardcage_place (*place)(const cardcage_layout *layout, unsigned x, unsigned y);
    /* Moves a view into the RAM of one of the cards, if any suits. Its address may change if `anywhere`. */
    bool (*house)(cardcage_view *view, bool anywhere, const cardcage_config *configs, size_t count,
                  cardcage_error *error);
    uint32_t (*nearest)(const cardcage_view *view, unsigned code, uint32_t rgb);
    size_t (*show)(const cardcage_view *view, cardcage_write *writes);
};

#define CARDCAGE_CARD(symbol, name, bus, title) extern const cardcage_type cardcage_##symbol##_type;
#include <cardcage/catalogue.def>
#undef CARDCAGE_CARD

/* Rows of an option table. */
#define OPTION_NUMBER(name, initial, min, max, step, help)                                                             \
    { name, help, initial, min, max, step, NULL, false }
#define OPTION_PORT(initial, step, help)                                                                               \
    { "port", help, initial, 0, 0x100 - (step), step, NULL, true }
#define OPTION_CHOICE(name, initial, choices, help)                                                                    \
    { name, help, initial, 0, COUNT(choices) - 1, 1, choices, false }
#define OPTION_SWITCH(name, initial, help) OPTION_CHOICE(name, initial, cardcage_off_on, help)
#define OPTION_IRIS OPTION_NUMBER("iris", 100, 5, 800, 5, "light let in by the lens, in percent")
extern const char *const cardcage_off_on[2];

bool cardcage_settings_valid(const cardcage_config *config, cardcage_error *error);

/* Whether cardcage_load would take a state. */
bool cardcage_state_loadable(const cardcage_card *card, const uint8_t *state, size_t size, cardcage_error *error);

/* The host's callbacks, with the meaning of null filled in. */
void cardcage_dma_read(cardcage_card *card, unsigned address, unsigned stride, uint8_t *bytes, size_t count);
void cardcage_hold(cardcage_card *card, cardcage_time when, cardcage_time duration);
void cardcage_interrupt(cardcage_card *card, bool asserted);
cardcage_time cardcage_light(cardcage_card *card, unsigned camera, cardcage_time when, uint16_t *cells);
void cardcage_notice(cardcage_card *card, unsigned cause, const char *text);

/* Stores a register, and tells whether that changed it. */
static inline bool latch(uint8_t *reg, unsigned value) {
    const bool changed = *reg != (uint8_t)value;
    *reg = (uint8_t)value;
    return changed;
}

/* The number of the last tick of a clock at or before a time. Tick 0 is at time 0. */
static inline int64_t tick_at(cardcage_time time, int64_t hz) {
    return time / CARDCAGE_SECOND * hz + time % CARDCAGE_SECOND * hz / CARDCAGE_SECOND;
}

/* The first time at which tick_at gives a tick. */
static inline cardcage_time time_of(int64_t tick, int64_t hz) {
    return tick / hz * CARDCAGE_SECOND + (tick % hz * CARDCAGE_SECOND + hz - 1) / hz;
}

/* The times of a clock's ticks, one after another, without a division for each. */
typedef struct ticker {
    cardcage_time time;
    int64_t over, hz, period, period_over; /* the fractions are in hz-ths of a nanosecond */
} ticker;

static inline ticker ticker_at(int64_t tick, int64_t hz) {
    return (ticker){time_of(tick, hz), (tick % hz * CARDCAGE_SECOND + hz - 1) % hz, hz, CARDCAGE_SECOND / hz,
                    CARDCAGE_SECOND % hz};
}

static inline void ticker_step(ticker *clock) {
    clock->time += clock->period;
    clock->over += clock->period_over;
    if (clock->over >= clock->hz) {
        clock->over -= clock->hz;
        clock->time++;
    }
}

static inline int64_t earlier(int64_t a, int64_t b) {
    return a < b ? a : b;
}

#endif
