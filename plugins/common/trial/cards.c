#include "cards.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PORTS = 16 };

/* Steps through all the settings of a card. False after the last. */
static bool next_setting(cardcage_config *config) {
    for (unsigned i = 0; i < config->type->option_count; i++) {
        const cardcage_option *option = &config->type->options[i];
        if ((config->option[i] += option->step) <= option->max)
            return true;
        config->option[i] = option->min;
    }
    return false;
}

static void add_spare(cards *self, const cardcage_config *config) {
    const cardcage_ports ports = cardcage_ports_of(config);
    for (unsigned i = 0; i < MAX_PORTS; i++)
        if ((ports.reads | ports.writes) >> i & 1)
            self->listeners[(uint8_t)(ports.first + i)] |= 1u << self->count;
    self->spares[self->count++] = (spare){.config = *config, .ports = ports};
}

void cards_init(cards *self) {
    memset(self, 0, sizeof *self);
    const cardcage_type *type;
    for (size_t i = 0; (type = cardcage_catalogue(i)); i++) {
        cardcage_config config = cardcage_defaults(type);
        for (bool more = type->bus != CARDCAGE_RS232; more && self->count < CARDS_MAX_SPARES;) {
            add_spare(self, &config);
            more = type->has_memory && next_setting(&config);
        }
    }
}

void cards_free(cards *self) {
    for (size_t i = 0; i < self->count; i++)
        free(self->spares[i].card);
}

static void credit(cards *self, spare *each, evidence how, uint16_t at, uint8_t port) {
    if (how <= each->used)
        return;
    each->used = how, each->at = at, each->port = port;
    self->news = true;
}

/* Setting a speaker to rest makes no sound. */
static void sound(void *context, unsigned speaker, cardcage_time when, int8_t level) {
    (void)speaker, (void)when;
    spare *each = context;
    each->sounded |= each->level && level != each->level;
    each->level = level;
}

static bool same_place(const cardcage_view *a, const cardcage_view *b) {
    return a->banked == b->banked && a->address == b->address && a->select.value == b->select.value;
}

static void note_view(cards *self, const cardcage_card *card) {
    const cardcage_view view = cardcage_view_of(card);
    if (!view.banked) {
        self->news |= !self->shown_from_main;
        self->shown_from_main = true;
        return;
    }
    for (size_t i = 0; i < self->banked_count; i++)
        if (same_place(&self->banked[i], &view) && self->banked[i].layout == view.layout)
            return;
    if (self->banked_count < CARDS_MAX_VIEWS) {
        self->banked[self->banked_count++] = view;
        self->news = true;
    }
}

/* One sign is too little: the ports may be another board's, and programs set up boards that they never use. */
static bool is_driven(const spare *each) {
    if (each->config.type->bus != CARDCAGE_S100)
        return each->read && 2 * __builtin_popcount(each->written) > __builtin_popcount(each->ports.writes);
    return each->started + each->read + (each->written == each->ports.writes) >= 2;
}

static evidence after_write(cards *self, spare *each, evidence how) {
    const cardcage_type *type = each->config.type;
    if (type->has_memory)
        return cardcage_window(each->card).selected ? how : EVIDENCE_NONE;
    if (type->video && cardcage_showing(each->card)) {
        note_view(self, each->card);
        return how;
    }
    if (type->video) /* more than one port */
        return each->written & (each->written - 1) ? EVIDENCE_READ : EVIDENCE_NONE;
    each->started |= cardcage_next_event(each->card) != CARDCAGE_NEVER;
    if (type->speakers)
        return each->sounded || (how == EVIDENCE_READ && each->level) ? how : EVIDENCE_NONE;
    return (each->ports.reads ? is_driven(each) : each->written == each->ports.writes) ? how : EVIDENCE_NONE;
}

void cards_note_write(cards *self, evidence how, uint16_t at, uint8_t port, int value) {
    spare *each = self->spares;
    for (uint32_t set = self->listeners[port]; set; set >>= 1, each++) {
        if (!(set & 1) || (each->used >= how && !each->config.type->video))
            continue;
        if (!each->card)
            each->card = cardcage_power_on(system_allocate(each->config.type->size), &each->config,
                                           &(cardcage_host){.context = each, .sound = sound}, 0);
        const unsigned written = each->written;
        each->written |= each->ports.writes & 1u << (port - each->ports.first);
        bool changed = each->written != written;
        if (value != CARDS_ANY_VALUE || each->config.type->speakers)
            changed |= cardcage_out(each->card, 0, port, (uint8_t)value);
        if (changed || each->used < how)
            credit(self, each, after_write(self, each, how), at, port);
    }
}

void cards_note_read(cards *self, evidence how, uint16_t at, uint8_t port, bool waits) {
    spare *each = self->spares;
    for (uint32_t set = self->listeners[port]; set; set >>= 1, each++) {
        if (!(set & 1) || !(each->ports.reads >> (port - each->ports.first) & 1))
            continue;
        const cardcage_type *type = each->config.type;
        each->read = true;
        if (type->video ? waits : type->input_count || !each->ports.writes || is_driven(each))
            credit(self, each, how, at, port);
    }
}

bool cards_clash(const cardcage_config *config, const terminal_board *board) {
    return config->type->bus == CARDCAGE_S100 && machine_port_clash(config, board->first_port, board->ports) >= 0;
}

evidence cards_against(const cards *self, const terminal_board *board) {
    evidence best = EVIDENCE_NONE;
    for (const spare *each = self->spares; each < self->spares + self->count; each++)
        if (each->used > best && cards_clash(&each->config, board))
            best = each->used;
    return best;
}

static bool add(trial_fit *fit, evidence *used, const cardcage_config *config, evidence how) {
    cardcage_error error;
    if (fit->card_count == CARDCAGE_MAX_CARDS || config->type->bus != CARDCAGE_S100 ||
        cards_clash(config, fit->terminal))
        return false;
    fit->cards[fit->card_count] = *config;
    if (!cardcage_check(fit->cards, fit->card_count + 1, &error))
        return false;
    used[fit->card_count++] = how;
    return true;
}

/* A picture that was only read of counts where none was seen. */
static void add_video(const cards *self, trial_fit *fit, evidence *used) {
    static const evidence order[] = {EVIDENCE_SEEN, EVIDENCE_PROBED, EVIDENCE_READ};
    for (size_t i = 0; i < 3 && !(order[i] == EVIDENCE_READ && fit->card_count); i++)
        for (const spare *each = self->spares; each < self->spares + self->count; each++)
            if (each->config.type->video && each->used == order[i])
                add(fit, used, &each->config, each->used);
}

static bool could_hold(const spare *memory, const cardcage_config *video, const cardcage_layout *layout,
                       int32_t address, cardcage_view *view) {
    cardcage_error error;
    const cardcage_config pair[] = {*video, memory->config};
    return memory->config.type->has_memory && cardcage_plan_view(pair, 2, 0, layout, address, view, &error) &&
           view->banked;
}

/* The RAM that each picture was shown from, and more like it in the other banks that the program selects. Until a
 * picture is shown, any RAM that it selects and that its first video card could show. */
static void add_memory(const cards *self, trial_fit *fit, evidence *used) {
    cardcage_view view;
    for (const cardcage_view *shown = self->banked; shown < self->banked + self->banked_count; shown++)
        for (size_t video = 0; video < fit->card_count; video++)
            for (const spare *each = self->spares; each < self->spares + self->count; each++)
                if (fit->cards[video].type == shown->config.type &&
                    could_hold(each, &shown->config, shown->layout, (int32_t)shown->address, &view) &&
                    (each->used || same_place(&view, shown)))
                    add(fit, used, &each->config, used[video]);
    if (self->banked_count || self->shown_from_main || !fit->card_count)
        return;
    const cardcage_layout *usual = cardcage_layouts(fit->cards[0].type, 0);
    for (const spare *each = self->spares; usual && each < self->spares + self->count; each++)
        if (each->used && could_hold(each, &fit->cards[0], usual, CARDCAGE_USUAL_ADDRESS, &view))
            add(fit, used, &each->config, used[0]);
}

/* With its interrupt wired up, if the program takes interrupts and the card has a jumper for that. */
static cardcage_config wired(const cards *self, cardcage_config config) {
    for (unsigned i = 0; self->interrupts && i < config.type->option_count; i++)
        if (!strcmp(config.type->options[i].name, "interrupt"))
            config.option[i] = config.type->options[i].max;
    return config;
}

void cards_choose(const cards *self, trial_fit *fit, evidence used[CARDCAGE_MAX_CARDS]) {
    const spare *const end = self->spares + self->count;
    add_video(self, fit, used);
    add_memory(self, fit, used);

    bool has_picture = fit->card_count;
    for (const spare *each = self->spares; each < end; each++)
        has_picture |= each->config.type->sensor && each->config.type->bus == CARDCAGE_S100 &&
                       each->used == EVIDENCE_SEEN && !cards_clash(&each->config, fit->terminal);
    for (const spare *each = self->spares; each < end && !has_picture; each++)
        if (cardcage_traits(each->config.type) & CARDCAGE_DEFAULT_CARD)
            has_picture = add(fit, used, &each->config, EVIDENCE_NONE);

    for (const spare *each = self->spares; each < end; each++) {
        const cardcage_config config = wired(self, each->config);
        if (each->used && !config.type->video && !config.type->has_memory)
            add(fit, used, &config, each->used);
    }
}

const cardcage_config *cards_on_other_bus(const cards *self) {
    for (const spare *each = self->spares; each < self->spares + self->count; each++)
        if (each->config.type->bus != CARDCAGE_S100 && each->used)
            return &each->config;
    return NULL;
}
