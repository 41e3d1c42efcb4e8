#include "palette.h"

#include "system/system.h"

enum { ROUNDS = 6, SAMPLE_STEP = 7 };

scene_colour *scene_colours_of(const uint8_t *rgb, size_t count) {
    scene_colour *pixels = system_allocate(count * sizeof *pixels);
    for (size_t i = 0; i < count; i++, rgb += SCENE_GUNS)
        pixels[i] = (scene_colour){{rgb[0], rgb[1], rgb[2]}};
    return pixels;
}

static int distance(scene_colour a, scene_colour b) {
    static const int weight[SCENE_GUNS] = {3, 4, 2};
    int sum = 0;
    for (int i = 0; i < SCENE_GUNS; i++)
        sum += weight[i] * (a.gun[i] - b.gun[i]) * (a.gun[i] - b.gun[i]);
    return sum;
}

static unsigned nearest(const scene_colour *palette, unsigned size, scene_colour to) {
    unsigned best = 0;
    for (unsigned i = 1; i < size; i++)
        best = distance(palette[i], to) < distance(palette[best], to) ? i : best;
    return best;
}

/* Moves each colour to the mean of its pixels, and returns the pixel that is served worst. */
static scene_colour settle(scene_colour *palette, unsigned size, const scene_colour *pixels, size_t count) {
    int64_t sum[SCENE_COLOURS][SCENE_GUNS] = {0}, served[SCENE_COLOURS] = {0};
    int worst = -1;
    scene_colour farthest = pixels[0];
    for (size_t i = 0; i < count; i += SAMPLE_STEP) {
        const unsigned code = nearest(palette, size, pixels[i]);
        const int off = distance(palette[code], pixels[i]);
        for (int gun = 0; gun < SCENE_GUNS; gun++)
            sum[code][gun] += pixels[i].gun[gun];
        served[code]++;
        if (off > worst) {
            worst = off;
            farthest = pixels[i];
        }
    }
    for (unsigned i = 0; i < size; i++)
        for (int gun = 0; gun < SCENE_GUNS && served[i]; gun++)
            palette[i].gun[gun] = (int)(sum[i][gun] / served[i] + SCENE_LEVEL / 2) / SCENE_LEVEL * SCENE_LEVEL;
    return farthest;
}

void scene_choose_palette(scene_colour *palette, unsigned size, const scene_colour *pixels, size_t count) {
    scene_colour next = pixels[0];
    for (unsigned chosen = 1; chosen <= size; chosen++) {
        palette[chosen - 1] = next;
        for (int round = 0; round < ROUNDS; round++)
            next = settle(palette, chosen, pixels, count);
    }
}

void scene_dither(const scene_colour *palette, unsigned size, scene_colour *pixels, size_t width, size_t height,
                  uint8_t *codes) {
    for (size_t i = 0; i < width * height; i++) {
        for (int *gun = pixels[i].gun; gun < pixels[i].gun + SCENE_GUNS; gun++)
            *gun = *gun < 0 ? 0 : *gun > 255 ? 255 : *gun;
        codes[i] = (uint8_t)nearest(palette, size, pixels[i]);
        for (int gun = 0; gun < SCENE_GUNS; gun++) { /* three quarters of the error goes on */
            const int share = (pixels[i].gun[gun] - palette[codes[i]].gun[gun]) * 3 / 8;
            if ((i + 1) % width)
                pixels[i + 1].gun[gun] += share;
            if (i + width < width * height)
                pixels[i + width].gun[gun] += share;
        }
    }
}
