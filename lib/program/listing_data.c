#include "listing_data.h"

#include "opcode_length.h"

enum { CPM_LISTED_BYTES = 5 };

static bool is_string(text operand) {
    return !is_empty(operand) && cardcage_string_length(operand) == length_of(operand);
}

static text inside(text string) {
    return (text){string.at + 1, string.end - 1, 0};
}

/* Takes a character of a string in which a doubled quote stands for one. */
static uint8_t take_character(text *rest, char quote) {
    return (uint8_t)*take(rest, *rest->at == quote ? 2 : 1).at;
}

/* ---- Lines that are cut short ---- */

typedef struct completion {
    reader *from;
    row_trail *rows;
    uint64_t address; /* of the statement's next byte */
    bool adding;      /* or only counting */
    bool failed;
    bool refused; /* and the error is written */
} completion;

/* A byte that is listed must be the same; one that is not must be known. */
static void emit(completion *self, int32_t value) {
    const uint64_t address = self->address++;
    if (!self->adding || self->failed)
        return;
    if (address < self->rows->next)
        self->failed = value != NO_VALUE && self->from->program->bytes[address] != (value & 0xff);
    else if (value == NO_VALUE)
        self->failed = true;
    else
        self->failed = self->refused = !add_byte(self->from, self->rows, value & 0xff);
}

static void emit_operands(completion *self, const symbol_table *symbols, const listing_line *line) {
    const statement_kind kind = line->statement.kind;
    text operands = line->statement.operands;
    for (text operand; cardcage_take_operand(&operands, &operand);) {
        if (kind != WORDS && is_string(operand)) {
            /* Assemblers differ over backslashes, and over the last byte of DM and DC. */
            const bool sure = kind == BYTES && (*operand.at == '\'' || !memchr(operand.at, '\\', length_of(operand)));
            for (text rest = inside(operand); !is_empty(rest);) {
                const uint8_t c = take_character(&rest, *operand.at);
                emit(self, sure ? c : NO_VALUE);
            }
        } else if (is_in(peek(operand, 0), "'\"") && !cardcage_string_length(operand)) {
            for (size_t i = 1; i < length_of(operand); i++) /* the page's edge cut it off */
                emit(self, NO_VALUE);
        } else {
            /* Assemblers differ over $ too, but for the first operand. */
            const int32_t value =
                cardcage_evaluate(symbols, operand, self->address == line->address ? line->address : NO_VALUE);
            emit(self, value);
            if (kind == WORDS)
                emit(self, value == NO_VALUE ? NO_VALUE : value >> 8);
        }
    }
}

static bool complete_space(completion *self, const symbol_table *symbols, const listing_line *line) {
    text operands = line->statement.operands, size = {0}, fill = {0};
    cardcage_take_operand(&operands, &size);
    const bool has_fill = cardcage_take_operand(&operands, &fill);
    const int32_t count = cardcage_evaluate(symbols, size, line->address);
    if (!has_fill && !line->filled) {
        if (count == NO_VALUE)
            self->rows->may_jump = self->rows->next == line->address;
        else if (self->rows->next < line->address + (uint64_t)count)
            self->rows->start = self->rows->next = line->address + (uint64_t)count;
        return true;
    }
    const int32_t value = has_fill ? cardcage_evaluate(symbols, fill, line->address) : 0;
    for (int32_t i = 0; i < count && !self->failed; i++)
        emit(self, value);
    return count != NO_VALUE && !self->failed;
}

bool cardcage_complete_line(reader *from, row_trail *rows, const symbol_table *symbols, const listing_line *line,
                            unsigned number) {
    const statement_kind kind = line->statement.kind;
    const uint64_t listed = rows->next - line->address;
    completion self = {from, rows, line->address, .adding = kind == SPACE};
    bool whole = !line->statement.more || listed < CPM_LISTED_BYTES;
    if (kind == SPACE) {
        whole &= complete_space(&self, symbols, line);
    } else if (kind == INSTRUCTION) {
        const unsigned size = opcode_length_8080(from->program->bytes[line->address]);
        if (listed < size && !is_empty(line->statement.operands))
            return REFUSE_LINE(from, number, "the instruction needs %u bytes and has %u", size, (unsigned)listed);
    } else if (makes_code(kind)) {
        emit_operands(&self, symbols, line);
        if (self.address > rows->next) {
            self = (completion){from, rows, line->address, .adding = true};
            emit_operands(&self, symbols, line);
            whole &= !self.failed;
            cardcage_note(from, "worked out from the source the data that the listing cuts short");
        }
    }
    if (self.refused)
        return false;
    return whole || REFUSE_LINE(from, number,
                                "the listing shows only %u bytes of this line, and its source does not "
                                "settle the rest",
                                (unsigned)listed);
}

/* ---- z80asm's strings ---- */

static int32_t take_escaped(text *rest) {
    static const char letters[] = "nrat\\'\"", meanings[] = "\n\r\a\t\\'\"";
    if (!take_one_of(rest, "\\"))
        return (uint8_t)*take(rest, 1).at;
    const size_t digits = count_digits(*rest, 8);
    if (digits)
        return (int32_t)value_of(take(rest, digits < 3 ? digits : 3), 8);
    const char c = peek(take(rest, 1), 0);
    return is_in(c, letters) ? meanings[strchr(letters, c) - letters] : NO_VALUE;
}

bool cardcage_add_elided_line(reader *from, row_trail *rows, const listing_line *line) {
    text object = line->object, operands = line->statement.operands, operand = {0};
    for (text group; cardcage_take_object_group(&object, &group);) {
        if (!cardcage_take_operand(&operands, &operand) || length_of(group) != 2 ||
            (*group.at == '.' && !is_string(operand)))
            return REFUSE(from, "the listing puts '..' for bytes, and its source does not settle them");
        if (*group.at != '.') {
            if (!add_byte(from, rows, value_of(group, 16)))
                return false;
            continue;
        }
        for (text rest = inside(operand); !is_empty(rest);) {
            const int32_t c = take_escaped(&rest);
            if (c == NO_VALUE)
                return REFUSE(from, "%.*s has an unknown escape", SHOWN(operand));
            if (!add_byte(from, rows, (unsigned)c))
                return false;
        }
    }
    return true;
}
