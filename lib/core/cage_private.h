/* The inside of a cage. */
#ifndef CARDCAGE_CAGE_PRIVATE_H
#define CARDCAGE_CAGE_PRIVATE_H

#include "board.h"

#include <cardcage/cage.h>

typedef struct cage_slot {
    cardcage_card *card;
    cardcage_time due; /* its next event */
    cardcage_host host;
    const cardcage_sensor *sensor; /* null unless the cage can supply its light */
    /* Its cameras see the pattern, or else the image, or else the host's light. */
    const cardcage_pattern *pattern;
    cardcage_image image;
} cage_slot;

struct cardcage_cage {
    cardcage_host host;
    cardcage_time now;
    cage_slot *first; /* whose event is next; null if none has one */
    cardcage_time due;
    bool interrupt;
    size_t count;
    cage_slot slots[CARDCAGE_MAX_CARDS];
    cardcage_map map;
    size_t size, used; /* bytes of storage, counted from the start of this struct */
};

/* Looks at every card afresh: its next event, its interrupt line and its memory. */
void cardcage_cage_survey(cardcage_cage *cage);

/* The host to give to a slot's card. It supplies the slot's scene, and passes all else on to the slot's host. */
cardcage_host cardcage_cage_relay(cage_slot *slot);

#endif
