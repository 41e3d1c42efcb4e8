/* Two copies of the CPU get opposite answers, and run side by side until they agree again or part. */
#include "flush.h"

#include "status.h"

#include <stdlib.h>
#include <string.h>

enum { STEPS = 4000, PUSH_AF = 0xf5, NOTHING = -1 };

typedef struct twin {
    cpu_core cpu;
    cpu_undo written; /* by the last instruction */
    unsigned reads;
    int first_port, sent;
    uint8_t answer;
    uint8_t memory[CPU_MEMORY];
} twin;

/* Later reads alternate, which ends any wait. */
static uint8_t in(void *context, uint8_t port) {
    twin *self = context;
    if (self->reads++)
        return self->reads % 2 ? 0xff : 0x00;
    self->first_port = port;
    return self->answer;
}

static void out(void *context, uint8_t port, uint8_t value) {
    ((twin *)context)->sent = port << 8 | value;
}

static void start(twin *self, const cpu_core *from, uint8_t answer) {
    memcpy(self->memory, from->memory, CPU_MEMORY);
    self->cpu = *from;
    self->cpu.memory = self->memory, self->cpu.undo = &self->written, self->cpu.halted = false;
    self->cpu.context = self, self->cpu.in = in, self->cpu.out = out;
    self->reads = 0, self->first_port = self->sent = NOTHING, self->answer = answer;
}

static void step(twin *self) {
    self->written.count = 0;
    cpu_step(&self->cpu);
}

static bool differ_beyond_a(const twin *a, const twin *b) {
    const cpu_core *x = &a->cpu, *y = &b->cpu;
    return x->pc != y->pc || x->sp != y->sp || x->i != y->i || a->sent != b->sent ||
           memcmp(x->reg, y->reg, REG_A) != 0 || memcmp(x->reg + REG_IX, y->reg + REG_IX, REGS - REG_IX) != 0 ||
           memcmp(x->other, y->other, sizeof x->other) != 0;
}

static bool wrote_differently(const twin *a, const twin *b) {
    for (size_t i = 0; i < a->written.count; i++)
        if (a->memory[a->written.writes[i].address] != b->memory[a->written.writes[i].address])
            return true;
    return false;
}

static bool come_to_agree(twin *a, twin *b, uint8_t port) {
    int saved_under = NOTHING; /* the stack pointer before the answer was pushed */
    for (unsigned i = 0; i < STEPS && !a->cpu.halted; i++) {
        const bool pushes = a->memory[a->cpu.pc] == PUSH_AF;
        const uint16_t stack = a->cpu.sp;
        step(a), step(b);
        if (a->first_port != port || differ_beyond_a(a, b) || (wrote_differently(a, b) && !pushes))
            return false;
        if (saved_under == NOTHING && wrote_differently(a, b))
            saved_under = stack;
        else if (saved_under == a->cpu.sp)
            saved_under = NOTHING;
        if (saved_under == NOTHING && a->cpu.reg[REG_A] == b->cpu.reg[REG_A])
            return true;
    }
    return false;
}

bool flush_discards(const cpu_core *cpu, uint8_t port) {
    twin *twins = system_reallocate(NULL, 2 * sizeof *twins);
    start(twins, cpu, 0x00), start(twins + 1, cpu, 0xff);
    const bool discards = come_to_agree(twins, twins + 1, port);
    free(twins);
    return discards;
}

bool trial_is_flush(const trial_start *start, const trial_fit *fit, const trial_poll *polls, size_t poll_count) {
    cpu_core cpu = {.z80 = fit->cpu == TRIAL_Z80, .memory = system_allocate(CPU_MEMORY)};
    memcpy(cpu.memory, start->memory, CPU_MEMORY);
    cpu_set_registers(&cpu, &start->registers);
    bool flushes = flush_discards(&cpu, fit->terminal->data);
    for (size_t i = 0; flushes && i < poll_count; i++) {
        cpu.pc = polls[i].at;
        cpu.memory[cpu.sp] = (uint8_t)polls[i].caller;
        cpu.memory[(uint16_t)(cpu.sp + 1)] = (uint8_t)(polls[i].caller >> 8);
        flushes = status_only_prints(status_use_of(&cpu, fit->terminal->status), fit->terminal);
    }
    free(cpu.memory);
    return flushes;
}
