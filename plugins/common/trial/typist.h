/* The trial's terminal board, with somebody typing at it. */
#ifndef CARDCAGE_TRIAL_TYPIST_H
#define CARDCAGE_TRIAL_TYPIST_H

#include "terminal/uart.h"

typedef struct typist {
    uart chip;
    const uint8_t *keys; /* that the program has yet to read */
    size_t key_count;
    bool noticed; /* the program may have seen that a key is waiting */
    uint8_t last_key;
    cardcage_time next_key, polled_at;
} typist;

/* These are as in uart.h, but a key arrives when the program looks for one. */
uint8_t typist_in(typist *self, cardcage_time now, uint8_t port);
bool typist_interrupts(typist *self, cardcage_time now);
cardcage_time typist_next_event(const typist *self, cardcage_time now);

bool typist_keys_interrupt(const typist *self);

#endif
