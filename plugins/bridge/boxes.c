/* MAME's Lua can fill a box as fast as it can plot a dot, so pictures travel as the boxes that changed. */
#include "slot.h"

#include <string.h>

enum { BOX_SIZE = 12, HEIGHT_AT = 6, WIDEST = 2048 };

/* For each column, the last box that started there. */
typedef struct open_box {
    size_t at;
    unsigned width, height, bottom;
    uint32_t colour;
} open_box;

static void add_run(buffer *result, open_box *box, unsigned x, unsigned y, unsigned width, uint32_t colour) {
    if (box->width == width && box->colour == colour && box->bottom == y) {
        box->height++;
        box->bottom++;
        result->bytes[box->at + HEIGHT_AT] = (uint8_t)box->height;
        result->bytes[box->at + HEIGHT_AT + 1] = (uint8_t)(box->height >> 8);
        return;
    }
    *box = (open_box){result->size, width, 1, y + 1, colour};
    buffer_number(result, x | (uint64_t)y << 16 | (uint64_t)width << 32 | (uint64_t)1 << 48, 8);
    buffer_number(result, colour, BOX_SIZE - 8);
}

static void compare(const uint32_t *wanted, uint32_t *drawn, unsigned width, unsigned height, buffer *result) {
    open_box open[WIDEST] = {0};
    for (unsigned y = 0; y < height; y++, wanted += width, drawn += width) {
        if (!memcmp(wanted, drawn, width * sizeof *drawn))
            continue;
        for (unsigned x = 0, end; x < width; x = end) {
            bool differs = false;
            for (end = x; end < width && wanted[end] == wanted[x]; end++)
                differs |= wanted[end] != drawn[end];
            if (differs)
                add_run(result, &open[x], x, y, end - x, wanted[x]);
        }
        memcpy(drawn, wanted, width * sizeof *drawn);
    }
}

void list_boxes(slot *self, cardcage_time now, buffer *result) {
    const cardcage_video *video = self->type->video;
    const cardcage_picture picture = cardcage_picture_of(self->card);
    buffer_number(result, picture.border, 4);
    if (video ? picture.revision == self->revision : !self->scenes)
        return;

    const host_view view = video ? (host_view){video->width, video->height, 0, 0} : host_view_of(self->type->sensor);
    const size_t size = sizeof(uint32_t) * view.width * view.height;
    if (!self->drawn.size) /* the plugin's bitmap starts black */
        memset(buffer_grow(&self->drawn, size), 0, size);
    self->wanted.size = 0;
    uint32_t *wanted = memcpy(buffer_grow(&self->wanted, size), self->drawn.bytes, size);
    if (!video)
        host_draw_view(self->scenes, self->card, now, wanted);
    for (size_t y = 0; video && y < view.height; y++)
        for (size_t i = y * view.width; picture.changed[y] > self->revision && i < (y + 1) * view.width; i++)
            wanted[i] = video->colour(picture.pixels[i]) & 0xffffff;
    self->revision = picture.revision;
    compare(wanted, (void *)self->drawn.bytes, view.width, view.height, result);
}
