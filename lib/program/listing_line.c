#include "listing_line.h"

enum { SLACK = 3, DEEPEST_INDENT = 16, LONGEST_LINE_NUMBER = 5, CPM_OBJECT_OFFSET = 5, CPM_OBJECT_DIGITS = 10 };

static bool ends_word(text rest) {
    return is_empty(rest) || is_blank(*rest.at);
}

/* Line numbers, cycle counts, and the signs that mark included lines and macros' lines. */
static bool is_counter(text word) {
    for (const char *at = word.at; at < word.end; at++)
        if (digit_value(*at) > 9 && !is_in(*at, "+-:/~>."))
            return false;
    return !is_empty(word);
}

static void skip_line_number(text *line, const listing_layout *layout) {
    for (bool first = true; line->column < layout->address_column; first = false) {
        text rest = *line;
        const text word = take_until_blank(&rest);
        if (!is_counter(word) || count_digits(word, 10) > LONGEST_LINE_NUMBER ||
            (!first && count_digits(word, 10) == 4))
            return;
        skip_blanks(&rest);
        *line = rest;
    }
}

static bool is_flag(text word) {
    return length_of(word) == 1 && !is_in(*word.at, "'\"");
}

/* Finds the source behind the numbers, and behind Cromemco's values in brackets and others' one-letter flags. */
static void find_statement(listing_line *read) {
    text rest = read->after;
    read->counted = false;
    for (unsigned words = 0; words < 5; words++) {
        skip_blanks(&rest);
        read->statement = cardcage_parse_statement(rest);
        if (read->statement.kind != UNKNOWN_STATEMENT)
            return;
        text number = rest;
        const text word = take_until_blank(&rest);
        read->counted |= is_number(word, 10) && length_of(word) != 2;
        if (!is_empty(take(&number, count_digits(number, 10))) && take_one_of(&number, "+"))
            rest = number; /* a macro's label may touch its number */
        else if (!is_counter(word) && !is_flag(word) && !(*word.at == '(' && length_of(word) == 6))
            return;
    }
}

/* Takes one group, if that is what comes next. */
static bool take_group(text *line, listing_line *read, bool cpm_columns) {
    text rest = *line;
    if (peek(rest, 0) == '.' && peek(rest, 1) == '.' && peek(rest, 2) != '.') {
        take(line, 2);
        return read->elided = true;
    }
    if (peek(rest, 0) == '0' && peek(rest, 1) == 'x' && peek(rest, 4) == '.')
        take(&rest, 2);
    const size_t digits = count_digits(rest, 16);
    text end = rest;
    take(&end, digits);
    /* In the listings of CP/M's assemblers a label touches the fifth byte. */
    if (digits >= CPM_OBJECT_DIGITS && !read->count && (cpm_columns || !ends_word(end))) {
        take(line, CPM_OBJECT_DIGITS);
        read->count = CPM_OBJECT_DIGITS / 2;
        return true;
    }
    const bool filled = peek(end, 0) == '.' && peek(end, 1) == '.' && peek(end, 2) == '.';
    const text mark = take(&end, filled ? 3 : is_in(peek(end, 0), "'\"*!#"));
    if (!digits || digits % 2 || !(ends_word(end) || *end.at == ';'))
        return false;
    read->filled = filled;
    read->unlinked |= is_in(peek(mark, 0), "\"*!#");
    read->count += digits / 2;
    *line = end;
    return true;
}

/* Whether the line, cut before a group such as DB, makes more sense than it does whole. */
static bool is_better_cut(const listing_line *cut, const listing_line *whole) {
    if (whole->statement.kind != NO_STATEMENT)
        return whole->statement.kind == UNKNOWN_STATEMENT;
    const text operand = cut->statement.operands;
    return cut->count == 1 && whole->count == 3 && is_number(operand, 10) &&
           value_of(operand, 10) == value_of(cut->object, 16);
}

static void take_object(text line, listing_line *read, const listing_layout *layout, bool cpm_columns) {
    listing_line cut = {0};
    read->object = (text){line.at, line.at, line.column};
    for (text next = line; take_group(&next, read, cpm_columns);) {
        line = next;
        read->object.end = line.at;
        const size_t gap = skip_blanks(&next);
        text word = next;
        word = take_word(&word);
        if (gap != 1 && !(gap && layout->wide && length_of(word) == 2))
            break;
        if (cardcage_is_among(word, " DB DEFB DC CC ")) {
            cut = *read;
            cut.after = line;
            cut.statement.kind = gap > 2 ? BYTES : NO_STATEMENT;
        }
    }
    read->after = line;
    find_statement(read);
    if (cut.count || cut.elided) {
        const bool set_apart = cut.statement.kind == BYTES && read->statement.kind == NO_STATEMENT;
        find_statement(&cut);
        if (set_apart || is_better_cut(&cut, read))
            *read = cut;
    }
}

static listing_line parse_in_columns(text line, const listing_layout *layout) {
    listing_line read = {0};
    skip_blanks(&line);
    if (layout->numbered)
        skip_line_number(&line, layout);
    text rest = line;
    read.head = take_word(&rest);
    const char mark = peek(rest, 0);
    const bool joined = take_one_of(&rest, ":+");
    if (!joined)
        take_one_of(&rest, "'\"-");
    read.addressed = length_of(read.head) == 4 && is_number(read.head, 16) && (joined || ends_word(rest)) &&
                     line.column <= layout->address_column + SLACK;
    size_t last_object_column = layout->address_column + layout->object_offset + 1;
    if (read.addressed) {
        read.address = (uint16_t)value_of(read.head, 16);
        read.relocatable = mark == '\'';
        read.unlinked = mark == '"';
        last_object_column = line.column + layout->object_offset + SLACK;
        const size_t gap = skip_blanks(&rest);
        read.equated = gap <= 2 && take_one_of(&rest, "=#");
        line = rest;
    }
    if (!read.equated && line.column <= last_object_column) {
        take_object(line, &read, layout, read.head.column == 1 && line.column == 1 + CPM_OBJECT_OFFSET);
    } else {
        read.after = line;
        find_statement(&read);
    }
    return read;
}

listing_line cardcage_parse_listing_line(text line, const listing_layout *layout) {
    const listing_line read = parse_in_columns(line, layout);
    if (read.addressed || layout->numbered || length_of(read.head) != 4 || read.head.column > DEEPEST_INDENT)
        return read;
    /* What is typed by hand may be indented unevenly. */
    listing_layout indented = *layout;
    indented.address_column = read.head.column;
    const listing_line moved = parse_in_columns(line, &indented);
    return moved.addressed && moved.count && moved.statement.kind == INSTRUCTION ? moved : read;
}

bool cardcage_has_damaged_address(text line, const listing_line *read, const listing_layout *layout) {
    const listing_layout loose = {.wide = true};
    listing_line behind = {0};
    line = (text){read->head.at, line.end, read->head.column};
    if (is_remark(line) || *line.at == '*')
        return false;
    const size_t column = line.column;
    if (is_empty(take_word(&line)) || !take_one_of(&line, ":+"))
        take_until_blank(&line);
    skip_blanks(&line);
    if (column > layout->address_column + SLACK && (line.column - column > layout->object_offset + SLACK ||
                                                    length_of(read->head) != 4 || is_number(read->head, 10)))
        return false;
    const bool labelled =
        is_letter(peek(read->head, 0)) && makes_code(read->statement.kind) && !cardcage_is_nearly_hex(read->head);
    take_object(line, &behind, &loose, false);
    return !labelled && behind.count &&
           (makes_code(behind.statement.kind) ||
            (behind.count > 1 && is_empty(behind.after) && cardcage_is_nearly_hex(read->head)));
}

bool cardcage_take_object_group(text *object, text *group) {
    while (take_one_of(object, " \t'\"*!#")) {
    }
    *group = peek(*object, 0) == '.' ? take(object, 2) : take_word(object);
    return !is_empty(*group);
}
