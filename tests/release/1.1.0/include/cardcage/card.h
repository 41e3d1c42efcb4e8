/* A running card.
 *
 *     cardcage_config config;
 *     cardcage_parse("dazzler", &config, &error);
 *     cardcage_card *card = cardcage_power_on(malloc(config.type->size), &config, &host, 0);
 *
 * A card lives wholly in the storage that it is given. It allocates nothing, and there is nothing to shut down.
 * Each call that takes a time first runs the card up to it; a time earlier than the last counts as the last.
 * The result does not depend on the size of the steps. Cards share nothing, so each may have its own thread.
 */
#ifndef CARDCAGE_CARD_H
#define CARDCAGE_CARD_H

#include "catalogue.h"

typedef struct cardcage_card cardcage_card;

/* What the host lends. Any callback may be null. They fire only inside calls on the card and must not call it. */
typedef struct cardcage_host {
    void *context;

    /* True if the host runs the card at each cardcage_next_event and wants one for every row, so that memory is read
     * as the beam passes. If false, a video card asks only for the end of each field. */
    bool follows_beam;

    /* DMA: count bytes from address, address + stride, ..., wrapping at 64K. Two-port memory does not answer DMA.
     * Null reads FFH. */
    void (*dma_read)(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count);
    /* DMA to consecutive addresses, wrapping at 64K. Null drops the bytes. */
    void (*dma_write)(void *context, uint16_t address, const uint8_t *bytes, size_t count);

    /* The card takes the bus from `when`, so the CPU loses `duration`. Null lets the CPU run on. */
    void (*hold)(void *context, cardcage_time when, cardcage_time duration);

    /* The interrupt line changed. It starts low. */
    void (*interrupt)(void *context, bool asserted);

    /* Fills in the light on a camera's cells at a time, 0 for black to 65535 for white, and returns when it will next
     * change. Null is darkness. See scene.h for a sampler. */
    cardcage_time (*light)(void *context, unsigned camera, cardcage_time when, uint16_t *cells);

    /* A speaker's drive changed, before its coupling capacitor. */
    void (*sound)(void *context, unsigned speaker, cardcage_time when, int8_t level);

    /* An RS-232 card starts to send a byte. */
    void (*serial)(void *context, cardcage_time when, uint8_t byte);

    /* The program did something that the board's document rules out. Fires once for each cause. */
    void (*notice)(void *context, const char *text);
} cardcage_host;

/* The answer to a read. */
typedef struct cardcage_reply {
    uint8_t value;
    bool changed;        /* the read itself changed the card, so the next may differ */
    bool timed;          /* the answer follows from the time and the registers alone: see cardcage_foresee */
    cardcage_time until; /* the port holds this value before then, unless an access changes the card */
} cardcage_reply;

/* The last whole picture. The pointers hold as long as the card does. */
typedef struct cardcage_picture {
    const uint16_t *pixels;  /* height rows of width; the type's video->colour gives their colours */
    uint32_t revision;       /* rises when any pixel changes */
    const uint32_t *changed; /* for each row, the revision at which it last changed */
    uint32_t border;         /* 0xRRGGBB of the margin */
} cardcage_picture;

/* A card's RAM. While selected, it hides main memory from the CPU for reads and writes alike. */
typedef struct cardcage_memory {
    uint8_t *bytes; /* null if the card has none */
    uint32_t base, size;
    bool selected;
} cardcage_memory;

/* Builds a card in `storage`: config->type->size bytes, aligned as by malloc. Null if a setting is out of range. */
CARDCAGE_API cardcage_card *cardcage_power_on(void *storage, const cardcage_config *config, const cardcage_host *host,
                                              cardcage_time now);

/* Runs the cable, if there is one, from a card to another, as from an SDI to two-port memory. Call it for each pair. */
CARDCAGE_API void cardcage_connect(cardcage_card *card, cardcage_card *other);

CARDCAGE_API const cardcage_config *cardcage_config_of(const cardcage_card *card);

/* The bus's reset line. */
CARDCAGE_API void cardcage_reset(cardcage_card *card, cardcage_time now);

CARDCAGE_API void cardcage_advance(cardcage_card *card, cardcage_time now);

/* When the card next needs cardcage_advance, or CARDCAGE_NEVER. Ask again after anything changes the card. */
CARDCAGE_API cardcage_time cardcage_next_event(const cardcage_card *card);

/* A port that the card does not answer reads FFH, so a host can AND the answers of all its cards. */
CARDCAGE_API cardcage_reply cardcage_in(cardcage_card *card, cardcage_time now, uint8_t port);

/* What cardcage_in would give at the card's present time, without side effects: for debuggers. */
CARDCAGE_API cardcage_reply cardcage_peek(const cardcage_card *card, uint8_t port);

/* What a `timed` port will give at a later time if nothing is written first. */
CARDCAGE_API cardcage_reply cardcage_foresee(const cardcage_card *card, cardcage_time when, uint8_t port);

/* Returns false if the write did nothing, and will do nothing until another access changes the card.
 * An RS-232 card takes each byte that it receives as a write to port 0. */
CARDCAGE_API bool cardcage_out(cardcage_card *card, cardcage_time now, uint8_t port, uint8_t value);

/* Puts an access into words for a trace, such as "picture on at 0200H". Call it before the access, with the card
 * advanced to its time; `value` is what is written, or what will be read. False, with no words, if the card does not
 * answer. CARDCAGE_MAX_WORDS bytes hold any of them. */
#define CARDCAGE_MAX_WORDS 160
CARDCAGE_API bool cardcage_describe(const cardcage_card *card, bool write, uint8_t port, uint8_t value, char *text,
                                    size_t size);

/* Changes only with cardcage_out, cardcage_reset and cardcage_load. The host reads and writes the bytes itself. */
CARDCAGE_API cardcage_memory cardcage_window(cardcage_card *card);

/* All null and zero if the card has no video. */
CARDCAGE_API cardcage_picture cardcage_picture_of(const cardcage_card *card);

/* Whether the card has video, and the program has switched its picture on. */
CARDCAGE_API bool cardcage_showing(const cardcage_card *card);

/* Draws a line camera's last scan with its threshold and gates: rows of 0xRRGGBB, in the sensor's plot size. */
CARDCAGE_API void cardcage_plot(const cardcage_card *card, uint32_t *pixels);

/* Moves type->inputs[index]: an axis from -127 to 127, right and up positive; a button 1 while pressed. */
CARDCAGE_API void cardcage_set_input(cardcage_card *card, unsigned index, int value);

/* Tells a camera that the light changes now, earlier than the callback said. Advance the card to now beforehand. */
CARDCAGE_API void cardcage_light_changed(cardcage_card *card);

/* Saved state is the same on every platform, and later versions load it. Its size depends on the type alone. */
CARDCAGE_API size_t cardcage_state_size(const cardcage_card *card);
CARDCAGE_API void cardcage_save(const cardcage_card *card, uint8_t *state);

/* Restores the card and its time. A state that is damaged, newer, or from another card or other settings is refused,
 * and the card stays as it was. */
CARDCAGE_API bool cardcage_load(cardcage_card *card, const uint8_t *state, size_t size, cardcage_error *error);

#endif
