/* Pictures and scenes. */
#include "session.h"

#include "picture/palette.h"
#include "picture/png_writer.h"

#include <string.h>

enum { CARD_LEVEL = 17 };

static const cardcage_video *video_of(bridge_session *self, const char *card) {
    const cardcage_type *type = cardcage_find(card);
    return (type && type->video) || FAIL(&self->error, "%s has no picture", card) ? type->video : NULL;
}

/* The bytes of a message lie anywhere, and pixels must be aligned. */
static void *aligned(bridge_session *self, wire_bytes bytes) {
    return memcpy(pool_allocate(&self->pool, bytes.count), bytes.at, bytes.count);
}

static wire_bytes rgb_of(bridge_session *self, const uint32_t *colours, size_t count) {
    uint8_t *rgb = pool_allocate(&self->pool, 3 * count);
    for (size_t i = 0; i < count; i++)
        for (int gun = 0; gun < PALETTE_GUNS; gun++)
            rgb[3 * i + (size_t)gun] = (uint8_t)palette_gun(colours[i], gun);
    return (wire_bytes){rgb, 3 * count};
}

bool session_check_image(bridge_session *self, const msg_image *image) {
    return (image->rgb.count && image->rgb.count == 3 * (uint64_t)image->width * image->height) ||
           FAIL(&self->error, "the pixels do not fill %u x %u", (unsigned)image->width, (unsigned)image->height);
}

bool answer_read_picture(bridge_session *self, wire_text path, msg_image *image) {
    picture_image picture;
    if (!picture_read(&picture, path, &self->error))
        return false;
    const size_t size = 3 * (size_t)picture.width * picture.height;
    const uint16_t *samples = pool_adopt(&self->pool, picture.samples);
    uint8_t *rgb = pool_allocate(&self->pool, size);
    for (size_t i = 0; i < size; i++)
        rgb[i] = (uint8_t)(samples[picture.channels == 3 ? i : i / 3] >> 8);
    double *aspect = pool_allocate(&self->pool, sizeof *aspect);
    *aspect = picture.pixel_shape * picture.width / picture.height;
    *image = (msg_image){picture.width, picture.height, {rgb, size}, picture.pixel_shape != 1 ? aspect : NULL};
    return true;
}

bool answer_write_png(bridge_session *self, wire_text path, msg_image image) {
    return session_check_image(self, &image) &&
           picture_write_png(path, image.rgb.at, image.width, image.height, &self->error);
}

bool answer_check_scene(bridge_session *self, wire_text card, wire_text source) {
    const cardcage_type *type = cardcage_find(card);
    scene_cameras *scenes = type && type->sensor ? scene_new_cameras(type->sensor) : NULL;
    const bool ok = scenes ? scene_set(scenes, source, &self->error) : FAIL(&self->error, "%s has no camera", card);
    scene_free_cameras(scenes);
    return ok;
}

bool answer_scene_image(bridge_session *self, wire_text source, uint32_t width, uint32_t height, msg_image *image) {
    scene_backdrop *scene = scene_open_backdrop(source, (scene_shape){width, height, 4, 3}, &self->error);
    if (!scene)
        return false;
    const size_t size = (size_t)3 * width * height;
    *image =
        (msg_image){width, height, {aligned(self, (wire_bytes){scene_backdrop_at(scene, 0, NULL), size}), size}, NULL};
    scene_close_backdrop(scene);
    return true;
}

bool answer_reduce_scene(bridge_session *self, wire_text source, uint32_t width, uint32_t height,
                         msg_u8_list_list *colours, wire_bytes *codes) {
    msg_image image;
    if (!answer_scene_image(self, source, width, height, &image))
        return false;
    const size_t count = (size_t)width * height;
    uint32_t *pixels = pool_allocate(&self->pool, count * sizeof *pixels);
    uint8_t *indices = pool_allocate(&self->pool, count);
    for (size_t i = 0; i < image.rgb.count; i++)
        pixels[i / 3] = pixels[i / 3] << 8 | image.rgb.at[i];
    picture_palette map;
    palette_for_card(&map, CARDCAGE_MAX_CODES, pixels, count);
    palette_dither(&map, pixels, width, height, indices);
    for (unsigned code = 0; code < map.size; code++) {
        msg_u8_list levels = {0};
        for (int gun = 0; gun < PALETTE_GUNS; gun++)
            LIST_ADD(&self->pool, levels, (uint8_t)(palette_gun(map.colour[code], gun) / CARD_LEVEL));
        LIST_ADD(&self->pool, *colours, levels);
    }
    *codes = (wire_bytes){indices, count};
    return true;
}

bool answer_set_overlay(bridge_session *self, wire_text card, wire_text source) {
    const cardcage_video *video = video_of(self, card);
    scene_close_backdrop(self->overlay);
    self->overlay =
        video && source
            ? scene_open_backdrop(source, (scene_shape){video->width, video->height, video->aspect_x, video->aspect_y},
                                  &self->error)
            : NULL;
    self->overlaid = self->overlay ? video : NULL;
    return self->overlay || !source;
}

const uint8_t *session_overlay(bridge_session *self, const cardcage_video *video, cardcage_time now,
                               cardcage_time *until) {
    return video == self->overlaid ? scene_backdrop_at(self->overlay, now, until) : NULL;
}

bool answer_monitor_rgb(bridge_session *self, wire_text card, int64_t now, msg_bytes_list pixels, wire_bytes *rgb) {
    const cardcage_video *video = video_of(self, card);
    if (!video)
        return false;
    const size_t count = (size_t)video->width * video->height;
    cardcage_picture *pictures = pool_allocate(&self->pool, pixels.count * sizeof *pictures);
    for (size_t i = 0; i < pixels.count; i++) {
        if (pixels.at[i].count != count * sizeof(uint16_t))
            return FAIL(&self->error, "the pixels are not those of a %s", card);
        pictures[i].pixels = aligned(self, pixels.at[i]);
    }
    const uint8_t *behind = session_overlay(self, video, now, NULL);
    uint32_t *dots = pool_allocate(&self->pool, count * sizeof *dots);
    for (size_t row = 0; row < video->height; row++)
        cardcage_mix_row(video, pictures, pixels.count, row, behind, dots + row * video->width);
    *rgb = rgb_of(self, dots, count);
    return true;
}

bool answer_screen_rgb(bridge_session *self, wire_bytes pixels, wire_bytes *rgb) {
    *rgb = rgb_of(self, aligned(self, pixels), pixels.count / sizeof(uint32_t));
    return true;
}

bool answer_keyed_pixels(bridge_session *self, wire_text card, wire_bytes *keys) {
    const cardcage_video *video = video_of(self, card);
    msg_u8_list list = {0};
    for (unsigned pixel = 0; video && pixel < video->colours; pixel++)
        LIST_ADD(&self->pool, list, (uint8_t)(video->colour(pixel) >> 24));
    *keys = (wire_bytes){list.at, list.count};
    return video;
}
