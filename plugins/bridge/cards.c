/* The stock host's cards. Each message first brings them up to its time, and ends by saying when they are next due. */
#include "session.h"

#include "predict.h"

#include <string.h>

/* A message this far after the last is a fault; working through the gap would look like a hang. */
static const cardcage_time LONGEST_STEP = 600 * CARDCAGE_SECOND;

/* A program that writes a port on every line would otherwise have its whole picture fetched each time. */
enum { FRESH_NS = 2000000 };

static bool set_time(bridge_session *self, cardcage_time now, bool jumps) {
    machine_memory *memory = &self->cards.memory;
    jumps |= self->cards.count == 0;
    if (now < 0 || now > CARDCAGE_TIME_LIMIT - LONGEST_STEP || (!jumps && now > memory->now + LONGEST_STEP))
        return FAIL(&self->error, "the bridge was given an impossible time");
    memory->now = jumps || now > memory->now ? now : memory->now;
    memory_offer(memory, 0, NULL, 0);
    return true;
}

static bool run_cards(stock_cards *cards) {
    memory_collect(&cards->memory, false);
    cardcage_cage_advance(cards->cage, cards->memory.now);
    return true;
}

static bool begin(bridge_session *self, cardcage_time now) {
    return set_time(self, now, false) && run_cards(&self->cards);
}

static slot *begin_with_card(bridge_session *self, cardcage_time now, uint8_t card) {
    const bool known = card < self->cards.count || FAIL(&self->error, "the bridge has no such card");
    return known && begin(self, now) ? &self->cards.slots[card] : NULL;
}

static bool end(bridge_session *self, int64_t *due) {
    stock_cards *cards = &self->cards;
    *due = cardcage_cage_advance(cards->cage, cards->memory.now); /* which notices what was done to one card */
    memory_select(&cards->memory, cardcage_cage_map(cards->cage)->windows);
    stock_cards_tell(cards);
    return true;
}

bool answer_fit_cards(bridge_session *self, int64_t now, msg_text_list specs, bool follows_beam, int64_t *due) {
    stock_cards *cards = &self->cards;
    const cardcage_config *configs = session_cards(self, specs);
    if (!configs || !set_time(self, now, false))
        return false;
    memory_select(&cards->memory, (cardcage_memory[CARDCAGE_MAX_CARDS]){0});
    cards->memory.freshness = follows_beam ? 1 : FRESH_NS;
    stock_cards_empty(cards, configs, specs.count);
    for (size_t i = 0; i < specs.count; i++)
        if (!stock_cards_add(cards, &configs[i], follows_beam, &self->error))
            return false;
    *due = cardcage_cage_next_event(cards->cage);
    stock_cards_tell(cards);
    return true;
}

bool answer_reset_cards(bridge_session *self, int64_t now, int64_t *due) {
    return begin(self, now) && (cardcage_cage_reset(self->cards.cage, self->cards.memory.now), end(self, due));
}

bool answer_advance_cards(bridge_session *self, int64_t now, uint16_t address, wire_bytes contents, int64_t *due,
                          uint16_t *next_address, uint16_t *next_count) {
    if (!set_time(self, now, false))
        return false;
    memory_offer(&self->cards.memory, address, contents.at, contents.count);
    run_cards(&self->cards), end(self, due);
    const memory_range wanted = self->cards.memory.wanted;
    *next_address = (uint16_t)wanted.first;
    *next_count = (uint16_t)(wanted.end - wanted.first > MOST_AT_ONCE ? 0 : wanted.end - wanted.first);
    return true;
}

bool answer_read_port(bridge_session *self, int64_t now, uint8_t card, uint8_t port, int64_t *due, bool *changed,
                      uint32_t *wait, msg_step_list *steps, msg_stream **stream) {
    slot *read = begin_with_card(self, now, card);
    if (!read)
        return false;
    *changed = predict_read(read, port, &self->pool, steps, stream);
    *wait = (uint32_t)read->wait;
    return end(self, due);
}

bool answer_write_port(bridge_session *self, int64_t now, uint8_t port, uint8_t value, int64_t *due, bool *changed,
                       uint32_t *wait) {
    stock_cards *cards = &self->cards;
    if (!begin(self, now))
        return false;
    for (size_t i = 0; i < cards->count; i++)
        slot_begin_access(&cards->slots[i]);
    const bool said_changed = cardcage_cage_out(cards->cage, cards->memory.now, port, value);
    const unsigned writers = cardcage_cage_map(cards->cage)->writers[port];
    for (size_t i = 0; i < cards->count; i++) {
        *changed |= slot_end_access(&cards->slots[i], said_changed && writers >> i & 1);
        *wait += (uint32_t)cards->slots[i].wait;
    }
    return end(self, due);
}

bool answer_stream_taken(bridge_session *self, uint8_t card, uint16_t count) {
    if (card < self->cards.count)
        predict_taken(&self->cards.slots[card], count);
    return true;
}

bool answer_set_input(bridge_session *self, int64_t now, uint8_t card, uint8_t index, int8_t value, int64_t *due) {
    const slot *moved = begin_with_card(self, now, card);
    return moved && (cardcage_set_input(moved->card, index, value), end(self, due));
}

bool answer_set_scenes(bridge_session *self, int64_t now, uint8_t card, wire_text source, int64_t *due) {
    const slot *camera = begin_with_card(self, now, card);
    if (!camera || !camera->scenes)
        return camera && FAIL(&self->error, "the %s has no camera", camera->type->name);
    cardcage_light_changed(camera->card);
    const bool shown = scene_set(camera->scenes, source, &self->error);
    return end(self, due) && shown;
}

bool answer_card_pixels(bridge_session *self, int64_t now, uint8_t card, int64_t *due, wire_bytes *pixels) {
    const slot *seen = begin_with_card(self, now, card);
    const cardcage_video *video = seen ? seen->type->video : NULL;
    if (video) {
        *pixels = (wire_bytes){(const void *)cardcage_picture_of(seen->card).pixels,
                               sizeof(uint16_t) * video->width * video->height};
    } else if (seen && seen->scenes) {
        const scene_shape view = scene_viewfinder(seen->type->sensor);
        const size_t size = sizeof(uint32_t) * view.width * view.height;
        void *dots = pool_allocate(&self->pool, size);
        scene_draw_viewfinder(seen->scenes, seen->card, self->cards.memory.now, dots);
        *pixels = (wire_bytes){dots, size};
    }
    return seen && end(self, due);
}

bool answer_redraw(bridge_session *self, int64_t now, uint8_t card, int64_t *due, uint32_t *border,
                   msg_box_list *boxes) {
    slot *seen = begin_with_card(self, now, card);
    *border = seen ? redraw(self, seen, boxes) : 0;
    return seen && end(self, due);
}

bool answer_card_state(bridge_session *self, int64_t now, uint8_t card, int64_t *due, wire_bytes *state) {
    const slot *saved = begin_with_card(self, now, card);
    if (!saved)
        return false;
    uint8_t *bytes = pool_allocate(&self->pool, cardcage_state_size(saved->card));
    cardcage_save(saved->card, bytes);
    *state = (wire_bytes){bytes, cardcage_state_size(saved->card)};
    return end(self, due);
}

/* The state is main memory beneath the selected cards, and then the cage's. */
bool answer_save_cards(bridge_session *self, int64_t now, int64_t *due, wire_bytes *state) {
    stock_cards *cards = &self->cards;
    if (!begin(self, now))
        return false;
    const size_t size = MEMORY_SIZE + cardcage_cage_state_size(cards->cage);
    memory_collect(&cards->memory, true);
    uint8_t *bytes = memcpy(pool_allocate(&self->pool, size), cards->memory.beneath, MEMORY_SIZE);
    cardcage_cage_save(cards->cage, cards->memory.now, bytes + MEMORY_SIZE);
    *state = (wire_bytes){bytes, size};
    return end(self, due);
}

bool answer_load_cards(bridge_session *self, int64_t now, wire_bytes *state, int64_t *due) {
    stock_cards *cards = &self->cards;
    if (!set_time(self, now, true))
        return false;
    const bool loaded =
        state && (state->count >= MEMORY_SIZE || FAIL(&self->error, "the state is cut off")) &&
        cardcage_cage_load(cards->cage, state->at + MEMORY_SIZE, state->count - MEMORY_SIZE, &self->error);
    for (slot *each = cards->slots; each < cards->slots + cards->count; each++) {
        each->stream_size = 0;
        memset(each->seen, 0, sizeof each->seen);
    }
    if (loaded)
        memcpy(cards->memory.beneath, state->at, MEMORY_SIZE);
    else
        stock_cards_empty(cards, NULL, 0);
    memory_assume(&cards->memory, cardcage_cage_map(cards->cage)->windows);
    *due = cardcage_cage_next_event(cards->cage);
    stock_cards_tell(cards);
    return loaded || !state;
}
