/* Assemblers' listings. The columns are found from the lines that have an instruction, so no assembler is named here.
 *
 *      0100 210010    START: LXI H,BASE          CP/M's ASM and MAC, Intel
 *     0100  210010        0004 START: LD HL,BASE   Cromemco
 *       0100'   21 1000       START: LXI H,BASE    Microsoft's M80, with words as numbers
 *     0100 21 00 10     start: ld hl,base          z80asm, z80pack
 *     0100:210010       LD HL, 1000                pasmo
 *     0004   0100 21 00 10    ld hl,base           TASM and others, with the line number first
 */
#include "formats.h"
#include "listing_data.h"

#include <stdlib.h>

enum { ANY_COLUMN = 1000, WIDEST_OFFSET = 10, MOST_BYTES_BESIDE_AN_INSTRUCTION = 8 };

/* ---- Finding the columns ---- */

typedef struct survey {
    listing_layout layout;
    size_t coded, other; /* rows with a statement, and rows with other words */
    size_t follow;       /* rows that start where the last one ended */
    bool counted, has_origin;
} survey;

static bool has_object(const listing_line *line) {
    return line->count || line->elided;
}

static survey try_layout(text all, bool numbered, bool wide) {
    const listing_layout open = {numbered, wide, ANY_COLUMN, WIDEST_OFFSET};
    survey found = {.layout = open};
    size_t next = SIZE_MAX;
    for (text line; cardcage_take_line(&all, &line);) {
        const listing_line read = cardcage_parse_listing_line(line, &open);
        found.has_origin |= read.statement.kind == ORIGIN;
        if (!read.addressed || !has_object(&read) || (numbered && read.head.at == trimmed(line).at))
            continue;
        found.follow += read.address == next;
        next = read.address + read.count;
        if (!makes_code(read.statement.kind) ||
            (read.statement.kind == INSTRUCTION && read.count > MOST_BYTES_BESIDE_AN_INSTRUCTION)) {
            found.other += read.statement.kind == UNKNOWN_STATEMENT;
            continue;
        }
        found.coded++;
        found.counted |= read.counted;
        if (read.head.column < found.layout.address_column)
            found.layout.address_column = read.head.column;
        if (read.object.column - read.head.column < found.layout.object_offset)
            found.layout.object_offset = read.object.column - read.head.column;
    }
    return found;
}

static survey choose_layout(text all) {
    const survey plain = try_layout(all, false, false), numbered = try_layout(all, true, false);
    if (numbered.coded && (numbered.follow > plain.follow || !plain.coded))
        return numbered;
    if (!plain.coded || plain.counted)
        return plain;
    const survey wide = try_layout(all, false, true);
    return wide.follow >= plain.follow ? wide : plain;
}

bool cardcage_is_listing(text all) {
    const survey found = choose_layout(all);
    return found.coded && found.coded >= found.other;
}

/* ---- Symbols, and which way round words are printed ---- */

typedef struct listing {
    reader *from;
    listing_layout layout;
    row_trail rows;
    bool operands_as_numbers, words_as_numbers; /* 1000 is 00H, 10H */
    bool conditional, ended;
    bool expanded;     /* a macro has been, and pasmo echoes each of its lines before the line's code */
    unsigned included; /* the line of an INCBIN that may have been left out by a condition; or 0 */
    listing_line open; /* the last line that had a statement, while more of its bytes may come */
    unsigned open_number;
    unsigned addressed_rows; /* how many have come one after another */
    symbol_table symbols;
} listing;

static void gather_symbols(listing *self, text all) {
    for (text line; cardcage_take_line(&all, &line);) {
        const listing_line read = cardcage_parse_listing_line(line, &self->layout);
        const statement said = read.statement;
        if (is_empty(said.label) || said.kind == UNKNOWN_STATEMENT || said.kind == CONDITION)
            continue;
        if (said.kind == EQUATE)
            cardcage_define(&self->symbols, said.label,
                            read.equated ? read.address : cardcage_evaluate(&self->symbols, said.operands, NO_VALUE));
        else if (read.addressed && said.kind != ORIGIN)
            cardcage_define(&self->symbols, said.label, read.address);
        else if (said.kind == NO_STATEMENT)
            for (text rest = all, later;
                 cardcage_take_line(&rest, &later);) { /* a label alone names the next address */
                const listing_line next = cardcage_parse_listing_line(later, &self->layout);
                if (next.addressed && makes_code(next.statement.kind))
                    cardcage_define(&self->symbols, said.label, next.address);
                if (next.statement.kind != NO_STATEMENT || !is_empty(next.statement.label))
                    break;
            }
    }
}

/* The group that holds an instruction's 16-bit operand, if that is printed apart; else empty. */
static text operand_group(const listing_line *line) {
    text object = line->object, group = {0}, last = {0};
    uint32_t opcode = 0;
    while (cardcage_take_object_group(&object, &group)) {
        if (!is_empty(last))
            opcode = opcode << (length_of(last) == 2 ? 8 : 16) | value_of(last, 16);
        last = group;
    }
    const bool plain = line->count == 3 && opcode != 0xdd && opcode != 0xfd;
    const bool prefixed = line->count == 4 && opcode >= 0xdd00 && (opcode & 0xff) != 0x36 && (opcode & 0xff) != 0xcb;
    return length_of(last) == 4 && (plain || prefixed) ? last : (text){0};
}

/* 1 if an operand has the value that the group spells, -1 if it has that with the bytes exchanged, else 0. */
static int vote(const listing *self, const listing_line *line, text group) {
    const int32_t spelt = (int32_t)value_of(group, 16), exchanged = spelt >> 8 | (spelt & 0xff) << 8;
    text operands = line->statement.operands;
    for (text operand; spelt != exchanged && cardcage_take_operand(&operands, &operand);) {
        const int32_t value = cardcage_evaluate(&self->symbols, operand, line->address);
        if (value == spelt || value == exchanged)
            return value == spelt ? 1 : -1;
        if (line->statement.kind == WORDS)
            break;
    }
    return 0;
}

static void choose_word_order(listing *self, text all) {
    long operands = 0, words = 0;
    bool apart = false, spaced = false, has_words = false;
    for (text line; cardcage_take_line(&all, &line);) {
        const listing_line read = cardcage_parse_listing_line(line, &self->layout);
        text object = read.object, first = {0};
        if (read.elided || read.filled || !cardcage_take_object_group(&object, &first))
            continue;
        if (read.statement.kind == WORDS && length_of(first) == 4) {
            has_words = true;
            words += vote(self, &read, first);
        } else if (read.statement.kind == INSTRUCTION) {
            spaced |= length_of(first) == 2 && read.count > 1;
            if (!is_empty(operand_group(&read))) {
                apart = true;
                operands += vote(self, &read, operand_group(&read));
            }
        }
    }
    self->operands_as_numbers = operands >= 0;
    self->words_as_numbers = words ? words > 0 : (apart || spaced) && operands >= 0;
    if ((apart && !operands) || (has_words && !words && self->words_as_numbers))
        cardcage_note(self->from, "took words such as 1234 to be stored low byte first");
}

/* ---- Reading ---- */

static bool add_object(listing *self, const listing_line *line) {
    if (line->elided)
        return cardcage_add_elided_line(self->from, &self->rows, line);
    const statement_kind kind = self->open.statement.kind;
    const bool may_have_operand = line->statement.kind == INSTRUCTION || line->statement.kind == UNKNOWN_STATEMENT;
    const char *operand = may_have_operand && self->operands_as_numbers ? operand_group(line).at : NULL;
    text object = line->object;
    for (text group; cardcage_take_object_group(&object, &group);) {
        const bool number =
            (operand && group.at == operand) || (kind == WORDS && length_of(group) == 4 && self->words_as_numbers);
        if (number && !add_byte(self->from, &self->rows, value_of(group, 16) & 0xff))
            return false;
        for (group.end -= number ? 2 : 0; !is_empty(group);)
            if (!add_byte(self->from, &self->rows, value_of(take(&group, 2), 16)))
                return false;
    }
    return true;
}

/* Ends the open line. `confirmed` says that the next address shows it to be whole. */
static bool close_line(listing *self, bool confirmed) {
    const listing_line line = self->open;
    self->open = (listing_line){0};
    return !makes_code(line.statement.kind) || line.elided || confirmed ||
           cardcage_complete_line(self->from, &self->rows, &self->symbols, &line, self->open_number);
}

static bool refuse_included(listing *self) {
    return REFUSE_LINE(self->from, self->included, "the listing does not show the bytes of the included file");
}

static bool go_to(listing *self, uint64_t address) {
    if (self->included && address != self->rows.next)
        return refuse_included(self);
    self->included = 0;
    return close_line(self, address == self->rows.next) && cardcage_begin_row(self->from, &self->rows, address);
}

static bool has_mnemonic(text words) {
    for (skip_blanks(&words); !is_remark(words); skip_blanks(&words))
        if (makes_code(cardcage_kind_of_mnemonic(take_until_blank(&words))))
            return true;
    return false;
}

static bool check_spelling(listing *self, const listing_line *line) {
    text after = line->after;
    const size_t gap = skip_blanks(&after);
    const text word = take_word(&after);
    const bool stray = gap <= 1 || line->statement.kind == UNKNOWN_STATEMENT;
    const bool like_byte = count_digits(word, 10) || (length_of(word) == 2 && cardcage_is_nearly_hex(word)) ||
                           (length_of(word) <= 2 && line->statement.kind == UNKNOWN_STATEMENT && has_mnemonic(after));
    if (stray && like_byte && !is_empty(word) && !is_number(word, 10) && peek(after, 0) != ':' &&
        cardcage_kind_of_mnemonic(word) == UNKNOWN_STATEMENT && (gap <= 1 || cardcage_is_nearly_hex(word)))
        return REFUSE(self->from, "'%.*s' is neither a hex byte nor a statement", SHOWN(word));
    if (line->unlinked)
        return REFUSE(self->from, "this refers to another segment or module, so the program must be linked first");
    if (line->relocatable)
        cardcage_note(self->from, "took the relocatable code to stay at the addresses listed");
    return true;
}

static bool read_row(listing *self, listing_line *line) {
    if (!check_spelling(self, line))
        return false;
    if (!line->addressed && line->object.column + 1 < self->layout.address_column + self->layout.object_offset &&
        self->addressed_rows > 1)
        return REFUSE(self->from, "'%.*s' is not an address", SHOWN(line->head));
    self->addressed_rows = line->addressed ? self->addressed_rows + 1 : 0;
    const uint64_t address = line->addressed ? line->address : self->rows.next;
    /* Some assemblers print the size of a DS where its bytes would be. */
    if (line->statement.kind == SPACE &&
        (line->filled ||
         (length_of(line->object) == 4 && (int32_t)value_of(line->object, 16) ==
                                              cardcage_evaluate(&self->symbols, line->statement.operands, NO_VALUE))))
        line->object.end = line->object.at;
    else if (line->filled)
        line->object.end -= 3;
    if (!makes_code(line->statement.kind) && self->rows.begun && address == self->rows.next)
        return cardcage_begin_row(self->from, &self->rows, address) && add_object(self, line); /* it runs on */
    if (address >= MEMORY_SIZE)
        return cardcage_put_byte(self->from, address, 0);
    if (!go_to(self, address))
        return false;
    self->open = *line;
    self->open.address = (uint16_t)address;
    self->open_number = self->from->line;
    self->ended = false;
    return add_object(self, line);
}

/* Some assemblers print the new address beside an ORG, and the next bytes must then be there. */
static bool read_origin(listing *self, const listing_line *line) {
    if (!close_line(self, false))
        return false;
    self->rows.may_jump = true;
    const bool shown = line->addressed && !line->statement.more &&
                       cardcage_evaluate(&self->symbols, line->statement.operands, NO_VALUE) == line->address;
    return !shown || cardcage_begin_row(self->from, &self->rows, line->address);
}

static bool read_end(listing *self, const listing_line *line) {
    const int32_t start = cardcage_evaluate(&self->symbols, line->statement.operands, NO_VALUE);
    const bool shows_the_end =
        line->addressed && is_empty(line->statement.operands) && line->address >= self->rows.next;
    if (!(shows_the_end ? go_to(self, line->address) : close_line(self, false)))
        return false;
    if (start != NO_VALUE && self->from->program->used[start])
        self->from->start = start;
    self->ended = self->rows.may_jump = true;
    return true;
}

/* Whether a line with no bytes has something like them in their column. */
static bool has_damaged_object(const listing *self, const listing_line *line) {
    text after = line->after;
    const bool in_column = after.column <= line->head.column + self->layout.object_offset;
    const text word = take_word(&after);
    const bool label = peek(after, 0) == ':' && is_letter(peek(word, 0)) && length_of(word) <= 8;
    if (!in_column || is_empty(word) || label || cardcage_kind_of_mnemonic(word) != UNKNOWN_STATEMENT)
        return false;
    return (has_digit(word) || length_of(word) <= 2) && (self->rows.begun || has_mnemonic(after));
}

static bool read_line(listing *self, text whole) {
    listing_line line = cardcage_parse_listing_line(whole, &self->layout);
    const statement_kind kind = line.statement.kind;
    const bool has_bytes = has_object(&line) && (line.addressed || makes_code(kind) || kind == NO_STATEMENT);
    if (self->ended && !(line.addressed && has_bytes && makes_code(kind)))
        return true; /* the symbol table */
    self->expanded |= cardcage_is_among(line.head, " EXPANDING REPT IRP ") && !line.addressed;
    if (self->expanded && line.head.at == whole.at && cardcage_is_among(line.head, " DB DC "))
        return true;
    if (kind == ORIGIN)
        return read_origin(self, &line);
    if (kind == END_OF_SOURCE && (line.addressed || line.head.column > self->layout.address_column))
        return !self->rows.begun || read_end(self, &line);
    if (kind == PHASE)
        return REFUSE(self->from, "the listing does not show where this code is loaded");
    if (kind == BINARY_FILE && !has_bytes) {
        self->included = self->from->line;
        return self->conditional || refuse_included(self);
    }
    self->conditional |= kind == CONDITION;
    if (kind == EQUATE || line.equated)
        return true;
    if (has_bytes && !line.addressed && !self->rows.begun)
        return !makes_code(kind) || REFUSE(self->from, "the line has bytes and no address");
    if (has_bytes || (line.addressed && kind == SPACE))
        return read_row(self, &line);
    if (!line.addressed)
        return !cardcage_has_damaged_address(whole, &line, &self->layout) ||
               REFUSE(self->from, "'%.*s' is not an address, or the assembler marked an error here",
                      SHOWN(trimmed(whole)));

    if (is_empty(line.after) && self->rows.begun && line.address > self->rows.next)
        return go_to(self, line.address);
    return ((!makes_code(kind) || self->conditional) && !has_damaged_object(self, &line)) ||
           REFUSE(self->from, "no bytes can be read in '%.*s'", SHOWN(trimmed(whole)));
}

bool cardcage_read_listing(reader *from) {
    listing *self = calloc(1, sizeof *self);
    if (!self)
        return FAIL(from->error, "%s: out of memory", from->name);
    const survey found = choose_layout(from->rest);
    self->from = from;
    self->layout = found.layout;
    self->rows.strict = found.has_origin || found.counted || found.layout.numbered;
    gather_symbols(self, from->rest);
    choose_word_order(self, from->rest);
    bool read = true;
    for (text line; read && cardcage_next_line(from, &line);)
        read = read_line(self, line);
    read = read && close_line(self, false) && (!self->included || refuse_included(self));
    free(self);
    return read;
}
