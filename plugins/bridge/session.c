#include "session.h"

#include <stdlib.h>
#include <string.h>

typedef struct session_message {
    bool (*answer)(bridge_session *self, void *request, void *reply);
    bool has_reply;
    wire_type request, reply;
} session_message;

#include "messages.inc"

bridge_session *session_new(FILE *in, FILE *out) {
    bridge_session *self = system_allocate(sizeof *self);
    self->link = (plugin_link){.in = in, .out = out};
    self->cards.memory.link = &self->link;
    stock_cards_empty(&self->cards, NULL, 0);
    return self;
}

void session_free(bridge_session *self) {
    for (uint32_t i = 0; i < self->handle_count; i++)
        (void)session_release(self, i, HELD_ORPHANED);
    stock_cards_empty(&self->cards, NULL, 0);
    listen_fit(&self->listeners, NULL, 0);
    scene_close_backdrop(self->overlay);
    void *const blocks[] = {self->cards.cage,
                            self->listeners.waiting.bytes,
                            self->speaker.out.bytes,
                            self->handles,
                            self->pool.blocks.bytes,
                            self->link.told.bytes,
                            self};
    for (size_t i = 0; i < COUNT(blocks); i++)
        free(blocks[i]);
}

int session_answer(bridge_session *self, uint32_t number, wire_bytes request, buffer *reply) {
    static const session_message unknown = {.has_reply = true};
    const uint32_t index = number - MESSAGES_FIRST;
    const session_message *message = index < COUNT(messages) && messages[index].answer ? &messages[index] : &unknown;
    void *in = pool_allocate(&self->pool, message->request.size),
         *out = pool_allocate(&self->pool, message->reply.size);
    const bool done =
        message->answer && wire_get(&request, &message->request, in, &self->pool) && !request.count
            ? message->answer(self, in, out)
            : FAIL(&self->error, "the bridge does not understand a message; it and the plugin must be of one version");
    reply->size = 0;
    if (done)
        wire_put(reply, &message->reply, out);
    else
        buffer_add(reply, self->error.text, strlen(self->error.text));
    pool_clear(&self->pool);
    return !message->has_reply ? -1 : done ? LINK_DONE : LINK_REFUSED;
}
