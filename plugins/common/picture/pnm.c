/* PNM: P1 to P6, with any maximum value. */
#include "decoder.h"

#include "fail.h"

#include <ctype.h>
#include <stdio.h>

enum { MISSING = -1 };

typedef struct reader {
    const uint8_t *at, *end;
    bool ran_out;
} reader;

static int next(reader *from) {
    const int byte = from->at < from->end ? *from->at++ : EOF;
    from->ran_out |= byte == EOF;
    return byte;
}

/* Reads a decimal number of at most `digits` digits, and one blank after it. */
static int64_t number(reader *from, int digits) {
    int c = next(from);
    for (bool comment = false; c != EOF && (comment || c == '#' || isspace(c)); c = next(from))
        comment = (comment || c == '#') && c != '\n' && c != '\r';
    int64_t value = isdigit(c) ? 0 : MISSING;
    for (; isdigit(c); c = next(from)) {
        value = value * 10 + (c - '0');
        if (--digits == 0)
            break;
    }
    return value;
}

static int64_t raw_sample(reader *from, int64_t max) {
    const int first = next(from), second = max > 255 ? next(from) : 0;
    return first == EOF || second == EOF ? MISSING : max > 255 ? first << 8 | second : first;
}

bool picture_decode_pnm(const picture_file *file, picture_stored *stored) {
    reader from = {.at = file->bytes, .end = file->bytes + file->size};
    const int kind = next(&from) == 'P' ? next(&from) - '0' : 0;
    const bool bitmap = kind % 3 == 1, raw = kind > 3;
    const int64_t width = number(&from, 9), height = number(&from, 9), max = bitmap ? 1 : number(&from, 9);
    if (kind < 1 || kind > 6 || width < 0 || height < 0 || max < 1 || max > PICTURE_FULL)
        return FAIL(file->error, "%s: the picture's header is cut off or damaged", file->name);
    if (!picture_make_room(file, stored, (uint32_t)width, (uint32_t)height, kind % 3 ? 1 : 3))
        return false;
    int64_t bits = 0;
    for (size_t i = 0; i < (size_t)(width * height) * stored->channels; i++) {
        int64_t value;
        if (raw && bitmap) {
            const size_t x = i % (size_t)width;
            bits = x % 8 ? bits : raw_sample(&from, 1);
            value = bits == MISSING ? MISSING : bits >> (7 - x % 8) & 1;
        } else {
            value = raw ? raw_sample(&from, max) : number(&from, bitmap ? 1 : 9);
        }
        if (value == MISSING && from.ran_out)
            return picture_is_cut_off(file);
        if (value == MISSING || value > max)
            return picture_is_damaged(file, "a sample is not a number up to the header's maximum");
        stored->samples[i] = (uint16_t)((uint32_t)(bitmap ? 1 - value : value) * PICTURE_FULL / (uint32_t)max);
    }
    return true;
}
