#include "expression.h"

#include "fail.h"
#include "statement.h"

enum { DEEPEST = 32, MOST_PROBES = 64 };

/* ---- Symbols, whose case does not count, nor the $ that CP/M's assemblers allow in them ---- */

static char take_significant(text *name) {
    while (take_one_of(name, "$")) {
    }
    return capital(peek(take(name, 1), 0));
}

static bool same_name(text a, text b) {
    for (char c; (c = take_significant(&a)) == take_significant(&b);)
        if (!c)
            return true;
    return false;
}

/* The name's slot, or a free one for it; SYMBOL_SLOTS if there is neither. */
static size_t find(const symbol_table *symbols, text name) {
    size_t hash = 0;
    text rest = name;
    for (char c; (c = take_significant(&rest));)
        hash = (hash + (uint8_t)c) * 40503;
    for (size_t probe = 0; probe < MOST_PROBES; probe++) {
        const size_t slot = (hash + probe) % SYMBOL_SLOTS;
        if (is_empty(symbols->slots[slot].name) || same_name(symbols->slots[slot].name, name))
            return slot;
    }
    return SYMBOL_SLOTS;
}

void cardcage_define(symbol_table *symbols, text name, int32_t value) {
    const size_t slot = find(symbols, name);
    if (slot == SYMBOL_SLOTS)
        return;
    struct symbol *symbol = &symbols->slots[slot];
    *symbol = (struct symbol){name, is_empty(symbol->name) || symbol->value == value ? value : NO_VALUE};
}

/* ---- Expressions, with the precedence of Intel's assemblers ---- */

typedef struct parser {
    const symbol_table *symbols;
    text rest;
    int32_t here;
    unsigned depth;
    bool failed;
} parser;

typedef enum level { DISJUNCTION, CONJUNCTION, SUM, PRODUCT, UNARY } level;

static uint16_t known(parser *self, int32_t value) {
    self->failed |= value == NO_VALUE;
    return (uint16_t)value;
}

static int32_t number(text word) {
    unsigned radix = 10;
    const char suffix = capital(word.end[-1]);
    if (take_one_of(&word, "$")) {
        radix = 16;
    } else if (*word.at == '0' && capital(peek(word, 1)) == 'X') {
        radix = 16;
        take(&word, 2);
    } else if (is_in(suffix, "HQOBD")) {
        radix = suffix == 'H' ? 16 : suffix == 'B' ? 2 : suffix == 'D' ? 10 : 8;
        word.end--;
    }
    int32_t value = is_empty(word) ? NO_VALUE : 0;
    for (char c; (c = take_significant(&word));) {
        if (digit_value(c) >= radix)
            return NO_VALUE;
        value = (value * (int32_t)radix + (int32_t)digit_value(c)) & 0xffff;
    }
    return value;
}

static int32_t atom(parser *self) {
    const text string = take(&self->rest, cardcage_string_length(self->rest));
    if (!is_empty(string))
        return length_of(string) == 3 || (length_of(string) == 4 && string.at[1] == string.at[0])
                   ? (uint8_t)string.at[1]
                   : NO_VALUE;
    const text word = take_name(&self->rest);
    if (is_empty(word))
        return NO_VALUE;
    if (*word.at == '$' && length_of(word) == 1)
        return self->here;
    if (*word.at == '$' || digit_value(*word.at) < 10)
        return number(word);
    const size_t slot = find(self->symbols, word);
    return slot == SYMBOL_SLOTS || is_empty(self->symbols->slots[slot].name) ? NO_VALUE
                                                                             : self->symbols->slots[slot].value;
}

/* Takes the next word or sign if it is one of these. */
static bool accept(parser *self, const char *list) {
    skip_blanks(&self->rest);
    text rest = self->rest;
    const text word = is_letter(peek(rest, 0)) ? take_name(&rest) : take(&rest, 1);
    if (!cardcage_is_among(word, list))
        return false;
    self->rest = rest;
    return true;
}

static uint16_t parse(parser *self, level least);

static uint16_t unary(parser *self) {
    if (accept(self, " ( ")) {
        const uint16_t value = parse(self, DISJUNCTION);
        self->failed |= !accept(self, " ) ");
        return value;
    }
    if (accept(self, " - "))
        return (uint16_t)-parse(self, PRODUCT);
    if (accept(self, " NOT "))
        return (uint16_t)~parse(self, SUM);
    const bool high = accept(self, " HIGH ");
    if (!high && !accept(self, " LOW "))
        return known(self, atom(self));
    /* Assemblers differ over how much of what follows these two take. */
    const uint16_t value = parse(self, UNARY);
    skip_blanks(&self->rest);
    self->failed |= !is_empty(self->rest) && *self->rest.at != ')';
    return high ? value >> 8 : value & 0xff;
}

static uint16_t apply(parser *self, char sign, uint32_t a, uint32_t b) {
    switch (sign) {
    case '|':
        return (uint16_t)(a | b);
    case '^':
        return (uint16_t)(a ^ b);
    case '&':
        return (uint16_t)(a & b);
    case '+':
        return (uint16_t)(a + b);
    case '-':
        return (uint16_t)(a - b);
    case '*':
        return (uint16_t)(a * b);
    case '<':
        return (uint16_t)(b < 16 ? a << b : 0);
    case '>':
        return (uint16_t)(b < 16 ? a >> b : 0);
    default:
        return known(self, !b ? NO_VALUE : (int32_t)(sign == '/' ? a / b : a % b));
    }
}

static uint16_t parse(parser *self, level least) {
    static const struct {
        const char *names;
        char sign;
        level level;
    } operators[] = {{" OR | ", '|', DISJUNCTION},
                     {" XOR ", '^', DISJUNCTION},
                     {" AND & ", '&', CONJUNCTION},
                     {" + ", '+', SUM},
                     {" - ", '-', SUM},
                     {" * ", '*', PRODUCT},
                     {" / ", '/', PRODUCT},
                     {" MOD ", '%', PRODUCT},
                     {" SHL ", '<', PRODUCT},
                     {" SHR ", '>', PRODUCT}};
    if (self->failed || self->depth == DEEPEST)
        return known(self, NO_VALUE);
    self->depth++;
    uint16_t value = unary(self);
    for (size_t i = 0; i < COUNT(operators) && !self->failed;) {
        if (operators[i].level >= least && accept(self, operators[i].names)) {
            value = apply(self, operators[i].sign, value, parse(self, (level)(operators[i].level + 1)));
            i = 0;
        } else {
            i++;
        }
    }
    self->depth--;
    return value;
}

int32_t cardcage_evaluate(const symbol_table *symbols, text expression, int32_t here) {
    parser self = {.symbols = symbols, .rest = expression, .here = here};
    const uint16_t value = parse(&self, DISJUNCTION);
    return self.failed || !is_empty(trimmed(self.rest)) ? NO_VALUE : value;
}
