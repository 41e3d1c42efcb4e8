/* The SDI's formats, for layout.h. A layout's mode is its S, D, R and F bits. */
#include "sdi_layout.h"

#include <string.h>

enum { INK_CODE = 15 };

static unsigned stride(const cardcage_layout *layout) {
    return layout->mode & LARGE ? LARGE_STRIDE : SMALL_STRIDE;
}

static void blank(const cardcage_layout *layout, uint8_t *bytes) {
    if (layout->mode & FINE)
        memset(bytes, 0xff, (size_t)SDI_CONTROL_COLUMNS * stride(layout));
}

static cardcage_place place(const cardcage_layout *layout, unsigned x, unsigned y) {
    unsigned dot = 0;
    if (layout->mode & FINE) {
        dot = x % 2 + y % 2 * 2;
        x /= 2;
        y /= 2;
    }
    const unsigned first = layout->mode & REDUCED ? REDUCED_FIRST : 0;
    const unsigned row = !(layout->mode & LARGE) ? first / 2 + y : first + (layout->mode & DOUBLED ? 2 * y : y);
    return (cardcage_place){(SDI_CONTROL_COLUMNS + x / 2) * stride(layout) + row, x % 2 * 4 + dot};
}

static void use_page(cardcage_view *view, unsigned page) {
    view->banked = true;
    view->select = (cardcage_write){TWO_PORT_BANK_PORT, (uint8_t)(TWO_PORT_PAGE_0_BANK << page)};
    view->deselect = (cardcage_write){TWO_PORT_BANK_PORT, TWO_PORT_MAIN_BANK};
}

/* SDIs that have a gun each need a buffer each: green passes over one place, and blue over two. */
static bool house(cardcage_view *view, bool anywhere, const cardcage_config *configs, size_t count,
                  cardcage_error *error) {
    const bool large = view->layout->mode & LARGE;
    const unsigned gun = (unsigned)view->config.option[GUN];
    unsigned to_pass = gun && (anywhere || large) ? gun - 1 : 0;
    for (unsigned page = 0; page < TWO_PORT_PAGES; page++) {
        unsigned starts = cardcage_two_port_boards(configs, count, page, large);
        if (large)
            starts = starts == (1 << TWO_PORT_BOARDS) - 1;
        for (unsigned board = 0; board < TWO_PORT_BOARDS; board++) {
            const unsigned address = (board + 1) * TWO_PORT_BOARD_SIZE;
            if (!(starts >> board & 1) || !(anywhere || address == view->address))
                continue;
            if (!to_pass) {
                view->address = address;
                use_page(view, page);
                return true;
            }
            to_pass--;
        }
    }
    if (!large && gun && anywhere)
        view->address = gun * BASE_STEP;
    if (large && to_pass)
        return FAIL(error, "three guns need a 48K buffer each: two pages of two-port memory, and main memory");
    return !large || !view->config.option[MEMORY] || FAIL(error, "a 48K picture cannot be stored in a 64KZ");
}

static unsigned nearest_entry(uint32_t rgb) {
    unsigned entry = 0;
    for (int shift = 16; shift >= 0; shift -= 8)
        entry = entry << 4 | ((uint8_t)(rgb >> shift) + 8u) / 17;
    return entry;
}

static uint32_t nearest(const cardcage_view *view, unsigned code, uint32_t rgb) {
    (void)code;
    return sdi_colour(nearest_entry(rgb) & sdi_guns(&view->config));
}

static size_t show(const cardcage_view *view, cardcage_write *writes) {
    const unsigned mode = view->layout->mode, port = (unsigned)view->config.option[PORT];
    cardcage_write *next = writes;
    for (unsigned code = 0; code < 1u << view->layout->bits; code++) {
        const unsigned entry = nearest_entry(view->colours[code]), slot = mode & FINE ? code * INK_CODE : code;
        *next++ = (cardcage_write){(uint8_t)(port + RED_CODE_PORT), (uint8_t)(entry >> 8 << 4 | slot)};
        *next++ = (cardcage_write){(uint8_t)(port + BLUE_GREEN_PORT), (uint8_t)(entry << 4 | (entry >> 4 & 15))};
    }
    const unsigned page = view->select.value == TWO_PORT_PAGE_0_BANK ? 0 : PAGE_1;
    const unsigned base = mode & LARGE ? 0 : view->address / BASE_STEP - view->banked;
    *next++ = (cardcage_write){(uint8_t)(port + SOURCE_PORT), (uint8_t)(view->banked ? TWO_PORT | page : 0)};
    *next++ = (cardcage_write){(uint8_t)(port + CONTROL_PORT), (uint8_t)(ENABLE | mode | base)};
    return (size_t)(next - writes);
}

static const struct cardcage_layout_verbs verbs = {
    .blank = blank, .place = place, .house = house, .nearest = nearest, .show = show};

#define LAYOUT(its_name, its_width, its_height, control)                                                               \
    .name = (its_name), .width = (its_width), .height = (its_height), .bits = FINE & (control) ? 1 : 4,                \
    .colouring = CARDCAGE_MAPPED, .address_step = BASE_STEP, .top = REDUCED & (control) ? 2 * REDUCED_FIRST : 0,       \
    .down = 2 * (REDUCED & (control) ? REDUCED_LINES : LINES), .mode = (control), .verbs = &verbs
#define IN_48K                                                                                                         \
    .bytes = SDI_COLUMNS * LARGE_STRIDE, .address = LARGE_BASE, .first_address = LARGE_BASE,                           \
    .last_address = LARGE_BASE, .across = SDI_WIDTH
#define IN_12K                                                                                                         \
    .bytes = SDI_SMALL_COLUMNS * SMALL_STRIDE, .address = 2 * BASE_STEP, .last_address = BASE * BASE_STEP,             \
    .across = 8 * (SDI_SMALL_COLUMNS - SDI_CONTROL_COLUMNS)
const cardcage_layout cardcage_sdi_layouts[SDI_LAYOUTS] = {
    {LAYOUT("48k", 378, 241, LARGE), IN_48K},
    {LAYOUT("48k-bits", 756, 482, LARGE | FINE), IN_48K},
    {LAYOUT("12k", 184, 121, 0), IN_12K},
    {LAYOUT("12k-bits", 368, 241, FINE), IN_12K},
    {LAYOUT("48k-doubled", 378, 121, LARGE | DOUBLED), IN_48K},
    {LAYOUT("48k-bits-doubled", 756, 242, LARGE | FINE | DOUBLED), IN_48K},
    {LAYOUT("48k-reduced", 378, 178, LARGE | REDUCED), IN_48K},
    {LAYOUT("48k-bits-reduced", 756, 356, LARGE | FINE | REDUCED), IN_48K},
    {LAYOUT("12k-reduced", 184, 89, REDUCED), IN_12K},
    {LAYOUT("12k-bits-reduced", 368, 178, FINE | REDUCED), IN_12K},
    {LAYOUT("48k-doubled-reduced", 378, 89, LARGE | DOUBLED | REDUCED), IN_48K},
    {LAYOUT("48k-bits-doubled-reduced", 756, 178, LARGE | FINE | DOUBLED | REDUCED), IN_48K},
};

void cardcage_sdi_view(uint8_t control, uint8_t source, const uint16_t *map, cardcage_view *view) {
    const bool windows = source & TWO_PORT && source & WINDOWS; /* the front page is then all nybbles */
    const unsigned mode = control & (LARGE | REDUCED | (windows ? 0 : FINE) | (control & LARGE ? DOUBLED : 0));
    view->layout = cardcage_sdi_layouts;
    while (view->layout->mode != mode)
        view->layout++;
    if (source & TWO_PORT)
        use_page(view, !windows && source & PAGE_1);
    view->address = mode & LARGE ? LARGE_BASE : ((control + (unsigned)view->banked) & BASE) * BASE_STEP;
    for (unsigned code = 0; code < 1u << view->layout->bits; code++) {
        const unsigned slot = !(mode & FINE) ? code : code ? INK_CODE : control & KEY_CODE ? 1 : 0;
        view->colours[code] = sdi_colour(map[slot] & sdi_guns(&view->config));
    }
}
