/* The chip on a terminal's serial board, at 9600 baud, as a program sees it. The trial runs this model. The stock
 * host's is in Lua and the native host has MAME's chips; tests/inputs/serial_boards.txt holds all three equal. */
#ifndef CARDCAGE_TERMINAL_UART_H
#define CARDCAGE_TERMINAL_UART_H

#include "boards.h"

enum { UART_CHARACTER = CARDCAGE_SECOND / 960 };

/* The TMS5501's ports, from the board's first; the command bit that lets it interrupt; the status bit of a request. */
enum { UART_COMMAND = 2, UART_MASK = 3, UART_TIMER = 5, UART_TIMERS = 5 };
enum { UART_INTERRUPTS_ON = 0x08, UART_PENDING = 0x20 };

/* One serial line. A chip takes the next character while it is still sending the last. */
typedef struct uart_channel {
    cardcage_time full_until, sending_until;
    uint8_t control; /* a 6850's */
} uart_channel;

typedef struct uart {
    const terminal_board *board;
    uint8_t key;              /* the last that came, */
    bool has_key;             /* which the program has yet to read */
    uart_channel channels[2]; /* only the 88-2SIO has the second, and nothing is plugged into it */
    uint8_t command, mask, requests;
    cardcage_time timers[UART_TIMERS + 1]; /* when each runs out; the last is for room to send */
} uart;

CARDCAGE_LINKAGE uart uart_power_on(const terminal_board *board);

CARDCAGE_LINKAGE bool uart_answers(const terminal_board *board, unsigned port);

/* What the status port gives where only these two things differ from an idle board. */
CARDCAGE_LINKAGE uint8_t uart_status(const terminal_board *board, bool key, bool busy);

/* A key arrives from the terminal. */
CARDCAGE_LINKAGE void uart_receive(uart *self, uint8_t key);

CARDCAGE_LINKAGE uint8_t uart_in(uart *self, cardcage_time now, uint8_t port);
CARDCAGE_LINKAGE void uart_out(uart *self, cardcage_time now, uint8_t port, uint8_t value);

/* When something will next change by itself, or CARDCAGE_NEVER. */
CARDCAGE_LINKAGE cardcage_time uart_next_event(const uart *self, cardcage_time now);

CARDCAGE_LINKAGE bool uart_interrupts(uart *self, cardcage_time now);

/* Whether a key would raise a request. A program that has asked for that need not look for keys. */
CARDCAGE_LINKAGE bool uart_wants_keys(const uart *self);

/* Takes the most urgent request. Returns its RST opcode, or with `vectored` a Z80's vector for mode 2; 0 if none. */
CARDCAGE_LINKAGE uint8_t uart_acknowledge(uart *self, bool vectored);

#endif
