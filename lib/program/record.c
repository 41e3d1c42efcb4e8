#include "record.h"

bool cardcage_read_record(reader *from, text digits, size_t extra, uint8_t total, uint8_t record[LONGEST_RECORD]) {
    const size_t count = count_digits(digits, 16);
    const char next = peek(digits, count);
    memset(record, 0, LONGEST_RECORD);
    for (size_t i = 0; i < count / 2 && i < LONGEST_RECORD; i++)
        record[i] = (uint8_t)value_of(take(&digits, 2), 16);
    const size_t size = record[0] + extra;
    if (next && !is_in(next, " \t;"))
        return REFUSE(from, "'%c' is not a hex digit", next);
    if (count != 2 * size)
        return REFUSE(from, "the record is %s: %u digits where it needs %u", count < 2 * size ? "cut off" : "too long",
                      (unsigned)count, (unsigned)(2 * size));
    unsigned checksum = total;
    for (size_t i = 0; i < size - 1; i++)
        checksum -= record[i];
    return (uint8_t)checksum == record[size - 1] ||
           REFUSE(from, "bad checksum: %02X where the record gives %02X", record[size - 1], (uint8_t)checksum);
}
