/* Motorola S-records: S0 is a title, S1 to S3 are data, S5 and S6 count them, and S7 to S9 give the start. */
#include "formats.h"
#include "parts.h"
#include "record.h"

static bool opens_record(text line) {
    return take_one_of(&line, "Ss") && count_digits(line, 10) && count_digits(line, 16) >= 9;
}

bool cardcage_is_s_records(text all) {
    for (text line; cardcage_take_line(&all, &line);)
        if (opens_record(trimmed(line)))
            return true;
    return false;
}

static bool read_part(reader *from) {
    static const uint8_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    uint32_t records = 0;
    bool begun = false, counted = false;
    for (text line; cardcage_next_line(from, &line);) {
        line = trimmed(line);
        if (is_remark(line))
            continue;
        if (capital(*line.at) != 'S' || digit_value(peek(line, 1)) > 9 || (!begun && count_digits(line, 36) < 10)) {
            text after = line;
            take(&after, 2);
            if (begun || count_digits(after, 16) >= 10)
                return REFUSE(from, "a record starts with S and a digit, not '%.*s'",
                              SHOWN(((text){line.at, after.at, 0})));
            continue;
        }
        begun = true;
        const unsigned type = digit_value(peek(take(&line, 2), 1));
        const unsigned width = type < COUNT(address_sizes) ? address_sizes[type] : 0;
        uint8_t record[LONGEST_RECORD];
        if (!cardcage_read_record(from, line, 1, 0xff, record))
            return false;
        if (!width || record[0] <= width)
            return REFUSE(from, "no record has type S%u and %u bytes", type, record[0]);
        const uint64_t address = big_endian(record + 1, width);
        if (type >= 7)
            return !address || cardcage_set_start(from, address);
        counted = type >= 5;
        if (counted && address != records)
            return REFUSE(from, "the file counts %lu records and has %lu", (unsigned long)address,
                          (unsigned long)records);
        if (counted || type == 0)
            continue;
        records++;
        for (unsigned i = 0; i < record[0] - width - 1; i++)
            if (!cardcage_put_byte(from, address + i, record[1 + width + i]))
                return false;
    }
    return counted || REFUSE(from, "the file is cut off: it has no end record");
}

bool cardcage_read_s_records(reader *from) {
    return cardcage_read_parts(from, read_part, cardcage_is_s_records);
}
