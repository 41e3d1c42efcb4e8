#include "text.h"

enum { CONTROL_Z = 0x1a, RUBOUT = 0x7f, NO_BREAK_SPACE = 0xa0, BYTE_ORDER_MARK = 0xfeff };

/* What word processors and web pages put for ASCII, or 0 for what cannot be seen. Any other code is left as it is. */
static unsigned plain_form(unsigned code) {
    if (code == BYTE_ORDER_MARK || (code >= 0x200b && code <= 0x200f))
        return 0;
    if (code == NO_BREAK_SPACE || (code >= 0x2000 && code <= 0x200a) || code == 0x202f)
        return ' ';
    return code >= 0x2010 && code <= 0x2015 ? '-' : code;
}

/* Which byte of each pair is the high one, by the mark or by the zeros; -1 if it is not UTF-16. */
static int utf16_order(const uint8_t *bytes, size_t size) {
    if (size >= 2 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == 0xff)
        return bytes[0] == 0xff;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++)
        zeros[i & 1] += !bytes[i];
    return size < 8 || (zeros[0] && zeros[1]) || zeros[0] + zeros[1] < size * 2 / 5 ? -1 : !zeros[0];
}

static size_t from_utf16(uint8_t *bytes, size_t size, size_t high) {
    size_t kept = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const unsigned code = plain_form((unsigned)bytes[i + high] << 8 | bytes[i + !high]);
        if (code)
            bytes[kept++] = code < 0x80 ? (uint8_t)code : '?';
    }
    return kept;
}

/* The length of the UTF-8 character here, or 0 if there is none. */
static size_t utf8_length(const uint8_t *bytes, size_t size) {
    const size_t length = *bytes < 0x80 ? 1 : *bytes < 0xc2 ? 0 : *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if (i == size || (bytes[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

static bool is_utf8(const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size && bytes[at] != CONTROL_Z; at += utf8_length(bytes + at, size - at))
        if (!utf8_length(bytes + at, size - at))
            return false;
    return true;
}

static size_t simplify_utf8(uint8_t *bytes, size_t size) {
    size_t kept = 0, at = 0;
    while (at < size && bytes[at] != CONTROL_Z) {
        const size_t length = utf8_length(bytes + at, size - at);
        unsigned code = length == 1 ? bytes[at] : bytes[at] & 0x7fu >> length;
        for (size_t i = 1; i < length; i++)
            code = code << 6 | (bytes[at + i] & 0x3fu);
        if (plain_form(code) == code) {
            memmove(bytes + kept, bytes + at, length);
            kept += length;
        } else if (plain_form(code)) {
            bytes[kept++] = (uint8_t)plain_form(code);
        }
        at += length;
    }
    memmove(bytes + kept, bytes + at, size - at);
    return kept + size - at;
}

static bool has_few_top_bits(const uint8_t *bytes, size_t size) {
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += bytes[i] >> 7;
    return count < size / 8;
}

/* CP/M leaves what it likes in the rest of a text's last record. */
static bool is_padding(const uint8_t *bytes, size_t size) {
    for (size_t i = 128; i < size; i++)
        if (bytes[i] && bytes[i] != CONTROL_Z)
            return false;
    return true;
}

text cardcage_decode_text(uint8_t *bytes, size_t size, bool keep_code_page, likeness *like) {
    const int order = utf16_order(bytes, size);
    if (order >= 0)
        size = from_utf16(bytes, size, (size_t)order);
    const bool utf8 = is_utf8(bytes, size), few = has_few_top_bits(bytes, size);
    if (utf8)
        size = simplify_utf8(bytes, size);
    const uint8_t mask = utf8 || (keep_code_page && few) ? 0xff : 0x7f;

    size_t kept = 0, strays = 0, at = 0;
    bool after_return = false, after_nul = false, rough = !utf8 && !few;
    for (; at < size && (bytes[at] & mask) != CONTROL_Z; at++) {
        const uint8_t c = bytes[at] & mask;
        if (c == 0 || c == RUBOUT) {
            after_nul = true;
            continue;
        }
        const bool ends_line = c == '\r' || c == '\n', stray = c < ' ' && !ends_line && c != '\t' && c != '\f';
        strays += stray || (after_nul && !ends_line && kept && bytes[kept - 1] != '\n');
        rough |= stray || after_nul;
        if (c != '\f' && (c != '\n' || !after_return))
            bytes[kept++] = ends_line ? '\n' : stray ? ' ' : c;
        after_return = c == '\r';
        after_nul = false;
    }
    if (!kept || strays > kept / 12)
        *like = NOT_TEXT;
    else if (!is_padding(bytes + at, size - at))
        *like = size - at > at ? TEXT_AT_FIRST : ROUGH_TEXT;
    else
        *like = rough ? ROUGH_TEXT : CLEAN_TEXT;
    return (text){(const char *)bytes, (const char *)bytes + kept, 0};
}

bool cardcage_take_line(text *rest, text *line) {
    if (is_empty(*rest))
        return false;
    const char *end = memchr(rest->at, '\n', length_of(*rest));
    *line = (text){rest->at, end ? end : rest->end, 0};
    rest->at = end ? end + 1 : rest->end;
    while (!is_empty(*line) && is_blank(line->end[-1]))
        line->end--;
    return true;
}

bool cardcage_is_among(text word, const char *list) {
    char key[16] = " ";
    const size_t length = length_of(word);
    if (length == 0 || length > sizeof key - 3)
        return false;
    for (size_t i = 0; i < length; i++)
        key[i + 1] = capital(word.at[i]);
    key[length + 1] = ' ';
    return strstr(list, key) != NULL;
}

bool cardcage_is_nearly_hex(text word) {
    for (const char *at = word.at; at < word.end; at++)
        if (digit_value(*at) >= 16 && !is_in(*at, "OoIlS"))
            return false;
    return !is_empty(word);
}
