/* The bridge's server: holds the cards for the stock plugin. */
#include "serve.h"

#include "fail.h"
#include "slot.h"

#include <cardcage/scene.h>

#include <stdlib.h>
#include <string.h>

/* A request this far after the last is a fault; working through the gap would look like a hang. */
static const cardcage_time LONGEST_STEP = 600 * CARDCAGE_SECOND;

typedef struct server {
    plugin_link link;
    bool patterns_only;
    mirror memory;
    size_t count;
    slot slots[CARDCAGE_MAX_CARDS];
    buffer request, result;
    cardcage_error error;
} server;

/* A card's copy that is being rehearsed must not reach the outside. */
static bool held_back(slot *self) {
    self->disturbed = true;
    return self->rehearsing;
}

static void dma_read(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    if (!held_back(context))
        mirror_read(((slot *)context)->memory, address, stride, bytes, count);
}

static void dma_write(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    if (!held_back(context))
        mirror_write(((slot *)context)->memory, address, bytes, count);
}

static void interrupt(void *context, bool asserted) {
    slot *self = context;
    if (!held_back(self))
        link_tell(self->memory->link, TELL_INTERRUPT, (uint8_t[]){self->number, asserted}, 2);
}

static cardcage_time light(void *context, unsigned camera, cardcage_time when, uint16_t *cells) {
    return held_back(context) ? CARDCAGE_NEVER : host_light(((slot *)context)->scenes, camera, when, cells);
}

static void notice(void *context, const char *text) {
    if (!held_back(context))
        link_tell(((slot *)context)->memory->link, TELL_NOTICE, text, strlen(text));
}

static const cardcage_memory *windows(server *self, cardcage_memory *found) {
    for (size_t i = 0; i < CARDCAGE_MAX_CARDS; i++)
        found[i] = i < self->count ? cardcage_window(self->slots[i].card) : (cardcage_memory){0};
    return found;
}

static void follow_banks(server *self) {
    cardcage_memory found[CARDCAGE_MAX_CARDS];
    mirror_select(&self->memory, windows(self, found));
}

static void remove_cards(server *self) {
    for (slot *each = self->slots; each < self->slots + self->count; each++) {
        host_free_scenes(each->scenes);
        free(each->card);
        free(each->twin);
        free(each->drawn.bytes);
        free(each->wanted.bytes);
    }
    self->count = 0;
}

static bool fit_cards(server *self, char *lines) {
    cardcage_config configs[CARDCAGE_MAX_CARDS + 1];
    size_t count = 0;
    for (char *rest, *line = strtok_r(lines, "\n", &rest); line && count < COUNT(configs);
         line = strtok_r(NULL, "\n", &rest))
        if (!cardcage_parse(line, &configs[count++], &self->error))
            return false;
    if (!cardcage_check(configs, count, &self->error))
        return false;

    mirror_select(&self->memory, (cardcage_memory[CARDCAGE_MAX_CARDS]){0});
    remove_cards(self);
    for (size_t i = 0; i < count; i++) {
        const cardcage_type *type = configs[i].type;
        slot *each = &self->slots[self->count++];
        *each = (slot){.number = (uint8_t)i, .type = type, .memory = &self->memory, .status_port = NO_PORT};
        const cardcage_host host = {.context = each,
                                    .dma_read = dma_read,
                                    .dma_write = dma_write,
                                    .interrupt = interrupt,
                                    .light = light,
                                    .notice = notice};
        each->scenes = type->sensor ? host_new_scenes(type->sensor) : NULL;
        each->twin = malloc(type->size);
        each->card = cardcage_power_on(malloc(type->size), &configs[i], &host, self->memory.now);
        if (!each->card || !each->twin || (type->sensor && !each->scenes)) {
            remove_cards(self);
            return FAIL(&self->error, "out of memory");
        }
    }
    for (size_t i = 0; i < count * count; i++)
        cardcage_connect(self->slots[i / count].card, self->slots[i % count].card);
    return true;
}

/* Cards take turns by their events, so that one's DMA reaches memory before another's that comes later. */
static void advance(server *self, cardcage_time now) {
    mirror_collect(&self->memory, false);
    for (slot *first = self->slots; first;) {
        cardcage_time soonest = now;
        first = NULL;
        for (slot *each = self->slots; each < self->slots + self->count; each++) {
            const cardcage_time next = cardcage_next_event(each->card);
            if (next < soonest) {
                soonest = next;
                first = each;
            }
        }
        if (first)
            cardcage_advance(first->card, soonest);
    }
    for (slot *each = self->slots; each < self->slots + self->count; each++)
        cardcage_advance(each->card, now);
}

static bool set_scene(server *self, slot *camera, const char *source) {
    bool allowed = !self->patterns_only;
    for (size_t i = 0; cardcage_patterns(i); i++)
        allowed |= !strcmp(cardcage_patterns(i)->name, source);
    if (!camera->scenes || !allowed)
        return FAIL(&self->error, "the %s cannot see this scene", camera->type->name);
    cardcage_light_changed(camera->card);
    return host_set_scenes(camera->scenes, source, &self->error);
}

/* Main memory beneath the selected cards, then each card's size (4) and state. */
static void save(server *self, buffer *to) {
    memcpy(buffer_grow(to, MEMORY_SIZE), self->memory.beneath, MEMORY_SIZE);
    for (slot *each = self->slots; each < self->slots + self->count; each++) {
        const size_t size = cardcage_state_size(each->card);
        buffer_number(to, size, 4);
        cardcage_save(each->card, buffer_grow(to, size));
    }
}

static bool load_cards(server *self, const uint8_t *bytes, size_t size) {
    size_t at = MEMORY_SIZE;
    for (slot *each = self->slots; each < self->slots + self->count; each++) {
        const size_t part = at + 4 <= size ? read_number(bytes + at, 4) : 0;
        if (!part || part > size - at - 4)
            return FAIL(&self->error, "the state is cut off, or was saved with fewer cards");
        if (!cardcage_load(each->card, bytes + at + 4, part, &self->error))
            return false;
        at += 4 + part;
    }
    return at == size || FAIL(&self->error, "the state was saved with other cards");
}

/* All cards or none. The machine has gone to the state's time either way, so without a state they start afresh. */
static bool load(server *self, const uint8_t *bytes, size_t size) {
    const bool ok = load_cards(self, bytes, size);
    for (slot *each = self->slots; each < self->slots + self->count; each++) {
        each->stream_size = 0;
        each->revision = 0;
    }
    if (ok)
        memcpy(self->memory.beneath, bytes, MEMORY_SIZE);
    else
        remove_cards(self);
    cardcage_memory found[CARDCAGE_MAX_CARDS];
    mirror_assume(&self->memory, windows(self, found));
    return ok;
}

static bool obey_for_card(server *self, int letter, slot *card, const uint8_t *payload, size_t size) {
    const cardcage_time now = self->memory.now;
    if (letter == ASK_IN && size == 1) {
        forecast_read(card, now, payload[0], &self->result);
    } else if (letter == ASK_INPUT && size == 2) {
        cardcage_set_input(card->card, payload[0], (int8_t)payload[1]);
    } else if (letter == ASK_SCENE) {
        return set_scene(self, card, (const char *)payload);
    } else if (letter == ASK_PICTURE && card->type->video) {
        const size_t bytes = sizeof(uint16_t) * card->type->video->width * card->type->video->height;
        memcpy(buffer_grow(&self->result, bytes), cardcage_picture_of(card->card).pixels, bytes);
    } else if (letter == ASK_PICTURE && card->scenes) {
        const host_view view = host_view_of(card->type->sensor);
        void *pixels = buffer_grow(&self->result, sizeof(uint32_t) * view.width * view.height);
        host_draw_view(card->scenes, card->card, now, pixels);
    } else if (letter == ASK_BOXES) {
        list_boxes(card, now, &self->result);
    } else {
        return FAIL(&self->error, "the bridge does not understand request %02XH", (unsigned)letter);
    }
    return true;
}

static bool obey(server *self, int letter, cardcage_time now, uint8_t *payload, size_t size) {
    const bool jumps = letter == ASK_LOAD || self->count == 0;
    if (now < 0 || now > CARDCAGE_TIME_LIMIT - LONGEST_STEP || (!jumps && now > self->memory.now + LONGEST_STEP))
        return FAIL(&self->error, "the bridge was given an impossible time");
    self->memory.now = jumps || now > self->memory.now ? now : self->memory.now;
    if (letter == ASK_LOAD)
        return load(self, payload, size);
    if (letter == ASK_CARDS)
        return fit_cards(self, (char *)payload);

    advance(self, self->memory.now);
    if (letter == ASK_OUT && size == 2) {
        bool changed = false;
        for (size_t i = 0; i < self->count; i++)
            changed |= cardcage_out(self->slots[i].card, now, payload[0], payload[1]);
        buffer_number(&self->result, changed, 1);
    } else if (letter == ASK_RESET) {
        for (size_t i = 0; i < self->count; i++)
            cardcage_reset(self->slots[i].card, now);
    } else if (letter == ASK_SAVE) {
        mirror_collect(&self->memory, true);
        save(self, &self->result);
    } else if (letter != ASK_ADVANCE) {
        if (size == 0 || payload[0] >= self->count)
            return FAIL(&self->error, "the bridge has no such card");
        return obey_for_card(self, letter, &self->slots[payload[0]], payload + 1, size - 1);
    }
    follow_banks(self);
    return true;
}

static bool serve_one(server *self) {
    uint8_t head[REQUEST_HEAD];
    if (!link_read(&self->link, head, sizeof head) || read_number(head + 9, 4) > MAX_PAYLOAD)
        return false;
    const size_t size = read_number(head + 9, 4);
    self->request.size = self->result.size = 0;
    uint8_t *payload = buffer_grow(&self->request, size + 1);
    payload[size] = 0;
    if (!link_read(&self->link, payload, size))
        return false;
    if (head[0] == ASK_TAKEN) {
        if (size == 3 && payload[0] < self->count)
            forecast_taken(&self->slots[payload[0]], read_number(payload + 1, 2));
        return true;
    }

    buffer_grow(&self->result, 8);
    if (!obey(self, head[0], (cardcage_time)read_number(head + 1, 8), payload, size)) {
        link_tell(&self->link, TELL_REFUSED, self->error.text, strlen(self->error.text));
        return true;
    }
    cardcage_time next = CARDCAGE_NEVER;
    for (size_t i = 0; i < self->count; i++) {
        const cardcage_time event = cardcage_next_event(self->slots[i].card);
        next = event < next ? event : next;
    }
    for (size_t i = 0; i < 8; i++)
        self->result.bytes[i] = (uint8_t)(next >> 8 * i);
    link_tell(&self->link, TELL_DONE, self->result.bytes, self->result.size);
    return true;
}

void bridge_serve(FILE *in, FILE *out, bool patterns_only) {
    server *self = calloc(1, sizeof *self);
    if (!self)
        return;
    self->link = (plugin_link){in, out};
    self->patterns_only = patterns_only;
    self->memory.link = &self->link;
    while (serve_one(self))
        continue;
    remove_cards(self);
    free(self->request.bytes);
    free(self->result.bytes);
    free(self);
}
