/* The Dazzler's eight formats, for layout.h. A layout's mode is its format port without the ink. */
#include "dazzler_layout.h"

enum { QUADRANT_ROWS = QUADRANT / ROW_BYTES, USUAL_ADDRESS = 0x2000 };

static cardcage_place place(const cardcage_layout *layout, unsigned x, unsigned y) {
    unsigned dot = 0;
    if (layout->mode & X4) {
        dot = x % 2 + y % 2 * 2;
        x /= 2;
        y /= 2;
    }
    const unsigned column = x / 2, quadrant = column / ROW_BYTES + y / QUADRANT_ROWS * 2;
    return (cardcage_place){quadrant * QUADRANT + y % QUADRANT_ROWS * ROW_BYTES + column % ROW_BYTES, x % 2 * 4 + dot};
}

static uint32_t colour_of(const cardcage_view *view, unsigned nibble) {
    return cardcage_dazzler_shade((unsigned)view->config.option[PALETTE],
                                  view->layout->mode & COLOUR ? nibble : GREYS + nibble);
}

static int distance(uint32_t a, uint32_t b) {
    int sum = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const int gap = (uint8_t)(a >> shift) - (uint8_t)(b >> shift);
        sum += gap * gap;
    }
    return sum;
}

static unsigned nearest_ink(const cardcage_view *view, uint32_t rgb) {
    unsigned best = 0;
    for (unsigned ink = 1; ink <= INK; ink++)
        if (distance(colour_of(view, ink), rgb) < distance(colour_of(view, best), rgb))
            best = ink;
    return best;
}

static uint32_t nearest(const cardcage_view *view, unsigned code, uint32_t rgb) {
    return colour_of(view, code && view->layout->mode & X4 ? nearest_ink(view, rgb) : code & INK);
}

static size_t show(const cardcage_view *view, cardcage_write *writes) {
    const unsigned port = (unsigned)view->config.option[PORT], mode = view->layout->mode;
    const unsigned ink = mode & X4 ? nearest_ink(view, view->colours[1]) : 0;
    writes[0] = (cardcage_write){(uint8_t)(port + 1), (uint8_t)(mode | ink)};
    writes[1] = (cardcage_write){(uint8_t)port, (uint8_t)(ON | view->address / QUADRANT)};
    return 2;
}

static const struct cardcage_layout_verbs verbs = {.place = place, .nearest = nearest, .show = show};

#define LAYOUT(its_name, side, format)                                                                                 \
    {                                                                                                                  \
        .name = (its_name), .width = (side), .height = (side), .bits = X4 & (format) ? 1 : 4,                          \
        .colouring = X4 & (format) ? CARDCAGE_INK : CARDCAGE_FIXED,                                                    \
        .bytes = LARGE & (format) ? 4 * QUADRANT : QUADRANT, .address = USUAL_ADDRESS,                                 \
        .last_address = PAGE * QUADRANT, .address_step = QUADRANT, .across = SIZE, .down = SIZE, .mode = (format),     \
        .verbs = &verbs                                                                                                \
    }
const cardcage_layout cardcage_dazzler_layouts[DAZZLER_LAYOUTS] = {
    LAYOUT("64x64", 64, LARGE | COLOUR),
    LAYOUT("64x64-grey", 64, LARGE),
    LAYOUT("32x32", 32, COLOUR),
    LAYOUT("32x32-grey", 32, 0),
    LAYOUT("128x128", 128, X4 | LARGE | COLOUR),
    LAYOUT("128x128-grey", 128, X4 | LARGE),
    LAYOUT("64x64-bits", 64, X4 | COLOUR),
    LAYOUT("64x64-bits-grey", 64, X4),
};

void cardcage_dazzler_view(uint8_t address, uint8_t format, cardcage_view *view) {
    view->layout = cardcage_dazzler_layouts;
    while (view->layout->mode != (format & (X4 | LARGE | COLOUR)))
        view->layout++;
    view->address = (address & PAGE) * (unsigned)QUADRANT;
    for (unsigned code = 1; code < 1u << view->layout->bits; code++)
        view->colours[code] = colour_of(view, format & X4 ? format & INK : code);
}
