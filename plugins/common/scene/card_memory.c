#include "card_memory.h"

#include "fit.h"
#include "picture/palette.h"
#include "system/system.h"

#include <stdlib.h>

enum { WHITE = 0xffffff, GREY = 0x010101 };

static int luma(uint32_t colour) {
    return (299 * palette_gun(colour, 0) + 587 * palette_gun(colour, 1) + 114 * palette_gun(colour, 2)) / 1000;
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

static uint32_t *fitted(const scene_rgb *from, const cardcage_view *view) {
    const size_t size = (size_t)SCENE_GUNS * from->width * from->height;
    const picture_image picture = {system_allocate(size * sizeof(uint16_t)), from->width, from->height, SCENE_GUNS,
                                   from->aspect > 0 ? from->aspect * from->height / from->width : 1};
    for (size_t i = 0; i < size; i++)
        picture.samples[i] = (uint16_t)(from->rgb[i] * 0x101);
    const cardcage_sensor screen = scene_sensor_of(shape_of(view));
    const size_t count = scene_cell_count(&screen);
    uint16_t *cells = system_allocate(SCENE_GUNS * count * sizeof *cells);
    scene_fit(&picture, &screen, SCENE_GUNS, cells);
    uint32_t *pixels = system_allocate(count * sizeof *pixels);
    for (size_t i = 0; i < SCENE_GUNS * count; i++)
        pixels[i % count] = pixels[i % count] << 8 | cells[i] >> 8;
    free(cells);
    free(picture.samples);
    return pixels;
}

static int by_luma(const void *a, const void *b) {
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return luma(first) != luma(second) ? luma(first) - luma(second) : (int)first - (int)second;
}

/* Dots give only the tones between their two colours, so those are moved apart. */
static void widen(uint32_t pair[2]) {
    int low[SCENE_GUNS], high[SCENE_GUNS];
    for (int gun = 0; gun < SCENE_GUNS; gun++) {
        const int push = (palette_gun(pair[1], gun) - palette_gun(pair[0], gun)) / 2;
        low[gun] = palette_gun(pair[0], gun) - push, high[gun] = palette_gun(pair[1], gun) + push;
    }
    pair[0] = palette_colour(low), pair[1] = palette_colour(high);
}

/* The picture's mean hue, as bright as its brightest gun. */
static uint32_t choose_ink(const uint32_t *pixels, size_t count) {
    int64_t sum[SCENE_GUNS] = {0}, most = 1, peak = 0;
    for (size_t i = 0; i < count; i++) {
        for (int gun = 0; gun < SCENE_GUNS; gun++) {
            sum[gun] += palette_gun(pixels[i], gun);
            most = sum[gun] > most ? sum[gun] : most;
            peak = palette_gun(pixels[i], gun) > peak ? palette_gun(pixels[i], gun) : peak;
        }
    }
    return palette_colour(
        (int[]){(int)(sum[0] * peak / most), (int)(sum[1] * peak / most), (int)(sum[2] * peak / most)});
}

void scene_to_memory(const scene_rgb *picture, cardcage_view *view, uint8_t *bytes) {
    const cardcage_layout *layout = view->layout;
    const size_t count = (size_t)layout->width * layout->height;
    const unsigned size = 1u << layout->bits;
    uint32_t *pixels = fitted(picture, view);
    uint8_t *codes = system_allocate(count);
    picture_palette palette = {0};
    if (layout->colouring == CARDCAGE_INK) {
        palette.colour[1] = choose_ink(pixels, count);
    } else if (layout->colouring == CARDCAGE_MAPPED) {
        const uint32_t guns = cardcage_nearest_colour(view, size - 1, WHITE); /* a card may drive only some */
        for (size_t i = 0; i < count; i++)
            pixels[i] &= guns;
        if (!palette_exact(&palette, size, pixels, count, codes)) {
            palette_for_card(&palette, size, pixels, count);
            if (size == 2)
                widen(palette.colour);
        }
        while (palette.size < size)
            palette.colour[palette.size++] = pixels[0];
        qsort(palette.colour, size, sizeof *palette.colour, by_luma);
    }
    bool is_grey = true;
    for (unsigned code = 0; code < size; code++) {
        view->colours[code] = palette.colour[code] = cardcage_nearest_colour(view, code, palette.colour[code]);
        is_grey &= palette.colour[code] % GREY == 0;
    }
    for (size_t i = 0; is_grey && i < count; i++)
        pixels[i] = (uint32_t)luma(pixels[i]) * GREY;
    palette.size = size;
    palette_dither(&palette, pixels, layout->width, layout->height, codes);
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
        const uint32_t colour = view->colours[bytes[place.offset] >> place.shift & ((1 << layout->bits) - 1)];
        for (int gun = 0; gun < SCENE_GUNS; gun++)
            *rgb++ = (uint8_t)palette_gun(colour, gun);
    }
}
