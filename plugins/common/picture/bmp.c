/* BMP, of Windows and OS/2: 1 to 32 bits, bit fields, and run lengths. */
#include "decoder.h"

#include "fail.h"

enum { FILE_HEADER = 14, CORE_HEADER = 12, INFO_HEADER = 40, OS2_HEADER = 64, MASKS = 54, ALPHA = 3, CHANNELS = 4 };
enum { PLAIN, RUNS_OF_8, RUNS_OF_4, FIELDS, ALPHA_FIELDS = 6 };

typedef struct bitmap {
    const picture_file *file;
    picture_stored *stored;
    uint32_t bits, coding, mask[CHANNELS];
    size_t palette, entry_size, pixels; /* the first and last are places in the file */
    bool top_first;
} bitmap;

/* Zero beyond the file's end. */
static uint32_t number(const picture_file *file, size_t at, size_t size) {
    uint32_t value = 0;
    while (size--)
        value = value << 8 | (at + size < file->size ? file->bytes[at + size] : 0u);
    return value;
}

static uint16_t field(uint32_t value, uint32_t mask) {
    return mask ? (uint16_t)((uint64_t)(value & mask) * PICTURE_FULL / mask) : 0;
}

/* Rows count as the file has them. */
static bool put(const bitmap *self, size_t x, size_t row, uint32_t value) {
    const picture_stored *stored = self->stored;
    if (self->bits <= 8) {
        const size_t entry = self->palette + value * self->entry_size;
        if (entry + 3 > self->pixels)
            return picture_is_damaged(self->file, "a pixel's colour is not in the palette");
        value = number(self->file, entry, 3);
    }
    if (x >= stored->width || row >= stored->height) /* runs may cover a row's padding */
        return true;
    uint16_t *to =
        stored->samples + CHANNELS * ((self->top_first ? row : stored->height - 1 - row) * stored->width + x);
    for (size_t i = 0; i < CHANNELS; i++)
        to[i] = field(value, self->mask[i]);
    return true;
}

/* The pixel `index` of those that are packed from a place on. */
static uint32_t packed(const bitmap *self, size_t at, size_t index) {
    const size_t bit = index * self->bits;
    return self->bits >= 8
               ? number(self->file, at + bit / 8, self->bits / 8)
               : number(self->file, at + bit / 8, 1) >> (8 - self->bits - bit % 8) & ((1u << self->bits) - 1);
}

static bool read_rows(const bitmap *self) {
    const size_t width = self->stored->width, height = self->stored->height;
    const size_t used = (width * self->bits + 7) / 8, stride = (used + 3) / 4 * 4;
    if (self->pixels + stride * (height - 1) + used > self->file->size)
        return picture_is_cut_off(self->file);
    for (size_t row = 0; row < height; row++)
        for (size_t x = 0; x < width; x++)
            if (!put(self, x, row, packed(self, self->pixels + row * stride, x)))
                return false;
    return true;
}

/* What the runs pass over stays black. */
static bool read_runs(const bitmap *self) {
    enum { END_OF_ROW, END, MOVE };
    for (size_t at = self->pixels, x = 0, row = 0; row < self->stored->height;) {
        if (at + 2 > self->file->size)
            return picture_is_cut_off(self->file);
        const size_t repeats = number(self->file, at, 1), code = number(self->file, at + 1, 1);
        at += 2;
        if (repeats || code > MOVE) {
            for (size_t i = 0; i < (repeats ? repeats : code); i++)
                if (!put(self, x++, row, repeats ? packed(self, at - 1, i % (8 / self->bits)) : packed(self, at, i)))
                    return false;
            at += repeats ? 0 : (code * self->bits + 15) / 16 * 2;
        } else if (code == END) {
            break;
        } else {
            x = code == MOVE ? x + number(self->file, at, 1) : 0;
            row += code == MOVE ? number(self->file, at + 1, 1) : 1;
            at += code == MOVE ? 2 : 0;
        }
    }
    return true;
}

static bool is_known(const bitmap *self, uint32_t header) {
    const uint32_t bits = self->bits;
    if (self->coding == FIELDS || self->coding == ALPHA_FIELDS)
        return header != OS2_HEADER && (bits == 16 || bits == 32);
    if (self->coding == RUNS_OF_8 || self->coding == RUNS_OF_4)
        return bits == (self->coding == RUNS_OF_8 ? 8 : 4);
    return self->coding == PLAIN && bits && bits <= 32 && (bits % 8 == 0 || 8 % bits == 0);
}

static void choose_masks(bitmap *self, uint32_t header) {
    static const uint32_t fives[CHANNELS] = {0x7c00, 0x3e0, 0x1f, 0},
                          eights[CHANNELS] = {0xff0000, 0xff00, 0xff, 0xff000000};
    const bool given = self->coding >= FIELDS, with_alpha = self->coding == ALPHA_FIELDS || header >= INFO_HEADER + 16;
    for (size_t i = 0; i < CHANNELS; i++) {
        if (!given)
            self->mask[i] = self->bits == 16 ? fives[i] : eights[i];
        else if (i < ALPHA || with_alpha)
            self->mask[i] = number(self->file, MASKS + 4 * i, 4);
    }
}

/* Most writers of plain 32-bit pixels leave the fourth byte zero, and mean no transparency by it. */
static void settle_alpha(const bitmap *self) {
    uint16_t *samples = self->stored->samples;
    const size_t size = (size_t)CHANNELS * self->stored->width * self->stored->height;
    bool meant = self->coding >= FIELDS && self->mask[ALPHA];
    for (size_t i = ALPHA; i < size; i += CHANNELS)
        meant |= samples[i] != 0;
    for (size_t i = ALPHA; !meant && i < size; i += CHANNELS)
        samples[i] = PICTURE_FULL;
}

bool picture_decode_bmp(const picture_file *file, picture_stored *stored) {
    const uint32_t header = number(file, FILE_HEADER, 4);
    const bool core = header == CORE_HEADER, full = header >= INFO_HEADER;
    const uint32_t width = number(file, 18, core ? 2 : 4), height = core ? number(file, 20, 2) : number(file, 22, 4);
    bitmap self = {.file = file,
                   .stored = stored,
                   .bits = number(file, core ? 24 : 28, 2),
                   .coding = full ? number(file, 30, 4) : PLAIN,
                   .palette = (size_t)FILE_HEADER + header,
                   .entry_size = core ? 3 : 4,
                   .pixels = number(file, 10, 4),
                   .top_first = height > INT32_MAX};
    if (file->size < FILE_HEADER + CORE_HEADER || self.pixels > file->size)
        return picture_is_cut_off(file);
    if (header < CORE_HEADER || self.pixels < self.palette)
        return picture_is_damaged(file, "its header is not a BMP's");
    if (!is_known(&self, header))
        return FAIL(file->error, "%s: the picture cannot be decoded: a BMP of %u bits with compression %u", file->name,
                    self.bits, self.coding);
    choose_masks(&self, header);
    stored->pixel_wide = full ? (int32_t)number(file, 42, 4) : 0; /* pixels to a metre, down and across */
    stored->pixel_high = full ? (int32_t)number(file, 38, 4) : 0;
    if (!picture_make_room(file, stored, width, self.top_first ? 0 - height : height, CHANNELS) ||
        !(self.coding == RUNS_OF_8 || self.coding == RUNS_OF_4 ? read_runs(&self) : read_rows(&self)))
        return false;
    settle_alpha(&self);
    return true;
}
