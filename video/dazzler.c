/* Cromemco TV Dazzler
 *
 * Source: Walker, Melen, Garland and Hall, "Build the TV Dazzler", Popular Electronics. The timing and the status
 * port are deduced from the Rev D board's layout.
 *
 *     out 0EH   7: on    6..0: A15..A9 of the picture
 *     out 0FH   6: x4    5: 2K    4: colour    3..0: in x4 mode, the colour or grey of lit dots
 *     in  0EH   7: odd memory row    6: picture; exactly 3FH in the blank
 *
 * A 512-byte quadrant is 32 rows of 16 bytes. A byte is two cells, low nibble left, or in x4 mode eight dots:
 *
 *     D0 D1 D4 D5
 *     D2 D3 D6 D7
 *
 * Left out: NTSC colour fringes, and the order of fetches within a row.
 */
#include "dazzler_layout.h"

#include <string.h>

static const char *const status_choices[] = {"board", "article"};
static const char *const blend_choices[] = {"off", "on", "three"};
static const char *const palette_choices[] = {"rgb", "composite"};
static const cardcage_option options[] = {
    [PORT] = OPTION_PORT(0x0e, 2, "first of its two ports"),
    [STATUS] = OPTION_CHOICE("status", 0, status_choices, "input bit 7: odd row, as on the board, or card enabled"),
    [BLEND] = OPTION_CHOICE("blend", 0, blend_choices, "average two fields or three, as the eye does when pages flip"),
    [PALETTE] = OPTION_CHOICE("palette", 0, palette_choices, "pure colours, or those that a TV shows"),
};

enum { ODD_ROW = 0x80, IN_PICTURE = 0x40, UNDRIVEN = 0x3f };

/* Times are in clocks of the colour crystal. A band is three lines: a memory row in 2K, and half of one in 512. */
enum {
    CRYSTAL = 3579545,
    LINE = 224,
    FIELD = 511 * LINE / 2,
    BAND = 3 * LINE,
    BANDS = 64,
    FETCH = 174,
};

/* What the beam met in one band. All zeros is black. */
typedef struct band {
    uint8_t format;
    uint8_t lower; /* the second band of a 512-byte row */
    uint8_t bytes[2 * ROW_BYTES];
} band;

typedef struct dazzler {
    cardcage_card card;
    uint8_t address, format;
    band scanning[BANDS], shown[COUNT(blend_choices)][BANDS]; /* the fields that are averaged, newest first */

    uint16_t pixels[SIZE][SIZE];
    uint32_t revision, changed[SIZE];
} dazzler;

/* Each nibble gives a left and a right shade, which are one dot wide in 2K and two in 512 bytes. */
static void shade_row(const band *from, unsigned row, uint8_t *restrict shades) {
    const bool large = from->format & LARGE, x4 = from->format & X4;
    const uint8_t black = from->format & COLOUR ? 0 : GREYS, lit = black | (from->format & INK);
    const uint8_t left = (large ? row : from->lower) ? 4 : 1, right = (uint8_t)(2 * left);
    uint8_t nibbles[SIZE / 2], halves[SIZE];
    for (size_t i = 0; i < sizeof from->bytes; i++) {
        nibbles[2 * i] = from->bytes[i] & 15;
        nibbles[2 * i + 1] = from->bytes[i] >> 4;
    }
    for (size_t i = 0; i < sizeof nibbles; i++) {
        halves[2 * i] = !x4 ? black | nibbles[i] : nibbles[i] & left ? lit : black;
        halves[2 * i + 1] = !x4 ? black | nibbles[i] : nibbles[i] & right ? lit : black;
    }
    if (large)
        memcpy(shades, halves, SIZE);
    else
        for (size_t i = 0; i < SIZE / 2; i++)
            shades[2 * i] = shades[2 * i + 1] = halves[i];
}

static unsigned fields_shown(const dazzler *self) {
    return (unsigned)self->card.config.option[BLEND] + 1;
}

static void draw(const dazzler *self, unsigned y, uint16_t *pixels) {
    uint8_t shades[COUNT(self->shown)][SIZE];
    for (unsigned age = 0; age < fields_shown(self); age++)
        shade_row(&self->shown[age][y / 2], y % 2, shades[age]);
    cardcage_dazzler_mix((unsigned)self->card.config.option[PALETTE], fields_shown(self), shades, pixels);
}

/* Makes a band the newest of those shown. False if that changes nothing. */
static bool show_band(dazzler *self, unsigned index) {
    bool differs = false;
    for (unsigned age = fields_shown(self); age--;) {
        const band *newer = age ? &self->shown[age - 1][index] : &self->scanning[index];
        differs |= memcmp(&self->shown[age][index], newer, sizeof *newer) != 0;
        self->shown[age][index] = *newer;
    }
    return differs;
}

static void end_field(dazzler *self) {
    const uint32_t next = self->revision + 1;
    for (unsigned index = 0; index < BANDS; index++) {
        if (!show_band(self, index))
            continue;
        for (unsigned y = 2 * index; y < 2 * index + 2; y++) {
            uint16_t row[SIZE];
            draw(self, y, row);
            if (memcmp(self->pixels[y], row, sizeof row) != 0) {
                memcpy(self->pixels[y], row, sizeof row);
                self->changed[y] = self->revision = next;
            }
        }
    }
}

static void scan(dazzler *self, unsigned index, int64_t clock) {
    band *to = &self->scanning[index];
    if (index & 1 && !(to[-1].format & LARGE)) {
        *to = to[-1];
        to->lower = 1;
        return;
    }
    *to = (band){.format = self->format & LARGE};
    if (!(self->address & ON))
        return;

    const unsigned base = (self->address & ~(unsigned)ON) * QUADRANT;
    to->format = self->format;
    if (self->format & LARGE) {
        const unsigned left = base + index / 32 * 2 * QUADRANT + index % 32 * ROW_BYTES;
        cardcage_dma_read(&self->card, left, 1, to->bytes, ROW_BYTES);
        cardcage_dma_read(&self->card, left + QUADRANT, 1, to->bytes + ROW_BYTES, ROW_BYTES);
    } else {
        to->lower = index & 1;
        cardcage_dma_read(&self->card, base + index / 2 * ROW_BYTES, 1, to->bytes, ROW_BYTES);
    }
    cardcage_hold(&self->card, time_of(clock, CRYSTAL), time_of(FETCH, CRYSTAL));
}

/* The first clock after this one at which a band starts or the picture ends. */
static int64_t next_edge(int64_t clock) {
    const int64_t within = clock % FIELD;
    return clock - within + (within < BANDS * BAND ? (within / BAND + 1) * BAND : FIELD);
}

static void advance(cardcage_card *card, cardcage_time to) {
    const int64_t last = tick_at(to, CRYSTAL);
    for (int64_t clock = next_edge(tick_at(card->now, CRYSTAL)); clock <= last; clock = next_edge(clock)) {
        const unsigned index = (unsigned)(clock % FIELD / BAND);
        if (index < BANDS)
            scan((dazzler *)card, index, clock);
        else
            end_field((dazzler *)card);
    }
}

static cardcage_time next_event(const cardcage_card *card) {
    const int64_t clock = tick_at(card->now, CRYSTAL);
    if (card->host.follows_beam && ((const dazzler *)card)->address & ON)
        return time_of(next_edge(clock), CRYSTAL);
    const int64_t end = clock - clock % FIELD + BANDS * BAND;
    return time_of(end > clock ? end : end + FIELD, CRYSTAL);
}

static cardcage_reply peek(const cardcage_card *card, cardcage_time when, unsigned offset) {
    (void)offset;
    const dazzler *self = (const dazzler *)card;
    const int64_t clock = tick_at(when, CRYSTAL), index = clock % FIELD / BAND;
    unsigned value = UNDRIVEN | (index < BANDS ? IN_PICTURE : 0);
    if (card->config.option[STATUS])
        value |= self->address & ON;
    else if (index < BANDS && index & (self->format & LARGE ? 1 : 2))
        value |= ODD_ROW;
    return (cardcage_reply){.value = (uint8_t)value, .timed = true, .until = time_of(next_edge(clock), CRYSTAL)};
}

static bool write(cardcage_card *card, unsigned offset, uint8_t value) {
    dazzler *self = (dazzler *)card;
    return offset ? latch(&self->format, value & FORMAT) : latch(&self->address, value);
}

static void describe_format(uint8_t format, words to) {
    static const char *const inks[] = {"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
    const int side = 32 * (format & LARGE ? 2 : 1) * (format & X4 ? 2 : 1);
    SAY(to, "%d x %d, ", side, side);
    if (!(format & X4))
        SAY(to, "%s", format & COLOUR ? "colour" : "greys");
    else if (!(format & COLOUR))
        SAY(to, "dots in grey %d", format & INK);
    else
        SAY(to, "dots in %s%s", !(format & 7) ? "" : format & 8 ? "bright " : "dim ", inks[format & 7]);
}

static void describe(const cardcage_card *card, bool write, unsigned offset, uint8_t value, words to) {
    if (write && offset)
        describe_format(value, to);
    else if (write && value & ON)
        SAY(to, "picture on at %04XH", (value & PAGE) * QUADRANT);
    else if (write)
        SAY(to, "picture off");
    else if (card->config.option[STATUS])
        SAY(to, "%s, %s", value & IN_PICTURE ? "in the picture" : "end of frame", value & ON ? "on" : "off");
    else
        SAY(to, "%s", !(value & IN_PICTURE) ? "end of frame" : value & ODD_ROW ? "odd row" : "even row");
}

static void reset(cardcage_card *card) {
    ((dazzler *)card)->address &= (uint8_t)~ON;
}

static bool showing(const cardcage_card *card) {
    return ((const dazzler *)card)->address & ON;
}

static void view(const cardcage_card *card, cardcage_view *to) {
    cardcage_dazzler_view(((const dazzler *)card)->address, ((const dazzler *)card)->format, to);
}

static cardcage_picture picture(const cardcage_card *card) {
    const dazzler *self = (const dazzler *)card;
    return (cardcage_picture){.pixels = self->pixels[0], .revision = self->revision, .changed = self->changed};
}

static void band_state(band *bands, state_stream *stream) {
    for (band *each = bands; each < bands + BANDS; each++) {
        cardcage_state_u8(stream, &each->format, 1, FORMAT);
        cardcage_state_u8(stream, &each->lower, 1, 1);
        cardcage_state_u8(stream, each->bytes, sizeof each->bytes, 0xff);
    }
}

static void state(cardcage_card *card, state_stream *stream) {
    dazzler *self = (dazzler *)card;
    cardcage_state_u8(stream, &self->address, 1, 0xff);
    cardcage_state_u8(stream, &self->format, 1, FORMAT);
    band_state(self->scanning, stream);
    for (unsigned age = 0; age < (stream->format == 1 ? 2 : COUNT(self->shown)); age++)
        band_state(self->shown[age], stream);
}

static void redraw(cardcage_card *card) {
    dazzler *self = (dazzler *)card;
    self->revision++;
    for (unsigned y = 0; y < SIZE; y++) {
        draw(self, y, self->pixels[y]);
        self->changed[y] = self->revision;
    }
}

static cardcage_ports ports(const int32_t *option) {
    return (cardcage_ports){.first = (uint8_t)option[PORT], .reads = 0x1, .writes = 0x3};
}

static const struct cardcage_verbs verbs = {
    .traits = CARDCAGE_DEFAULT_CARD,
    .ports = ports,
    .power_on = redraw,
    .reset = reset,
    .advance = advance,
    .next_event = next_event,
    .peek = peek,
    .write = write,
    .describe = describe,
    .picture = picture,
    .showing = showing,
    .layouts = cardcage_dazzler_layouts,
    .layout_count = DAZZLER_LAYOUTS,
    .view = view,
    .state = state,
    .loaded = redraw,
};

/* The raster counts half lines, as a field is 255.5 lines. */
static const cardcage_video video = {
    .width = SIZE,
    .height = SIZE,
    .aspect_x = 1,
    .aspect_y = 1,
    .dot_clock = 2 * CRYSTAL,
    .total_dots = LINE,
    .total_lines = 2 * FIELD / LINE,
    .lines_per_row = 3,
    .colours = COUNT(palette_choices) * PALETTE_PIXELS,
    .colour = cardcage_dazzler_colour,
};

const cardcage_type cardcage_dazzler_type = {
    .name = "dazzler",
    .title = "Cromemco TV Dazzler",
    .bus = CARDCAGE_S100,
    .size = sizeof(dazzler),
    .options = options,
    .option_count = COUNT(options),
    .video = &video,
    .verbs = &verbs,
};
