/* Data must not pass for code, so a stretch counts only if all of it makes sense. */
#include "survey.h"

#include "opcode.h"

#include <stdlib.h>

enum { QUEUED = 0x01, READ = 0x02, ASKED = 0x04, RETURNS = 0x08 };
enum {
    LONGEST_STRETCH = 400,
    LONGEST_ROUTINE = 300,
    DEEPEST_CALL = 12,
    FORKS = 16,
    MOST_NOPS = 6,
    CODE_FOR_A_SIGN = 150
};
enum { LD_A = 0x3e, XOR_A = 0xaf, IN = 0xdb, OUT = 0xd3, EX_SP = 0xe3, BDOS = 5 };

typedef struct walk {
    machine *machine;
    const uint8_t *memory;
    uint8_t flags[CPU_MEMORY];
    uint16_t queue[CPU_MEMORY];
    size_t queued;
    unsigned plainly_z80, likely_z80;
} walk;

static bool has_run(const walk *self, uint16_t at) {
    return self->machine->ran[at] == self->memory[at] + 1;
}

static bool is_system(const walk *self, uint16_t at) {
    return machine_in_cpm(self->machine, at);
}

/* Whether a routine comes back to the byte after its call. One that takes its arguments from there does not. */
static bool returns(walk *self, uint16_t entry, unsigned calls) { /* NOLINT(misc-no-recursion): DEEPEST_CALL deep */
    if (is_system(self, entry) || (entry == BDOS && self->machine->cpm))
        return true;
    if (self->flags[entry] & ASKED || calls == DEEPEST_CALL)
        return self->flags[entry] & RETURNS;
    self->flags[entry] |= ASKED;
    struct {
        uint16_t at;
        int depth;
    } forks[FORKS] = {{entry, 0}};
    for (unsigned count = 1, steps = 0; count && steps < LONGEST_ROUTINE; steps++) {
        const uint16_t at = forks[--count].at;
        const opcode op = opcode_at(self->memory, at);
        const int depth = forks[count].depth + ((op.first & 0xcf) == 0xc5) - ((op.first & 0xcf) == 0xc1);
        if (depth < 0 || (op.first == EX_SP && !depth))
            return false;
        if ((op.flow == FLOW_RETURN && !depth) || is_system(self, at)) {
            self->flags[entry] |= RETURNS;
            return true;
        }
        if (!self->machine->marks[at])
            continue;
        if (op.flow == FLOW_JUMP && (!op.conditional || op.target > at))
            forks[count].at = op.target, forks[count++].depth = depth;
        const bool goes_on =
            op.flow == FLOW_ON || op.conditional || (op.flow == FLOW_CALL && returns(self, op.target, calls + 1));
        if (goes_on && count < FORKS)
            forks[count].at = op.next, forks[count++].depth = depth;
    }
    return false;
}

static bool goes_on(walk *self, opcode op) {
    if (op.on_parity) /* as programs tell the two CPUs apart so */
        return false;
    return op.flow == FLOW_CALL ? returns(self, op.target, 0) : op.flow == FLOW_ON || op.conditional;
}

static bool has_target(opcode op) {
    return (op.flow == FLOW_JUMP || op.flow == FLOW_CALL) && !op.on_parity;
}

static void enqueue(walk *self, uint16_t at) {
    if (self->flags[at] & QUEUED || has_run(self, at) || is_system(self, at))
        return;
    self->flags[at] |= QUEUED;
    self->queue[self->queued++] = at;
}

static bool is_done(const walk *self, uint16_t at) {
    return self->flags[at] & READ || has_run(self, at);
}

static bool makes_sense(walk *self, uint16_t at) {
    const uint8_t *known = self->machine->marks;
    for (unsigned count = 0, nops = 0; count < LONGEST_STRETCH && !is_done(self, at); count++) {
        const opcode op = opcode_at(self->memory, at);
        const bool moves_to_itself = op.first >> 6 == 1 && (op.first >> 3 & 7) == (op.first & 7) && op.flow == FLOW_ON;
        nops = op.first ? 0 : nops + 1;
        if (!known[at] || !op.valid || moves_to_itself || nops > MOST_NOPS || op.first == 0xff ||
            opcode_is_text(self->memory, at) || (has_target(op) && op.target && !known[op.target]))
            return false;
        for (uint16_t inside = at + 1; inside != op.next; inside++)
            if (has_run(self, inside))
                return false;
        if (!goes_on(self, op))
            break;
        at = op.next;
    }
    return true;
}

static void note_read(const walk *self, uint16_t at, uint8_t port) {
    clues *notes = self->machine->clues;
    cpu_core cpu = self->machine->state.cpu;
    cpu.pc = at, cpu.halted = false;
    const status_use use = status_use_of(&cpu, port);
    clues_note_status(notes, use);
    if (!use.key && !use.ready)
        cards_note_read(&notes->cards, EVIDENCE_READ, at, port, false);
}

static void read_stretch(walk *self, uint16_t at) {
    clues *notes = self->machine->clues;
    int a = CARDS_ANY_VALUE;
    for (unsigned count = 0; count < LONGEST_STRETCH && !is_done(self, at); count++) {
        const opcode op = opcode_at(self->memory, at);
        const uint8_t operand = self->memory[(uint16_t)(at + 1)];
        self->flags[at] |= READ;
        const opcode_z80 kind = opcode_for_z80(self->memory, self->machine->marks, at);
        self->plainly_z80 += kind == Z80_PLAINLY;
        self->likely_z80 += kind == Z80_LIKELY;
        if (op.first == IN)
            note_read(self, at, operand);
        if (op.first == OUT)
            clues_note_write(notes, at, operand, a);
        else
            a = op.first == LD_A ? operand : op.first == XOR_A ? 0 : CARDS_ANY_VALUE;
        if (has_target(op))
            enqueue(self, op.target);
        if (!goes_on(self, op))
            return;
        at = op.next;
    }
    enqueue(self, at);
}

void survey(machine *ran) {
    walk *self = system_allocate(sizeof *self);
    self->machine = ran, self->memory = ran->state.memory;
    ran->clues->how = EVIDENCE_READ;
    for (unsigned address = 0; address < CPU_MEMORY; address++) {
        const uint16_t at = (uint16_t)address;
        if (!has_run(self, at) || is_system(self, at))
            continue;
        if (!ran->state.cpu.z80 && opcode_for_z80(self->memory, ran->marks, at))
            continue;
        const opcode op = opcode_at(self->memory, at);
        if (has_target(op))
            enqueue(self, op.target);
        if (!has_run(self, op.next) && goes_on(self, op))
            enqueue(self, op.next);
    }
    for (size_t i = 0; i < self->queued; i++)
        if (makes_sense(self, self->queue[i]))
            read_stretch(self, self->queue[i]);

    /* The more that has run with no Z80 opcode, the likelier that one or two which were only read are data. */
    if (self->plainly_z80 && 2 * self->plainly_z80 + self->likely_z80 > ran->coverage / CODE_FOR_A_SIGN &&
        !ran->state.cpu.tested_parity)
        clues_note_z80(ran->clues);
    free(self);
}
