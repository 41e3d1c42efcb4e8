#include "film_palette.h"

#include "system/system.h"

#include <stdlib.h>

enum { GUNS = 3, HASH_SLOTS = 4 * FILM_COLOURS };

bool film_exact_palette(film_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices) {
    uint16_t entry[HASH_SLOTS] = {0}; /* counted from 1 */
    palette->size = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned slot = (pixels[i] * UINT32_C(2654435761) >> 16) % HASH_SLOTS;
        while (entry[slot] && palette->colour[entry[slot] - 1] != pixels[i])
            slot = (slot + 1) % HASH_SLOTS;
        if (!entry[slot]) {
            if (palette->size == FILM_COLOURS)
                return false;
            palette->colour[palette->size++] = pixels[i];
            entry[slot] = (uint16_t)palette->size;
        }
        indices[i] = (uint8_t)(entry[slot] - 1);
    }
    return true;
}

/* Pixels that share an entry. The box that strays most from its mean is cut there, until the palette is full. */
typedef struct box {
    uint32_t *first, *end; /* the pixels' numbers */
    uint32_t colour;
    unsigned gun; /* that varies most */
    double mean, spread;
} box;

static unsigned level(uint32_t colour, unsigned gun) {
    return colour >> 8 * gun & 0xff;
}

static box measure(const uint32_t *pixels, uint32_t *first, uint32_t *end) {
    box measured = {.first = first, .end = end};
    for (unsigned gun = 0; gun < GUNS && first < end; gun++) {
        uint64_t sum = 0, squares = 0;
        for (const uint32_t *at = first; at < end; at++) {
            const uint64_t value = level(pixels[*at], gun);
            sum += value;
            squares += value * value;
        }
        const double mean = (double)sum / (double)(end - first), spread = (double)squares - (double)sum * mean;
        measured.colour |= (uint32_t)(mean + 1.0 / 2) << 8 * gun;
        if (spread > measured.spread)
            measured = (box){first, end, measured.colour, gun, mean, spread};
    }
    return measured;
}

static void cut(const uint32_t *pixels, box *lower, box *upper) {
    uint32_t *middle = lower->first;
    for (uint32_t *at = lower->first; at < lower->end; at++) {
        const uint32_t pixel = *at;
        if (level(pixels[pixel], lower->gun) <= lower->mean) {
            *at = *middle;
            *middle++ = pixel;
        }
    }
    *upper = measure(pixels, middle, lower->end);
    *lower = measure(pixels, lower->first, middle);
}

void film_near_palette(film_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices) {
    uint32_t *numbers = system_allocate(count * sizeof *numbers), *opaque = numbers, *clear = numbers + count;
    for (uint32_t i = 0; i < count; i++)
        *(pixels[i] == FILM_CLEAR ? --clear : opaque++) = i;
    box boxes[FILM_COLOURS] = {measure(pixels, numbers, opaque),
                               {.first = clear, .end = numbers + count, .colour = FILM_CLEAR}};
    for (palette->size = clear < numbers + count ? 2 : 1; palette->size < FILM_COLOURS; palette->size++) {
        box *worst = boxes;
        for (box *each = boxes; each < boxes + palette->size; each++)
            worst = each->spread > worst->spread ? each : worst;
        if (worst->spread == 0)
            break;
        cut(pixels, worst, &boxes[palette->size]);
    }
    for (unsigned i = 0; i < palette->size; i++) {
        palette->colour[i] = boxes[i].colour;
        for (const uint32_t *at = boxes[i].first; at < boxes[i].end; at++)
            indices[*at] = (uint8_t)i;
    }
    free(numbers);
}
