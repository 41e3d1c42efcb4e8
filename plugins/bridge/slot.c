#include "slot.h"

#include "fail.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_CARD = 1024, NEAR_NS = 500000 };

/* A card's copy that is being rehearsed must not reach the outside. */
static bool held_back(slot *self) {
    self->disturbed = true;
    return self->rehearsing;
}

static void dma_read(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    if (!held_back(context))
        memory_read(&((slot *)context)->all->memory, address, stride, bytes, count);
}

static void dma_write(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    if (!held_back(context))
        memory_write(&((slot *)context)->all->memory, address, bytes, count);
}

static void tell_holds(stock_cards *self) {
    const hold_span holds = self->holds;
    const cardcage_time span = holds.until - holds.from;
    if (holds.held)
        tell_hold(self->memory.link, holds.from, holds.until, holds.held < span ? holds.held : span);
    self->holds.held = 0;
}

void stock_cards_tell(stock_cards *self) {
    tell_holds(self);
    if (self->interrupting != cardcage_cage_interrupt(self->cage))
        tell_interrupt(self->memory.link, self->interrupting = !self->interrupting);
}

/* A hold is known only once its time has passed. A video card's are the same in each field, so they are told for the
 * next, where the CPU can still be slowed at the right moments. */
static void hold(void *context, cardcage_time when, cardcage_time duration) {
    slot *self = context;
    const cardcage_video *video = self->type->video;
    hold_span *holds = &self->all->holds;
    if (held_back(self))
        return;
    if (self->accessed) {
        self->wait += duration;
        return;
    }
    if (video)
        when += (cardcage_time)video->total_dots * video->total_lines * CARDCAGE_SECOND / video->dot_clock;
    if (when > holds->until + NEAR_NS || when + duration < holds->from - NEAR_NS)
        tell_holds(self->all);
    holds->from = holds->held && holds->from < when ? holds->from : when;
    holds->until = holds->held && holds->until > when + duration ? holds->until : when + duration;
    holds->held += duration;
}

/* The cage keeps the line's level. A rehearsal that moves it has gone too far. */
static void interrupt(void *context, bool asserted) {
    (void)asserted, (void)held_back(context);
}

static cardcage_time light(void *context, unsigned camera, cardcage_time when, uint16_t *cells) {
    return held_back(context) ? CARDCAGE_NEVER : scene_light(((slot *)context)->scenes, camera, when, cells);
}

static void notice(void *context, const char *text) {
    if (!held_back(context))
        tell_notice(((slot *)context)->all->memory.link, text);
}

void stock_cards_empty(stock_cards *self, const cardcage_config *next, size_t count) {
    for (slot *each = self->slots; each < self->slots + self->count; each++) {
        scene_free_cameras(each->scenes);
        free(each->twin);
        free(each->drawn.bytes);
    }
    self->count = 0;
    free(self->cage);
    const size_t size = cardcage_cage_size(next, count);
    self->cage = cardcage_cage_init(system_allocate(size), size, NULL, self->memory.now);
}

bool stock_cards_add(stock_cards *self, const cardcage_config *config, bool follows_beam, cardcage_error *error) {
    const cardcage_type *type = config->type;
    slot *added = &self->slots[self->count];
    *added = (slot){type, .all = self, .scenes = type->sensor ? scene_new_cameras(type->sensor) : NULL,
                    .status_port = NO_PORT};
    const cardcage_host host = {added, follows_beam, dma_read, dma_write, hold, interrupt, light, .notice = notice};
    if (!cardcage_cage_fit(self->cage, config, &host, error)) {
        scene_free_cameras(added->scenes);
        return FAIL(error, "out of memory");
    }
    added->card = cardcage_cage_card(self->cage, self->count++);
    added->twin = system_allocate(type->size);
    return true;
}

void slot_begin_access(slot *self) {
    self->accessed = true;
    self->wait = 0;
    if (self->type->size <= SMALL_CARD)
        memcpy(self->twin, self->card, self->type->size);
}

bool slot_end_access(slot *self, bool said_changed) {
    self->accessed = false;
    return said_changed && (self->type->size > SMALL_CARD || memcmp(self->twin, self->card, self->type->size) != 0);
}
