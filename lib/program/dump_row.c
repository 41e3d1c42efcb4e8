#include "dump_row.h"

enum { LONGEST_ADDRESS = 8 };

/* Takes a word, and gives it less a 0x, $, H or Q. */
static text take_number(text *line, bool *prefixed) {
    *prefixed = take_one_of(line, "$");
    text word = take_word(line);
    if (length_of(word) > 2 && *word.at == '0' && capital(word.at[1]) == 'X')
        *prefixed = !is_empty(take(&word, 2));
    else if (length_of(word) > 2 && is_in(capital(word.end[-1]), "HQ"))
        word.end--;
    return word;
}

static bool ends_number(text rest) {
    return is_remark(rest) || is_in(*rest.at, " \t,|}") ||
           (*rest.at == '-' && digit_value(peek(rest, 1)) < 16 && digit_value(peek(rest, 2)) < 16);
}

bool cardcage_take_dump_group(text *line, const dump_style *style, dump_group *group) {
    text rest = *line;
    size_t gap = skip_blanks(&rest);
    if (take_one_of(&rest, "-"))
        gap = skip_blanks(&rest) <= 1;
    while (take_one_of(&rest, ","))
        gap = skip_blanks(&rest) || true;
    bool prefixed;
    const text digits = take_number(&rest, &prefixed);
    const size_t length = length_of(digits);
    if (!is_number(digits, style->radix) || !ends_number(rest) || (prefixed && style->radix != 16))
        return false;
    if (style->width == PACKED ? length % 2 : length != style->width && !(prefixed && length == 1))
        return false;
    const size_t size = style->width == PACKED ? length / 2 : style->width == 6 ? 2 : 1;
    if (style->radix == 8 && value_of(digits, 8) >> 8 * size)
        return false;
    *group = (dump_group){digits, gap, size};
    *line = rest;
    return true;
}

uint8_t cardcage_dump_byte(const dump_group *group, const dump_style *style, size_t index) {
    if (style->width != PACKED)
        return (uint8_t)(value_of(group->digits, style->radix) >> 8 * index);
    const char *pair = group->digits.at + 2 * (style->low_first ? group->size - 1 - index : index);
    return (uint8_t)value_of((text){pair, pair + 2, 0}, 16);
}

/* ---- The address ---- */

static bool has_byte_groups(const dump_style *style) {
    return style->width == 2 || style->width == 3;
}

/* A high and a low byte: 001 000: or 001.000, or with no mark where the style has two columns. */
static bool take_two_part_address(text *line, text high, const dump_style *style, dump_row *row) {
    text rest = *line;
    bool prefixed;
    const bool joined = style->radix == 8 && take_one_of(&rest, "./-");
    if (!joined)
        while (take_one_of(&rest, " \t,")) {
        }
    const text low = take_number(&rest, &prefixed);
    const bool colon = take_one_of(&rest, ":");
    if (!has_byte_groups(style) || length_of(high) != style->width || length_of(low) != style->width ||
        !is_number(high, style->radix) || !is_number(low, style->radix) || !(joined || colon || style->columns == 2))
        return false;
    *row = (dump_row){.address_text = {high.at, low.end, high.column},
                      .marked = joined || colon,
                      .misspelt = value_of(low, style->radix) > 0xff,
                      .address = value_of(high, style->radix) << 8 | value_of(low, style->radix)};
    *line = rest;
    return true;
}

static void take_address(text *line, const dump_style *style, dump_row *row) {
    text rest = *line;
    bool prefixed;
    bool marked = take_one_of(&rest, "@");
    text digits = take_number(&rest, &prefixed);
    if (!is_number(digits, 16) || length_of(digits) > LONGEST_ADDRESS)
        return;
    if (!marked && take_two_part_address(&rest, digits, style, row)) {
        *line = rest;
        return;
    }
    marked |= take_one_of(&rest, ":") || (length_of(digits) > 3 && is_blank(peek(rest, 1)) && take_one_of(&rest, "-"));
    const bool segmented =
        marked && style->width == 2 && length_of(digits) == 4 && count_digits(rest, 16) == 4 && is_blank(peek(rest, 4));
    if (segmented)
        digits = take(&rest, 4);
    const bool wide = has_byte_groups(style) ? length_of(digits) > 3 : length_of(digits) == 7;
    if (!marked && !((wide || style->columns == 1) && (is_remark(rest) || is_in(*rest.at, " \t,"))))
        return;
    const uint32_t value = value_of(digits, style->address_radix);
    *row = (dump_row){.address_text = digits,
                      .marked = marked,
                      .segmented = segmented,
                      .misspelt = !is_number(digits, style->address_radix),
                      .address = value};
    if (style->split && length_of(digits) == 6) {
        row->address = value >> 9 << 8 | (value & 0xff);
        row->misspelt |= (value & 0x100) != 0;
    }
    *line = rest;
}

/* ---- The text column, which is compared without its spaces, as editors trim those ---- */

static bool is_visible(char c) {
    return !is_blank(c) && (c & 0xc0) != 0x80;
}

static size_t count_visible(const char *at, const char *end) {
    size_t count = 0;
    while (at < end)
        count += is_visible(*at++);
    return count;
}

size_t cardcage_text_width(text column) {
    size_t width = 0;
    for (column = trimmed(column); !is_empty(column); column.at++)
        width += is_blank(*column.at) || is_visible(*column.at);
    return width;
}

static bool can_stand_for(char c, uint8_t byte) {
    const bool printable = byte > ' ' && byte < 0x7f;
    return capital(c) == capital((char)(byte & 0x7f)) || (!printable && (is_in(c, ".?_") || c & 0x80));
}

static bool spells(text column, text groups, const dump_style *style) {
    for (dump_group group; cardcage_take_dump_group(&groups, style, &group);)
        for (size_t i = 0; i < group.size; i++) {
            const uint8_t byte = cardcage_dump_byte(&group, style, i);
            if (byte == ' ')
                continue;
            while (!is_empty(column) && !is_visible(*column.at))
                column.at++;
            if (is_empty(column) ? byte || !style->low_first /* od pads its last word */
                                 : !can_stand_for(*column.at++, byte))
                return false;
        }
    return !count_visible(column.at, column.end);
}

static bool spells_in_frame(text column, text groups, size_t count, const dump_style *style) {
    column = trimmed(column);
    if (!take_one_of(&column, "|>*;[:") || cardcage_text_width(column) > count + 1)
        return false;
    const text closed = {column.at, is_empty(column) ? column.end : column.end - 1, 0};
    return spells(column, groups, style) || spells(closed, groups, style);
}

/* ---- The row ---- */

static void take_groups(dump_row *row, text line, const dump_style *style, size_t most) {
    const char *const start = line.at;
    row->groups = (text){start, start, line.column};
    row->rest = line;
    row->count = row->shown = 0;
    row->visible = count_visible(line.at, line.end);
    for (dump_group group; cardcage_take_dump_group(&line, style, &group) && row->count + group.size <= most;) {
        if (!row->count)
            row->group_digits = length_of(group.digits);
        row->visible -= count_visible(row->groups.end, line.at);
        row->groups.end = line.at;
        row->rest = line;
        row->count += group.size;
        for (size_t i = 0; i < group.size; i++)
            row->shown += cardcage_dump_byte(&group, style, i) != ' ';
        /* The text may look like more groups. Only here can it have a character for each byte. */
        if (row->shown && row->shown == row->visible) {
            text after = line;
            dump_group ignored;
            const bool apart =
                style->texted || skip_blanks(&after) > 1 || !cardcage_take_dump_group(&after, style, &ignored);
            if (apart && cardcage_text_width(line) <= row->count && spells(line, row->groups, style)) {
                row->texted = true;
                return;
            }
        }
    }
    row->texted = row->count && spells_in_frame(row->rest, row->groups, row->count, style);
}

dump_row cardcage_parse_dump_row(text line, const dump_style *style) {
    dump_row row = {0};
    skip_blanks(&line);
    const char *brace = is_empty(line) ? NULL : memchr(line.at, '{', length_of(line));
    if (brace && is_letter(*line.at) && count_digits(line, 16) < 2 && memchr(line.at, '=', (size_t)(brace - line.at)))
        line.at = brace + 1; /* an array in C */
    const char *const start = line.at;
    take_address(&line, style, &row);
    /* A dash before the first group is a prompt, and with no address dashes are those of a date. */
    const text opening = trimmed(line);
    const bool dashed = peek(opening, 0) == '-' || (peek(opening, count_digits(opening, 16)) == '-');
    take_groups(&row, line, style, dashed && is_empty(row.address_text) ? 0 : SIZE_MAX);
    row.explained = row.count ? count_visible(start, row.texted ? line.end : row.rest.at) : 0;
    return row;
}

void cardcage_cut_dump_row(dump_row *row, const dump_style *style, size_t count) {
    take_groups(row, (text){row->groups.at, row->rest.end, row->groups.column}, style, count);
}
