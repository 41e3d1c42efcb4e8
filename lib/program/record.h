/* A line of hex digits that opens with a count and ends with a checksum, as Intel's and Motorola's formats have. */
#ifndef CARDCAGE_PROGRAM_RECORD_H
#define CARDCAGE_PROGRAM_RECORD_H

#include "reader.h"

enum { LONGEST_RECORD = 260 };

/* Reads a record that has `extra` bytes more than its count says, and whose bytes all add up to `total`. */
bool cardcage_read_record(reader *from, text digits, size_t extra, uint8_t total, uint8_t record[LONGEST_RECORD]);

static inline uint32_t big_endian(const uint8_t *bytes, size_t count) {
    uint32_t value = 0;
    while (count--)
        value = value << 8 | *bytes++;
    return value;
}

#endif
