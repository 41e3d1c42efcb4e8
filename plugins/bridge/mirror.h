/* The bridge's view of the machine's memory, fetched as cards need it.
 *
 * A tap on every access to a card's RAM would be slow. So when a card's RAM is selected, its bytes are swapped into
 * the machine's own memory, and what lay beneath is kept here until it is deselected.
 */
#ifndef CARDCAGE_BRIDGE_MIRROR_H
#define CARDCAGE_BRIDGE_MIRROR_H

#include "link.h"

#include <cardcage/card.h>

enum { MEMORY_SIZE = 0x10000, MIRROR_PAGE = 0x400, MIRROR_PAGES = MEMORY_SIZE / MIRROR_PAGE };

typedef struct mirror {
    const plugin_link *link;
    cardcage_time now, fresh_until[MIRROR_PAGES];
    uint8_t machine[MEMORY_SIZE]; /* as last fetched or stored */
    uint8_t beneath[MEMORY_SIZE], shown[MEMORY_SIZE];
    bool covered[MIRROR_PAGES];
    cardcage_memory windows[CARDCAGE_MAX_CARDS]; /* as the machine's memory has them */
} mirror;

/* DMA, which reaches main memory only. */
void mirror_read(mirror *memory, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count);
void mirror_write(mirror *memory, uint16_t address, const uint8_t *bytes, size_t count);

/* Gives selected cards what the CPU has written to them: up to the moment if `exactly`, else nearly. */
void mirror_collect(mirror *memory, bool exactly);

/* Swaps the machine's memory to match which cards are now selected. */
void mirror_select(mirror *memory, const cardcage_memory *windows);

/* Takes on windows that the machine's memory already shows, as after a state is loaded. */
void mirror_assume(mirror *memory, const cardcage_memory *windows);

#endif
