/* Operands as assemblers work them out, for the bytes that a listing leaves to its source column. */
#ifndef CARDCAGE_PROGRAM_EXPRESSION_H
#define CARDCAGE_PROGRAM_EXPRESSION_H

#include "text.h"

enum { NO_VALUE = -1, SYMBOL_SLOTS = 16384 };

/* Start with one of all zeros. */
typedef struct symbol_table {
    struct symbol {
        text name;
        int32_t value;
    } slots[SYMBOL_SLOTS];
} symbol_table;

/* A name that is given two values has none. */
void cardcage_define(symbol_table *symbols, text name, int32_t value);

/* From 0 to FFFFH, or NO_VALUE if it is not understood. `here` is the value of $, or NO_VALUE. */
int32_t cardcage_evaluate(const symbol_table *symbols, text expression, int32_t here);

#endif
