/* The trial's terminal board, with somebody typing at it. */
#ifndef CARDCAGE_TRIAL_UART_H
#define CARDCAGE_TRIAL_UART_H

#include "trial.h"

/* The TMS5501's ports, from the board's first; the command bit that lets it interrupt; the status bit of a request. */
enum { UART_COMMAND = 2, UART_MASK = 3, UART_TIMER = 5, UART_TIMERS = 5 };
enum { UART_INTERRUPTS_ON = 0x08, UART_PENDING = 0x20 };

typedef struct uart {
    const terminal_board *board;
    const uint8_t *keys;
    size_t key_count;
    bool offered; /* keys[0] is waiting */
    bool noticed; /* and the program may have seen that it is */
    uint8_t last_key;
    cardcage_time next_key, polled_at, busy_until;

    uint8_t command, mask, requests;
    bool sending;
    cardcage_time timers[UART_TIMERS]; /* 0 while stopped */
} uart;

bool uart_answers(const terminal_board *board, unsigned port);
uint8_t uart_status(const terminal_board *board, bool key, bool busy);

uint8_t uart_in(uart *self, cardcage_time now, uint8_t port);
void uart_out(uart *self, cardcage_time now, uint8_t port, uint8_t value);

/* When something will next change by itself, or CARDCAGE_NEVER. */
cardcage_time uart_next_event(const uart *self, cardcage_time now);

bool uart_interrupts(uart *self, cardcage_time now);
bool uart_key_interrupts(const uart *self);

/* Takes the most urgent request, and returns its RST opcode, or 0 if there is none. */
uint8_t uart_acknowledge(uart *self);

#endif
