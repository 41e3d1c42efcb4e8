#include "clues.h"

#include "terminal/uart.h"

#include <ctype.h>
#include <string.h>

enum { LETTERS = 2 }; /* that make a data port's writes look like text */

void clues_init(clues *self, const trial_fit *given) {
    *self = (clues){.given = *given, .how = EVIDENCE_SEEN};
    cards_init(&self->cards);
}

void clues_free(clues *self) {
    cards_free(&self->cards);
}

static const terminal_board *board_at(size_t index) {
    return index < CLUES_MAX_BOARDS ? terminal_boards(index) : NULL;
}

static void vote(clues *self, unsigned *weight, unsigned least) {
    if (*weight < least) {
        *weight = least;
        self->news = true;
    }
}

void clues_note_z80(clues *self) {
    self->news |= !self->z80;
    self->z80 = true;
}

void clues_note_status(clues *self, status_use use) {
    for (size_t i = 0; board_at(i); i++) {
        const unsigned weight = use.sure >> i & 1 ? self->how : self->how / 2;
        vote(self, &self->boards[i].key, use.key >> i & 1 ? weight : 0);
        vote(self, &self->boards[i].blocks, use.blocks >> i & 1 && self->how == EVIDENCE_SEEN);
        vote(self, &self->boards[i].ready, use.ready >> i & 1 ? weight : 0);
    }
}

/* A data port alone says less than any test of a status that was seen. */
void clues_note_data_reads(clues *self, uint8_t port) {
    for (size_t i = 0; board_at(i); i++)
        if (board_at(i)->data == port)
            vote(self, &self->boards[i].data, self->how / 3);
}

/* Other boards are set up through the same ports, so this too says less than a sure test of a status. */
static void vote_for_timers(clues *self, board_clues *board) {
    if (board->mask)
        vote(self, &board->timers, self->how * 5 / 8);
}

void clues_note_write(clues *self, uint16_t at, uint8_t port, int value) {
    cards_note_write(&self->cards, self->how, at, port, value);
    const terminal_board *board;
    for (size_t i = 0; value != CARDS_ANY_VALUE && (board = board_at(i)); i++) {
        board_clues *its = &self->boards[i];
        const int offset = port - board->first_port;
        if (port == board->data && isalpha(value & 0x7f) && ++its->transfers >= LETTERS)
            vote(self, &its->data, self->how / 3);
        if (board->chip != TERMINAL_TMS5501 || !uart_answers(board, port))
            continue;
        its->command = offset == UART_COMMAND ? (uint8_t)value : its->command;
        its->mask = offset == UART_MASK ? (uint8_t)value : its->mask;
        its->timer_set |= offset >= UART_TIMER;
        if (its->timer_set)
            vote_for_timers(self, its);
    }
}

void clues_note_interrupts(clues *self, bool has_rst_7) {
    bool from_board = false;
    for (board_clues *board = self->boards; board < self->boards + CLUES_MAX_BOARDS; board++) {
        if (board->command & UART_INTERRUPTS_ON) {
            vote_for_timers(self, board);
            from_board = true;
        }
    }
    if (has_rst_7 && !from_board && !self->cards.interrupts)
        self->cards.interrupts = self->news = true;
}

static unsigned claim(const clues *self, const terminal_board *board) {
    size_t i = 0;
    while (board_at(i) && board_at(i) != board)
        i++;
    if (!board_at(i) || !board->s100)
        return 0;
    const board_clues *its = &self->boards[i];
    for (size_t card = 0; self->given.has_cards && card < self->given.card_count; card++)
        if (cards_clash(&self->given.cards[card], board))
            return 0;
    if (!self->given.has_cards && cards_against(&self->cards, board) > (its->key > its->ready ? its->key : its->ready))
        return 0;
    /* A wrong test for a key loses the keys, while a wrong test for room often passes. */
    const unsigned sum = its->key * 3 / 2 + its->ready + its->timers + its->data;
    return its->blocks ? (sum + 3) / 4 : sum;
}

const terminal_board *clues_better_board(const clues *self, const terminal_board *board) {
    const terminal_board *best = board;
    for (size_t i = 0; board_at(i); i++)
        if (claim(self, board_at(i)) > claim(self, best))
            best = board_at(i);
    return best == board ? NULL : best;
}

static void choose_terminal(const clues *self, trial_choice *choice) {
    const terminal_board *usual = terminal_find(machine_model_s100(choice->fit.cpu == TRIAL_Z80)->terminal);
    const terminal_board *better = self->given.terminal ? self->given.terminal : clues_better_board(self, usual);
    choice->fit.terminal = better ? better : usual;
    choice->terminal_needed = !self->given.terminal && claim(self, choice->fit.terminal);
}

static bool choose_other_bus(const clues *self, trial_choice *choice) {
    const cardcage_config *card = cards_on_other_bus(&self->cards);
    size_t i = 0;
    while (board_at(i) && board_at(i)->s100)
        i++;
    if (!card || !board_at(i))
        return false;
    *choice = (trial_choice){.fit = {TRIAL_8080, board_at(i), true, 1, {*card}}};
    return true;
}

void clues_choose(const clues *self, trial_choice *choice) {
    trial_fit *fit = &choice->fit;
    evidence used[CARDCAGE_MAX_CARDS] = {0};
    *fit = self->given;
    if (!fit->cpu && !fit->terminal && !fit->has_cards && choose_other_bus(self, choice))
        return;
    if (!fit->has_cards) {
        fit->has_cards = true;
        fit->card_count = 0;
        choose_terminal(self, choice);
        cards_choose(&self->cards, fit, used);
    }
    bool z80 = self->z80;
    for (size_t i = 0; i < fit->card_count; i++)
        if (cardcage_traits(fit->cards[i].type) & CARDCAGE_USUALLY_Z80)
            z80 |= i == 0 || used[i] == EVIDENCE_SEEN || self->given.has_cards;
    if (!fit->cpu)
        fit->cpu = z80 ? TRIAL_Z80 : TRIAL_8080;
    choose_terminal(self, choice);
}

bool clues_call_for_change(clues *self, const trial_fit *fit) {
    if (!self->news && !self->cards.news)
        return false;
    self->news = self->cards.news = false;
    trial_choice choice;
    clues_choose(self, &choice);
    const trial_fit *other = &choice.fit;
    bool same = other->cpu == fit->cpu && other->terminal == fit->terminal && other->card_count == fit->card_count;
    for (size_t i = 0; same && i < fit->card_count; i++)
        same = other->cards[i].type == fit->cards[i].type &&
               !memcmp(other->cards[i].option, fit->cards[i].option, sizeof fit->cards[i].option);
    return !same;
}
