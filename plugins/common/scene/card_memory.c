#include "card_memory.h"

#include "palette.h"
#include "system/system.h"

#include <stdlib.h>

enum { FULL = 255, WHITE = 0xffffff };

static int within_range(int gun) {
    return gun < 0 ? 0 : gun > FULL ? FULL : gun;
}

static uint32_t packed(scene_colour colour) {
    return (uint32_t)(within_range(colour.gun[0]) << 16 | within_range(colour.gun[1]) << 8 |
                      within_range(colour.gun[2]));
}

static scene_colour unpacked(uint32_t rgb) {
    return (scene_colour){{(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb}};
}

static int luma(scene_colour colour) {
    return (299 * colour.gun[0] + 587 * colour.gun[1] + 114 * colour.gun[2]) / 1000;
}

static scene_shape shape_of(const cardcage_view *view) {
    const cardcage_layout *layout = view->layout;
    const cardcage_video *video = view->config.type->video;
    return (scene_shape){layout->width, layout->height, video->aspect_x * layout->across * video->height,
                         video->aspect_y * layout->down * video->width};
}

double scene_memory_aspect(const cardcage_view *view) {
    const scene_shape shape = shape_of(view);
    return (double)shape.aspect_x / shape.aspect_y;
}

static scene_colour *fitted(const scene_rgb *from, const cardcage_view *view) {
    const size_t size = (size_t)SCENE_GUNS * from->width * from->height;
    const picture_image picture = {system_allocate(size * sizeof(uint16_t)), from->width, from->height, SCENE_GUNS,
                                   from->aspect > 0 ? from->aspect * from->height / from->width : 1};
    for (size_t i = 0; i < size; i++)
        picture.samples[i] = (uint16_t)(from->rgb[i] * 0x101);
    const cardcage_sensor screen = scene_sensor_of(shape_of(view));
    const size_t count = scene_cell_count(&screen);
    uint16_t *cells = system_allocate(SCENE_GUNS * count * sizeof *cells);
    scene_fit(&picture, &screen, SCENE_GUNS, cells);
    scene_colour *pixels = system_allocate(count * sizeof *pixels);
    for (size_t i = 0; i < SCENE_GUNS * count; i++)
        pixels[i % count].gun[i / count] = cells[i] >> 8;
    free(cells);
    free(picture.samples);
    return pixels;
}

/* False if the pixels have more colours than the palette holds. Entries to spare repeat the first. */
static bool own_colours(scene_colour *palette, unsigned size, const scene_colour *pixels, size_t count) {
    unsigned used = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned code = 0;
        while (code < used && packed(palette[code]) != packed(pixels[i]))
            code++;
        if (code == size)
            return false;
        if (code == used)
            palette[used++] = pixels[i];
    }
    while (used < size)
        palette[used++] = pixels[0];
    return true;
}

static int by_luma(const void *a, const void *b) {
    const scene_colour first = *(const scene_colour *)a, second = *(const scene_colour *)b;
    return luma(first) != luma(second) ? luma(first) - luma(second) : (int)packed(first) - (int)packed(second);
}

static void choose_map(scene_colour *palette, unsigned size, const scene_colour *pixels, size_t count) {
    if (!own_colours(palette, size, pixels, count)) {
        scene_choose_palette(palette, size, pixels, count);
        for (int gun = 0; gun < SCENE_GUNS && size == 2; gun++) { /* dots give only the tones between their two */
            const int push = (palette[1].gun[gun] - palette[0].gun[gun]) / 2;
            palette[0].gun[gun] -= push;
            palette[1].gun[gun] += push;
        }
    }
    qsort(palette, size, sizeof *palette, by_luma);
}

/* The picture's mean hue, as bright as its brightest gun. */
static scene_colour choose_ink(const scene_colour *pixels, size_t count) {
    int64_t sum[SCENE_GUNS] = {0}, most = 1, peak = 0;
    for (size_t i = 0; i < count; i++) {
        for (int gun = 0; gun < SCENE_GUNS; gun++) {
            sum[gun] += pixels[i].gun[gun];
            most = sum[gun] > most ? sum[gun] : most;
            peak = pixels[i].gun[gun] > peak ? pixels[i].gun[gun] : peak;
        }
    }
    return (scene_colour){{(int)(sum[0] * peak / most), (int)(sum[1] * peak / most), (int)(sum[2] * peak / most)}};
}

static bool is_grey(const scene_colour *palette, unsigned size) {
    for (unsigned code = 0; code < size; code++)
        if (packed(palette[code]) % 0x010101)
            return false;
    return true;
}

void scene_to_memory(const scene_rgb *picture, cardcage_view *view, uint8_t *bytes) {
    const cardcage_layout *layout = view->layout;
    const size_t count = (size_t)layout->width * layout->height;
    const unsigned size = 1u << layout->bits;
    scene_colour palette[SCENE_COLOURS] = {0}, *pixels = fitted(picture, view);
    if (layout->colouring == CARDCAGE_INK) {
        palette[1] = choose_ink(pixels, count);
    } else if (layout->colouring == CARDCAGE_MAPPED) {
        const uint32_t guns = cardcage_nearest_colour(view, size - 1, WHITE); /* a card may drive only some */
        for (size_t i = 0; i < count; i++)
            pixels[i] = unpacked(packed(pixels[i]) & guns);
        choose_map(palette, size, pixels, count);
    }
    for (unsigned code = 0; code < size; code++) {
        view->colours[code] = cardcage_nearest_colour(view, code, packed(palette[code]));
        palette[code] = unpacked(view->colours[code]);
    }
    if (is_grey(palette, size))
        for (size_t i = 0; i < count; i++)
            pixels[i] = unpacked((uint32_t)luma(pixels[i]) * 0x010101);

    uint8_t *codes = system_allocate(count);
    scene_dither(palette, size, pixels, layout->width, layout->height, codes);
    cardcage_blank(layout, bytes);
    for (unsigned i = 0; i < count; i++) {
        const cardcage_place place = cardcage_place_of(layout, i % layout->width, i / layout->width);
        bytes[place.offset] |= (uint8_t)(codes[i] << place.shift);
    }
    free(codes);
    free(pixels);
}

void scene_from_memory(const cardcage_view *view, const uint8_t *bytes, uint8_t *rgb) {
    const cardcage_layout *layout = view->layout;
    for (unsigned i = 0; i < layout->width * layout->height; i++) {
        const cardcage_place place = cardcage_place_of(layout, i % layout->width, i / layout->width);
        const scene_colour colour =
            unpacked(view->colours[bytes[place.offset] >> place.shift & ((1 << layout->bits) - 1)]);
        for (int gun = 0; gun < SCENE_GUNS; gun++)
            *rgb++ = (uint8_t)colour.gun[gun];
    }
}
