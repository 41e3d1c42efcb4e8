/* Cromemco SDI graphics interface: the DMA board. sdi_line.c is the video board.
 *
 * Source: Cromemco, "SDI Graphics Interface Instruction Manual".
 *
 *     out 80H   7..4: red    3..0: code          out 81H   7..4: blue    3..0: green; stores the map entry
 *     out 82H   E S D R C F B A                  out 83H   3: AF    2: IN    1: P1    0: TP
 *     in  82H   7: VG    6: VS    5: HG    4: ODD
 *
 * A buffer is stored by columns. The first three are the control area, a bit for each segment of the row.
 *
 *     48K   4000H + 256 x column + row   192 columns, 241 rows, segments of 8 bytes
 *     12K   base  + 128 x column + row    95 columns, 121 rows, segments of 4 bytes
 *
 * Left out: external sync with its lead and lag switches, and override requests on the second port.
 */
#include "sdi_layout.h"

#include <string.h>

static const char *const memory_choices[] = {"16kz", "64kz"};
static const char *const gun_choices[] = {"all", "red", "green", "blue"};
static const cardcage_option options[] = {
    [PORT] = OPTION_PORT(0x80, 4, "first of its four ports"),
    [BORDER] = OPTION_SWITCH("border", 0, "draw a border around the picture"),
    [MEMORY] = OPTION_CHOICE("memory", 0, memory_choices, "main memory's boards; a 64KZ cannot hold a 48K picture"),
    [GUN] = OPTION_CHOICE("gun", 0, gun_choices, "the one gun that it drives, of a monitor that other SDIs share"),
};

/* Guesses: the figures that would settle these are lost. */
enum { VG = 0x80, VS = 0x40, HG = 0x20, ODD = 0x10, UNDRIVEN = 0x0f };
enum { VS_FIRST_LINE = 244, VS_LINES = 3, BORDER_DOTS = 4 /* of white */ };

/* Times are in dots, four to a cycle of the colour crystal. The second field starts half a line after line 262. */
enum {
    DOT_CLOCK = 4 * 3579545,
    LINE = 910,
    FRAME_LINES = 525,
    SECOND_FIELD = 263,
};

/* When a row serves two lines, its fetch holds the bus this long. The manual gives no reason for its efficiencies of
 * 43.2% (121 rows a field) and 65.6% (89 rows, with R), so these are worked back from them. */
enum { PAIR_HOLD = 1121, REDUCED_PAIR_HOLD = 923 };

enum { ALL_SEGMENTS = 0xffffff };
enum { NO_BOARD, SMALL_IN_48KTP, LARGE_IN_64KZ, WINDOWS_WITHOUT_TWO_PORT };

typedef struct sdi {
    cardcage_card card;
    uint8_t control, source, red_code;
    uint16_t map[SDI_CODES];
    int64_t held_to; /* the dot at which the bus is given back */
    sdi_line scanning[LINES], shown[2 * LINES];

    two_port_cable cable;
    sdi_cache cache;
    uint32_t revision, changed[2 * LINES];
    uint16_t pixels[2 * LINES][SDI_WIDTH];
} sdi;

/* Where the beam is on a line of the frame. */
typedef struct beam {
    unsigned field, line;
} beam;

static beam beam_on(int64_t frame_line) {
    const unsigned line = (unsigned)(frame_line % FRAME_LINES);
    return line < SECOND_FIELD ? (beam){0, line} : (beam){1, line - SECOND_FIELD};
}

static bool in_range(const sdi *self, unsigned line) {
    return self->control & REDUCED ? line >= REDUCED_FIRST && line < REDUCED_END : line < LINES;
}

static bool pairs_lines(const sdi *self) {
    return !(self->control & LARGE) || self->control & DOUBLED;
}

static bool refuse(sdi *self, unsigned cause, const char *text) {
    cardcage_notice(&self->card, cause, text);
    return false;
}

/* A board that is missing from a 48K page reads as zeros. */
static bool read_second_port(sdi *self, unsigned page, unsigned row, uint8_t *bytes) {
    static const char no_board[] = "sdi: the program shows two-port memory that is not fitted";
    if (!(self->control & LARGE)) {
        const unsigned board = self->control & BASE;
        if (self->cable.is_48ktp[page])
            return refuse(self, SMALL_IN_48KTP, "sdi: a 12K picture cannot be read from a 48KTP; it needs a 16KTP");
        if (board == TWO_PORT_BOARDS || !self->cable.block[page][board])
            return refuse(self, NO_BOARD, no_board);
        for (unsigned column = 0; column < SDI_SMALL_COLUMNS; column++)
            bytes[column] = self->cable.block[page][board][column * SMALL_STRIDE + row];
        return true;
    }
    enum { PER_BOARD = SDI_COLUMNS / TWO_PORT_BOARDS };
    bool any = false;
    for (size_t board = 0; board < TWO_PORT_BOARDS; board++) {
        const uint8_t *block = self->cable.block[page][board];
        if (!block) {
            refuse(self, NO_BOARD, no_board);
            continue;
        }
        any = true;
#pragma GCC unroll 64
        for (size_t column = 0; column < PER_BOARD; column++)
            bytes[board * PER_BOARD + column] = block[column * LARGE_STRIDE + row];
    }
    return any;
}

static void hold_bus(sdi *self, unsigned line, int64_t dot) {
    if (dot < self->held_to)
        return;
    const bool reduced = self->control & REDUCED;
    int64_t dots = reduced ? REDUCED_PAIR_HOLD : PAIR_HOLD;
    if (!pairs_lines(self)) /* every line is fetched, so the CPU does not run again before the blank */
        dots = (int64_t)((reduced ? REDUCED_END : LINES) - line) * LINE;
    self->held_to = dot + dots;
    cardcage_hold(&self->card, time_of(dot, DOT_CLOCK), time_of(dots, DOT_CLOCK));
}

static bool read_bus(sdi *self, unsigned row, uint8_t *bytes) {
    if (self->source & WINDOWS)
        refuse(self, WINDOWS_WITHOUT_TWO_PORT, "sdi: page windows need two-port memory (TP); IN is ignored");
    if (!(self->control & LARGE))
        cardcage_dma_read(&self->card, (self->control & BASE) * (unsigned)BASE_STEP + row, SMALL_STRIDE, bytes,
                          SDI_SMALL_COLUMNS);
    else if (self->card.config.option[MEMORY])
        return refuse(self, LARGE_IN_64KZ, "sdi: a 48K picture cannot be stored in a 64KZ");
    else
        cardcage_dma_read(&self->card, LARGE_BASE + row, LARGE_STRIDE, bytes, SDI_COLUMNS);
    return true;
}

static bool fetch(sdi *self, unsigned row, sdi_line *to) {
    const bool two_port = self->source & TWO_PORT, windows = two_port && self->source & WINDOWS;
    const unsigned page = !windows && self->source & PAGE_1;
    if (!(two_port ? read_second_port(self, page, row, to->bytes) : read_bus(self, row, to->bytes)))
        return false;

    /* With windows, the one control area both cuts through to page 1 and, with F, shows that in bit mode. */
    const uint32_t segments = to->bytes[0] | (uint32_t)to->bytes[1] << 8 | (uint32_t)to->bytes[2] << 16;
    to->fine = self->control & FINE ? segments : 0;
    if (windows && segments) {
        const unsigned segment = self->control & LARGE ? SDI_SEGMENT : SDI_SMALL_SEGMENT;
        uint8_t behind[SDI_COLUMNS] = {0};
        read_second_port(self, 1, row, behind);
        for (unsigned column = 0, left = segments; left; column += segment, left >>= 1)
            if (left & 1)
                memcpy(to->bytes + column, behind + column, segment);
    }
    return true;
}

static void scan(sdi *self, beam at, int64_t dot) {
    sdi_line *to = &self->scanning[at.line];
    const bool large = self->control & LARGE, repeat = pairs_lines(self) && at.line & 1;
    const uint32_t size = large ? SDI_LIT : SDI_LIT | SDI_SMALL;
    *to = (sdi_line){0};
    if (!(self->control & ENABLE) || !in_range(self, at.line))
        return;

    if (repeat && (to[-1].flags & (SDI_LIT | SDI_SMALL)) == size) {
        *to = to[-1];
    } else {
        if (!fetch(self, !large ? at.line / 2 : repeat ? at.line - 1 : at.line, to))
            return;
        if (!(self->source & TWO_PORT))
            hold_bus(self, at.line, dot);
    }
    const uint16_t wired = (uint16_t)sdi_guns(&self->card.config);
    for (unsigned code = 0; code < SDI_CODES; code++)
        to->map[code] = self->map[code] & wired;
    to->flags = size | (self->source & AUTO_FILL ? SDI_FILL : 0);
    if (to->fine)
        to->flags |= ((large ? at.field : at.line & 1) ? SDI_LOWER : 0) | (self->control & KEY_CODE ? SDI_KEY_CODE : 0);
}

static void end_field(sdi *self, unsigned field) {
    const uint32_t next = self->revision + 1;
    for (unsigned line = 0; line < LINES; line++) {
        const unsigned y = 2 * line + field;
        if (!memcmp(&self->shown[y], &self->scanning[line], sizeof(sdi_line)))
            continue;
        self->shown[y] = self->scanning[line];
        self->changed[y] = self->revision = next;
        cardcage_sdi_draw(&self->shown[y], &self->cache, self->pixels[y]);
    }
}

static void advance(cardcage_card *card, cardcage_time to) {
    const int64_t last = tick_at(to, DOT_CLOCK) / LINE;
    for (int64_t line = tick_at(card->now, DOT_CLOCK) / LINE + 1; line <= last; line++) {
        const beam at = beam_on(line);
        if (at.line < LINES)
            scan((sdi *)card, at, line * LINE);
        else if (at.line == LINES)
            end_field((sdi *)card, at.field);
    }
}

static cardcage_time next_event(const cardcage_card *card) {
    const sdi *self = (const sdi *)card;
    int64_t line = tick_at(card->now, DOT_CLOCK) / LINE + 1;
    beam at = beam_on(line);
    if (at.line > LINES) {
        line += (at.field ? FRAME_LINES - SECOND_FIELD : SECOND_FIELD) - at.line;
        at.line = 0;
    }
    if (!card->host.follows_beam || !(self->control & ENABLE))
        line += LINES - at.line;
    return time_of(line * LINE, DOT_CLOCK);
}

static cardcage_reply peek(const cardcage_card *card, cardcage_time when, unsigned offset) {
    (void)offset;
    const int64_t dot = tick_at(when, DOT_CLOCK), along = dot % LINE;
    const beam at = beam_on(dot / LINE);
    const unsigned value = UNDRIVEN | (in_range((const sdi *)card, at.line) ? VG : 0) |
                           (at.line - VS_FIRST_LINE < VS_LINES ? VS : 0) | (along < SDI_WIDTH ? HG : 0) |
                           (at.field ? 0 : ODD);
    const int64_t change = dot - along + (along < SDI_WIDTH ? SDI_WIDTH : LINE);
    return (cardcage_reply){.value = (uint8_t)value, .timed = true, .until = time_of(change, DOT_CLOCK)};
}

static bool write(cardcage_card *card, unsigned offset, uint8_t value) {
    sdi *self = (sdi *)card;
    if (offset != BLUE_GREEN_PORT)
        return latch(offset == RED_CODE_PORT  ? &self->red_code
                     : offset == CONTROL_PORT ? &self->control
                                              : &self->source,
                     value);
    uint16_t *entry = &self->map[self->red_code & 15];
    const uint16_t was = *entry;
    *entry = (uint16_t)((self->red_code & 0xf0) << 4 | (value & 0x0f) << 4 | value >> 4);
    return *entry != was;
}

static void describe_control(const sdi *self, uint8_t control, words to) {
    if (!(control & ENABLE)) {
        SAY(to, "picture off");
        return;
    }
    if (control & LARGE)
        SAY(to, "picture on, 48K at %04XH%s", LARGE_BASE, control & DOUBLED ? ", doubled rows" : "");
    else if (self->source & TWO_PORT)
        SAY(to, "picture on, 12K in 16KTP board %d", (control & BASE) + 1);
    else
        SAY(to, "picture on, 12K at %04XH", (control & BASE) * BASE_STEP);
    SAY(to, "%s%s", control & REDUCED ? ", reduced height" : "", control & FINE ? ", bit mode allowed" : "");
    SAY(to, "%s", control & KEY_CODE ? ", clear bits show code 1" : "");
}

static void describe_source(uint8_t source, words to) {
    if (!(source & TWO_PORT))
        SAY(to, "from main memory");
    else if (source & WINDOWS)
        SAY(to, "from two-port page 0, with windows on page 1");
    else
        SAY(to, "from two-port page %d", source & PAGE_1 ? 1 : 0);
    SAY(to, "%s", source & AUTO_FILL ? ", auto-fill" : "");
}

static void describe(const cardcage_card *card, bool write, unsigned offset, uint8_t value, words to) {
    const sdi *self = (const sdi *)card;
    if (!write)
        SAY(to, "%s field, %s", value & ODD ? "first" : "second",
            value & VS      ? "vertical sync"
            : !(value & VG) ? "vertical blank"
            : value & HG    ? "in the picture"
                            : "horizontal blank");
    else if (offset == RED_CODE_PORT)
        SAY(to, "code %d is to have red %d", value & 15, value >> 4);
    else if (offset == BLUE_GREEN_PORT)
        SAY(to, "code %d is red %d, green %d, blue %d", self->red_code & 15, self->red_code >> 4, value & 15,
            value >> 4);
    else if (offset == CONTROL_PORT)
        describe_control(self, value, to);
    else
        describe_source(value, to);
}

/* A guess: reset clears the two control ports, and the map, being RAM, keeps its colours. */
static void reset(cardcage_card *card) {
    ((sdi *)card)->control = ((sdi *)card)->source = 0;
}

static void connect(cardcage_card *card, cardcage_card *other) {
    cardcage_two_port_attach(&((sdi *)card)->cable, other);
}

static uint32_t guns(const cardcage_config *config) {
    return sdi_colour(sdi_guns(config));
}

static const char *clash(const cardcage_config *config, const cardcage_config *other) {
    const bool same_gun =
        other->type == config->type && config->option[GUN] && config->option[GUN] == other->option[GUN];
    return same_gun ? "both drive the same gun" : NULL;
}

static bool showing(const cardcage_card *card) {
    return ((const sdi *)card)->control & ENABLE;
}

static void view(const cardcage_card *card, cardcage_view *to) {
    const sdi *self = (const sdi *)card;
    cardcage_sdi_view(self->control, self->source, self->map, to);
}

static cardcage_picture picture(const cardcage_card *card) {
    const sdi *self = (const sdi *)card;
    return (cardcage_picture){.pixels = self->pixels[0],
                              .revision = self->revision,
                              .changed = self->changed,
                              .border = card->config.option[BORDER] ? guns(&card->config) : 0};
}

static void line_state(sdi_line *lines, size_t count, state_stream *stream) {
    for (sdi_line *line = lines; line < lines + count; line++) {
        cardcage_state_u8(stream, line->bytes, SDI_COLUMNS, 0xff);
        cardcage_state_u16(stream, line->map, SDI_CODES, 0xfff);
        cardcage_state_u32(stream, &line->fine, 1, ALL_SEGMENTS);
        cardcage_state_u32(stream, &line->flags, 1, SDI_FLAGS);
    }
}

static void state(cardcage_card *card, state_stream *stream) {
    sdi *self = (sdi *)card;
    cardcage_state_u8(stream, &self->control, 1, 0xff);
    cardcage_state_u8(stream, &self->source, 1, 0xff);
    cardcage_state_u8(stream, &self->red_code, 1, 0xff);
    cardcage_state_u16(stream, self->map, SDI_CODES, 0xfff);
    cardcage_state_i64(stream, &self->held_to, 0, tick_at(stream->now, DOT_CLOCK) + (int64_t)LINES * LINE);
    line_state(self->scanning, COUNT(self->scanning), stream);
    line_state(self->shown, COUNT(self->shown), stream);
}

static void loaded(cardcage_card *card) {
    sdi *self = (sdi *)card;
    self->revision++;
    for (unsigned y = 0; y < 2 * LINES; y++) {
        cardcage_sdi_draw(&self->shown[y], &self->cache, self->pixels[y]);
        self->changed[y] = self->revision;
    }
}

static cardcage_ports ports(const int32_t *option) {
    return (cardcage_ports){.first = (uint8_t)option[PORT], .reads = 0x4, .writes = 0xf};
}

static const struct cardcage_verbs verbs = {
    .traits = CARDCAGE_USUALLY_Z80,
    .ports = ports,
    .clash = clash,
    .guns = guns,
    .connect = connect,
    .reset = reset,
    .advance = advance,
    .next_event = next_event,
    .peek = peek,
    .write = write,
    .describe = describe,
    .picture = picture,
    .showing = showing,
    .layouts = cardcage_sdi_layouts,
    .layout_count = SDI_LAYOUTS,
    .view = view,
    .state = state,
    .loaded = loaded,
};

/* The raster shows both fields' lines in the time of one. */
static const cardcage_video video = {
    .width = SDI_WIDTH,
    .height = 2 * LINES,
    .aspect_x = 4,
    .aspect_y = 3,
    .dot_clock = 2 * DOT_CLOCK,
    .total_dots = LINE,
    .total_lines = FRAME_LINES,
    .lines_per_row = 1,
    .margin = BORDER_DOTS,
    .colours = SDI_PIXELS,
    .colour = sdi_colour,
};

const cardcage_type cardcage_sdi_type = {
    .name = "sdi",
    .title = "Cromemco SDI graphics interface",
    .bus = CARDCAGE_S100,
    .size = sizeof(sdi),
    .options = options,
    .option_count = COUNT(options),
    .video = &video,
    .verbs = &verbs,
};
