#include "sdi_line.h"

#include <string.h>

/* Guesses: the low nybble is the left pixel and bits run left to right, as on the Dazzler; auto-fill starts each line
 * with code 0 and acts on the codes of bit mode too. */
enum { LEFT_NYBBLE_SHIFT = 0, FILL_FIRST_CODE = 0 };

static uint16_t pixel(const sdi_line *line, unsigned code) {
    return (uint16_t)(line->map[code] | (code ? SDI_KEY : 0));
}

static unsigned nybble(unsigned byte, unsigned side) {
    return byte >> (4 * side ^ LEFT_NYBBLE_SHIFT) & 15;
}

/* The common case, 48K in nybble mode, is one table entry for each byte. */
static void draw_plain(const sdi_line *line, sdi_cache *cache, uint16_t *dots) {
    if (!cache->valid || memcmp(cache->map, line->map, sizeof cache->map) != 0) {
        memcpy(cache->map, line->map, sizeof cache->map);
        cache->valid = true;
        for (unsigned byte = 0; byte < 256; byte++)
            for (unsigned dot = 0; dot < 4; dot++)
                cache->dots[byte][dot] = pixel(line, nybble(byte, dot / 2));
    }
    const uint8_t *bytes = line->bytes + SDI_CONTROL_COLUMNS;
#pragma GCC unroll 21
    for (size_t i = 0; i < SDI_COLUMNS - SDI_CONTROL_COLUMNS; i++)
        memcpy(dots + 4 * i, cache->dots[bytes[i]], sizeof cache->dots[0]);
}

static void draw_any(const sdi_line *line, uint16_t *dots) {
    const bool small = line->flags & SDI_SMALL, fill = line->flags & SDI_FILL;
    const unsigned columns = small ? SDI_SMALL_COLUMNS : SDI_COLUMNS, segment_shift = small ? 2 : 3;
    const unsigned lower = line->flags & SDI_LOWER ? 2 : 0, paper = line->flags & SDI_KEY_CODE ? 1 : 0;
    const uint16_t *end = dots + SDI_WIDTH;
    uint16_t pixels[SDI_CODES];
    for (unsigned code = 0; code < SDI_CODES; code++)
        pixels[code] = pixel(line, code);

    unsigned shown = FILL_FIRST_CODE;
    for (unsigned column = SDI_CONTROL_COLUMNS; column < columns; column++) {
        const bool fine = line->fine >> (column >> segment_shift) & 1;
#pragma GCC unroll 4
        for (unsigned dot = 0; dot < 4; dot++) {
            unsigned code = nybble(line->bytes[column], dot / 2);
            if (fine)
                code = code >> (lower + dot % 2) & 1 ? 15 : paper;
            shown = code || !fill ? code : shown;
            *dots++ = pixels[shown];
            if (small)
                *dots++ = pixels[shown];
        }
    }
    while (dots < end)
        *dots++ = 0;
}

void cardcage_sdi_draw(const sdi_line *line, sdi_cache *cache, uint16_t *dots) {
    if (!(line->flags & SDI_LIT))
        memset(dots, 0, SDI_WIDTH * sizeof *dots);
    else if (line->fine || line->flags & (SDI_SMALL | SDI_FILL))
        draw_any(line, dots);
    else
        draw_plain(line, cache, dots);
}
