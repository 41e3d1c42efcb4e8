/* Intel HEX. A title may come before the first record, comments between records, and anything after the last. */
#include "formats.h"
#include "parts.h"
#include "record.h"

enum { DATA, END, SEGMENT, SEGMENT_START, LINEAR, LINEAR_START };
enum { HEAD = 4, EXTRA = HEAD + 1 };

static bool opens_record(text line) {
    return take_one_of(&line, ":") && count_digits(line, 16) && count_digits(line, 36) >= 8;
}

static bool has_record(text all) {
    for (text line; cardcage_take_line(&all, &line);)
        if (opens_record(trimmed(line)))
            return true;
    return false;
}

/* Records that have lost their colons must not pass for a dump. */
static bool opens_with_bare_record(text all) {
    cardcage_error ignored;
    reader trial = {.name = "", .error = &ignored};
    uint8_t record[LONGEST_RECORD];
    for (text line; cardcage_take_line(&all, &line);)
        if (count_digits(trimmed(line), 16) >= (size_t)2 * EXTRA)
            return cardcage_read_record(&trial, trimmed(line), EXTRA, 0, record) && record[0] && record[3] == DATA;
    return false;
}

bool cardcage_is_intel_hex(text all) {
    return has_record(all) || opens_with_bare_record(all);
}

static bool obey(reader *from, const uint8_t *record, uint64_t *base) {
    const unsigned count = record[0], type = record[3];
    const uint8_t *data = record + HEAD;
    if (type == DATA) {
        for (unsigned i = 0; i < count; i++)
            if (!cardcage_put_byte(from, *base + big_endian(record + 1, 2) + i, data[i]))
                return false;
        return true;
    }
    if ((type == SEGMENT || type == LINEAR) && count == 2) {
        *base = (uint64_t)big_endian(data, 2) << (type == SEGMENT ? 4 : 16);
        return true;
    }
    if (type == SEGMENT_START && count == 4)
        return cardcage_set_start(from, (uint64_t)big_endian(data, 2) * 16 + big_endian(data + 2, 2));
    if (type == LINEAR_START && count == 4)
        return cardcage_set_start(from, big_endian(data, 4));
    return REFUSE(from, "no record has type %02X and %u bytes", type, count);
}

/* CP/M's assembler ends with an empty data record. Others write one amid the data, or just before the end record. */
static bool is_last(const reader *from, const uint8_t *record) {
    if (record[3] != DATA || record[0])
        return record[3] == END;
    text rest = from->rest, line = {0};
    while (cardcage_take_line(&rest, &line) && is_remark(line)) {
    }
    line = trimmed(line);
    if (!opens_record(line) || (peek(line, 1) == '0' && peek(line, 2) == '0' && peek(line, 8) == '1'))
        return true;
    return !big_endian(record + 1, 2) && cardcage_lowest_used(from->program) < MEMORY_SIZE;
}

static bool read_part(reader *from) {
    uint64_t base = 0;
    bool begun = false;
    for (text line; cardcage_next_line(from, &line);) {
        line = trimmed(line);
        if (is_remark(line))
            continue;
        if (!take_one_of(&line, ":")) {
            if (begun || count_digits(line, 16) >= (size_t)2 * EXTRA)
                return REFUSE(from, "a record starts with ':', not '%c'", *line.at);
            const char *colon = memchr(line.at, ':', length_of(line));
            if (colon && count_digits((text){colon + 1, line.end, 0}, 16) > (size_t)2 * EXTRA)
                return REFUSE(from, "'%.*s' stands before the record", SHOWN(((text){line.at, colon, 0})));
            continue;
        }
        begun = true;
        uint8_t record[LONGEST_RECORD];
        if (!cardcage_read_record(from, line, EXTRA, 0, record))
            return false;
        if (is_last(from, record)) /* either kind of ending may carry the start address */
            return !big_endian(record + 1, 2) || cardcage_set_start(from, big_endian(record + 1, 2));
        if (!obey(from, record, &base))
            return false;
    }
    return REFUSE(from, "the file is cut off: it has no end record");
}

bool cardcage_read_intel_hex(reader *from) {
    return cardcage_read_parts(from, read_part, has_record);
}
