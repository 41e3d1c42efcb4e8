/* The stock host's terminal board. */
#include "session.h"

enum { MOST_STEPS = 8, TIME_WIDTH = 8, TMS5501_REGISTERS = 3 };

static bool is_fitted(bridge_session *self) {
    return self->uart.board || FAIL(&self->error, "there is no terminal board");
}

/* Tells the plugin if anything has changed that it must act on. Only a board that may interrupt needs a timer. */
static bool tell_wires(bridge_session *self, cardcage_time now, bool always) {
    uart *chip = &self->uart;
    const bool interrupting = uart_interrupts(chip, now);
    const msg_uart_wires was = self->uart_wires,
                         wires = {chip->has_key, uart_wants_keys(chip), interrupting,
                                  chip->command & UART_INTERRUPTS_ON ? uart_next_event(chip, now) : CARDCAGE_NEVER};
    self->uart_wires = wires;
    if (always || wires.has_key != was.has_key || wires.wants_keys != was.wants_keys ||
        wires.interrupting != was.interrupting || wires.due != was.due)
        tell_uart_wires(&self->link, wires);
    return true;
}

bool answer_access_uart(bridge_session *self, int64_t now, uint8_t port, int32_t written, uint8_t watched,
                        msg_step_list *steps) {
    if (!is_fitted(self))
        return false;
    if (written >= 0)
        uart_out(&self->uart, now, port, (uint8_t)written);
    uart ahead = self->uart;
    bool changed = false;
    for (cardcage_time when = now; !changed && when != CARDCAGE_NEVER && steps->count < MOST_STEPS;) {
        (void)uart_interrupts(&ahead, when);
        const uart before = ahead;
        const uint8_t value = uart_in(&ahead, when, watched);
        changed = ahead.has_key != before.has_key || ahead.requests != before.requests;
        if (written < 0 && !steps->count) /* This read is the CPU's own. */
            self->uart = ahead;
        when = changed ? when : uart_next_event(&ahead, when);
        LIST_ADD(&self->pool, *steps, (msg_step){when, value});
    }
    return tell_wires(self, now, false);
}

bool answer_give_uart_key(bridge_session *self, int64_t now, uint8_t key) {
    return is_fitted(self) && (uart_receive(&self->uart, key), tell_wires(self, now, false));
}

bool answer_acknowledge_uart(bridge_session *self, int64_t now, uint16_t *address, uint8_t *vector) {
    *vector = uart_acknowledge(&self->uart, true);
    *address = (uint16_t)(4 * *vector);
    return is_fitted(self) && tell_wires(self, now, false);
}

/* A 6850's state is its two control registers. A TMS5501's is its requests, mask and command, and then its timers. */
bool answer_save_uart(bridge_session *self, wire_bytes *state) {
    const uart *chip = &self->uart;
    buffer bytes = {0};
    if (!is_fitted(self))
        return false;
    if (chip->board->chip == TERMINAL_MC6850)
        buffer_add(&bytes, (uint8_t[]){chip->channels[0].control, chip->channels[1].control}, 2);
    if (chip->board->chip == TERMINAL_TMS5501)
        buffer_add(&bytes, (uint8_t[]){chip->requests, chip->mask, chip->command}, TMS5501_REGISTERS);
    for (size_t i = 0; chip->board->chip == TERMINAL_TMS5501 && i <= UART_TIMERS; i++)
        buffer_number(&bytes, (uint64_t)chip->timers[i], TIME_WIDTH);
    *state = (wire_bytes){pool_adopt(&self->pool, bytes.bytes), bytes.size};
    return true;
}

bool answer_load_uart(bridge_session *self, int64_t now, wire_text board, wire_bytes *state) {
    uart *chip = &self->uart;
    *chip = uart_power_on(terminal_find(board));
    if (state && state->count == 2)
        chip->channels[0].control = state->at[0], chip->channels[1].control = state->at[1];
    if (state && state->count == TMS5501_REGISTERS + TIME_WIDTH * (UART_TIMERS + 1)) {
        chip->requests = state->at[0], chip->mask = state->at[1], chip->command = state->at[2];
        for (size_t i = 0; i <= UART_TIMERS; i++)
            chip->timers[i] = (cardcage_time)read_number(state->at + TMS5501_REGISTERS + TIME_WIDTH * i, TIME_WIDTH);
    }
    return is_fitted(self) && tell_wires(self, now, true);
}
