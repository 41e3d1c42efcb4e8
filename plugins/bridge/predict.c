/* A round trip costs tens of microseconds, and a program can poll every five. So the bridge looks ahead:
 * at a timed port by asking, and at a port that yields a stream of bytes by rehearsing the reads on a copy of the card.
 */
#include "predict.h"

#include <string.h>

enum { TIMED_STEPS = 256 };

/* The pattern is "poll the status port until it changes, then read a byte", or bytes that are there for the taking. */
static msg_stream *rehearse(slot *self, cardcage_time now, uint8_t port, wire_pool *pool) {
    cardcage_card *twin = memcpy(self->twin, self->card, self->type->size);
    const uint8_t status = (uint8_t)self->status_port;
    const bool polled = self->status_port != NO_PORT && cardcage_peek(twin, status).until != CARDCAGE_NEVER;
    msg_stream *stream = pool_allocate(pool, sizeof *stream);
    *stream = (msg_stream){port, .status_port = polled ? status : -1};

    self->rehearsing = true;
    self->disturbed = false;
    for (; self->stream_size < STREAM_BYTES; self->stream_size++) {
        cardcage_reply idle = {.until = now}, ready = {.value = 1, .until = CARDCAGE_NEVER};
        if (polled) {
            idle = cardcage_peek(twin, status);
            if (idle.until == CARDCAGE_NEVER)
                break;
            ready = cardcage_in(twin, idle.until, status);
        }
        const cardcage_reply data = cardcage_in(twin, idle.until, port);
        if (self->stream_size == 0) {
            stream->idle = idle.value;
            stream->ready = ready.value;
        }
        if (self->disturbed || !data.changed || ready.changed || idle.value != stream->idle ||
            ready.value != stream->ready)
            break;
        self->stream_from[self->stream_size] = idle.until;
        LIST_ADD(pool, stream->bytes,
                 (msg_stream_byte){idle.until, data.until < ready.until ? data.until : ready.until, data.value});
    }
    self->rehearsing = false;
    return stream;
}

bool predict_read(slot *self, uint8_t port, wire_pool *pool, msg_step_list *steps, msg_stream **stream) {
    const cardcage_time now = self->all->memory.now;
    slot_begin_access(self);
    cardcage_reply reply = cardcage_in(self->card, now, port);
    const bool changed = reply.changed = slot_end_access(self, reply.changed);
    if (changed) {
        self->stream_port = port;
        self->stream_size = self->stream_taken = 0;
        *stream = port != self->status_port ? rehearse(self, now, port, pool) : NULL;
        reply.until = now;
    } else if (self->stream_size == 0 || port != self->stream_port) {
        self->status_port = port;
    }

    for (int step = 0; step < TIMED_STEPS; step++) {
        LIST_ADD(pool, *steps, (msg_step){reply.until, reply.value});
        if (!reply.timed || reply.changed || reply.until > CARDCAGE_TIME_LIMIT)
            break;
        reply = cardcage_foresee(self->card, reply.until, port);
    }
    return changed;
}

void predict_taken(slot *self, size_t count) {
    for (; count && self->stream_taken < self->stream_size; count--)
        cardcage_in(self->card, self->stream_from[self->stream_taken++], self->stream_port);
}
