#include "solids.h"

static const float TOUCHING = 0.004f;

bool cardcage_meet_ball(const ray *sight, const ball *solid, meeting *nearest) {
    const vector to = minus(solid->centre, sight->from);
    const float abreast = dot(to, sight->along);
    const vector miss = minus(times(sight->along, abreast), to);
    const float room = solid->radius * solid->radius - dot(miss, miss);
    if (room <= 0)
        return false;
    const float distance = abreast - root(room);
    if (distance < TOUCHING || distance >= nearest->distance)
        return false;
    *nearest = (meeting){distance, direction(minus(times(sight->along, distance), to))};
    return true;
}

/* The outward normal at a ring, as x for outwards and y for up, so that the bands between rings blend. */
static vector normal_at(const turned *solid, size_t index) {
    const ring *below = solid->rings + index - (index > 0), *above = solid->rings + index + (index + 1 < solid->count);
    return direction((vector){above->height - below->height, below->radius - above->radius, 0});
}

/* The band above a ring is a slice of a cone. `near` is the ray's point nearest the axis, `abreast` along it. */
static bool meet_band(vector near, vector along, float abreast, const turned *solid, size_t index, meeting *nearest) {
    const ring low = solid->rings[index], high = solid->rings[index + 1];
    const float rise = high.height - low.height, slope = (high.radius - low.radius) / rise;
    const float radius = low.radius + slope * (near.y - low.height), growth = slope * along.y;
    const float a = along.x * along.x + along.z * along.z - growth * growth, half_b = -radius * growth;
    const float room = half_b * half_b - a * (near.x * near.x + near.z * near.z - radius * radius);
    if (room <= 0 || a == 0)
        return false;
    const float step = (-half_b + (rise > 0 ? -root(room) : root(room))) / a; /* where it meets the outer face */
    const vector at = plus(near, times(along, step));
    const float share = (at.y - low.height) / rise;
    if (share < -0.02f || share > 1.02f || abreast + step < TOUCHING || abreast + step >= nearest->distance)
        return false;
    const vector flat = blend(normal_at(solid, index), normal_at(solid, index + 1), share);
    const vector out = direction((vector){at.x, 0, at.z});
    *nearest = (meeting){abreast + step, direction((vector){out.x * flat.x, flat.y, out.z * flat.x})};
    return true;
}

bool cardcage_meet_turned(const ray *sight, const turned *solid, meeting *nearest) {
    const vector from = minus(sight->from, solid->foot), along = sight->along;
    const float level = along.x * along.x + along.z * along.z, cross = from.x * along.z - from.z * along.x;
    const float room = solid->widest * solid->widest * level - cross * cross;
    if (room <= 0)
        return false;
    const float abreast = -(from.x * along.x + from.z * along.z) / level;
    const vector near = plus(from, times(along, abreast));
    const float drop = magnitude(along.y) * root(room) / level, bottom = near.y - drop, top = near.y + drop;
    bool met = false;
    for (size_t i = 0; bottom < solid->tallest && i + 1 < solid->count; i++) {
        const float first = solid->rings[i].height, second = solid->rings[i + 1].height;
        if (most(first, second) >= bottom && least(first, second) <= top)
            met |= meet_band(near, along, abreast, solid, i, nearest);
    }
    return met;
}
