/* The bridge's view of the machine's memory, fetched as cards need it.
 *
 * A tap on every access to a card's RAM would be slow. So when a card's RAM is selected, its bytes are swapped into
 * the machine's own memory, and what lay beneath is kept here until it is deselected.
 */
#ifndef CARDCAGE_BRIDGE_MEMORY_H
#define CARDCAGE_BRIDGE_MEMORY_H

#include "link.h"

#include <cardcage/card.h>

enum { MEMORY_SIZE = 0x10000, MEMORY_PAGE = 0x400, MEMORY_PAGES = MEMORY_SIZE / MEMORY_PAGE };

typedef struct memory_range {
    size_t first, end;
} memory_range;

typedef struct machine_memory {
    plugin_link *link;
    cardcage_time now, fresh_until[MEMORY_PAGES];
    cardcage_time freshness;      /* how long a fetched page is trusted */
    uint8_t machine[MEMORY_SIZE]; /* as last fetched or stored */
    uint8_t beneath[MEMORY_SIZE], shown[MEMORY_SIZE];
    bool covered[MEMORY_PAGES];
    cardcage_memory windows[CARDCAGE_MAX_CARDS]; /* as the machine's memory has them */
    memory_range offer, wanted;                  /* what came with this request, and what it has fetched */
    const uint8_t *offered;
} machine_memory;

/* Starts a request. A fetch costs a round trip, which is saved if the request has brought those bytes along. */
void memory_offer(machine_memory *memory, size_t address, const uint8_t *bytes, size_t count);

/* DMA, which reaches main memory only. */
void memory_read(machine_memory *memory, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count);
void memory_write(machine_memory *memory, uint16_t address, const uint8_t *bytes, size_t count);

/* Gives selected cards what the CPU has written to them: up to the moment if `exactly`, else nearly. */
void memory_collect(machine_memory *memory, bool exactly);

/* Swaps the machine's memory to match which cards are now selected. */
void memory_select(machine_memory *memory, const cardcage_memory *windows);

/* Takes on windows that the machine's memory already shows, as after a state is loaded. */
void memory_assume(machine_memory *memory, const cardcage_memory *windows);

#endif
