/* The Dazzler's colours, deduced from the Rev D board. */
#include "dazzler_registers.h"

/* The intensity bit switches in a second, equal resistor, and the greys come from a binary ladder. */
enum { GUN_HIGH = 0xff, GUN_LOW = 0x80, GREY_STEP = 17 };

/* What a TV makes of the board's NTSC encoder. */
static const uint32_t tv_colours[GREYS] = {0x000000, 0x960404, 0x007000, 0x6a7400, 0x20089c, 0xb50ca0,
                                           0x007871, 0x8a7c75, 0x000000, 0xff0909, 0x00e000, 0xd4e900,
                                           0x400fff, 0xff18ff, 0x00f0e2, 0xfff8ea};
static const uint8_t tv_greys[GREYS] = {0, 15, 32, 47, 64, 79, 96, 111, 128, 143, 159, 175, 191, 207, 223, 239};

uint32_t cardcage_dazzler_shade(unsigned palette, unsigned shade) {
    if (shade >= GREYS)
        return 0x010101u * (palette ? tv_greys[shade - GREYS] : (shade - GREYS) * GREY_STEP);
    if (palette)
        return tv_colours[shade];
    return ((shade & 1) << 16 | (shade & 2) << 7 | (shade & 4) >> 2) * (shade & 8 ? GUN_HIGH : GUN_LOW);
}

/* Triples are numbered without regard to order, which keeps a host's palette small. These count the triples and the
 * pairs whose shades are all below one. */
static uint16_t triples_below(unsigned shade) {
    return (uint16_t)(shade * (shade + 1) * (shade + 2)) / 6;
}

static uint16_t pairs_below(unsigned shade) {
    return (uint16_t)(shade * (shade + 1)) / 2;
}

void cardcage_dazzler_mix(unsigned palette, unsigned fields, uint8_t (*shades)[SIZE], uint16_t *restrict pixels) {
    const unsigned first = palette * PALETTE_PIXELS;
    if (fields < 3) {
        for (unsigned x = 0; x < SIZE; x++)
            pixels[x] = (uint16_t)(first + shades[0][x] * (unsigned)SHADES + shades[fields - 1][x]);
        return;
    }
    for (unsigned x = 0; x < SIZE; x++) {
        const uint8_t a = shades[0][x], b = shades[1][x], c = shades[2][x];
        const uint8_t least = a < b ? a : b, most = a < b ? b : a;
        const uint8_t low = least < c ? least : c, high = most < c ? c : most, middle = a ^ b ^ c ^ low ^ high;
        pixels[x] = (uint16_t)(first + PAIRS + triples_below(high) + pairs_below(middle) + low);
    }
}

static uint32_t average(unsigned palette, const unsigned *shades, unsigned count) {
    unsigned red = count / 2, green = red, blue = red;
    for (unsigned i = 0; i < count; i++) {
        const uint32_t rgb = cardcage_dazzler_shade(palette, shades[i]);
        red += rgb >> 16;
        green += rgb >> 8 & 0xff;
        blue += rgb & 0xff;
    }
    return red / count << 16 | green / count << 8 | blue / count;
}

uint32_t cardcage_dazzler_colour(unsigned pixel) {
    const unsigned palette = pixel / PALETTE_PIXELS, mix = pixel % PALETTE_PIXELS;
    if (mix / SHADES == mix % SHADES)
        return cardcage_dazzler_shade(palette, mix % SHADES);
    if (mix < PAIRS)
        return average(palette, (const unsigned[]){mix / SHADES, mix % SHADES}, 2);
    unsigned rest = mix - PAIRS, high = 0, middle = 0;
    while (triples_below(high + 1) <= rest)
        high++;
    rest -= triples_below(high);
    while (pairs_below(middle + 1) <= rest)
        middle++;
    return average(palette, (const unsigned[]){high, middle, rest - pairs_below(middle)}, 3);
}
