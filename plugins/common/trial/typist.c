#include "typist.h"

enum { UNPOLLED = CARDCAGE_SECOND / 50 }; /* Some programs never look at the status, so a key comes after this long. */

static void offer(typist *self, cardcage_time now) {
    self->polled_at = now;
    if (self->key_count && !self->chip.has_key && now >= self->next_key)
        uart_receive(&self->chip, *self->keys);
    self->noticed |= self->chip.has_key && uart_wants_keys(&self->chip);
}

uint8_t typist_in(typist *self, cardcage_time now, uint8_t port) {
    const terminal_board *board = self->chip.board;
    if (port == board->data ? now > self->polled_at + UNPOLLED : port == board->status || uart_wants_keys(&self->chip))
        offer(self, now);
    if (port == board->data && self->chip.has_key) {
        self->last_key = *self->keys++;
        self->key_count--;
        self->noticed = false;
        self->next_key = now + UART_CHARACTER;
    }
    const uint8_t value = uart_in(&self->chip, now, port);
    return port == board->data ? self->last_key : value;
}

bool typist_keys_interrupt(const typist *self) {
    return self->chip.command & UART_INTERRUPTS_ON && uart_wants_keys(&self->chip);
}

bool typist_interrupts(typist *self, cardcage_time now) {
    if (typist_keys_interrupt(self))
        offer(self, now);
    return uart_interrupts(&self->chip, now);
}

cardcage_time typist_next_event(const typist *self, cardcage_time now) {
    const cardcage_time chip = uart_next_event(&self->chip, now);
    const cardcage_time key = self->next_key > now ? self->next_key : self->polled_at + UNPOLLED + 1;
    return self->key_count && key > now && key < chip ? key : chip;
}
