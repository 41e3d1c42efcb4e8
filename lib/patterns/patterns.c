/* The built-in scenes. Each fills every array of the sensor, whatever its shape. */
#include "board.h"
#include "computed.h"

#include <string.h>

enum { WHITE = 65535, MOVING_HZ = 25 };

/* The light at a place, with x and y from 0 to SCALE - 1. */
enum { SCALE = 1024 };
typedef unsigned shader(unsigned x, unsigned y);

static cardcage_time still(shader *shade, const cardcage_sensor *sensor, uint16_t *cells) {
    for (unsigned y = 0; y < sensor->height * sensor->arrays; y++)
        for (unsigned x = 0; x < sensor->width; x++)
            *cells++ = (uint16_t)shade((2 * x + 1) * SCALE / (2 * sensor->width),
                                       (2 * (y % sensor->height) + 1) * SCALE / (2 * sensor->height));
    return CARDCAGE_NEVER;
}

#define STILL(name, light)                                                                                             \
    static unsigned name##_at(unsigned x, unsigned y) {                                                                \
        (void)x, (void)y;                                                                                              \
        return light;                                                                                                  \
    }                                                                                                                  \
    static cardcage_time name(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells) {                    \
        (void)when;                                                                                                    \
        return still(name##_at, sensor, cells);                                                                        \
    }

/* A letter F, which shows any mirroring or turning, above eight steps from black to white. */
static unsigned chart_light(unsigned x, unsigned y) {
    const unsigned column = x * 8 / SCALE, row = y * 8 / SCALE;
    if (row >= 6)
        return column * WHITE / 7;
    const bool stem = column == 2 && row < 5, top = row == 0 && column >= 2 && column < 6;
    return stem || top || (row == 2 && column >= 2 && column < 5) ? WHITE : WHITE / 5;
}

STILL(chart, chart_light(x, y))
STILL(ramp, (x * WHITE) / (SCALE - 1))
STILL(bars, x * 8 / SCALE % 2 ? WHITE : 0)
STILL(checker, (x * 8 / SCALE + y * 8 / SCALE) % 2 ? WHITE : 0)
STILL(white, WHITE)
STILL(grey, (WHITE + 1) / 2)
STILL(black, 0)

/* From 0 up to 1 and back, once a period. */
static double bounce(int64_t frame, int64_t period) {
    const double phase = 2.0 * (double)(frame % period) / (double)period;
    return phase < 1 ? phase : 2 - phase;
}

static cardcage_time moving(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells) {
    const int64_t frame = tick_at(when, MOVING_HZ);
    const double width = (double)sensor->width * sensor->cell_width;
    const double height = (double)sensor->height * sensor->cell_height;
    const double radius = sensor->height > 1 ? height / 4 : width / 10;
    const double ball_x = radius + (width - 2 * radius) * bounce(frame + 25, 150);
    const double ball_y = sensor->height > 1 ? radius + (height - 2 * radius) * bounce(frame + 10, 70) : height / 2;
    const size_t row_size = sensor->width * sizeof *cells, array_size = (size_t)sensor->width * sensor->height;

    for (unsigned x = 0; x < sensor->width; x++)
        cells[x] = (uint16_t)(WHITE / 8 + x * (WHITE / 4) / sensor->width);
    for (size_t y = 1; y < sensor->height; y++)
        memcpy(cells + y * sensor->width, cells, row_size);
    const unsigned left = (unsigned)((ball_x - radius) / sensor->cell_width);
    for (size_t y = 0; y < sensor->height; y++) {
        const double dy = ((double)y + 0.5) * sensor->cell_height - ball_y, room = radius * radius - dy * dy;
        for (unsigned x = left; room > 0 && x < sensor->width && x * sensor->cell_width < ball_x + radius; x++) {
            const double dx = (x + 0.5) * sensor->cell_width - ball_x;
            if (dx * dx < room)
                cells[y * sensor->width + x] = WHITE;
        }
    }
    for (size_t array = 1; array < sensor->arrays; array++)
        memcpy(cells + array * array_size, cells, array_size * sizeof *cells);
    return time_of(frame + 1, MOVING_HZ);
}

/* Four slits of a shadow mask, as {diode of 1728, light}, with 935 the brightest. The points are fitted to the Reticon
 * thesis: 556 to samples 14 and 27, 837 to sample 24, the shoulders from 266 to 290 to sample 17, and the floor and
 * the one glint to what it says of sample 32. */
static const int16_t mask[][2] = {
    {0, 195},    {160, 266},  {182, 290},  {197, 558},  {202, 839},  {204, 875},  {259, 875},  {260, 935},
    {261, 875},  {321, 875},  {323, 835},  {325, 554},  {333, 290},  {349, 266},  {470, 195},  {604, 266},
    {654, 290},  {663, 558},  {671, 839},  {673, 875},  {770, 875},  {772, 835},  {778, 554},  {789, 284},
    {795, 250},  {930, 195},  {1068, 266}, {1096, 290}, {1111, 558}, {1113, 839}, {1115, 875}, {1237, 875},
    {1239, 835}, {1241, 554}, {1245, 290}, {1253, 266}, {1400, 195}, {1536, 266}, {1558, 290}, {1567, 558},
    {1569, 839}, {1571, 875}, {1687, 875}, {1689, 835}, {1693, 554}, {1701, 284}, {1707, 250}, {1728, 195}};

static cardcage_time slits(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells) {
    (void)when;
    size_t next = 1;
    for (unsigned x = 0; x < sensor->width; x++) {
        const int diode = (int)(x * 1728 / sensor->width);
        while (mask[next][0] <= diode)
            next++;
        const int16_t *from = mask[next - 1], *to = mask[next];
        const int light = from[1] + (to[1] - from[1]) * (diode - from[0]) / (to[0] - from[0]);
        for (unsigned y = 0; y < sensor->height * sensor->arrays; y++)
            cells[y * sensor->width + x] = (uint16_t)(light * WHITE / 935);
    }
    return CARDCAGE_NEVER;
}

static cardcage_time still_life(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells) {
    (void)when;
    cardcage_draw_still_life(sensor, 1, cells);
    return CARDCAGE_NEVER;
}

static const cardcage_pattern patterns[] = {
    {"moving", "a white ball bouncing before a dim ramp", moving},
    {"chart", "a letter F above eight grey steps", chart},
    {"ramp", "black at the left to white at the right", ramp},
    {"bars", "eight upright bars, black first", bars},
    {"checker", "eight squares by eight", checker},
    {"slits", "the Reticon thesis's shadow mask", slits},
    {"white", "full light", white},
    {"grey", "half light", grey},
    {"black", "no light", black},
    {"still-life", "a vase, a bottle and fruit by a window, in colour", still_life},
    {"conveyor", "machine parts on a belt that runs past", cardcage_draw_conveyor},
};

const cardcage_pattern *cardcage_patterns(size_t index) {
    return index < COUNT(patterns) ? &patterns[index] : NULL;
}

cardcage_time cardcage_draw_planes(const cardcage_pattern *pattern, const cardcage_sensor *sensor, unsigned planes,
                                   cardcage_time when, uint16_t *cells) {
    if (pattern->draw == still_life) {
        cardcage_draw_still_life(sensor, planes, cells);
        return CARDCAGE_NEVER;
    }
    const size_t count = (size_t)sensor->width * sensor->height * sensor->arrays;
    const cardcage_time until = pattern->draw(sensor, when, cells);
    for (size_t plane = 1; plane < planes; plane++)
        memcpy(cells + plane * count, cells, count * sizeof *cells);
    return until;
}
