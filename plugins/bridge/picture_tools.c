/* Pictures and scenes. A picture's bytes are rows of red, green and blue. */
#include "tools.h"

#include "fail.h"
#include "picture/picture.h"
#include "picture/png_writer.h"
#include "monitor.h"
#include "scene/backdrop.h"
#include "picture/palette.h"
#include "scene/scenes.h"
#include "system/system.h"

#include <cardcage/layout.h>

#include <string.h>

static const cardcage_video *video_at(const tool_call *call) {
    const cardcage_type *type = cardcage_find(text_at(call, 0));
    return (type && type->video) || FAIL(call->error, "%s has no picture", text_at(call, 0)) ? type->video : NULL;
}

static void add_rgb(buffer *to, const uint32_t *colours, size_t count) {
    uint8_t *rgb = buffer_grow(to, 3 * count);
    for (size_t i = 0; i < 3 * count; i += 3, colours++) {
        rgb[i] = (uint8_t)(*colours >> 16);
        rgb[i + 1] = (uint8_t)(*colours >> 8);
        rgb[i + 2] = (uint8_t)*colours;
    }
}

/* The words of a call lie anywhere, and pixels must be aligned. The caller frees the copy. */
static void *copy_at(const tool_call *call, size_t index) {
    return memcpy(system_allocate(call->word[index].size + 1), text_at(call, index), call->word[index].size);
}

/* CARD SOURCE */
static bool check_scene(const tool_call *call) {
    const cardcage_type *type = cardcage_find(text_at(call, 0));
    scene_cameras *scenes = type && type->sensor ? scene_new_cameras(type->sensor) : NULL;
    const bool ok = scenes ? scene_set(scenes, text_at(call, 1), call->error)
                           : FAIL(call->error, "%s has no camera", text_at(call, 0));
    scene_free_cameras(scenes);
    return ok;
}

/* CARD SOURCE */
static bool set_overlay(const tool_call *call) {
    const cardcage_video *video = video_at(call);
    return video && monitor_set_overlay(video, text_at(call, 1), call->error);
}

/* CARD -> red, green, blue and the key, for each value of a pixel */
static bool palette(const tool_call *call) {
    const cardcage_video *video = video_at(call);
    for (unsigned pixel = 0; video && pixel < video->colours; pixel++) {
        const uint32_t colour = video->colour(pixel);
        add_rgb(call->result, &colour, 1);
        buffer_number(call->result, colour >> 24, 1);
    }
    return video;
}

/* CARD TIME PIXELS..., of each card on one monitor. With no time, there is no overlay. */
static bool card_rgb(const tool_call *call) {
    monitor shown = {.video = video_at(call), .count = call->count - 2};
    if (!shown.video)
        return false;
    const size_t width = shown.video->width, height = shown.video->height;
    for (size_t i = 0; i < shown.count; i++)
        if (i == CARDCAGE_MAX_CARDS || call->word[2 + i].size != sizeof(uint16_t) * width * height)
            return FAIL(call->error, "the pixels are not those of a %s", text_at(call, 0));
    for (size_t i = 0; i < shown.count; i++)
        shown.pixels[i] = copy_at(call, 2 + i);
    shown.backdrop = flag_at(call, 1) ? monitor_backdrop(shown.video, number_at(call, 1, 0), NULL) : NULL;
    uint32_t *row = system_allocate(width * sizeof *row);
    for (size_t y = 0; y < height; y++) {
        monitor_row(&shown, y, row);
        add_rgb(call->result, row, width);
    }
    free(row);
    for (size_t i = 0; i < shown.count; i++)
        free((void *)shown.pixels[i]);
    return true;
}

/* PIXELS, as MAME's screens have them */
static bool screen_rgb(const tool_call *call) {
    uint32_t *pixels = copy_at(call, 0);
    add_rgb(call->result, pixels, call->word[0].size / sizeof *pixels);
    free(pixels);
    return true;
}

/* PATH RGB WIDTH HEIGHT */
static bool write_png(const tool_call *call) {
    const unsigned width = (unsigned)number_at(call, 2, 0), height = (unsigned)number_at(call, 3, 0);
    return call->word[1].size == (size_t)3 * width * height
               ? picture_write_png(text_at(call, 0), bytes_at(call, 1), width, height, call->error)
               : FAIL(call->error, "the pixels do not fill %u x %u", width, height);
}

/* PATH -> width (4), height (4), a pixel's shape (a double), RGB */
static bool read_picture(const tool_call *call) {
    picture_image picture;
    if (!picture_read(&picture, text_at(call, 0), call->error))
        return false;
    buffer_number(call->result, picture.width, 4);
    buffer_number(call->result, picture.height, 4);
    buffer_add(call->result, &picture.pixel_shape, sizeof picture.pixel_shape);
    const size_t size = 3 * (size_t)picture.width * picture.height;
    uint8_t *rgb = buffer_grow(call->result, size);
    for (size_t i = 0; i < size; i++)
        rgb[i] = (uint8_t)(picture.samples[picture.channels == 3 ? i : i / 3] >> 8);
    free(picture.samples);
    return true;
}

/* Of a call that starts SOURCE WIDTH HEIGHT: that many pixels on a 4:3 screen. */
static scene_shape screen_at(const tool_call *call) {
    return (scene_shape){(unsigned)number_at(call, 1, 0), (unsigned)number_at(call, 2, 0), 4, 3};
}

static bool scene_rgb(const tool_call *call) {
    const scene_shape screen = screen_at(call);
    scene_backdrop *scene = scene_open_backdrop(text_at(call, 0), screen, call->error);
    if (!scene)
        return false;
    buffer_add(call->result, scene_backdrop_at(scene, 0, NULL), (size_t)3 * screen.width * screen.height);
    scene_close_backdrop(scene);
    return true;
}

static bool reduce(const tool_call *call) {
    const scene_shape screen = screen_at(call);
    const size_t count = (size_t)screen.width * screen.height;
    if (!scene_rgb(call))
        return false;
    uint32_t *pixels = system_allocate(count * sizeof *pixels);
    for (size_t i = 0; i < 3 * count; i++)
        pixels[i / 3] = pixels[i / 3] << 8 | call->result->bytes[i];
    picture_palette map;
    palette_for_card(&map, CARDCAGE_MAX_CODES, pixels, count);
    call->result->size = 0;
    for (int i = 0; i < 3 * CARDCAGE_MAX_CODES; i++)
        buffer_number(call->result, (uint64_t)palette_gun(map.colour[i / 3], i % 3) / 17, 1);
    palette_dither(&map, pixels, screen.width, screen.height, buffer_grow(call->result, count));
    free(pixels);
    return true;
}

const tool picture_tools[] = {
    {"check_scene", 2, check_scene},
    {"set_overlay", 2, set_overlay},
    {"palette", 1, palette},
    {"card_rgb", 3, card_rgb},
    {"screen_rgb", 1, screen_rgb},
    {"write_png", 4, write_png},
    {"read_picture", 1, read_picture},
    {"scene_rgb", 3, scene_rgb},
    {"reduce", 3, reduce},
    {0},
};
