#include "origin.h"

#include "cpm/cpm.h"
#include "cpu.h"
#include "opcode.h"

#include <stdlib.h>

enum { MOST = 400, ENOUGH_VOTES = 4, PAGE = 0x100, CPM_STACK = 2 };

typedef struct sweep {
    bool begins[CPU_MEMORY], is_target[CPU_MEMORY];
    uint16_t votes[CPU_MEMORY];
    uint16_t targets[MOST], entries[MOST]; /* entries follow a return or a jump, so something must lead to them */
    size_t target_count, entry_count;
} sweep;

static bool is_loaded(const trial_start *start, unsigned at) {
    return start->memory[at] || (start->known && start->known[at]);
}

static void read_through(sweep *self, const trial_start *start, const origin *found) {
    for (unsigned at = found->first; at < found->end;) {
        const opcode op = opcode_at(start->memory, (uint16_t)at);
        const bool to_system = op.target == 0 || op.target == 5;
        self->begins[at] = true;
        if (op.absolute && !to_system && !self->is_target[op.target] && self->target_count < MOST) {
            self->is_target[op.target] = true;
            self->targets[self->target_count++] = op.target;
        }
        if (op.flow != FLOW_ON && op.flow != FLOW_CALL && !op.conditional && self->entry_count < MOST)
            self->entries[self->entry_count++] = op.next;
        at += (uint16_t)(op.next - at);
    }
}

/* The targets that would not be instructions of the program, if it were moved so far. */
static size_t misses(const sweep *self, unsigned distance) {
    size_t count = 0;
    for (size_t i = 0; i < self->target_count; i++)
        count += !self->begins[(uint16_t)(self->targets[i] - distance)];
    return count;
}

/* The move that brings far more targets onto entries than lie there now, or 0. Data adds only noise. */
static unsigned move_to_entries(sweep *self) {
    uint16_t best = 0;
    for (size_t target = 0; target < self->target_count; target++) {
        for (size_t entry = 0; entry < self->entry_count; entry++) {
            const uint16_t distance = (uint16_t)(self->targets[target] - self->entries[entry]);
            if (++self->votes[distance] > self->votes[best])
                best = distance;
        }
    }
    const size_t votes = self->votes[best];
    return votes >= ENOUGH_VOTES && votes > 2u * self->votes[0] && 8 * votes > self->target_count ? best : 0;
}

/* A small program has too few entries, but will hardly begin within a page. */
static unsigned move_to_page(const sweep *self, unsigned first) {
    unsigned best = 0;
    for (unsigned page = 0; page < CPU_MEMORY; page += PAGE)
        if (misses(self, page - first) < misses(self, best))
            best = page - first;
    const size_t left = misses(self, best);
    return self->target_count >= 2 && 2 * left < misses(self, 0) && 3 * left < self->target_count ? best : 0;
}

void origin_find(const trial_start *start, origin *found) {
    *found = start->cpm ? (origin){PAGE, CPM_BOTTOM - CPM_STACK, 0} : (origin){0, CPU_MEMORY, 0};
    while (found->first < found->end && !is_loaded(start, found->first))
        found->first++;
    while (found->first < found->end && !is_loaded(start, found->end - 1))
        found->end--;
    found->better = found->first;
    sweep *self = system_allocate(sizeof *self);
    read_through(self, start, found);

    const unsigned to_entries = move_to_entries(self);
    const unsigned better = (uint16_t)(found->first + (to_entries ? to_entries : move_to_page(self, found->first)));
    if (better + found->end - found->first <= CPU_MEMORY)
        found->better = better;
    free(self);
}
