/* Text of any origin as plain lines, and the means to walk along one. */
#ifndef CARDCAGE_PROGRAM_TEXT_H
#define CARDCAGE_PROGRAM_TEXT_H

#include <cardcage/base.h>

#include <string.h>

/* A stretch of text with '\n' between lines. The only other control character in it is the tab. */
typedef struct text {
    const char *at, *end;
    size_t column; /* of `at`, with a tab stop every eight */
} text;

/* How much bytes are like text. */
typedef enum likeness {
    NOT_TEXT,
    TEXT_AT_FIRST, /* most of it lies behind a Control-Z, and is no padding */
    ROUGH_TEXT,    /* it has parity bits, NULs or a few stray codes */
    CLEAN_TEXT
} likeness;

/* Undoes UTF-16, parity, a tape's NULs and rubouts, the three line endings and CP/M's padding, in place. Text that is
 * not UTF-8 loses its top bits, unless `keep_code_page` is set and they are too few to be parity. */
text cardcage_decode_text(uint8_t *bytes, size_t size, bool keep_code_page, likeness *like);

/* Takes the next line, less the blanks at its end; false if there is none. */
bool cardcage_take_line(text *rest, text *line);

/* Whether a word is one of these, in any case. The list is in capitals, with a space before and after each. */
bool cardcage_is_among(text word, const char *list);

/* Whether a word would be hex but for letters that are mistaken for digits, such as O for 0. */
bool cardcage_is_nearly_hex(text word);

static inline size_t length_of(text span) {
    return (size_t)(span.end - span.at);
}

static inline bool is_empty(text span) {
    return span.at == span.end;
}

/* A character, or 0 past the end. */
static inline char peek(text span, size_t index) {
    return index < length_of(span) ? span.at[index] : '\0';
}

static inline bool is_in(char c, const char *set) {
    return c && strchr(set, c);
}

static inline char capital(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline bool is_letter(char c) {
    return capital(c) >= 'A' && capital(c) <= 'Z';
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* The value of a digit or a letter, up to 35 for Z; 36 for anything else. */
static inline unsigned digit_value(char c) {
    return (unsigned)(c >= '0' && c <= '9' ? c - '0' : is_letter(c) ? capital(c) - 'A' + 10 : 36);
}

/* How many digits it opens with. */
static inline size_t count_digits(text span, unsigned radix) {
    size_t count = 0;
    while (digit_value(peek(span, count)) < radix)
        count++;
    return count;
}

static inline bool is_number(text word, unsigned radix) {
    return !is_empty(word) && count_digits(word, radix) == length_of(word);
}

static inline bool has_digit(text word) {
    while (!is_empty(word) && digit_value(*word.at) > 9)
        word.at++;
    return !is_empty(word);
}

static inline uint32_t value_of(text digits, unsigned radix) {
    uint32_t value = 0;
    for (; !is_empty(digits); digits.at++)
        value = value * radix + digit_value(*digits.at);
    return value;
}

static inline text take(text *from, size_t count) {
    text taken = *from;
    for (; count && !is_empty(*from); count--)
        from->column = *from->at++ == '\t' ? (from->column | 7) + 1 : from->column + 1;
    taken.end = from->at;
    return taken;
}

static inline bool take_one_of(text *from, const char *set) {
    return is_in(peek(*from, 0), set) && !is_empty(take(from, 1));
}

/* Letters and digits. */
static inline text take_word(text *from) {
    return take(from, count_digits(*from, 36));
}

static inline text take_until_blank(text *from) {
    size_t count = 0;
    while (peek(*from, count) && !is_blank(peek(*from, count)))
        count++;
    return take(from, count);
}

/* Returns the gap's width. A tab is never taken for a single space. */
static inline size_t skip_blanks(text *from) {
    const text before = *from;
    while (is_blank(peek(*from, 0)))
        take(from, 1);
    const size_t width = from->column - before.column;
    return width == 1 && *before.at == '\t' ? 2 : width;
}

static inline text trimmed(text span) {
    skip_blanks(&span);
    while (!is_empty(span) && is_blank(span.end[-1]))
        span.end--;
    return span;
}

/* Whether nothing but a marked comment is left. */
static inline bool is_remark(text rest) {
    skip_blanks(&rest);
    return is_empty(rest) || is_in(*rest.at, ";#") || (*rest.at == '/' && is_in(peek(rest, 1), "/*"));
}

#endif
