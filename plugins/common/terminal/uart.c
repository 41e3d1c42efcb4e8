#include "uart.h"

enum { TX_EMPTY = 0x04 };                                                            /* the 8251's status */
enum { IRQ = 0x80, ON_RECEIVE = 0x80, TRANSMIT_CONTROL = 0x60, ON_TRANSMIT = 0x20 }; /* the 6850's status and control */
enum { RESET = 0x01, NO_TIMER_5 = 0x04, RECEIVED = 0x10, SENT = 0x20, TIMER_5 = 0x80 }; /* the TMS5501's */
enum { TIMER_TICK = 64000, RST_0 = 0xc7 };

static const uint8_t timer_requests[UART_TIMERS + 1] = {0x01, 0x02, 0x08, 0x40, TIMER_5, SENT};

static void reset(uart *self) {
    self->requests = SENT;
    self->has_key = false;
    for (size_t i = 0; i <= UART_TIMERS; i++)
        self->timers[i] = CARDCAGE_NEVER;
}

uart uart_power_on(const terminal_board *board) {
    uart self = {.board = board};
    reset(&self);
    return self;
}

bool uart_answers(const terminal_board *board, unsigned port) {
    return port - board->first_port < board->ports;
}

uint8_t uart_status(const terminal_board *board, bool key, bool busy) {
    const unsigned ready = board->ready_mask | (board->chip == TERMINAL_I8251 ? TX_EMPTY : 0u);
    return (uint8_t)(board->idle ^ (key ? board->key_mask : 0u) ^ (busy ? ready : 0u));
}

void uart_receive(uart *self, uint8_t key) {
    self->key = key;
    self->has_key = true;
    self->requests |= RECEIVED;
}

static bool is_requesting(uart *self, cardcage_time now) {
    for (size_t i = 0; i <= UART_TIMERS; i++) {
        if (self->timers[i] <= now) {
            self->timers[i] = CARDCAGE_NEVER;
            self->requests |= (uint8_t)(timer_requests[i] & ~(self->command & NO_TIMER_5 ? TIMER_5 : 0));
        }
    }
    return self->requests & self->mask;
}

bool uart_interrupts(uart *self, cardcage_time now) {
    return is_requesting(self, now) && self->command & UART_INTERRUPTS_ON;
}

bool uart_wants_keys(const uart *self) {
    return self->mask & RECEIVED;
}

uint8_t uart_acknowledge(uart *self, bool vectored) {
    for (unsigned level = 0; level < 8; level++) {
        if ((self->requests & self->mask) >> level & 1) {
            self->requests ^= (uint8_t)(1u << level);
            return (uint8_t)(vectored ? level << 1 : RST_0 | level << 3);
        }
    }
    return 0;
}

/* Each chip but the TMS5501 has just two ports, so this gives which of them a port is, and on which channel. */
static uint8_t decode(uart *self, uint8_t port, uart_channel **channel) {
    const terminal_board *board = self->board;
    *channel = &self->channels[board->chip == TERMINAL_MC6850 && port & 2];
    return board->chip == TERMINAL_TMS5501 ? port : (uint8_t)(board->first_port | (port & 1));
}

static uint8_t status(uart *self, cardcage_time now, const uart_channel *channel) {
    const terminal_board *board = self->board;
    const uint8_t bits = uart_status(board, self->has_key && channel == self->channels, now < channel->full_until);
    const unsigned causes = (channel->control & ON_RECEIVE ? board->key_mask : 0u) |
                            ((channel->control & TRANSMIT_CONTROL) == ON_TRANSMIT ? board->ready_mask : 0u);
    if (board->chip == TERMINAL_I8251 && now < channel->sending_until)
        return bits & (uint8_t)~TX_EMPTY;
    return (uint8_t)(bits | (bits & causes ? IRQ : 0) | (is_requesting(self, now) ? UART_PENDING : 0));
}

uint8_t uart_in(uart *self, cardcage_time now, uint8_t port) {
    uart_channel *channel;
    port = decode(self, port, &channel);
    if (port == self->board->status)
        return status(self, now, channel);
    if (port != self->board->data)
        return port - self->board->first_port != UART_MASK ? 0xff
               : is_requesting(self, now)                  ? uart_acknowledge(self, false)
                                                           : 0;
    if (channel != self->channels)
        return 0;
    self->has_key = false;
    self->requests &= (uint8_t)~RECEIVED;
    return self->key;
}

void uart_out(uart *self, cardcage_time now, uint8_t port, uint8_t value) {
    uart_channel *channel;
    port = decode(self, port, &channel);
    const unsigned offset = (unsigned)port - self->board->first_port;
    (void)is_requesting(self, now);
    if (port == self->board->data) {
        const cardcage_time taken = channel->sending_until > now ? channel->sending_until : now;
        self->timers[UART_TIMERS] = channel->full_until = taken;
        channel->sending_until = (taken < now + UART_CHARACTER ? taken : now + UART_CHARACTER) + UART_CHARACTER;
    } else if (self->board->chip != TERMINAL_TMS5501) {
        channel->control = self->board->chip == TERMINAL_MC6850 ? value : 0;
    } else if (offset == UART_COMMAND) {
        self->command = value;
        if (value & RESET)
            reset(self);
    } else if (offset == UART_MASK) {
        self->mask = value;
    } else if (offset >= UART_TIMER) {
        self->timers[offset - UART_TIMER] = now + (cardcage_time)value * TIMER_TICK;
    }
}

static cardcage_time sooner(cardcage_time next, cardcage_time when, cardcage_time now) {
    return when > now && when < next ? when : next;
}

cardcage_time uart_next_event(const uart *self, cardcage_time now) {
    cardcage_time next = CARDCAGE_NEVER;
    for (const uart_channel *each = self->channels; each < self->channels + 2; each++)
        next = sooner(sooner(next, each->full_until, now), each->sending_until, now);
    for (size_t i = 0; i <= UART_TIMERS; i++)
        next = sooner(next, self->timers[i], now);
    return next;
}
