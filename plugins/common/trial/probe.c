#include "probe.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum { PLACES = 6, NEW_ENOUGH = 4, FULL_TILT = 127 };

/* The likeliest answers come first, as the steps may run out. */
static const uint8_t keys[] = "\r YN1SG023456789ABCDEFHIJKLMOPQRTUVWXZ\x1b,.+-*/?<>=:;!@#$\n\t\b\x7f"
                              "\x01\x02\x04\x05\x06\x07\x0b\x0c\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a"
                              "abcdefghijklmnopqrstuvwxyz";

static const machine_limits TO_INPUT = {200000, 100000, CARDCAGE_NEVER, 8, true};
static const machine_limits AFTER_KEY = {50000, 2000, CARDCAGE_NEVER, 4, false};
static const machine_limits AFTER_MOVE = {50000, 10000, CARDCAGE_NEVER, 4, false};

typedef struct search {
    machine *machine;
    int64_t last_step;
    machine_state from, places[PLACES];
    size_t worth[PLACES]; /* the new code on the way to each; 0 if there is none */
} search;

static void copy(machine_state *to, const machine_state *from) {
    memcpy(to, from, from->banks ? sizeof *to : offsetof(machine_state, beneath));
}

static bool is_over(const search *self) {
    return self->machine->stop == MACHINE_MISFIT || self->machine->steps >= self->last_step;
}

static bool can_go_on(const machine *ran) {
    return ran->stop <= MACHINE_AT_INPUT || (ran->stop == MACHINE_HALTED && ran->state.cpu.interrupts);
}

static void keep(search *self, size_t worth) {
    size_t least = 0;
    for (size_t i = 1; i < PLACES; i++)
        least = self->worth[i] < self->worth[least] ? i : least;
    if (worth > self->worth[least]) {
        self->worth[least] = worth;
        copy(&self->places[least], &self->machine->state);
    }
}

static bool run(search *self, machine_limits limits) {
    machine *ran = self->machine;
    const size_t before = ran->coverage;
    machine_run(ran, limits);
    if (can_go_on(ran) && ran->coverage >= before + NEW_ENOUGH)
        keep(self, ran->coverage - before);
    return can_go_on(ran);
}

static bool type(search *self, const uint8_t *key) {
    typist *board = &self->machine->state.typist;
    board->keys = key, board->key_count = 1, board->next_key = 0;
    return run(self, AFTER_KEY) && !board->key_count;
}

/* Each alone, and then as a whole line. */
static void try_keys(search *self) {
    for (const uint8_t *key = keys; *key && !is_over(self); key++) {
        copy(&self->machine->state, &self->from);
        if (type(self, key))
            type(self, keys);
        else if (key == keys && self->machine->state.typist.key_count)
            return;
    }
}

static void try_stick(search *self, cardcage_card *card, unsigned input, int value) {
    if (is_over(self))
        return;
    copy(&self->machine->state, &self->from);
    cardcage_set_input(card, input, value);
    const bool alive = run(self, AFTER_MOVE);
    cardcage_set_input(card, input, 0);
    if (alive)
        run(self, AFTER_KEY);
}

static void try_sticks(search *self) {
    const machine *ran = self->machine;
    for (size_t i = 0; i < ran->fit.card_count; i++) {
        const cardcage_type *kind = ran->fit.cards[i].type;
        for (unsigned input = kind->input_count; ran->cards[i] && input--;) {
            const bool is_button = kind->inputs[input].control == CARDCAGE_BUTTON;
            try_stick(self, ran->cards[i], input, is_button ? 1 : FULL_TILT);
            if (!is_button)
                try_stick(self, ran->cards[i], input, -FULL_TILT);
        }
    }
}

static bool go_to_best_place(search *self) {
    size_t best = 0;
    for (size_t i = 1; i < PLACES; i++)
        best = self->worth[i] > self->worth[best] ? i : best;
    if (!self->worth[best])
        return false;
    self->worth[best] = 0;
    copy(&self->machine->state, &self->places[best]);
    return true;
}

void probe(machine *ran, int64_t steps) {
    if (!can_go_on(ran) || (!ran->reads_keys && !ran->reads_sticks))
        return;
    search *self = system_allocate(sizeof *self);
    self->machine = ran, self->last_step = ran->steps + steps;
    ran->clues->how = EVIDENCE_PROBED;
    for (size_t i = 0; i < ran->read_count; i++)
        ran->reads[i].studies = 0;
    do {
        machine_run(ran, TO_INPUT);
        if (!can_go_on(ran))
            continue;
        copy(&self->from, &ran->state);
        if (ran->reads_sticks)
            try_sticks(self);
        if (ran->reads_keys)
            try_keys(self);
    } while (!is_over(self) && go_to_best_place(self));
    free(self);
}
