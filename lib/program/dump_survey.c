#include "dump_survey.h"

#include "fail.h"
#include "statement.h"

enum { OD_ADDRESS_DIGITS = 7, XXD_ADDRESS_DIGITS = 8, WIDEST_WORD = 16 };

static bool has_comment(const dump_row *row) {
    return !row->texted && !is_remark(row->rest) && !is_in(*trimmed(row->rest).at, ",}");
}

bool cardcage_is_weak_row(const dump_row *row) {
    text rest = row->rest;
    return !row->marked && length_of(trimmed(row->groups)) == row->group_digits && has_comment(row) &&
           skip_blanks(&rest) <= 1 && cardcage_kind_of_mnemonic(take_word(&rest)) != INSTRUCTION;
}

static void count_row(dump_survey *found, const dump_row *row) {
    const size_t indent = trimmed(row->groups).column - row->address_text.column;
    found->rows++;
    found->bytes += row->count;
    found->texted += row->texted;
    found->blank += !row->shown && !row->texted;
    found->firm += !cardcage_is_weak_row(row);
    if (found->style.width != PACKED || row->group_digits > 2)
        found->explained += row->explained;
    if (!is_empty(row->address_text)) {
        found->addressed++;
        found->indent = indent < found->indent ? indent : found->indent;
    }
    if (row->count > found->stride) {
        found->stride = row->count;
        found->first = *row;
    }
}

static dump_survey try_style(text all, dump_style style) {
    dump_survey found = {.style = style, .rising = true, .indent = SIZE_MAX};
    dump_row last = {0};
    uint64_t next = 0;
    uint32_t last_number = 0;
    size_t lone_digits = 0;
    bool repeats = false;
    for (text line; cardcage_take_line(&all, &line);) {
        const dump_row row = cardcage_parse_dump_row(line, &style);
        const bool addressed = !is_empty(row.address_text), alone = addressed && !row.count && is_empty(row.rest);
        if (!row.count && !alone) {
            repeats |= is_repeat_mark(line);
            found.others += !is_remark(line);
            continue;
        }
        if (addressed && last.count) {
            const bool padded =
                alone && style.low_first && row.address < next && next - row.address < last.group_digits / 2;
            found.follow += row.address == next || padded ||
                            (repeats && row.address > next && (row.address - next) % last.count == 0);
        }
        found.misspelt += row.misspelt;
        found.addresses += row.address;
        found.closed = alone && !row.marked && length_of(row.address_text) >= 6 && !is_empty(last.address_text);
        if (alone) {
            lone_digits += length_of(row.address_text);
            continue;
        }
        count_row(&found, &row);
        const text number = trimmed(row.groups);
        found.numbered +=
            !addressed && is_number(number, 10) && has_comment(&row) && value_of(number, 10) > last_number;
        last_number = value_of(number, 10);
        found.rising &= addressed && row.address >= next;
        next = (addressed ? row.address : next) + row.count;
        last = row;
        repeats = false;
    }
    found.explained += found.rows ? lone_digits : 0;
    return found;
}

/* Of the radixes that od and hexdump print addresses in, the one in which they agree with the bytes. */
static dump_survey choose_address_radix(text all, dump_survey best) {
    static const unsigned radixes[] = {8, 16, 10};
    const size_t digits = length_of(best.first.address_text);
    if (digits < OD_ADDRESS_DIGITS && !best.closed)
        return best;
    for (size_t i = 0; i < COUNT(radixes); i++) {
        dump_style style = best.style;
        style.address_radix = radixes[i];
        dump_survey found = try_style(all, style);
        if (found.misspelt != best.misspelt ? found.misspelt < best.misspelt : found.follow > best.follow) {
            best = found;
        } else if (found.misspelt == best.misspelt && found.follow == best.follow &&
                   found.addresses != best.addresses && digits == OD_ADDRESS_DIGITS && radixes[i] != 10) {
            if (style.width != 2) { /* of the two, only od prints single hex bytes after seven digits */
                best.doubt = "its addresses may be octal or hex; dump it again with -v";
            } else if (radixes[i] == 8) {
                best = found;
                best.assumed = "took the addresses to be octal, as od prints them";
            }
        }
    }
    return best;
}

/* Numbers with no mark that look like groups are addresses if they count the bytes. */
static dump_survey choose_columns(text all, dump_survey plain) {
    dump_style style = plain.style;
    const bool bytes = style.width == 2 || style.width == 3;
    if (plain.addressed == plain.rows)
        return plain;
    for (style.columns = bytes ? 2 : 1; style.columns > 0; style.columns--) {
        const dump_survey found = try_style(all, style);
        const size_t least = style.width == 2 ? 3 : 1;
        if (found.follow >= least && 2 * found.follow + 1 >= found.rows && (found.rising || found.follow >= 3) &&
            (!bytes || 4 * found.rows > 3 * plain.rows))
            return found;
        if (!bytes && found.rows &&
            (found.closed ||
             (found.rows == plain.rows && length_of(found.first.address_text) < found.first.group_digits)))
            return found;
    }
    return plain;
}

static dump_survey choose_split(text all, dump_survey plain) {
    dump_style style = plain.style;
    style.split = true;
    const dump_survey split = try_style(all, style);
    if (split.addresses == plain.addresses || split.misspelt > plain.misspelt)
        return plain;
    if (split.follow == plain.follow)
        plain.doubt = "its six-digit addresses may be split or plain octal; write 001 000: or 400:";
    return split.follow > plain.follow ? split : plain;
}

/* xxd prints bytes in their order, but for -e. od and hexdump print words, and no colon. */
static dump_survey choose_order(text all, dump_survey in_order) {
    dump_style style = in_order.style;
    style.low_first = true;
    dump_survey reversed = try_style(all, style);
    const dump_row *row = &in_order.first;
    const size_t address_digits = length_of(row->address_text);
    if (reversed.texted != in_order.texted)
        return reversed.texted > in_order.texted ? reversed : in_order;
    if (row->marked && in_order.texted && address_digits == XXD_ADDRESS_DIGITS && in_order.rows == 1 &&
        row->group_digits / 2 == row->count && in_order.indent > XXD_ADDRESS_DIGITS + 2)
        return reversed; /* -e sets a short group to the right */
    if (!row->marked && (address_digits == 6 || address_digits == OD_ADDRESS_DIGITS) &&
        row->group_digits <= WIDEST_WORD) {
        reversed.assumed = "took the words to be stored low byte first, as od and hexdump print them";
        return reversed;
    }
    if (row->group_digits / 2 == row->count || row->group_digits > WIDEST_WORD)
        return in_order;
    if (!address_digits)
        in_order.doubt = "its words may have either byte first; dump it again as single bytes";
    else if (!in_order.texted || row->group_digits > 4)
        in_order.assumed = "took each group's bytes to be in the order printed";
    return in_order;
}

dump_survey cardcage_survey_dump(text all) {
    static const dump_style styles[] = {{.radix = 16, .width = 2, .address_radix = 16},
                                        {.radix = 8, .width = 3, .address_radix = 8},
                                        {.radix = 2, .width = 8, .address_radix = 16},
                                        {.radix = 8, .width = 6, .address_radix = 8, .low_first = true},
                                        {.radix = 8, .width = 6, .address_radix = 8, .low_first = true, .columns = 1},
                                        {.radix = 16, .width = PACKED, .address_radix = 16}};
    dump_survey best = try_style(all, styles[0]);
    for (size_t i = 1; i < COUNT(styles); i++) {
        const dump_survey found = try_style(all, styles[i]);
        /* od prints eight words to a row, and xxd -p one group. */
        if (found.explained > best.explained &&
            (styles[i].radix == 16 || styles[i].width == 3 || found.addressed || found.stride > 2))
            best = found;
    }
    if (!best.rows)
        return best;
    best = choose_columns(all, best);
    if (best.style.width == PACKED)
        best = choose_order(all, best);
    const char *const doubt = best.doubt, *const assumed = best.assumed;
    if (best.texted && 2 * best.texted >= best.rows - best.blank) {
        best.style.texted = true;
        best = try_style(all, best.style);
    }
    best = choose_address_radix(all, best);
    if (best.style.width == 3 && best.style.address_radix == 8)
        best = choose_split(all, best);
    if (best.closed && best.style.radix == 16 && best.indent == OD_ADDRESS_DIGITS + 2 &&
        length_of(best.first.address_text) == OD_ADDRESS_DIGITS)
        best.doubt = "its bytes are spaced as od prints decimal; dump it again in hex";
    best.doubt = doubt ? doubt : best.doubt;
    best.assumed = assumed ? assumed : best.assumed;
    return best;
}
