/* Lays the still life on a sensor as cardcage_sample would lay a 4:3 picture of it, with no picture in memory. */
#include "computed.h"
#include "still_life_room.h"

enum { TILE = 32, WHITE = 65535, FINEST = 160 /* samples to the frame's height, at least */ };

/* Of a cell, in the frame. */
typedef struct extent {
    float left, top, width, height;
} extent;

static vector average(extent cell, unsigned across, unsigned down) {
    vector sum = {0, 0, 0};
    for (unsigned y = 0; y < down; y++)
        for (unsigned x = 0; x < across; x++)
            sum = plus(sum, cardcage_still_life_at(cell.left + cell.width * ((float)x + 0.5f) / (float)across,
                                                   cell.top + cell.height * ((float)y + 0.5f) / (float)down));
    return times(sum, 1 / (float)(across * down));
}

/* A small cell is the mean of its corners, which its neighbours share, unless an edge crosses it. */
static vector from_corners(extent cell, const vector *upper, const vector *lower) {
    const vector mean = times(plus(plus(upper[0], upper[1]), plus(lower[0], lower[1])), 0.25f);
    const vector falling = minus(upper[0], lower[1]), rising = minus(upper[1], lower[0]);
    return dot(falling, falling) + dot(rising, rising) < 0.06f ? mean : blend(mean, average(cell, 2, 2), 0.7f);
}

static void store(vector colour, unsigned planes, size_t plane_size, uint16_t *cell) {
    const float guns[] = {planes == 1 ? dot(colour, (vector){0.299f, 0.587f, 0.114f}) : colour.x, colour.y, colour.z};
    for (size_t i = 0; i < planes && i < 3; i++)
        cell[i * plane_size] = (uint16_t)(unit_range(guns[i]) * WHITE);
}

/* Draws `count` columns of one array, from the cell `first` down. */
static void draw_columns(const cardcage_sensor *sensor, extent first, unsigned count, unsigned planes,
                         uint16_t *cells) {
    const unsigned across = 1 + (unsigned)(first.width * FINEST), down = 1 + (unsigned)(first.height * FINEST);
    const bool small = across == 1 && down == 1;
    const size_t plane_size = (size_t)sensor->width * sensor->height * sensor->arrays;
    vector corners[2][TILE + 1];
    for (unsigned y = 0; y <= sensor->height; y++) {
        for (unsigned x = 0; small && x <= count; x++)
            corners[y % 2][x] =
                cardcage_still_life_at(first.left + (float)x * first.width, first.top + (float)y * first.height);
        for (unsigned x = 0; y > 0 && x < count; x++) {
            const extent cell = {first.left + (float)x * first.width, first.top + (float)(y - 1) * first.height,
                                 first.width, first.height};
            store(small ? from_corners(cell, corners[(y - 1) % 2] + x, corners[y % 2] + x)
                        : average(cell, across, down),
                  planes, plane_size, cells + (size_t)(y - 1) * sensor->width + x);
        }
    }
}

void cardcage_draw_still_life(const cardcage_sensor *sensor, unsigned planes, uint16_t *cells) {
    const float columns = (float)sensor->width, rows = (float)sensor->height;
    const float scale = least(4.0f / 3 / columns / (float)sensor->cell_width, 1 / rows / (float)sensor->cell_height);
    const float width = scale * (float)sensor->cell_width, height = scale * (float)sensor->cell_height;
    for (unsigned array = 0; array < sensor->arrays; array++, cells += (size_t)sensor->width * sensor->height) {
        const float above = (float)((sensor->arrays - 1 - array) * (sensor->height + sensor->gap));
        for (unsigned x = 0; x < sensor->width; x += TILE) {
            const extent first = {((float)x - columns / 2) * width, -(above + rows / 2) * height, width, height};
            draw_columns(sensor, first, sensor->width - x < TILE ? sensor->width - x : TILE, planes, cells + x);
        }
    }
}
