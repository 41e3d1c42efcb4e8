#include "findings.h"

#include <stdio.h>
#include <string.h>

void findings_add(trial_findings *findings, trial_finding finding) {
    size_t place = findings->count;
    if (finding.kind != TRIAL_WRONG_ADDRESS)
        finding.start = -1;
    for (; place && findings->list[place - 1].kind > finding.kind; place--)
        if (place < TRIAL_MAX_FINDINGS)
            findings->list[place] = findings->list[place - 1];
    if (place < TRIAL_MAX_FINDINGS)
        findings->list[place] = finding;
    findings->count += findings->count < TRIAL_MAX_FINDINGS;
}

/* Unless its port or its remedy has been named already. */
static void add_once(trial_findings *findings, trial_finding finding) {
    for (const trial_finding *each = findings->list; each < findings->list + findings->count; each++)
        if (each->kind >= TRIAL_EMPTY_PORT &&
            (each->port == finding.port || (*each->remedy && !strcmp(each->remedy, finding.remedy))))
            return;
    findings_add(findings, finding);
}

static void suggest_card(const cardcage_config *config, trial_finding *finding) {
    char text[CARD_TEXT_SIZE];
    (void)snprintf(finding->remedy, sizeof finding->remedy, "--card %.100s", machine_card_text(config, text));
}

static bool suits(const port_read *read, const terminal_board *board) {
    for (unsigned i = 0; terminal_boards(i); i++)
        if (terminal_boards(i) == board)
            return (read->use.key | read->use.ready) >> i & 1;
    return false;
}

static void suggest(const machine *ran, const port_read *read, trial_finding *finding) {
    const terminal_board *board = clues_better_board(ran->clues, ran->fit.terminal);
    if (board && !uart_answers(board, read->port))
        board = NULL;
    for (size_t i = 0; !board && terminal_boards(i); i++)
        if (suits(read, terminal_boards(i)))
            board = terminal_boards(i);
    if (board) {
        (void)snprintf(finding->remedy, sizeof finding->remedy, "--terminal %s", board->name);
        return;
    }
    const cards *all = &ran->clues->cards;
    for (size_t i = 0; i < all->count; i++) /* a running program may have set its camera going before we looked */
        if (all->listeners[read->port] >> i & 1 && all->spares[i].read && (all->spares[i].used || ran->midway))
            suggest_card(&all->spares[i].config, finding);
}

static bool is_waiting_on(const machine *ran, const port_read *read) {
    return ran->poll.read == read && ran->poll.count >= MACHINE_MANY_READS;
}

static void judge_read(const machine *ran, const port_read *read, trial_findings *findings) {
    trial_finding finding = {.at = read->at, .port = read->port, .when = read->when};
    const terminal_board *board = ran->fit.terminal;
    const bool waits = is_waiting_on(ran, read), for_a_board = read->use.key || read->use.ready;
    if (!machine_answers(ran, read->port)) {
        finding.kind = TRIAL_EMPTY_PORT;
        suggest(ran, read, &finding);
        if (read->count >= MACHINE_MANY_READS || (*finding.remedy && read->count > 1))
            add_once(findings, finding);
    } else if (read->port == board->status && suits(read, board)) {
        finding.kind = TRIAL_WAITS_FOR_KEY;
        if (waits && read->use.key && !ran->state.typist.key_count)
            findings_add(findings, finding);
    } else if (uart_answers(board, read->port) && read->port != board->data) {
        finding.kind = TRIAL_WRONG_STATUS;
        finding.value = read->bits;
        suggest(ran, read, &finding);
        if ((waits && read->port == board->status) || (for_a_board && (waits || clues_better_board(ran->clues, board))))
            add_once(findings, finding);
    }
}

static void judge_cards(const machine *ran, trial_findings *findings) {
    trial_fit wanted = {.terminal = ran->fit.terminal};
    evidence used[CARDCAGE_MAX_CARDS];
    const cards *all = &ran->clues->cards;
    cards_choose(all, &wanted, used);
    for (const spare *each = all->spares; each < all->spares + all->count; each++) {
        bool is_wanted = false;
        for (size_t i = 0; i < wanted.card_count; i++)
            is_wanted |= wanted.cards[i].type == each->config.type;
        trial_finding finding = {.kind = TRIAL_MISSING_CARD, .at = each->at, .port = each->port};
        suggest_card(&each->config, &finding);
        if (is_wanted && each->used == EVIDENCE_SEEN && !machine_answers(ran, each->port))
            add_once(findings, finding);
    }
}

void findings_of(const machine *ran, trial_findings *findings) {
    findings->count = 0;
    for (size_t i = 0; i < ran->read_count; i++)
        judge_read(ran, &ran->reads[i], findings);
    judge_cards(ran, findings);
    if (ran->odd_opcodes) {
        trial_finding finding = ran->first_odd;
        (void)snprintf(finding.remedy, sizeof finding.remedy, "--machine %s", machine_model_s100(true)->name);
        findings_add(findings, finding);
    }
    trial_finding end = {.at = ran->at, .when = machine_now(ran)};
    if (ran->stop == MACHINE_LOST) {
        end.kind = TRIAL_EMPTY_JUMP;
        end.to = ran->state.cpu.pc;
    } else if (ran->stop == MACHINE_HALTED) {
        end.kind =
            typist_keys_interrupt(&ran->state.typist) && ran->state.cpu.interrupts ? TRIAL_WAITS_FOR_KEY : TRIAL_HALTED;
    } else if (ran->stop == MACHINE_ENDED) {
        end.kind = TRIAL_ENDED;
    } else {
        return;
    }
    findings_add(findings, end);
}
