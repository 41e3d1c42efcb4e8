/* The program starts on the usual machine, and starts again on another whenever what it does calls for that. */
#include "cpm/cpm.h"
#include "fail.h"
#include "findings.h"
#include "opcode.h"
#include "origin.h"
#include "probe.h"
#include "survey.h"

#include <stdlib.h>
#include <string.h>

/* In instructions. A program that has shown nothing yet is given longer to do so. */
enum { ALL_STEPS = 6000000, RUN_STEPS = 2500000, LEAST_STEPS = 300000, PROBE_STEPS = 1000000 };
enum { QUIET_STEPS = 250000, DARK_STEPS = 750000 };
enum { MOST_STARTS = 16, QUIRKS = 4, WAIT_POLLS = 1000, FIRST_JUMP_WITHIN = 12 };

typedef struct trial {
    machine machine;
    clues clues;
    int64_t steps; /* that are left */
} trial;

/* How the run with the user's keys went. */
typedef struct outcome {
    trial_choice choice;
    bool lost, stopped, shown, talks, doubts_cpu;
} outcome;

static unsigned merit(const outcome *self) {
    const unsigned result = self->shown ? 3 : !self->talks ? 0 : self->stopped ? 1 : 2;
    return self->lost ? result : 4 + result;
}

static machine_stop run_with_users_keys(trial *self) {
    machine *ran = &self->machine;
    const int64_t steps = self->steps < LEAST_STEPS ? LEAST_STEPS : self->steps < RUN_STEPS ? self->steps : RUN_STEPS;
    self->clues.how = EVIDENCE_SEEN;
    machine_run(ran, (machine_limits){steps, QUIET_STEPS, CARDCAGE_NEVER, WAIT_POLLS, false});
    if (ran->stop == MACHINE_SPENT && ran->steps < steps && (!ran->shown || ran->state.typist.key_count))
        machine_run(ran, (machine_limits){steps - ran->steps, DARK_STEPS, CARDCAGE_NEVER, WAIT_POLLS, false});
    return ran->stop;
}

static void judge(const machine *ran, outcome *result) {
    findings_of(ran, &result->choice.findings);
    bool has_video = false;
    for (size_t i = 0; i < ran->fit.card_count; i++)
        has_video |= ran->fit.cards[i].type->video != NULL;
    if (has_video && !ran->shown)
        findings_add(&result->choice.findings,
                     (trial_finding){.kind = TRIAL_NO_PICTURE, .at = ran->at, .when = machine_now(ran)});
    result->lost = ran->stop == MACHINE_LOST;
    result->stopped = ran->stop >= MACHINE_LOST;
    result->shown = ran->shown;
    result->talks = ran->printed || ran->reads_keys;

    result->doubts_cpu = ran->odd_opcodes || (ran->state.cpu.tested_parity && result->stopped);
}

/* Looks for more clues in what the user's run did not reach. */
static void explore(trial *self) {
    machine *ran = &self->machine;
    const trial_fit *given = &self->clues.given;
    if (given->cpu && given->terminal && given->has_cards)
        return;
    survey(ran);
    if (clues_call_for_change(&self->clues, &ran->fit))
        ran->stop = MACHINE_MISFIT;
    const size_t coverage = ran->coverage;
    const int64_t left = self->steps - ran->steps;
    if (left > 0)
        probe(ran, left < PROBE_STEPS ? left : PROBE_STEPS);
    if (ran->stop != MACHINE_MISFIT && ran->coverage != coverage)
        survey(ran);
    if (clues_call_for_change(&self->clues, &ran->fit))
        ran->stop = MACHINE_MISFIT;
}

static void settle(trial *self, const trial_start *start, const trial_fit *given, outcome *result) {
    machine *ran = &self->machine;
    clues_free(&self->clues);
    clues_init(&self->clues, given);
    if (start->cpm && cpm_program_is_cdos(start->cpm))
        clues_note_z80(&self->clues);
    for (unsigned starts = 1;; starts++) {
        clues_choose(&self->clues, &result->choice);
        if (!result->choice.fit.terminal->s100) { /* we have no such machine to try it on */
            *result = (outcome){.choice = result->choice, .shown = true};
            return;
        }
        if (starts == MOST_STARTS)
            self->clues.given = result->choice.fit;
        machine_start(ran, start, &result->choice.fit, &self->clues);
        if (run_with_users_keys(self) != MACHINE_MISFIT) {
            judge(ran, result);
            explore(self);
        }
        self->steps -= ran->steps;
        if (ran->stop != MACHINE_MISFIT) {
            if (starts < MOST_STARTS)
                clues_choose(&self->clues, &result->choice);
            return;
        }
    }
}

/* Opcodes can mislead, and a program may ask which CPU it has. So where the run went badly, the other CPU gets one. */
static void try_other_cpu(trial *self, const trial_start *start, const trial_fit *given, outcome *result) {
    const bool z80 = result->choice.fit.cpu == TRIAL_Z80;
    if (z80 && (!self->clues.z80 || (start->cpm && cpm_program_is_cdos(start->cpm))))
        return;
    if (z80 ? result->lost || !(result->shown || result->talks) : result->doubts_cpu) {
        trial_fit other = *given;
        other.cpu = z80 ? TRIAL_8080 : TRIAL_Z80;
        outcome second;
        settle(self, start, &other, &second);
        const bool better = merit(&second) > merit(result);
        if (better && (!z80 || (!second.lost && (second.shown || second.talks) && self->machine.odd_opcodes <= QUIRKS)))
            *result = second;
    }
}

static void fit(trial *self, const trial_start *start, const trial_fit *given, outcome *result) {
    settle(self, start, given, result);
    if (!given->cpu)
        try_other_cpu(self, start, given, result);
}

/* A program may open by moving itself into place, and then jump to its true start. */
static int32_t start_after_move(const uint8_t *memory, uint16_t at) {
    bool moves = false;
    for (unsigned i = 0; i < FIRST_JUMP_WITHIN; i++) {
        const opcode op = opcode_at(memory, at);
        if (op.flow == FLOW_JUMP && !op.conditional)
            return moves ? op.target : -1;
        moves |= op.moves_block;
        at = op.next;
    }
    return -1;
}

/* Reports a better address only if the program runs better there. */
static void try_other_address(trial *self, const trial_start *start, const trial_fit *given, outcome *result) {
    origin place;
    origin_find(start, &place);
    if (place.better == place.first)
        return;
    struct {
        uint8_t memory[CPU_MEMORY];
        bool known[CPU_MEMORY];
    } *image = system_allocate(sizeof *image);
    memcpy(image->memory + place.better, start->memory + place.first, place.end - place.first);
    memset(image->known + place.better, true, (place.end - place.first) * sizeof(bool));
    trial_start moved = *start;
    moved.memory = image->memory, moved.known = image->known, moved.cpm = NULL, moved.may_exit = place.better > 2;

    const uint16_t entry = (uint16_t)(start->registers.pc + place.better - place.first);
    const int32_t entries[] = {start_after_move(image->memory, entry), entry};
    trial_finding finding = {.kind = TRIAL_WRONG_ADDRESS, .at = (uint16_t)place.first, .to = (uint16_t)place.better};
    for (size_t i = 0; !*finding.remedy && i < COUNT(entries); i++) {
        if (entries[i] < 0)
            continue;
        outcome second;
        moved.registers.pc = (uint16_t)entries[i];
        fit(self, &moved, given, &second);
        if (second.lost || !(second.shown || second.talks) || merit(&second) <= merit(result))
            continue;
        finding.start = entries[i];
        (void)snprintf(finding.remedy, sizeof finding.remedy,
                       entries[i] != entry ? "--load 0x%X --start 0x%X" : "--load 0x%X", place.better,
                       (unsigned)entries[i]);
        second.choice.findings.count = 0;
        findings_add(&second.choice.findings, finding);
        result->choice = second.choice;
    }
    free(image);
}

static void finish(trial *self) {
    machine_free(&self->machine);
    clues_free(&self->clues);
    free(self);
}

void trial_choose(const trial_start *start, const trial_fit *given, trial_choice *choice) {
    trial *self = system_allocate(sizeof *self);
    outcome result = {0};
    self->steps = ALL_STEPS;
    fit(self, start, given, &result);
    if (result.lost || !(result.shown || result.talks))
        try_other_address(self, start, given, &result);
    *choice = result.choice;
    finish(self);
}

void trial_look_ahead(const trial_start *start, const trial_fit *fit, const trial_inputs *inputs, cardcage_time span,
                      trial_findings *findings) {
    trial *self = system_allocate(sizeof *self);
    machine *ran = &self->machine;
    trial_choice whole;
    clues_init(&self->clues, fit);
    self->clues.given.has_cards = true;
    clues_choose(&self->clues, &whole);
    self->clues.given = whole.fit;
    machine_start(ran, start, &whole.fit, &self->clues);
    ran->midway = true;
    for (size_t card = 0; inputs && card < fit->card_count; card++)
        for (unsigned i = 0; ran->cards[card] && i < fit->cards[card].type->input_count && i < TRIAL_MAX_INPUTS; i++)
            cardcage_set_input(ran->cards[card], i, inputs->value[card][i]);
    machine_run(ran, (machine_limits){INT64_MAX, INT64_MAX, span, WAIT_POLLS, false});
    findings_of(ran, findings);
    finish(self);
}
