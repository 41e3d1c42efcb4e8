/* Machine parts on a belt, seen from above. Places are in widths of the belt, which runs from right to left. A line
 * camera lies across it. */
#include "board.h"
#include "computed.h"
#include "shading.h"

/* At this speed, 60 scans a second of 128 points each make square pixels. */
static const float SPEED = 60.0f / 128, LENGTH = 3.75f;
enum { LAP_SECONDS = 8, LINE_HZ = 120, AREA_HZ = 25, WHITE = 65535 };

/* Shapes give the distance to their outline, which is negative inside. */
typedef float shape(float x, float y);

static float disc(float x, float y, float radius) {
    return root(x * x + y * y) - radius;
}

static float box(float x, float y, float half_width, float half_height) {
    return most(magnitude(x) - half_width, magnitude(y) - half_height);
}

static float hexagon(float x, float y, float half_height) {
    return most(magnitude(y), 0.866f * magnitude(x) + 0.5f * magnitude(y)) - half_height;
}

static float gear(float x, float y) {
    const float far = disc(x, y, 0) + 0.0001f;
    float wave = x / far;
    for (int doubling = 0; doubling < 4; doubling++) /* the cosine of 16 times the angle */
        wave = 2 * wave * wave - 1;
    const float window = most(magnitude(far - 0.18f) - 0.06f, 0.032f - 0.707f * magnitude(magnitude(x) - magnitude(y)));
    const float teeth = far - 0.35f - 0.036f * (2 * ease(-0.9f, 0.9f, wave) - 1);
    return most(teeth, -least(window, least(far - 0.05f, box(x, y + 0.05f, 0.016f, 0.025f))));
}

static float spanner(float x, float y) {
    const float along = 0.94f * x + 0.342f * y, across = 0.94f * y - 0.342f * x;
    const float body = least(box(along, across, 0.45f, 0.055f),
                             least(disc(along + 0.47f, across, 0.17f), disc(along - 0.47f, across, 0.145f)));
    const float jaw = least(box(along + 0.64f, across, 0.14f, 0.075f), disc(along + 0.51f, across, 0.075f));
    return most(body, -least(jaw, hexagon(along - 0.47f, across, 0.075f)));
}

static float key(float x, float y) {
    const float along = 0.94f * x - 0.342f * y, across = 0.94f * y + 0.342f * x, side = magnitude(across);
    const float bow = magnitude(least(disc(along + 0.37f, across, 0.08f), disc(along + 0.25f, side - 0.09f, 0.08f)));
    const float stem = least(box(along - 0.15f, across, 0.33f, 0.03f), box(along + 0.09f, across, 0.022f, 0.055f));
    const float wards = box(magnitude(along - 0.33f) - 0.04f, across - 0.18f, 0.017f, 0.06f);
    return least(least(bow - 0.027f, stem), most(box(along - 0.33f, across - 0.1f, 0.1f, 0.1f), -wards));
}

static float nut(float x, float y) {
    return most(hexagon(x, y, 0.115f), -disc(x, y, 0.06f));
}

static float bolt(float x, float y) {
    const float thread = x > -0.05f ? 0.05f * magnitude(off_grid(x * 20 + y * 4)) : 0;
    return least(box(x + 0.22f, y, 0.045f, 0.1f), box(x, y, 0.25f, 0.055f - thread));
}

static const struct {
    shape *outline;
    float x, y, reach, tone;
} parts[] = {{gear, 0.5f, 0, 0.46f, 0.75f},     {spanner, 1.6f, 0, 0.7f, 0.8f},     {nut, 1.72f, -0.24f, 0.2f, 0.65f},
             {bolt, 1.36f, 0.28f, 0.33f, 0.7f}, {key, 2.85f, -0.02f, 0.56f, 0.72f}, {nut, 3.5f, 0.2f, 0.2f, 0.8f}};

/* White rails keep a camera's automatic gain steady. */
static float light_at(float x, float y) {
    if (magnitude(y) > 0.47f)
        return 1;
    float light = magnitude(y) > 0.455f ? 0.02f : magnitude(off_grid(x * 8)) < 0.06f ? 0.13f : 0.2f;
    for (size_t i = 0; i < COUNT(parts); i++) {
        const float along = x - parts[i].x, across = y - parts[i].y;
        if (along * along + across * across > parts[i].reach * parts[i].reach)
            continue;
        const float edge = parts[i].outline(along, across);
        if (edge < 0) { /* lit from the top left, with a bevel */
            const float slope = (parts[i].outline(along - 0.003f, across - 0.003f) - edge) / 0.003f;
            const float bevel = ease(-0.022f, -0.012f, edge) * least(most(slope, -1.4f), 1.4f);
            return least(parts[i].tone - 0.3f * (along * 0.5f + across) + 0.25f * bevel, 1);
        }
        light *= 0.2f + 0.8f * ease(-0.01f, 0.02f, parts[i].outline(along - 0.02f, across - 0.025f));
    }
    return light;
}

cardcage_time cardcage_draw_conveyor(const cardcage_sensor *sensor, cardcage_time when, uint16_t *cells) {
    const bool line = sensor->height == 1;
    const int64_t hz = line ? LINE_HZ : AREA_HZ, frame = tick_at(when, hz);
    const float travel = SPEED * (float)(frame % (LAP_SECONDS * hz)) / (float)hz;
    const float pitch = (float)sensor->cell_width / (float)sensor->cell_height / (float)sensor->height;
    const size_t count = (size_t)sensor->width * sensor->height;
    for (unsigned y = 0; y < sensor->height; y++) {
        for (unsigned x = 0; x < sensor->width; x++) {
            const float along = travel + (line ? 0 : ((float)x + 0.5f) * pitch);
            const float across =
                line ? ((float)x + 0.5f) / (float)sensor->width : ((float)y + 0.5f) / (float)sensor->height;
            const float light = light_at(along - LENGTH * (float)whole_part(along / LENGTH), across - 0.5f);
            cells[(size_t)y * sensor->width + x] = (uint16_t)(unit_range(light) * WHITE);
        }
    }
    for (size_t array = 1; array < sensor->arrays; array++)
        memcpy(cells + array * count, cells, count * sizeof *cells);
    return time_of(frame + 1, hz);
}
