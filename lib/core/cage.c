/* A running cage: its timer, its ports, its memory and its interrupt line. */
#include "cage_private.h"

enum { PAGE = 256 };

static void ask_next_event(cage_slot *slot) {
    const cardcage_time next = cardcage_next_event(slot->card);
    slot->due = next > slot->card->now ? next : slot->card->now + 1; /* time must move on */
}

/* Finds the next event, and drives the interrupt line. */
static void settle(cardcage_cage *cage) {
    bool interrupt = false;
    cage->first = NULL;
    cage->due = CARDCAGE_NEVER;
    for (cage_slot *slot = cage->slots; slot < cage->slots + cage->count; slot++) {
        interrupt |= slot->card->interrupt;
        if (slot->due < cage->due) {
            cage->first = slot;
            cage->due = slot->due;
        }
    }
    if (interrupt == cage->interrupt)
        return;
    cage->interrupt = interrupt;
    if (cage->host.interrupt)
        cage->host.interrupt(cage->host.context, interrupt);
}

static void follow_window(cardcage_cage *cage, size_t number) {
    cardcage_map *map = &cage->map;
    const cardcage_memory window = cardcage_window(cage->slots[number].card), was = map->windows[number];
    if (window.bytes == was.bytes && window.selected == was.selected && window.base == was.base)
        return;
    map->windows[number] = window;
    map->revision++;
    for (size_t page = 0; page < COUNT(map->pages); page++) {
        const unsigned inside = window.selected && page * PAGE - window.base < window.size;
        map->pages[page] = (uint16_t)((map->pages[page] & ~(1u << number)) | inside << number);
    }
}

void cardcage_cage_survey(cardcage_cage *cage) {
    for (size_t i = 0; i < cage->count; i++) {
        ask_next_event(&cage->slots[i]);
        follow_window(cage, i);
    }
    settle(cage);
}

cardcage_time cardcage_cage_run(cardcage_cage *cage, cardcage_time now) {
    if (now > cage->now && now <= CARDCAGE_TIME_LIMIT)
        cage->now = now;
    while (cage->due <= cage->now && cage->first) {
        cardcage_advance(cage->first->card, cage->due);
        ask_next_event(cage->first);
        settle(cage);
    }
    return cage->due;
}

cardcage_time cardcage_cage_advance(cardcage_cage *cage, cardcage_time now) {
    cardcage_cage_survey(cage);
    cardcage_cage_run(cage, now);
    for (size_t i = 0; i < cage->count; i++)
        cardcage_advance(cage->slots[i].card, cage->now);
    cardcage_cage_survey(cage);
    return cage->due;
}

cardcage_time cardcage_cage_next_event(const cardcage_cage *cage) {
    return cage->due;
}

cardcage_time cardcage_cage_now(const cardcage_cage *cage) {
    return cage->now;
}

bool cardcage_cage_interrupt(const cardcage_cage *cage) {
    return cage->interrupt;
}

void cardcage_cage_reset(cardcage_cage *cage, cardcage_time now) {
    cardcage_cage_advance(cage, now);
    for (size_t i = 0; i < cage->count; i++)
        if (cage->slots[i].card->config.type->bus != CARDCAGE_RS232)
            cardcage_reset(cage->slots[i].card, cage->now);
    cardcage_cage_survey(cage);
}

static const cardcage_reply NO_ANSWER = {.value = 0xff, .timed = true, .until = CARDCAGE_NEVER};

static cardcage_reply both(cardcage_reply a, cardcage_reply b) {
    return (cardcage_reply){.value = a.value & b.value,
                            .changed = a.changed || b.changed,
                            .timed = a.timed && b.timed,
                            .until = earlier(a.until, b.until)};
}

cardcage_reply cardcage_cage_in(cardcage_cage *cage, cardcage_time now, uint8_t port) {
    cardcage_cage_run(cage, now);
    cardcage_reply reply = NO_ANSWER;
    for (unsigned i = 0, set = cage->map.readers[port]; set; i++, set >>= 1) {
        if (!(set & 1))
            continue;
        reply = both(reply, cardcage_in(cage->slots[i].card, cage->now, port));
        if (reply.changed) {
            ask_next_event(&cage->slots[i]);
            settle(cage);
        }
    }
    return reply;
}

cardcage_reply cardcage_cage_peek(const cardcage_cage *cage, uint8_t port) {
    cardcage_reply reply = NO_ANSWER;
    for (unsigned i = 0, set = cage->map.readers[port]; set; i++, set >>= 1) {
        if (!(set & 1))
            continue;
        /* A card lags between its events, and only a timed port can tell the present from there. */
        const cardcage_card *card = cage->slots[i].card;
        const cardcage_reply last = cardcage_peek(card, port);
        reply = both(reply, last.timed ? cardcage_foresee(card, cage->now, port) : last);
    }
    return reply;
}

bool cardcage_cage_out(cardcage_cage *cage, cardcage_time now, uint8_t port, uint8_t value) {
    cardcage_cage_run(cage, now);
    bool changed = false;
    for (unsigned i = 0, set = cage->map.writers[port]; set; i++, set >>= 1) {
        if (set & 1 && cardcage_out(cage->slots[i].card, cage->now, port, value)) {
            ask_next_event(&cage->slots[i]);
            follow_window(cage, i);
            changed = true;
        }
    }
    if (changed)
        settle(cage);
    return changed;
}

uint8_t cardcage_cage_read(const cardcage_cage *cage, uint16_t address, uint8_t beneath) {
    unsigned set = cage->map.pages[address / PAGE];
    uint8_t value = set ? 0xff : beneath;
    for (const cardcage_memory *window = cage->map.windows; set; window++, set >>= 1)
        if (set & 1)
            value &= window->bytes[address - window->base];
    return value;
}

bool cardcage_cage_write(cardcage_cage *cage, uint16_t address, uint8_t value) {
    const unsigned selected = cage->map.pages[address / PAGE];
    for (unsigned i = 0, set = selected; set; i++, set >>= 1)
        if (set & 1)
            cage->map.windows[i].bytes[address - cage->map.windows[i].base] = value;
    return selected != 0;
}

const cardcage_map *cardcage_cage_map(const cardcage_cage *cage) {
    return &cage->map;
}
