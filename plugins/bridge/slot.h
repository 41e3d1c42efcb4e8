/* The stock host's cards in the bridge, and the callbacks by which each reaches the machine in MAME. */
#ifndef CARDCAGE_BRIDGE_SLOT_H
#define CARDCAGE_BRIDGE_SLOT_H

#include "memory.h"
#include "scene/scenes.h"

#include <cardcage/cage.h>

enum { STREAM_BYTES = 512, NO_PORT = -1 };

/* Holds that follow closely are told as one span. */
typedef struct hold_span {
    cardcage_time from, until, held;
} hold_span;

typedef struct slot {
    const cardcage_type *type;
    cardcage_card *card;
    struct stock_cards *all;
    scene_cameras *scenes; /* or null */

    void *twin;                 /* room for a copy of the card */
    bool rehearsing, disturbed; /* the copy is running, and has tried to reach the machine */
    bool accessed;              /* the CPU is in the middle of an access, */
    cardcage_time wait;         /* and is kept this long */

    /* predict.c */
    int status_port; /* last read without effect */
    uint8_t stream_port;
    size_t stream_size, stream_taken;
    cardcage_time stream_from[STREAM_BYTES];

    /* redraw.c */
    buffer drawn;
    uint32_t seen[CARDCAGE_MAX_CARDS]; /* the revision of each picture on its monitor */
    cardcage_time backdrop_until;
} slot;

typedef struct stock_cards {
    cardcage_cage *cage;
    machine_memory memory;
    hold_span holds;
    bool interrupting; /* as the plugin was last told */
    size_t count;
    slot slots[CARDCAGE_MAX_CARDS];
} stock_cards;

/* The first leaves an empty cage with room for these cards, and the second powers one of them on in it. */
void stock_cards_empty(stock_cards *self, const cardcage_config *next, size_t count);
bool stock_cards_add(stock_cards *self, const cardcage_config *config, bool follows_beam, cardcage_error *error);

/* Tells the plugin of the holds that it has not heard of, and of a change on the interrupt line. */
void stock_cards_tell(stock_cards *self);

/* These go around an access. A card that has only kept the CPU waiting has not changed, whatever it says. */
void slot_begin_access(slot *self);
bool slot_end_access(slot *self, bool said_changed);

#endif
