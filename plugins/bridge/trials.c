/* Trial runs. */
#include "session.h"

#include "cpm/software.h"

#include <string.h>

enum { MEMORY = 0x10000, MOST_POLLS = 16 };

typedef struct prepared {
    const software *program;
    trial_start start;
    trial_fit fit;
} prepared;

/* With registers, the trial starts from them and the machine's memory, and else from the software's image. */
static bool prepare(bridge_session *self, msg_trial_start from, const trial_registers *registers, prepared *to) {
    const msg_text_list specs = from.fit.cards ? *from.fit.cards : (msg_text_list){0};
    const machine_model *model = from.fit.machine ? machine_model_named(from.fit.machine) : NULL;
    const cardcage_config *cards = session_cards(self, specs);
    const software *program = to->program = session_held(self, from.software, release_software);
    if (!cards || !program)
        return false;
    to->fit = (trial_fit){.cpu = !model       ? TRIAL_ANY_CPU
                                 : model->z80 ? TRIAL_Z80
                                              : TRIAL_8080,
                          .terminal = from.fit.terminal ? terminal_find(from.fit.terminal) : NULL,
                          .has_cards = from.fit.cards,
                          .card_count = specs.count};
    memcpy(to->fit.cards, cards, specs.count * sizeof *cards);
    uint8_t *memory = registers ? pool_allocate(&self->pool, MEMORY) : NULL;
    if (memory)
        link_fetch(&self->link, 0, memory, MEMORY);
    const trial_registers at_start = {.pc = program->image.start, .sp = program->stack};
    to->start = (trial_start){memory ? memory : program->image.bytes,
                              program->image.used,
                              registers ? *registers : at_start,
                              program->may_exit,
                              program->cpm,
                              from.keys.at,
                              from.keys.count,
                              from.switches};
    return true;
}

bool answer_choose_fit(bridge_session *self, msg_trial_start start, bool running, msg_fit *fit, bool *needs_terminal,
                       msg_finding_list *findings) {
    prepared trial;
    trial_choice *choice = pool_allocate(&self->pool, sizeof *choice);
    if (!prepare(self, start, running ? &(trial_registers){.pc = CPM_RESUME} : NULL, &trial))
        return false;
    trial.start.registers.sp = trial.program->stack;
    if (!trial.fit.cpu && (running && trial.start.cpm ? cpm_program_is_cdos(trial.start.cpm) : trial.program->cdos))
        trial.fit.cpu = TRIAL_Z80;
    trial_choose(&trial.start, &trial.fit, choice);
    const terminal_board *board = choice->fit.terminal; /* One that is not for the S-100 has its machine's name. */
    *fit = (msg_fit){board->s100 ? machine_model_s100(choice->fit.cpu == TRIAL_Z80)->name : board->name, board->name,
                     pool_allocate(&self->pool, sizeof *fit->cards)};
    for (size_t i = 0; i < choice->fit.card_count; i++)
        LIST_ADD(&self->pool, *fit->cards,
                 machine_card_text(&choice->fit.cards[i], pool_allocate(&self->pool, CARD_TEXT_SIZE)));
    *needs_terminal = choice->terminal_needed;
    *findings = (msg_finding_list){choice->findings.list, choice->findings.count};
    return true;
}

bool answer_look_ahead(bridge_session *self, msg_trial_start start, trial_registers registers, msg_i8_list_list inputs,
                       int64_t span, msg_finding_list *findings) {
    prepared trial;
    trial_inputs moved = {0};
    trial_findings *found = pool_allocate(&self->pool, sizeof *found);
    for (size_t card = 0; card < inputs.count && card < CARDCAGE_MAX_CARDS; card++)
        for (size_t i = 0; i < inputs.at[card].count && i < TRIAL_MAX_INPUTS; i++)
            moved.value[card][i] = inputs.at[card].at[i];
    if (!prepare(self, start, &registers, &trial))
        return false;
    trial_look_ahead(&trial.start, &trial.fit, &moved, span, found);
    *findings = (msg_finding_list){found->list, found->count};
    return true;
}

bool answer_is_flush(bridge_session *self, msg_trial_start start, trial_registers registers, msg_poll_list polls,
                     bool *flush) {
    prepared trial;
    const bool ok = prepare(self, start, &registers, &trial);
    *flush = ok && trial.fit.terminal && polls.count <= MOST_POLLS &&
             trial_is_flush(&trial.start, &trial.fit, polls.at, polls.count);
    return ok;
}
