#include "machine.h"

#include "cpm/cpm.h"
#include "flush.h"
#include "opcode.h"

#include <stdlib.h>
#include <string.h>

enum { RST_7 = 0xff, RST_7_ADDRESS = 0x38 };
enum { ATTEND_CYCLES = 1000, POLL_CYCLES = 500, STUDIES = 12, ODD_OPCODES = 2 };
enum { JUMPED_GAP = 4, FALLEN_GAP = 256 }; /* of unloaded bytes, that a sound program may pass through as NOPs */
enum { BANK_STEPS = 1000, EVENT_STEPS = 100, TRAP_STEPS = 100 }; /* what these cost, in instructions */

cardcage_time machine_now(const machine *self) {
    return self->state.cpu.cycles * self->cycle_ns;
}

bool machine_in_cpm(const machine *self, unsigned address) {
    return self->cpm && address >= CPM_BOTTOM && address < CPM_TOP;
}

static bool card_answers(const cardcage_cage *cage, uint8_t port) {
    return cardcage_cage_map(cage)->readers[port] || cardcage_cage_map(cage)->writers[port];
}

bool machine_answers(const machine *self, uint8_t port) {
    return port == SENSE_SWITCH_PORT || uart_answers(self->fit.terminal, port) || card_answers(self->still, port) ||
           card_answers(self->running, port);
}

static void stop(machine *self, machine_stop why) {
    self->stop = self->stop ? self->stop : why;
    self->attend_at = 0;
}

static void skip_to(machine *self, cardcage_time when) {
    const int64_t cycles = (when < self->limits.until ? when : self->limits.until) / self->cycle_ns + 1;
    if (cycles > self->state.cpu.cycles)
        self->state.cpu.cycles = cycles;
}

static cardcage_time next_event(const machine *self) {
    const cardcage_time board = typist_next_event(&self->state.typist, machine_now(self));
    const cardcage_time card = cardcage_cage_next_event(self->running);
    return board < card ? board : card;
}

static void read_memory(void *context, uint16_t address, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((machine *)context)->state.memory + address, count);
}

static void write_memory(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    machine *self = context;
    for (size_t i = 0; i < count; i++, address++) {
        self->state.memory[address] = bytes[i];
        self->marks[address] |= MACHINE_WRITTEN;
    }
}

/* The CPU has plain memory, so a card's RAM is copied in and out. */
static void switch_banks(machine *self) {
    machine_state *state = &self->state;
    const cardcage_memory *windows = cardcage_cage_map(self->still)->windows;
    const size_t count = cardcage_cage_count(self->still);
    unsigned banks = 0;
    for (size_t i = 0; i < count; i++)
        banks |= (unsigned)windows[i].selected << i;
    if (banks == state->banks)
        return;
    for (size_t i = 0; i < count; i++)
        if (state->banks >> i & 1)
            memcpy(windows[i].bytes, state->memory + windows[i].base, windows[i].size);
    for (size_t i = 0; i < count; i++)
        if (state->banks >> i & 1)
            memcpy(state->memory + windows[i].base, state->beneath + windows[i].base, windows[i].size);
    if (banks)
        memcpy(state->beneath, state->memory, CPU_MEMORY);
    for (size_t i = 0; i < count; i++)
        if (banks >> i & 1)
            memcpy(state->memory + windows[i].base, windows[i].bytes, windows[i].size);
    state->banks = banks;
    self->steps += BANK_STEPS;
}

static void trap(machine *self) {
    cardcage_error error;
    const cpm_event event = cpm_trap(self->cpm, &(cpm_memory){self, read_memory, write_memory}, &error);
    self->steps += TRAP_STEPS;
    self->fresh_at = self->steps;
    if (event == CPM_ENDED)
        stop(self, MACHINE_ENDED);
    else if (event == CPM_REFUSED ||
             (event == CPM_LOADED && (self->began || self->midway || self->clues->how != EVIDENCE_SEEN)))
        stop(self, MACHINE_UNKNOWN);
    else if (event == CPM_LOADED && cpm_program_is_cdos(self->cpm))
        clues_note_z80(self->clues);
}

static void write_still(machine *self, uint8_t port, uint8_t value) {
    cardcage_cage_out(self->still, 0, port, value);
    for (unsigned i = 0, set = cardcage_cage_map(self->still)->writers[port]; set; i++, set >>= 1) {
        const cardcage_card *card = cardcage_cage_card(self->still, i);
        if (set & 1 && self->midway && cardcage_config_of(card)->type->has_memory)
            stop(self, MACHINE_UNKNOWN);
        if (set & 1 && !self->shown && cardcage_showing(card)) {
            self->shown = true;
            self->fresh_at = self->steps;
        }
    }
    switch_banks(self);
}

static void out(void *context, uint8_t port, uint8_t value) {
    machine *self = context;
    if (port == CPM_TRAP_PORT && self->cpm && cpm_is_trap(self->at)) {
        trap(self);
        return;
    }
    if (port != SENSE_SWITCH_PORT) /* the lamps, which a waiting program may keep lit */
        self->poll.read = NULL;
    if (!machine_in_cpm(self, self->at))
        clues_note_write(self->clues, self->at, port, value);
    if (uart_answers(self->fit.terminal, port)) {
        uart_out(&self->state.typist.chip, machine_now(self), port, value);
        self->printed |= port == self->fit.terminal->data;
        if (port == self->fit.terminal->data)
            self->fresh_at = self->steps;
    }
    if (cardcage_cage_map(self->running)->writers[port])
        cardcage_cage_out(self->running, machine_now(self), port, value);
    if (cardcage_cage_map(self->still)->writers[port])
        write_still(self, port, value);
    self->attend_at = 0;
}

static port_read *find_read(machine *self, uint8_t port) {
    port_read *read = self->poll.read;
    if (read && read->at == self->at && read->port == port)
        return read;
    for (read = self->reads; read < self->reads + self->read_count; read++)
        if (read->at == self->at && read->port == port)
            return read;
    *read = (port_read){.at = self->at, .port = port, .when = machine_now(self)};
    self->read_count += self->read_count < MACHINE_MAX_READS;
    return read;
}

/* A routine that reads the status may leave the test to its callers, so each new caller is a reason to look again. */
static void study(machine *self, port_read *read) {
    cpu_core before = self->state.cpu;
    before.pc = self->at;
    const status_use use = status_use_of(&before, read->port);
    read->use.key |= use.key, read->use.ready |= use.ready, read->use.sure |= use.sure;
    if (read->port == self->fit.terminal->status && !read->bits)
        read->bits = status_bits_tested(&before);
    if (read->port == self->fit.terminal->data && !read->count)
        read->flushes = flush_discards(&before, read->port);
    read->studied = self->coverage;
    read->studies++;
    self->steps += EVENT_STEPS;
    if (machine_in_cpm(self, self->at))
        return;
    clues_note_status(self->clues, use);
    if (!use.key && !use.ready)
        cards_note_read(&self->clues->cards, self->clues->how, self->at, read->port, false);
    self->attend_at = 0;
}

static cardcage_reply read_cards(machine *self, uint8_t port) {
    cardcage_reply reply = {.value = 0xff, .until = CARDCAGE_NEVER};
    for (unsigned i = 0, set = cardcage_cage_map(self->running)->readers[port]; set; i++, set >>= 1) {
        if (!(set & 1))
            continue;
        const bool is_stick = cardcage_config_of(cardcage_cage_card(self->running, i))->type->input_count;
        self->reads_sticks |= is_stick;
        if (is_stick ? self->limits.stop_at_input : self->midway)
            stop(self, is_stick ? MACHINE_AT_INPUT : MACHINE_UNKNOWN);
        reply = cardcage_cage_in(self->running, machine_now(self), port);
    }
    for (unsigned i = 0, set = cardcage_cage_map(self->still)->readers[port]; set; i++, set >>= 1)
        if (set & 1)
            reply = cardcage_foresee(cardcage_cage_card(self->still, i), machine_now(self), port);
    return reply;
}

static cardcage_reply read_terminal(machine *self, const port_read *read) {
    typist *board = &self->state.typist;
    const size_t keys = board->key_count;
    const uint8_t value =
        read->flushes && !board->noticed ? board->last_key : typist_in(board, machine_now(self), read->port);
    if (read->port == self->fit.terminal->status && board->chip.has_key &&
        !status_only_prints(read->use, self->fit.terminal))
        board->noticed = true;
    if (board->key_count != keys)
        self->fresh_at = self->steps;
    if (read->port == self->fit.terminal->data || read->use.key) {
        self->reads_keys = true;
        if (self->limits.stop_at_input && !board->key_count)
            stop(self, MACHINE_AT_INPUT);
    }
    return (cardcage_reply){.value = value, .until = typist_next_event(board, machine_now(self))};
}

/* Passes over the time in which a tight loop would get the same answer. */
static void follow_poll(machine *self, port_read *read, cardcage_reply reply) {
    const cpu_core *cpu = &self->state.cpu;
    const bool again = read == self->poll.read && reply.value == self->poll.value && !reply.changed &&
                       cpu->cycles - self->poll.cycles < POLL_CYCLES;
    const bool idle = again && !memcmp(self->poll.registers, cpu->reg, REGS);
    self->poll.read = read, self->poll.value = reply.value;
    self->poll.count = again ? self->poll.count + 1 : 0;
    memcpy(self->poll.registers, cpu->reg, REGS);
    if (self->poll.count == MACHINE_MANY_READS && !read->use.key && !read->use.ready && !machine_in_cpm(self, read->at))
        cards_note_read(&self->clues->cards, self->clues->how, read->at, read->port, true);
    if (idle) {
        const cardcage_time event = cpu->interrupts ? next_event(self) : CARDCAGE_NEVER;
        const cardcage_time until = event < reply.until ? event : reply.until;
        if (until != CARDCAGE_NEVER)
            skip_to(self, until);
        else if (self->limits.polls && self->poll.count >= self->limits.polls)
            stop(self, MACHINE_WAITING);
    }
    self->poll.cycles = cpu->cycles;
}

static uint8_t in(void *context, uint8_t port) {
    machine *self = context;
    port_read *read = find_read(self, port);
    if (!read->studies || (read->studied != self->coverage && read->studies < STUDIES))
        study(self, read);
    if (++read->count == MACHINE_MANY_READS && !machine_in_cpm(self, self->at))
        clues_note_data_reads(self->clues, port);
    cardcage_reply reply = {.value = self->start->switches, .until = CARDCAGE_NEVER};
    if (port != SENSE_SWITCH_PORT)
        reply = uart_answers(self->fit.terminal, port) ? read_terminal(self, read) : read_cards(self, port);
    follow_poll(self, read, reply);
    return reply.value;
}

/* One odd opcode may be an 8080 program's own quirk. In probing, it may be data that a wrong key has led to. */
static void meet_odd_opcode(machine *self, uint16_t at, opcode_z80 kind) {
    const bool seen = self->clues->how == EVIDENCE_SEEN;
    if (seen && !self->odd_opcodes++)
        self->first_odd = (trial_finding){
            .kind = TRIAL_Z80_OPCODE, .at = at, .value = self->state.memory[at], .when = machine_now(self)};
    if (seen ? kind > Z80_UNLIKELY || self->odd_opcodes >= ODD_OPCODES
             : kind > Z80_UNLIKELY && !self->state.cpu.tested_parity)
        clues_note_z80(self->clues);
    else if (!seen && opcode_is_text(self->state.memory, at))
        stop(self, MACHINE_LOST);
    if (clues_call_for_change(self->clues, &self->fit))
        stop(self, MACHINE_MISFIT);
}

static void enter_empty_memory(machine *self, uint16_t at) {
    const bool fell = !self->coverage || opcode_at(self->state.memory, self->at).next == at;
    const unsigned room = !self->coverage ? CPU_MEMORY : fell ? FALLEN_GAP : JUMPED_GAP;
    unsigned end = at;
    while (end < CPU_MEMORY && !self->marks[end])
        end++;
    if (end == CPU_MEMORY || end - at > room)
        stop(self, at == 0 && self->start->may_exit ? MACHINE_ENDED : MACHINE_LOST);
    else
        memset(self->marks + at, MACHINE_WRITTEN, end - at);
}

/* A probe may tell a monitor to jump anywhere, or to write over itself. What then runs is not the program. */
static bool is_astray(const machine *self, uint16_t at) {
    for (uint16_t before = at - 2; before != at; before++)
        if (self->ran[before] &&
            (uint16_t)(opcode_at(self->state.memory, before).next - before) > (uint16_t)(at - before))
            return true;
    return self->ran[at] && opcode_for_z80(self->state.memory, self->marks, at);
}

static void meet_new_code(machine *self, uint16_t at) {
    const uint8_t *memory = self->state.memory;
    if (at == 0 && self->start->may_exit && !memory[0] && !memory[1] && !memory[2])
        stop(self, MACHINE_ENDED);
    else if (!self->marks[at])
        enter_empty_memory(self, at);
    else if (self->clues->how != EVIDENCE_SEEN && is_astray(self, at))
        stop(self, MACHINE_LOST);
    else if (!self->state.cpu.z80 && opcode_for_z80(memory, self->marks, at))
        meet_odd_opcode(self, at, opcode_for_z80(memory, self->marks, at));
    if (self->stop)
        return;
    if (!self->ran[at]) {
        self->coverage++;
        self->fresh_at = self->steps;
    }
    self->ran[at] = (uint16_t)(memory[at] + 1);
    self->began |= !machine_in_cpm(self, at) && at >= 0x100;
}

static void interrupt(machine *self) {
    cpu_core *cpu = &self->state.cpu;
    clues_note_interrupts(self->clues, self->state.memory[RST_7_ADDRESS]);
    const bool from_board = typist_interrupts(&self->state.typist, machine_now(self));
    self->reads_keys |= typist_keys_interrupt(&self->state.typist);
    if (!from_board && !cardcage_cage_interrupt(self->running))
        return;
    self->attend_at = 0;
    if (!cpu_takes_interrupt(cpu))
        return;
    cpu_interrupt(cpu, from_board ? uart_acknowledge(&self->state.typist.chip, cpu->mode == 2) : RST_7);
}

/* All that need not be done at each instruction. */
static void attend(machine *self) {
    cpu_core *cpu = &self->state.cpu;
    self->attend_at = cpu->cycles + ATTEND_CYCLES;
    if (cardcage_cage_next_event(self->running) <= machine_now(self)) {
        cardcage_cage_run(self->running, machine_now(self));
        self->steps += EVENT_STEPS;
    }
    if (cpu->interrupts && !self->stop)
        interrupt(self);
    if (clues_call_for_change(self->clues, &self->fit))
        self->stop = MACHINE_MISFIT;
    if (cpu->halted && self->attend_at) {
        self->steps += EVENT_STEPS;
        if (cpu->interrupts && next_event(self) != CARDCAGE_NEVER)
            skip_to(self, next_event(self));
        else
            stop(self, cpu->interrupts && self->midway ? MACHINE_UNKNOWN : MACHINE_HALTED);
    } else if (cpu->halted) {
        cpu->cycles += 4;
    }
    if (self->steps >= self->limits.steps || self->steps - self->fresh_at >= self->limits.quiet_steps ||
        machine_now(self) >= self->limits.until)
        stop(self, MACHINE_SPENT);
}

machine_stop machine_run(machine *self, machine_limits limits) {
    cpu_core *cpu = &self->state.cpu;
    self->limits = limits;
    self->limits.steps += self->steps;
    self->fresh_at = self->steps;
    self->stop = MACHINE_RUNNING;
    self->poll.read = NULL;
    for (attend(self); !self->stop; attend(self)) {
        while (cpu->cycles < self->attend_at && !cpu->halted) {
            const uint16_t at = cpu->pc;
            if (self->ran[at] != self->state.memory[at] + 1 && (meet_new_code(self, at), self->stop))
                break;
            self->at = at;
            self->steps++;
            cpu_step(cpu);
        }
    }
    return self->stop;
}

void machine_free(machine *self) {
    free(self->still);
    free(self->running);
    if (self->cpm)
        cpm_free(self->cpm);
}

static bool is_still(const cardcage_type *type) {
    return type->video || type->has_memory;
}

static cardcage_cage *build_cage(machine *self, bool still) {
    const size_t size = cardcage_cage_size(self->fit.cards, self->fit.card_count);
    cardcage_cage *cage = cardcage_cage_init(system_reallocate(NULL, size), size,
                                             &(cardcage_host){.context = self, .dma_write = write_memory}, 0);
    for (size_t i = 0; i < self->fit.card_count; i++) {
        cardcage_error error;
        if (is_still(self->fit.cards[i].type) == still && cardcage_cage_fit(cage, &self->fit.cards[i], NULL, &error))
            self->cards[i] = cardcage_cage_card(cage, cardcage_cage_count(cage) - 1);
    }
    return cage;
}

void machine_start(machine *self, const trial_start *start, const trial_fit *fit, clues *notes) {
    machine_free(self);
    memset(self, 0, sizeof *self);
    self->start = start, self->fit = *fit, self->clues = notes;
    self->cycle_ns = CARDCAGE_SECOND / machine_model_s100(fit->cpu == TRIAL_Z80)->hz;
    self->at = start->registers.pc;

    machine_state *state = &self->state;
    memcpy(state->memory, start->memory, CPU_MEMORY);
    for (size_t i = 0; i < CPU_MEMORY; i++)
        self->marks[i] = start->memory[i] != 0;
    for (size_t i = 0; start->known && i < CPU_MEMORY; i++)
        self->marks[i] |= start->known[i];
    state->typist = (typist){.chip = uart_power_on(fit->terminal), .keys = start->keys, .key_count = start->key_count};
    state->cpu = (cpu_core){.z80 = fit->cpu == TRIAL_Z80,
                            .memory = state->memory,
                            .marks = self->marks,
                            .mark = MACHINE_WRITTEN,
                            .context = self,
                            .in = in,
                            .out = out};
    cpu_set_registers(&state->cpu, &start->registers);

    self->still = build_cage(self, true);
    self->running = build_cage(self, false);
    self->cpm = start->cpm ? cpm_copy(start->cpm) : NULL;
    if (self->cpm)
        cpm_wire(self->cpm, &(cpm_memory){self, read_memory, write_memory}, fit->terminal);
}
