/* One card in the bridge, and the callbacks by which it reaches the machine in MAME. */
#ifndef CARDCAGE_BRIDGE_SLOT_H
#define CARDCAGE_BRIDGE_SLOT_H

#include "memory.h"
#include "scene/scenes.h"

enum { STREAM_BYTES = 512, NO_PORT = -1 };

/* Holds that follow closely are told as one span. */
typedef struct hold_span {
    cardcage_time from, until, held;
} hold_span;

typedef struct slot {
    uint8_t number;
    const cardcage_type *type;
    cardcage_card *card;
    machine_memory *memory;
    hold_span *holds;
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
    buffer message;

    /* redraw.c */
    buffer drawn;
    uint32_t revision;
    cardcage_time backdrop_until;
} slot;

cardcage_host slot_host(slot *self, bool follows_beam);

/* These go around an access. A card that has only kept the CPU waiting has not changed, whatever it says. */
void slot_begin_access(slot *self);
bool slot_end_access(slot *self, bool said_changed);

void tell_holds(hold_span *holds, const plugin_link *link);

#endif
