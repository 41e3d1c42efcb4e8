#include "monitor.h"

#include "scene/backdrop.h"

static scene_backdrop *backdrop;
static const cardcage_video *backdrop_video;

bool monitor_set_overlay(const cardcage_video *video, const char *source, cardcage_error *error) {
    scene_close_backdrop(backdrop);
    backdrop = scene_open_backdrop(source, monitor_shape(video), error);
    backdrop_video = backdrop ? video : NULL;
    return backdrop;
}

const uint8_t *monitor_backdrop(const cardcage_video *video, cardcage_time now, cardcage_time *until) {
    return video == backdrop_video ? scene_backdrop_at(backdrop, now, until) : NULL;
}

scene_shape monitor_shape(const cardcage_video *video) {
    return (scene_shape){video->width, video->height, video->aspect_x, video->aspect_y};
}

bool monitor_has_key(const cardcage_video *video) {
    for (unsigned pixel = 0; pixel < video->colours; pixel++)
        if (video->colour(pixel) >> 24)
            return true;
    return false;
}

void monitor_row(const monitor *self, size_t y, uint32_t *row) {
    const size_t width = self->video->width;
    for (size_t x = 0, at = y * width; x < width; x++, at++) {
        uint32_t colour = 0;
        for (size_t i = 0; i < self->count; i++)
            colour |= self->video->colour(self->pixels[i][at] < self->video->colours ? self->pixels[i][at] : 0);
        const uint8_t *behind = self->backdrop && !(colour >> 24) ? self->backdrop + 3 * at : NULL;
        row[x] = behind ? (uint32_t)(behind[0] << 16 | behind[1] << 8 | behind[2]) : colour & 0xffffff;
    }
}
