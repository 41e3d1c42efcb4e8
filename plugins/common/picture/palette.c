/* Colours are chosen by k-means. Each new entry starts at a pixel that the entries so far serve badly. */
#include "palette.h"

#include "system/system.h"

#include <limits.h>
#include <stdlib.h>

enum { HASH_SLOTS = 4 * PALETTE_MOST, CARD_LEVEL = 17, CARD_STEP = 7, CARD_ROUNDS = 6 };
enum { FILM_SAMPLES = 8192, FILM_ROUNDS = 2, FILM_CELLS = 1 << 18, GOLDEN_STEP = 159 };

/* A pixel that stands for those around it, and its distance from the nearest entry. */
typedef struct sample {
    uint32_t colour;
    int off;
} sample;

uint32_t palette_colour(const int levels[PALETTE_GUNS]) {
    uint32_t colour = 0;
    for (int gun = 0; gun < PALETTE_GUNS; gun++)
        colour = colour << 8 | (uint32_t)(levels[gun] < 0 ? 0 : levels[gun] > 255 ? 255 : levels[gun]);
    return colour;
}

bool palette_exact(picture_palette *palette, unsigned most, const uint32_t *pixels, size_t count, uint8_t *indices) {
    uint16_t entry[HASH_SLOTS] = {0}; /* counted from 1 */
    palette->size = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned slot = (pixels[i] * UINT32_C(2654435761) >> 16) % HASH_SLOTS;
        while (entry[slot] && palette->colour[entry[slot] - 1] != pixels[i])
            slot = (slot + 1) % HASH_SLOTS;
        if (!entry[slot]) {
            if (palette->size == most)
                return false;
            palette->colour[palette->size++] = pixels[i];
            entry[slot] = (uint16_t)palette->size;
        }
        indices[i] = (uint8_t)(entry[slot] - 1);
    }
    return true;
}

static inline int distance(uint32_t a, uint32_t b) {
    const int red = palette_gun(a, 0) - palette_gun(b, 0), green = palette_gun(a, 1) - palette_gun(b, 1),
              blue = palette_gun(a, 2) - palette_gun(b, 2);
    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

static uint8_t nearest(const picture_palette *palette, uint32_t to) {
    int best = INT_MAX; /* The distance is above the index, so that the first of two equals wins. */
    for (int i = 0; i < (int)palette->size; i++) {
        const int ranked = distance(palette->colour[i], to) * PALETTE_MOST + i;
        best = ranked < best ? ranked : best;
    }
    return (uint8_t)best;
}

/* Moves each entry to the mean of the samples that it serves, rounded to a multiple of `level`. */
static void settle(picture_palette *palette, int level, sample *samples, size_t count) {
    int64_t sum[PALETTE_MOST][PALETTE_GUNS] = {0}, served[PALETTE_MOST] = {0};
    for (sample *each = samples; each < samples + count; each++) {
        const uint8_t index = nearest(palette, each->colour);
        each->off = distance(palette->colour[index], each->colour);
        for (int gun = 0; gun < PALETTE_GUNS; gun++)
            sum[index][gun] += palette_gun(each->colour, gun);
        served[index]++;
    }
    for (unsigned i = 0; i < palette->size; i++) {
        int mean[PALETTE_GUNS];
        for (int gun = 0; gun < PALETTE_GUNS && served[i]; gun++)
            mean[gun] = (int)(sum[i][gun] / served[i] + level / 2) / level * level;
        palette->colour[i] = served[i] ? palette_colour(mean) : palette->colour[i];
    }
}

/* A card's few entries settle after each new one. That would be slow for a film's, so those settle once, at the end. */
static void choose(picture_palette *palette, unsigned size, const uint32_t *pixels, size_t count, bool for_card) {
    sample *samples = system_allocate((count + 1) * sizeof *samples), *end = samples;
    const size_t step = for_card ? CARD_STEP : count / FILM_SAMPLES | 1;
    for (size_t i = 0, opaque = 0; i < count; i++)
        if (pixels[i] != PALETTE_CLEAR && opaque++ % step == 0)
            *end++ = (sample){pixels[i], INT_MAX};
    for (palette->size = 0; palette->size < size;) {
        const sample *seed = samples;
        int64_t total = 0;
        for (const sample *each = samples; each < end; total += each++->off)
            seed = each->off > seed->off ? each : seed;
        if (!for_card) /* A sample is drawn with a chance in step with its distance, so wide areas get more entries. */
            for (seed = samples, total = total * (palette->size * GOLDEN_STEP % PALETTE_MOST) / PALETTE_MOST;
                 total > seed->off;)
                total -= seed++->off;
        const uint32_t added = palette->colour[palette->size++] = seed->colour;
        for (sample *each = samples; each < end; each++)
            each->off = distance(added, each->colour) < each->off ? distance(added, each->colour) : each->off;
        for (int round = 0; round < (for_card ? CARD_ROUNDS : palette->size == size ? FILM_ROUNDS : 0); round++)
            settle(palette, for_card ? CARD_LEVEL : 1, samples, (size_t)(end - samples));
    }
    free(samples);
}

void palette_for_card(picture_palette *palette, unsigned size, const uint32_t *pixels, size_t count) {
    choose(palette, size, pixels, count, true);
}

void palette_for_film(picture_palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices) {
    uint8_t *found = system_allocate(FILM_CELLS); /* 1 more than the index for each colour of six bits a gun */
    choose(palette, PALETTE_MOST - 1, pixels, count, false);
    for (size_t i = 0; i < count; i++) {
        uint8_t *cell = &found[(pixels[i] >> 6 & 0x3f000) | (pixels[i] >> 4 & 0xfc0) | (pixels[i] >> 2 & 0x3f)];
        *cell = *cell ? *cell : (uint8_t)(1 + nearest(palette, pixels[i]));
        indices[i] = (uint8_t)(pixels[i] == PALETTE_CLEAR ? palette->size : *cell - 1u);
    }
    palette->colour[palette->size++] = PALETTE_CLEAR;
    free(found);
}

void palette_dither(const picture_palette *palette, const uint32_t *pixels, size_t width, size_t height,
                    uint8_t *indices) {
    int(*errors)[PALETTE_GUNS] = system_allocate((height + 1) * width * sizeof *errors);
    for (size_t i = 0; i < width * height; i++) {
        for (int gun = 0; gun < PALETTE_GUNS; gun++)
            errors[i][gun] += palette_gun(pixels[i], gun);
        const uint32_t wanted = palette_colour(errors[i]);
        indices[i] = nearest(palette, wanted);
        for (int gun = 0; gun < PALETTE_GUNS; gun++) { /* three quarters of the error goes on */
            const int share = (palette_gun(wanted, gun) - palette_gun(palette->colour[indices[i]], gun)) * 3 / 8;
            errors[i + 1][gun] += (i + 1) % width ? share : 0;
            errors[i + width][gun] += share;
        }
    }
    free(errors);
}
