#ifndef CARDCAGE_BRIDGE_PREDICT_H
#define CARDCAGE_BRIDGE_PREDICT_H

#include "slot.h"

/* Reads a port, and returns whether that changed the card. The first step is the answer. The other steps and the
 * stream say what further reads will give, so that most need not cross the channel. */
bool predict_read(slot *self, uint8_t port, wire_pool *pool, msg_step_list *steps, msg_stream **stream);

/* Makes the reads that the plugin answered from a stream. */
void predict_taken(slot *self, size_t count);

#endif
