/* A line of assembler source, in Intel's or Zilog's mnemonics, understood as far as listings need. */
#ifndef CARDCAGE_PROGRAM_STATEMENT_H
#define CARDCAGE_PROGRAM_STATEMENT_H

#include "text.h"

typedef enum statement_kind {
    NO_STATEMENT, /* nothing, a comment, or a label with a colon */
    UNKNOWN_STATEMENT,
    INSTRUCTION,
    BYTES,
    WORDS,
    STRING, /* data whose last byte some assemblers mark */
    SPACE,
    ORIGIN,
    EQUATE,
    END_OF_SOURCE,
    CONDITION, /* after it, statements may be listed that make no code */
    PHASE,
    BINARY_FILE,
    OTHER_DIRECTIVE
} statement_kind;

typedef struct statement {
    statement_kind kind;
    text label, operands;
    bool more; /* another follows, after a '!' */
} statement;

statement_kind cardcage_kind_of_mnemonic(text word);
statement cardcage_parse_statement(text line);

/* Takes the operand before the next comma; false if there is none. */
bool cardcage_take_operand(text *operands, text *operand);

/* The length of the quoted string that opens this text, quotes included; 0 if there is none or it is not closed. */
size_t cardcage_string_length(text span);

static inline bool makes_code(statement_kind kind) {
    return kind >= INSTRUCTION && kind <= SPACE;
}

static inline text take_name(text *from) {
    size_t count = 0;
    while (digit_value(peek(*from, count)) < 36 || is_in(peek(*from, count), "_.?@$"))
        count++;
    return take(from, count);
}

#endif
