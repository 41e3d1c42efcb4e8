#include "decoder.h"

#include "fail.h"

#include <stdlib.h>
#include <string.h>

bool picture_check_size(uint64_t width, uint64_t height, const char *name, cardcage_error *error) {
    if (width * height > PICTURE_MAX_PIXELS)
        return FAIL(error, "%s: %llu x %llu is above the limit of %d megapixels", name, (unsigned long long)width,
                    (unsigned long long)height, PICTURE_MAX_PIXELS / 1000000);
    return (width && height) || FAIL(error, "%s: the picture is empty", name);
}

bool picture_make_room(const picture_file *file, picture_stored *stored, uint32_t width, uint32_t height,
                       unsigned channels) {
    if (!picture_check_size(width, height, file->name, file->error))
        return false;
    stored->width = width;
    stored->height = height;
    stored->channels = channels;
    stored->samples = calloc((size_t)width * height, channels * sizeof *stored->samples);
    return stored->samples || FAIL(file->error, "%s: out of memory", file->name);
}

bool picture_is_cut_off(const picture_file *file) {
    return FAIL(file->error, "%s: the picture is cut off", file->name);
}

bool picture_is_damaged(const picture_file *file, const char *cause) {
    return FAIL(file->error, "%s: the picture is damaged: %s", file->name, cause);
}

static void lay_over_black(picture_stored *stored) {
    const size_t colours = --stored->channels, count = (size_t)stored->width * stored->height;
    const uint16_t *from = stored->samples;
    uint16_t *to = stored->samples;
    for (size_t i = 0; i < count; i++, from += colours + 1) {
        const uint32_t alpha = from[colours];
        for (size_t colour = 0; colour < colours; colour++)
            *to++ = (uint16_t)(from[colour] * alpha / PICTURE_FULL);
    }
}

static bool turn_upright(const picture_file *file, picture_stored *stored) {
    const picture_stored from = *stored;
    const unsigned turn = from.orientation;
    const bool transposed = turn >= 5, flip_x = turn == 2 || turn == 3 || turn >= 7;
    const bool flip_y = turn == 3 || turn == 4 || turn == 6 || turn == 7;
    const bool ok = picture_make_room(file, stored, transposed ? from.height : from.width,
                                      transposed ? from.width : from.height, from.channels);
    for (size_t y = 0; ok && y < from.height; y++) {
        for (size_t x = 0; x < from.width; x++) {
            const size_t column = flip_x ? from.width - 1 - x : x, row = flip_y ? from.height - 1 - y : y;
            const size_t to = transposed ? column * from.height + row : row * from.width + column;
            memcpy(stored->samples + to * from.channels, from.samples + (y * from.width + x) * from.channels,
                   from.channels * sizeof *from.samples);
        }
    }
    if (transposed) {
        stored->pixel_wide = from.pixel_high;
        stored->pixel_high = from.pixel_wide;
    }
    free(from.samples);
    return ok;
}

bool picture_finish(const picture_file *file, picture_stored *stored, picture_image *picture) {
    if (stored->channels % 2 == 0)
        lay_over_black(stored);
    if (stored->orientation > 1 && !turn_upright(file, stored))
        return false;
    const bool shaped = stored->pixel_wide > 0 && stored->pixel_high > 0;
    *picture = (picture_image){stored->samples, stored->width, stored->height, stored->channels,
                               shaped ? stored->pixel_wide / stored->pixel_high : 1};
    stored->samples = NULL;
    return true;
}
