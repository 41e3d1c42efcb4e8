/* Rows of bytes in hex or octal, as debuggers and tools dump them and as magazines printed them.
 *
 *     0100 3E 88 D3 0E >...            00000100: 3e88 d30e  >...       0000400 104076 007323
 *     076 200 323 016                  001 000: 076 200  MVI A         @0100
 */
#include "dump_survey.h"
#include "formats.h"
#include "rows.h"
#include "statement.h"

enum { DEBUG_INDENT = 6, DEBUG_STRIDE = 16, BYTE_COLUMNS = 3, TOOL_ADDRESS_DIGITS = 7, NARROWEST_TOOL_ROW = 4 };

typedef struct dump {
    reader *from;
    dump_survey found;
    row_trail rows;
    bool opened_with_address;
    bool pending_address; /* one stood alone, and is in `rows.next` */
    unsigned repeat_line; /* of a '*' whose end is not known yet; or 0 */
} dump;

bool cardcage_is_dump(text all) {
    const dump_survey found = cardcage_survey_dump(all);
    const bool numbered_lines = found.rows > 1 && found.numbered == found.rows;
    return found.firm && !numbered_lines && found.others <= 5 + found.bytes / 2 + found.addressed;
}

bool cardcage_has_text_column(text all) {
    return cardcage_survey_dump(all).style.texted;
}

static const char *group_name(const dump_style *style) {
    return style->width == 2 ? "a hex byte" : style->width == 3 ? "an octal byte" : "a group of bytes";
}

/* ---- What follows the bytes ---- */

static bool is_all_groups(text rest, const dump_style *style) {
    for (dump_group group; cardcage_take_dump_group(&rest, style, &group);) {
    }
    return is_remark(rest);
}

/* Whether the first word of `rest` is more likely a mistyped group than the start of a comment. */
static bool is_misprint(text rest, const dump_survey *found) {
    const size_t width = found->first.group_digits;
    const size_t gap = skip_blanks(&rest);
    while (take_one_of(&rest, " \t,")) {
    }
    text after = rest;
    const text whole = take_until_blank(&after), word = take_word(&rest);
    if (is_remark(whole) || *whole.at == '}' || cardcage_kind_of_mnemonic(word) != UNKNOWN_STATEMENT)
        return false;
    const bool digits = has_digit(word);
    const bool ends = is_remark(rest) || is_in(*rest.at, " \t,");
    if (ends && digits && (length_of(word) == width || cardcage_is_nearly_hex(word)))
        return true;
    if (!is_all_groups(after, &found->style))
        return false;
    if (!is_remark(after))
        return digits || length_of(whole) <= width;
    return (gap <= 1 && (length_of(whole) == width || digits)) ||
           (length_of(word) == width && cardcage_is_nearly_hex(word) && (ends || gap <= 1));
}

/* Whether a group has a 0x, $ or H. `after` is what follows it, and something comes before it. */
static bool has_radix_mark(const dump_group *group, text after) {
    return group->digits.end != after.at || is_in(group->digits.at[-1], "$xX");
}

/* Whether the next group is written as source writes numbers, and this one is not. */
static bool changes_notation(const dump_group *group, text after, const dump_style *style) {
    dump_group next;
    return !has_radix_mark(group, after) && cardcage_take_dump_group(&after, style, &next) &&
           has_radix_mark(&next, after);
}

/* A comment may open with what looks like a byte: "DB 3EH", "be quick". */
static bool give_back_words(dump *self, dump_row *row) {
    const dump_style *style = &self->found.style;
    const bool commented = !is_remark(row->rest);
    text groups = row->groups;
    size_t count = 0, widest = 1;
    for (dump_group group; cardcage_take_dump_group(&groups, style, &group); count += group.size) {
        text after = {groups.at, row->rest.end, groups.column};
        const size_t gap_after = skip_blanks(&after);
        const bool set_apart = group.gap > widest && group.gap > gap_after;
        const bool mnemonic = cardcage_kind_of_mnemonic(group.digits) != UNKNOWN_STATEMENT;
        const bool has_operand = is_empty(groups) ? digit_value(peek(after, 0)) < 10 || is_in(peek(after, 0), "'\"$")
                                                  : count && changes_notation(&group, groups, style);
        const bool wordy = is_letter(*group.digits.at) && is_letter(peek(group.digits, 1));
        const bool opens_comment = commented && set_apart && is_empty(groups) && gap_after == 1;
        if (count &&
            ((mnemonic && (has_operand || (set_apart && group.gap > 2 && gap_after))) || (opens_comment && wordy))) {
            cardcage_cut_dump_row(row, style, count);
            row->rest.at = row->rest.end;
            return true;
        }
        if (count && opens_comment && group.gap > 2)
            return REFUSE(self->from, "'%.*s' may be a byte or the start of a comment; put ; before the comment",
                          SHOWN(group.digits));
        if (count && group.gap > widest)
            widest = group.gap;
    }
    return true;
}

static bool has_wide_gap(text groups, const dump_style *style) {
    groups = trimmed(groups);
    for (dump_group group; cardcage_take_dump_group(&groups, style, &group);)
        if (group.gap > 2)
            return true;
    return false;
}

/* Where a row's text does not spell its bytes, as when one was patched, the length of either must settle it. */
static bool drop_text_column(dump *self, dump_row *row) {
    const dump_style *style = &self->found.style;
    const size_t stride = self->found.stride;
    for (size_t count = row->count < stride ? row->count : stride; count && stride - count <= 256; count--) {
        dump_row cut = *row;
        cardcage_cut_dump_row(&cut, style, count);
        const text column = trimmed(cut.rest);
        const size_t frame = is_in(peek(column, 0), "|>") && is_in(column.end[-1], "|<") ? 2 : 0;
        const bool full = cut.count == stride && cut.visible >= cut.shown + frame && cut.visible <= stride + 2;
        const bool fits =
            (cut.visible == cut.shown + frame || full) && cardcage_text_width(column) <= cut.count + (full ? 2 : frame);
        if (is_empty(column) ? style->low_first || !has_wide_gap(cut.groups, style) : fits) {
            *row = cut;
            return true;
        }
    }
    text rest = trimmed(row->rest);
    const text word = take_until_blank(&rest);
    if (length_of(word) == self->found.first.group_digits && !is_empty(rest) && is_misprint(row->rest, &self->found))
        return REFUSE(self->from, "'%.*s' is not %s", SHOWN(word), group_name(style));
    return REFUSE(self->from, "the row's bytes do not match its text column: one is lost, added or mistyped");
}

static bool check_rest(dump *self, dump_row *row) {
    if (row->texted)
        return true;
    if (self->found.style.texted)
        return drop_text_column(self, row);
    if (!give_back_words(self, row))
        return false;
    text rest = row->rest;
    while (take_one_of(&rest, " \t,")) {
    }
    const bool plain_packed = self->found.style.width == PACKED && !self->found.addressed &&
                              cardcage_parse_statement(rest).kind == UNKNOWN_STATEMENT;
    /* A text column in another character set is as long as its row. */
    const bool foreign_text = length_of(rest) == row->count && rest.at - row->rest.at > 1;
    if (is_remark(rest) || (self->rows.strict ? foreign_text : !plain_packed && !is_misprint(row->rest, &self->found)))
        return true;
    const text word = take_until_blank(&rest);
    return REFUSE(self->from, "'%.*s' is not %s", SHOWN(word), group_name(&self->found.style));
}

/* ---- Lines that are no rows ---- */

/* The column numbers that some tools print above a dump. */
static bool is_ruler(text line) {
    unsigned next = 0;
    for (skip_blanks(&line); !is_empty(line); skip_blanks(&line)) {
        const text word = take_until_blank(&line);
        next += length_of(word) <= 2 && is_number(word, 16) && value_of(word, 16) == next;
    }
    return next >= 8;
}

static bool check_title(dump *self, text line, const dump_row *row) {
    const dump_style *style = &self->found.style;
    text rest = trimmed(line);
    if (is_remark(rest) || *rest.at == '*')
        return true;
    const text first = take_until_blank(&rest);
    size_t groups = 0, words = 1;
    for (text walk = rest; !is_remark(walk); words++) {
        dump_group group;
        if (cardcage_take_dump_group(&walk, style, &group)) {
            groups++;
        } else {
            skip_blanks(&walk);
            take_until_blank(&walk);
        }
    }
    const bool addressed = !is_empty(row->address_text);
    bool damaged = groups >= 2 && 3 * groups >= 2 * words;
    if (addressed)
        damaged |= (self->rows.strict && length_of(row->address_text) >= length_of(self->found.first.address_text)) ||
                   (self->rows.begun && (self->rows.strict || (!row->marked && !self->found.addressed))) ||
                   ((self->rows.begun || groups) && is_misprint(row->rest, &self->found)) ||
                   cardcage_parse_statement(row->rest).kind == INSTRUCTION;
    else if (self->rows.begun || groups || style->width == PACKED) {
        text head = first;
        const text word = take_word(&head);
        const bool like_address =
            cardcage_is_nearly_hex(word) && length_of(word) >= 3 && (groups || peek(head, 0) == ':') && has_digit(word);
        const bool like_group = !is_empty(word) && (length_of(word) > 16 || is_misprint(trimmed(line), &self->found));
        const bool placed_as_address = groups && self->rows.strict && has_digit(word) &&
                                       length_of(word) == length_of(self->found.first.address_text);
        damaged |=
            like_address || placed_as_address || (like_group && (self->rows.begun || groups || length_of(word) > 16));
    }
    if (!damaged)
        return true;
    text culprit = addressed ? trimmed(row->rest) : first;
    culprit = take_until_blank(&culprit);
    return REFUSE(self->from, "'%.*s' is not %s", SHOWN(culprit),
                  !addressed && self->found.addressed ? "an address" : group_name(style));
}

/* ---- Rows ---- */

/* Repeats the last row up to an address, for a '*'. */
static bool repeat(dump *self, uint64_t address) {
    row_trail *rows = &self->rows;
    const uint64_t count = rows->next - rows->start;
    if (!count || address < rows->next || (address - rows->next) % count)
        return REFUSE(self->from, "the row before the '*' on line %u does not repeat evenly up to %04lXH",
                      self->repeat_line, (unsigned long)address);
    self->repeat_line = 0;
    while (rows->next < address)
        if (!add_byte(self->from, rows, self->from->program->bytes[rows->next - count]))
            return false;
    return true;
}

/* An address alone ends a tool's dump, whose last word may be padded. Elsewhere it starts a block. */
static bool read_lone_address(dump *self, const dump_row *row) {
    row_trail *rows = &self->rows;
    cardcage_program *program = self->from->program;
    if (self->found.style.low_first && row->address > rows->start &&
        rows->next - row->address < self->found.first.group_digits / 2)
        while (rows->next > row->address && !program->bytes[rows->next - 1])
            program->used[--rows->next] = false;
    if (!row->marked && !rows->strict) {
        if (self->pending_address)
            return REFUSE(self->from, "'%.*s' follows another lone number: are they addresses or bytes?",
                          SHOWN(row->address_text));
        cardcage_note(self->from, "took a number that stands alone on its line for an address");
    }
    rows->may_jump = !rows->strict || row->marked;
    self->pending_address = true;
    return cardcage_begin_row(self->from, rows, row->address);
}

/* DEBUG starts its first row at a multiple of 16, and leaves blank the bytes that were not asked for. */
static uint32_t blank_bytes(const dump *self, const dump_row *row) {
    const size_t indent = trimmed(row->groups).column - row->address_text.column;
    const size_t usual = row->segmented ? DEBUG_INDENT : self->found.indent;
    if (!self->found.style.texted || self->found.style.width != 2 || row->address % DEBUG_STRIDE || indent <= usual)
        return 0;
    const size_t blanks = (indent - usual) / BYTE_COLUMNS;
    return blanks + row->count <= DEBUG_STRIDE ? (uint32_t)blanks : 0;
}

static bool add_row(dump *self, const dump_row *row) {
    const dump_style *style = &self->found.style;
    const bool addressed = !is_empty(row->address_text);
    row_trail *rows = &self->rows;
    if (addressed && !row->marked && rows->begun && !self->opened_with_address && row->address != rows->next)
        return REFUSE(self->from, "'%.*s' is not %s", SHOWN(row->address_text), group_name(style));
    if (!addressed && (rows->strict || (!rows->begun && 2 * self->found.addressed > self->found.rows)))
        return REFUSE(self->from, "the row has no address, as the others have");
    if (!addressed && rows->begun && style->width == PACKED && rows->stride >= DEBUG_STRIDE &&
        rows->next - rows->start != rows->stride && !self->pending_address)
        return REFUSE_LINE(self->from, rows->line, "the row is shorter than the others");
    self->pending_address = false;
    if (!cardcage_begin_row(self->from, rows, addressed ? (uint64_t)row->address + blank_bytes(self, row) : rows->next))
        return false;
    text groups = row->groups;
    for (dump_group group; cardcage_take_dump_group(&groups, style, &group);)
        for (size_t i = 0; i < group.size; i++)
            if (!add_byte(self->from, rows, cardcage_dump_byte(&group, style, i)))
                return false;
    return true;
}

static bool read_line(dump *self, text line) {
    const dump_survey *found = &self->found;
    dump_row row = cardcage_parse_dump_row(line, &found->style);
    const bool addressed = !is_empty(row.address_text), alone = addressed && !row.count && is_remark(row.rest);
    if (is_repeat_mark(line) && self->rows.begun && (found->addressed || found->stride >= NARROWEST_TOOL_ROW)) {
        self->repeat_line = self->from->line;
        return true;
    }
    if (!addressed && found->addressed && (!self->rows.begun || found->texted) && is_ruler(line))
        return true;
    if (!row.count && !alone)
        return check_title(self, line, &row);
    /* Among wide rows, or rows with addresses, "12 May 1976" is no byte. */
    if (!addressed && cardcage_is_weak_row(&row) && (found->stride > 3 || 2 * found->addressed >= found->rows) &&
        !is_misprint(row.rest, found)) {
        if (self->rows.begun)
            return REFUSE(self->from, "'%.*s' may be a byte or a title; put ; before the words", SHOWN(trimmed(line)));
        cardcage_note(self->from, "took line %u for a title", self->from->line);
        return true;
    }
    if (row.misspelt)
        return REFUSE(self->from, "'%.*s' is not an address", SHOWN(row.address_text));
    if (self->repeat_line && !addressed)
        return REFUSE_LINE(self->from, self->repeat_line, "nothing says how often this repeats; dump it again with -v");
    if (self->repeat_line && !repeat(self, row.address))
        return false;
    if (!self->rows.begun)
        self->from->notes->addressed = self->opened_with_address = addressed;
    return alone ? read_lone_address(self, &row) : check_rest(self, &row) && add_row(self, &row);
}

bool cardcage_read_dump(reader *from) {
    dump self = {.from = from, .found = cardcage_survey_dump(from->rest)};
    if (self.found.doubt)
        return FAIL(from->error, "%s: %s", from->name, self.found.doubt);
    if (self.found.assumed)
        cardcage_note(from, "%s", self.found.assumed);
    self.rows.stride = self.found.stride;
    self.rows.strict = self.found.closed ||
                       (length_of(self.found.first.address_text) >= TOOL_ADDRESS_DIGITS && !self.found.style.columns);
    for (text line; cardcage_next_line(from, &line);)
        if (!read_line(&self, line))
            return false;
    if (self.rows.strict && from->program->used[0]) /* they are only offsets in a file */
        from->notes->addressed = false;
    return !self.repeat_line ||
           REFUSE_LINE(from, self.repeat_line, "nothing says how often this repeats; dump it again with -v");
}
