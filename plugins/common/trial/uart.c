#include "uart.h"

#include <string.h>

enum { CHARACTER = CARDCAGE_SECOND / 960, UNPOLLED = CARDCAGE_SECOND / 50, TIMER_TICK = 64000 };
enum { RESET = 0x01, RECEIVED = 0x10, SENT = 0x20, TX_EMPTY = 0x04, RST_0 = 0xc7 };

static const uint8_t timer_requests[UART_TIMERS] = {0x01, 0x02, 0x08, 0x40, 0x80};

bool uart_answers(const terminal_board *board, unsigned port) {
    return port - board->first_port < board->ports;
}

uint8_t uart_status(const terminal_board *board, bool key, bool busy) {
    const unsigned ready = board->ready_mask | (board->chip == TERMINAL_8251 ? board->idle & TX_EMPTY : 0u);
    return (uint8_t)(board->idle ^ (key ? board->key_mask : 0u) ^ (busy ? ready : 0u));
}

/* A key arrives only when the program looks for one, so that a read which flushes the port loses nothing. */
static void offer(uart *self, cardcage_time now) {
    self->polled_at = now;
    if (self->key_count && !self->offered && now >= self->next_key) {
        self->offered = true;
        self->requests |= RECEIVED;
    }
}

static bool is_requesting(uart *self, cardcage_time now) {
    if (!self->mask)
        return false;
    if (self->mask & RECEIVED) {
        offer(self, now);
        self->noticed |= self->offered;
    }
    if (self->sending && self->busy_until <= now) {
        self->sending = false;
        self->requests |= SENT;
    }
    for (size_t i = 0; i < UART_TIMERS; i++) {
        if (self->timers[i] && self->timers[i] <= now) {
            self->timers[i] = 0;
            self->requests |= timer_requests[i];
        }
    }
    return self->requests & self->mask;
}

bool uart_interrupts(uart *self, cardcage_time now) {
    return self->command & UART_INTERRUPTS_ON && is_requesting(self, now);
}

bool uart_key_interrupts(const uart *self) {
    return self->command & UART_INTERRUPTS_ON && self->mask & RECEIVED;
}

uint8_t uart_acknowledge(uart *self) {
    for (unsigned level = 0; level < 8; level++) {
        if ((self->requests & self->mask) >> level & 1) {
            self->requests ^= (uint8_t)(1u << level);
            return (uint8_t)(RST_0 | level << 3);
        }
    }
    return 0;
}

static uint8_t receive(uart *self, cardcage_time now) {
    if (now > self->polled_at + UNPOLLED) /* some programs never look at the status */
        offer(self, now);
    if (self->offered) {
        self->last_key = *self->keys++;
        self->key_count--;
        self->offered = self->noticed = false;
        self->requests &= (uint8_t)~RECEIVED;
        self->next_key = now + CHARACTER;
    }
    return self->last_key;
}

uint8_t uart_in(uart *self, cardcage_time now, uint8_t port) {
    const terminal_board *board = self->board;
    if (port == board->data)
        return receive(self, now);
    if (port == board->status) {
        offer(self, now);
        return uart_status(board, self->offered, now < self->busy_until) |
               (is_requesting(self, now) ? UART_PENDING : 0);
    }
    if (board->chip != TERMINAL_TMS5501) /* a second channel, with nothing on it */
        return port % 2 == board->status % 2 ? board->idle : 0;
    if (port - board->first_port != UART_MASK)
        return 0xff;
    return is_requesting(self, now) ? uart_acknowledge(self) : 0;
}

void uart_out(uart *self, cardcage_time now, uint8_t port, uint8_t value) {
    const unsigned offset = (unsigned)port - self->board->first_port;
    if (port == self->board->data) {
        self->busy_until = now + CHARACTER;
        self->sending = true;
    } else if (self->board->chip != TERMINAL_TMS5501) {
        return;
    } else if (offset == UART_COMMAND) {
        self->command = value;
        if (value & RESET) {
            self->requests = SENT;
            self->offered = false;
            memset(self->timers, 0, sizeof self->timers);
        }
    } else if (offset == UART_MASK) {
        self->mask = value;
    } else if (offset >= UART_TIMER) {
        self->timers[offset - UART_TIMER] = now + 1 + (cardcage_time)value * TIMER_TICK;
    }
}

static cardcage_time sooner(cardcage_time next, cardcage_time when, cardcage_time now) {
    return when > now && when < next ? when : next;
}

cardcage_time uart_next_event(const uart *self, cardcage_time now) {
    cardcage_time next = sooner(CARDCAGE_NEVER, self->busy_until, now);
    if (self->key_count)
        next = sooner(sooner(next, self->next_key, now), self->polled_at + UNPOLLED + 1, now);
    for (size_t i = 0; i < UART_TIMERS; i++)
        next = sooner(next, self->timers[i], now);
    return next;
}
