/* Trial runs. Each call starts CPU TERMINAL HAS_CARDS CARDS KEYS SWITCHES, where an empty part is left open. */
#include "tools.h"

#include "card_list.h"
#include "fail.h"
#include "held.h"
#include "trial/trial.h"

#include <string.h>

enum { MEMORY = 0x10000, HALF = MEMORY / 2, SHARED_WORDS = 6, PAIRS = 12, REGISTER_BYTES = 2 * (PAIRS + 2) + 2 };
enum { MOST_POLLS = 16 };

static bool read_fit(const tool_call *call, trial_fit *fit) {
    card_list list;
    if (!read_cards(&list, text_at(call, 3), call->error))
        return false;
    *fit = (trial_fit){.cpu = !strcmp(text_at(call, 0), "z80") ? TRIAL_Z80
                              : flag_at(call, 0)               ? TRIAL_8080
                                                               : TRIAL_ANY_CPU,
                       .terminal = terminal_find(text_at(call, 1)),
                       .has_cards = flag_at(call, 2),
                       .card_count = list.count};
    memcpy(fit->cards, list.config, list.count * sizeof *list.config);
    return true;
}

/* From the software's image, or else from the machine's memory. */
static trial_start read_start(const tool_call *call, const software *program, bool running) {
    static uint8_t memory[MEMORY];
    for (size_t at = 0; running && at < MEMORY; at += HALF)
        link_fetch(call->link, at, memory + at, HALF);
    return (trial_start){.memory = running ? memory : program->image.bytes,
                         .known = program->image.used,
                         .registers = {.pc = running ? CPM_RESUME : program->image.start, .sp = program->stack},
                         .may_exit = program->may_exit,
                         .cpm = program->cpm,
                         .keys = bytes_at(call, 4),
                         .key_count = call->word[4].size,
                         .switches = (uint8_t)number_at(call, 5, 0)};
}

static void print_findings(buffer *to, const trial_findings *findings) {
    static const char *const kinds[] = {[TRIAL_WRONG_ADDRESS] = "wrong_address",
                                        [TRIAL_Z80_OPCODE] = "z80_opcode",
                                        [TRIAL_EMPTY_JUMP] = "empty_jump",
                                        [TRIAL_EMPTY_PORT] = "empty_port",
                                        [TRIAL_WRONG_STATUS] = "wrong_status",
                                        [TRIAL_MISSING_CARD] = "missing_card",
                                        [TRIAL_WAITS_FOR_KEY] = "waits_for_key",
                                        [TRIAL_HALTED] = "halted",
                                        [TRIAL_ENDED] = "ended",
                                        [TRIAL_NO_PICTURE] = "no_picture"};
    buffer_print(to, "{");
    for (const trial_finding *each = findings->list; each < findings->list + findings->count; each++) {
        buffer_print(to, "{kind='%s',rank=%d,at=%d,to=%d,", kinds[each->kind], (int)each->kind, each->at, each->to);
        buffer_print(to, "port=%d,value=%d,when=%.0f,", each->port, each->value, (double)each->when);
        buffer_field(to, "remedy", each->remedy);
        buffer_print(to, "},");
    }
    buffer_print(to, "}");
}

/* ... RUNNING: whether to try what CP/M has loaded into the machine, and not the software that was just opened */
static bool choose(const tool_call *call) {
    const bool running = flag_at(call, SHARED_WORDS) && call->link;
    const software *program = running ? held.in_use : held.opened;
    trial_fit given;
    trial_choice choice;
    if (!program || !read_fit(call, &given))
        return program ? false : FAIL(call->error, "there is no program to try");
    if (given.cpu == TRIAL_ANY_CPU && (running && program->cpm ? cpm_program_is_cdos(program->cpm) : program->cdos))
        given.cpu = TRIAL_Z80;
    const trial_start start = read_start(call, program, running);
    if (!trial_choose(&start, &given, &choice, call->error))
        return false;
    buffer *to = call->result;
    buffer_print(to, "{z80=%s,terminal='%s',needs_terminal=%s,cards={", truth(choice.fit.cpu == TRIAL_Z80),
                 choice.fit.terminal->name, truth(choice.terminal_needed));
    for (size_t i = 0; i < choice.fit.card_count; i++)
        buffer_field(to, "", machine_card_text(&choice.fit.cards[i], (char[CARD_TEXT_SIZE]){0}));
    buffer_print(to, "},findings=");
    print_findings(to, &choice.findings);
    buffer_print(to, "}");
    return true;
}

/* The pairs in trial_registers' order, I and the interrupt mode, 2 bytes each; then interrupts on, and halted. */
static trial_registers read_registers(const uint8_t *bytes) {
    trial_registers r = {.i = bytes[2 * (size_t)PAIRS],
                         .interrupt_mode = bytes[2 * PAIRS + 2],
                         .interrupts = bytes[REGISTER_BYTES - 2],
                         .halted = bytes[REGISTER_BYTES - 1]};
    uint16_t *const pairs[PAIRS] = {&r.pc, &r.sp, &r.af,  &r.bc,  &r.de,  &r.hl,
                                    &r.ix, &r.iy, &r.af2, &r.bc2, &r.de2, &r.hl2};
    for (size_t i = 0; i < PAIRS; i++)
        *pairs[i] = (uint16_t)read_number(bytes + 2 * i, 2);
    return r;
}

/* ... REGISTERS INPUTS SPAN */
static bool look_ahead(const tool_call *call) {
    const tool_word *registers = &call->word[SHARED_WORDS], *moved = registers + 1;
    trial_fit fit;
    trial_inputs inputs = {0};
    trial_findings findings;
    if (!held.in_use || !call->link || registers->size != REGISTER_BYTES || moved->size > sizeof inputs)
        return FAIL(call->error, "there is no program to try");
    trial_start start = read_start(call, held.in_use, true);
    start.registers = read_registers((const uint8_t *)registers->text);
    memcpy(&inputs, moved->text, moved->size);
    if (!read_fit(call, &fit) ||
        !trial_look_ahead(&start, &fit, &inputs, number_at(call, SHARED_WORDS + 2, 0), &findings, call->error))
        return false;
    print_findings(call->result, &findings);
    return true;
}

/* ... REGISTERS POLLS: two addresses each, of 2 bytes */
static bool is_flush(const tool_call *call) {
    const tool_word *registers = &call->word[SHARED_WORDS];
    const size_t count = registers[1].size / 4;
    const uint8_t *bytes = bytes_at(call, SHARED_WORDS + 1);
    trial_poll polls[MOST_POLLS];
    trial_fit fit;
    if (!read_fit(call, &fit))
        return false;
    bool flushes =
        held.in_use && call->link && fit.terminal && registers->size == REGISTER_BYTES && count <= MOST_POLLS;
    if (flushes) {
        trial_start start = read_start(call, held.in_use, true);
        start.registers = read_registers((const uint8_t *)registers->text);
        for (size_t i = 0; i < count; i++)
            polls[i] =
                (trial_poll){(uint16_t)read_number(bytes + 4 * i, 2), (uint16_t)read_number(bytes + 4 * i + 2, 2)};
        flushes = trial_is_flush(&start, &fit, polls, count);
    }
    buffer_print(call->result, "%s", truth(flushes));
    return true;
}

const tool trial_tools[] = {{"choose", SHARED_WORDS + 1, choose},
                            {"look_ahead", SHARED_WORDS + 3, look_ahead},
                            {"is_flush", SHARED_WORDS + 2, is_flush},
                            {0}};
