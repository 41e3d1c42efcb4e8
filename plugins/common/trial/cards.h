/* Which cards a program drives. One of each kind in the catalogue listens to its ports, fitted or not. */
#ifndef CARDCAGE_TRIAL_CARDS_H
#define CARDCAGE_TRIAL_CARDS_H

#include "trial.h"

#include <cardcage/layout.h>

enum { CARDS_MAX_SPARES = 32, CARDS_MAX_VIEWS = 8, CARDS_ANY_VALUE = -1 };

/* How well a thing is known: from code that never ran, from a run with keys of our own, or from the user's run. */
typedef enum evidence { EVIDENCE_NONE = 0, EVIDENCE_READ = 2, EVIDENCE_PROBED = 8, EVIDENCE_SEEN = 16 } evidence;

typedef struct spare {
    cardcage_config config;
    cardcage_ports ports;
    cardcage_card *card; /* null until it is written to. Its clock stands still */
    unsigned written;    /* a bit for each port */
    bool started, read, sounded;
    int8_t level;

    evidence used;
    uint16_t at; /* the instruction that showed it to be used, and its port */
    uint8_t port;
} spare;

typedef struct cards {
    spare spares[CARDS_MAX_SPARES];
    size_t count;
    uint32_t listeners[256];               /* of each port, a bit for each spare */
    cardcage_view banked[CARDS_MAX_VIEWS]; /* pictures that were shown from a card's RAM */
    size_t banked_count;
    bool shown_from_main, interrupts;
    bool news;
} cards;

void cards_init(cards *self);
void cards_free(cards *self);

void cards_note_write(cards *self, evidence how, uint16_t at, uint8_t port, int value);
void cards_note_read(cards *self, evidence how, uint16_t at, uint8_t port, bool waits);

/* The best evidence for any card that could not share a machine with this board. */
evidence cards_against(const cards *self, const terminal_board *board);
bool cards_clash(const cardcage_config *config, const terminal_board *board);

/* Adds the cards to a fit that has its terminal, and says how well each is known to be used. */
void cards_choose(const cards *self, trial_fit *fit, evidence used[CARDCAGE_MAX_CARDS]);

/* A card that is used and is not for the S-100, or null. */
const cardcage_config *cards_on_other_bus(const cards *self);

#endif
