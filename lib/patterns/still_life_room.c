/* A ray tracer with one bounce. Units are decimetres: x goes right, y up from the table, and z to the wall. */
#include "still_life_room.h"

#include "board.h"
#include "solids.h"

typedef struct surface {
    vector colour, normal;
    float gloss; /* 0 for chalk, 1 for glaze, and more for metal */
} surface;

/* Finishes a surface, at a place that is measured from its object's foot or centre. */
typedef void finish(vector at, surface *skin);

static const float WALL = 2.3f;
static const vector EYE = {0, 3.7f, -9.5f}, WINDOW = {-0.78f, 0.48f, -0.4016f};

/* ---- Finishes ---- */

static void plaster(vector at, surface *skin) {
    const float stain = rough_noise(at.x * 1.1f, at.y * 1.1f),
                grit = noise(at.x * 34 + at.y * 13, at.y * 34 - at.x * 13);
    skin->colour = times((vector){0.40f, 0.37f, 0.29f}, 0.62f + 0.55f * stain + 0.13f * grit);
}

static void linen(float along, float across, surface *skin) {
    const float thread = noise(along * 9, across * 70) + noise(along * 70, across * 9);
    const float from_hem = 1.12f - magnitude(across), from_end = 1.75f - magnitude(along);
    const float dye = ease(0.05f, 0.04f, magnitude(from_hem - 0.2f)) + ease(0.02f, 0.01f, magnitude(from_hem - 0.33f)) +
                      ease(0.05f, 0.04f, magnitude(from_end - 0.2f)) + ease(0.02f, 0.01f, magnitude(from_end - 0.33f));
    const float fold = across * 1.7f + 1.6f * noise(along * 0.9f, across * 0.9f);
    const float tilt = noise(fold * 2, along * 0.7f) - 0.5f;
    skin->colour = times(blend((vector){0.74f, 0.70f, 0.60f}, (vector){0.42f, 0.04f, 0.03f}, least(dye * 0.8f, 1)),
                         0.82f + 0.18f * thread);
    skin->normal = direction((vector){0.45f * tilt, 1, 0.45f * tilt});
}

static void oak(vector at, surface *skin) {
    const float plank = (float)whole_part(at.z / 1.15f + 0.5f), joint = magnitude(off_grid(at.z / 1.15f + 0.5f));
    const float year = off_grid(at.z * 5 + 7 * noise(at.x * 0.3f + plank * 9, at.z * 1.4f));
    const float tone = 0.25f + 0.8f * magnitude(year) + 0.5f * noise(at.x * 3 + plank * 5, at.z * 45);
    skin->colour = times((vector){0.30f, 0.125f, 0.04f}, tone * (0.15f + 0.85f * ease(0.004f, 0.016f, joint)));
}

/* A cloth lies askew on it. */
static void table(vector at, surface *skin) {
    const float along = 0.9f * (at.x + 0.35f) + 0.436f * (at.z + 0.75f);
    const float across = 0.9f * (at.z + 0.75f) - 0.436f * (at.x + 0.35f) + 0.09f * noise(along * 1.6f, 0);
    const float beyond = most(magnitude(along) - 1.75f, magnitude(across) - 1.12f);
    if (beyond < 0) {
        linen(along, across, skin);
    } else {
        oak(at, skin);
        skin->colour = times(skin->colour, 0.35f + 0.65f * ease(0, 0.06f, beyond));
    }
}

/* Blue and white: a band of flowers between borders. */
static void delft(vector at, surface *skin) {
    const vector out = direction((vector){at.x, 0, at.z});
    const float half = out.x / (1.001f + magnitude(out.z)), around = half * (2 - 0.43f * half * half); /* radians */
    const float u = off_grid(around * 0.95f + 0.1f) * 0.8f, v = at.y - 1.08f, far = root(u * u + v * v) + 0.001f;
    const float cosine = (u * u - v * v) / (far * far), petal = magnitude(2 * cosine * cosine - 1);
    const float rim = 0.19f + 0.13f * root(petal), wash = 0.6f + 0.5f * noise(around * 14, at.y * 14);
    float ink = ease(rim, rim - 0.015f, far) * ease(0.075f, 0.09f, far) * ease(0.15f, 0.4f, petal);
    ink += ease(0.05f, 0.04f, far);
    const float leaf = magnitude(magnitude(u) - 0.4f) * 2 + magnitude(magnitude(v) - 0.24f);
    ink += ease(0.16f, 0.14f, leaf);
    ink += ease(0.03f, 0.02f, magnitude(magnitude(v) - 0.47f)) + ease(0.012f, 0.006f, magnitude(magnitude(v) - 0.54f));
    const float tooth = magnitude(off_grid(around * 2.86f));
    ink += ease(0.02f, 0, at.y - 0.14f - 0.6f * tooth) + ease(0.02f, 0, magnitude(at.y - 1.98f) - 0.4f * tooth + 0.03f);
    ink += ease(0.03f, 0.02f, magnitude(at.y - 2.3f));
    skin->colour = blend((vector){0.78f, 0.78f, 0.74f}, (vector){0.012f, 0.04f, 0.27f}, least(ink * (0.3f + wash), 1));
    skin->colour = times(skin->colour, dot(skin->normal, out) < 0 ? ease(2.2f, 2.5f, at.y) : 1);
    skin->gloss = 1;
}

/* Green glass, half full, with a label and a red seal. */
static void bottle_glass(vector at, surface *skin) {
    const float across = magnitude(at.x + 0.06f), up = magnitude(at.y - 1.05f);
    if (at.z < 0 && across < 0.33f && up < 0.42f) {
        const float edge = least(0.33f - across, 0.42f - up), line = (float)whole_part(at.y * 12 + 0.5f);
        const bool frame = magnitude(edge - 0.045f) < 0.008f, crest = across + magnitude(at.y - 1.25f) < 0.1f;
        const bool print = at.y > 0.78f && at.y < 1.12f && magnitude(off_grid(at.y * 12)) < 0.2f &&
                           across < 0.1f + 0.16f * noise(line * 3, 0) && noise(at.x * 70, line * 7) > 0.3f;
        const vector paper = times((vector){0.72f, 0.60f, 0.37f}, 0.7f + 0.4f * rough_noise(at.x * 5, at.y * 5));
        skin->colour = crest ? (vector){0.35f, 0.02f, 0.01f} : times(paper, frame || print ? 0.08f : 1);
    } else if (at.y > 2.62f) {
        skin->colour = (vector){0.33f, 0.015f, 0.015f};
        skin->gloss = 0.5f;
    } else {
        const float clear = ease(1.66f, 1.69f, at.y) * skin->normal.z * skin->normal.z;
        skin->colour = blend((vector){0.004f, 0.014f, 0.005f}, (vector){0.03f, 0.15f, 0.025f}, clear);
        skin->gloss = 1;
    }
}

static void stalk(vector at, surface *skin) {
    skin->colour = times((vector){0.12f, 0.06f, 0.02f}, 0.5f + noise(at.x * 60, at.y * 20));
}

static void apple_skin(vector at, surface *skin) {
    const vector out = direction((vector){at.x, 0, at.z});
    const float streak = noise(out.x * 19 + out.z * 7, at.y * 2.5f), patch = noise(at.x * 2.4f + 3, at.y * 2.4f);
    const float pale = ease(0.75f, 1.6f, 0.45f * streak + 0.6f * patch + 0.5f * at.y - 0.3f * at.x);
    skin->colour = blend((vector){0.48f, 0.012f, 0.012f}, (vector){0.68f, 0.42f, 0.06f}, pale);
    skin->colour = blend(skin->colour, (vector){0.7f, 0.4f, 0.2f}, ease(0.88f, 1.2f, noise(at.x * 55, at.y * 55)));
    skin->gloss = 0.6f;
}

static void pear_skin(vector at, surface *skin) {
    const float blush = ease(0.4f, 1, rough_noise(at.x * 3, at.y * 3) + 0.7f * at.x);
    skin->colour = blend((vector){0.50f, 0.52f, 0.05f}, (vector){0.58f, 0.24f, 0.03f}, blush);
    skin->colour = times(skin->colour, 1 - 0.55f * ease(0.72f, 1, noise(at.x * 60, at.y * 60)));
    skin->gloss = 0.2f;
}

static void orange_peel(vector at, surface *skin) {
    const vector pit = {noise(at.x * 52, at.y * 52) - 0.5f, noise(at.y * 52 + 9, at.x * 52) - 0.5f, 0};
    const float navel = dot(skin->normal, (vector){0.3f, 0.72f, -0.6258f});
    skin->colour = blend((vector){0.85f, 0.24f, 0.008f}, (vector){0.08f, 0.1f, 0.01f}, ease(0.993f, 0.997f, navel));
    skin->normal = direction(plus(skin->normal, times(pit, 0.25f)));
    skin->gloss = 0.4f;
}

static void grape_skin(vector at, surface *skin) {
    const float bloom = noise(at.x * 14, at.y * 14);
    skin->colour = blend((vector){0.085f, 0.008f, 0.06f}, (vector){0.15f, 0.09f, 0.24f}, bloom);
    skin->gloss = 0.6f;
}

static void brass(vector at, surface *skin) {
    skin->colour = times((vector){0.9f, 0.62f, 0.24f}, 0.75f + 0.25f * rough_noise(at.x * 9, at.y * 30));
    skin->gloss = 2;
}

/* ---- What stands on the table ---- */

static const ring vase[] = {{0, 0.42f},      {0.07f, 0.43f}, {0.14f, 0.41f},  {0.3f, 0.5f},   {0.5f, 0.62f},
                            {0.7f, 0.715f},  {0.9f, 0.78f},  {1.05f, 0.805f}, {1.2f, 0.81f},  {1.33f, 0.79f},
                            {1.45f, 0.745f}, {1.57f, 0.67f}, {1.68f, 0.565f}, {1.77f, 0.45f}, {1.85f, 0.36f},
                            {1.94f, 0.305f}, {2.05f, 0.29f}, {2.17f, 0.305f}, {2.28f, 0.35f}, {2.38f, 0.42f},
                            {2.42f, 0.44f},  {2.45f, 0.42f}, {2.43f, 0.38f},  {2.28f, 0.3f},  {2.05f, 0.24f}};
static const ring bottle[] = {{0, 0.38f},      {0.06f, 0.42f},  {0.12f, 0.425f}, {1.55f, 0.425f}, {1.66f, 0.42f},
                              {1.78f, 0.395f}, {1.9f, 0.34f},   {2.0f, 0.27f},   {2.1f, 0.2f},    {2.2f, 0.165f},
                              {2.32f, 0.15f},  {2.8f, 0.135f},  {2.83f, 0.16f},  {2.93f, 0.16f},  {2.95f, 0.14f},
                              {3.0f, 0.135f},  {3.015f, 0.11f}, {3.02f, 0}};
static const ring apple[] = {{0, 0.18f},      {0.05f, 0.27f}, {0.14f, 0.35f},  {0.26f, 0.42f},   {0.38f, 0.455f},
                             {0.48f, 0.465f}, {0.58f, 0.45f}, {0.67f, 0.41f},  {0.745f, 0.345f}, {0.79f, 0.27f},
                             {0.805f, 0.2f},  {0.79f, 0.13f}, {0.745f, 0.06f}, {0.68f, 0}};
static const ring pear[] = {{0, 0.15f},      {0.05f, 0.26f}, {0.13f, 0.34f}, {0.24f, 0.395f}, {0.36f, 0.41f},
                            {0.48f, 0.39f},  {0.6f, 0.335f}, {0.72f, 0.26f}, {0.83f, 0.205f}, {0.94f, 0.175f},
                            {1.03f, 0.145f}, {1.09f, 0.1f},  {1.12f, 0.05f}, {1.125f, 0}};
static const ring twig[] = {{0, 0.016f}, {0.2f, 0.016f}, {0.27f, 0.028f}, {0.28f, 0}};
static const ring goblet[] = {{0, 0.3f},       {0.04f, 0.29f}, {0.09f, 0.17f},  {0.17f, 0.07f},  {0.3f, 0.045f},
                              {0.35f, 0.09f},  {0.4f, 0.11f},  {0.45f, 0.09f},  {0.5f, 0.045f},  {0.62f, 0.06f},
                              {0.68f, 0.16f},  {0.77f, 0.26f}, {0.89f, 0.325f}, {1.05f, 0.355f}, {1.25f, 0.365f},
                              {1.34f, 0.385f}, {1.36f, 0.37f}, {1.25f, 0.345f}, {0.9f, 0.3f}};

#define RINGS(outline) outline, COUNT(outline)
static const struct {
    turned shape;
    finish *finish;
} vessels[] = {
    {{{0.25f, 0, 0.75f}, 0.81f, 2.45f, RINGS(vase)}, delft},
    {{{-1.12f, 0, 0.95f}, 0.425f, 3.02f, RINGS(bottle)}, bottle_glass},
    {{{-1.0f, 0, -0.6f}, 0.465f, 0.81f, RINGS(apple)}, apple_skin},
    {{{-1.0f, 0.68f, -0.6f}, 0.03f, 0.28f, RINGS(twig)}, stalk},
    {{{1.15f, 0, -0.35f}, 0.41f, 1.13f, RINGS(pear)}, pear_skin},
    {{{1.15f, 1.08f, -0.35f}, 0.03f, 0.28f, RINGS(twig)}, stalk},
    {{{1.95f, 0, 0.7f}, 0.385f, 1.36f, RINGS(goblet)}, brass},
};

static const ball orange = {{-1.85f, 0.4f, 0.05f}, 0.4f}, bunch = {{0.2f, 0.15f, -1.1f}, 0.85f};
static const ball grapes[] = {
    {{-0.26f, 0.13f, -0.92f}, 0.13f}, {{-0.17f, 0.13f, -1.17f}, 0.135f}, {{0.09f, 0.13f, -1.25f}, 0.13f},
    {{0.34f, 0.13f, -1.33f}, 0.13f},  {{0.6f, 0.12f, -1.38f}, 0.125f},   {{0.5f, 0.13f, -1.1f}, 0.13f},
    {{0.22f, 0.13f, -1.0f}, 0.135f},  {{-0.02f, 0.13f, -0.95f}, 0.13f},  {{-0.16f, 0.34f, -1.0f}, 0.135f},
    {{0.08f, 0.33f, -1.1f}, 0.13f},   {{0.34f, 0.32f, -1.15f}, 0.13f},   {{0.2f, 0.35f, -0.85f}, 0.13f},
    {{-0.01f, 0.5f, -0.9f}, 0.13f},   {{0.78f, 0.12f, -1.62f}, 0.12f},
};

/* Balls stand in for everything when it comes to shadows, as theirs are soft at no cost. */
static const ball bulk[] = {
    {{0.25f, 1.12f, 0.75f}, 0.78f},  {{0.25f, 0.45f, 0.75f}, 0.52f},  {{0.25f, 2.12f, 0.75f}, 0.33f},
    {{-1.12f, 0.35f, 0.95f}, 0.42f}, {{-1.12f, 0.78f, 0.95f}, 0.42f}, {{-1.12f, 1.2f, 0.95f}, 0.42f},
    {{-1.12f, 1.63f, 0.95f}, 0.42f}, {{-1.12f, 2.25f, 0.95f}, 0.17f}, {{-1.12f, 2.65f, 0.95f}, 0.17f},
    {{-1.0f, 0.4f, -0.6f}, 0.43f},   {{1.15f, 0.37f, -0.35f}, 0.39f}, {{1.15f, 0.86f, -0.35f}, 0.2f},
    {{1.95f, 1.03f, 0.7f}, 0.34f},   {{1.95f, 0.02f, 0.7f}, 0.2f},    {{-1.85f, 0.4f, 0.05f}, 0.4f},
};

/* ---- Light ---- */

/* The shares of the window and of the room that a place can see. */
typedef struct exposure {
    float window, room;
} exposure;

static void shade(const ball *balls, size_t count, vector at, vector normal, exposure *lit) {
    for (const ball *each = balls; each < balls + count; each++) {
        const vector to = minus(each->centre, at);
        const float squared = dot(to, to), abreast = dot(to, WINDOW), facing = dot(to, normal), radius = each->radius;
        if (facing <= 0)
            continue;
        if (squared < 25 * radius * radius) {
            const float near = inverse_root(squared);
            lit->room *= 1 - least(most(radius * radius * near * near - 0.04f, 0) * facing * near, 0.9f);
        }
        const float blur = 0.02f + 0.11f * abreast, miss = squared - abreast * abreast;
        if (abreast > 0 && miss < (radius + blur) * (radius + blur))
            lit->window *= ease(radius - blur, radius + blur, root(miss));
    }
}

/* Four panes. `across` and `up` go from -1 to 1. */
static float panes(float across, float up, float blur) {
    const float bar = least(magnitude(across), magnitude(up)), edge = most(magnitude(across), magnitude(up));
    return ease(0.05f - blur, 0.05f + blur, bar) * ease(1 + blur, 1 - blur, edge);
}

static float window_across(vector a) {
    return 0.458f * a.x - 0.889f * a.z;
}

static float window_up(vector a) {
    return 0.427f * a.x + 0.877f * a.y + 0.22f * a.z;
}

static exposure exposure_at(vector at, vector normal) {
    exposure lit = {1, 1};
    shade(bulk, COUNT(bulk), at, normal, &lit);
    const vector to_bunch = minus(at, bunch.centre);
    if (dot(to_bunch, to_bunch) < 1.7f)
        shade(grapes, COUNT(grapes), at, normal, &lit);
    const float across = (window_across(at) + 0.4f) / 3.1f, up = (window_up(at) - 1.0f) / 2.1f;
    lit.window *= 0.1f + 0.9f * ease(1.35f, 0.45f, root(across * across + up * up));
    return lit;
}

static finish *meet(const ray *sight, meeting *nearest, vector *origin) {
    finish *met = NULL;
    *nearest = (meeting){100, {0, 0, 0}};
    *origin = (vector){0, 0, 0};
    if (sight->along.z > 0.1f) {
        *nearest = (meeting){(WALL - sight->from.z) / sight->along.z, {0, 0, -1}};
        met = plaster;
    }
    if (sight->along.y < 0 && sight->from.y < -sight->along.y * nearest->distance) {
        *nearest = (meeting){-sight->from.y / sight->along.y, {0, 1, 0}};
        met = table;
    }
    for (size_t i = 0; i < COUNT(vessels); i++) {
        if (cardcage_meet_turned(sight, &vessels[i].shape, nearest)) {
            met = vessels[i].finish;
            *origin = vessels[i].shape.foot;
        }
    }
    if (cardcage_meet_ball(sight, &orange, nearest)) {
        met = orange_peel;
        *origin = orange.centre;
    }
    const vector to_bunch = minus(bunch.centre, sight->from);
    const float abreast = dot(to_bunch, sight->along);
    const bool near_bunch = dot(to_bunch, to_bunch) - abreast * abreast < bunch.radius * bunch.radius;
    for (size_t i = 0; near_bunch && i < COUNT(grapes); i++) {
        if (cardcage_meet_ball(sight, grapes + i, nearest)) {
            met = grape_skin;
            *origin = bunch.centre;
        }
    }
    return met;
}

/* What a ray meets, before anything is mirrored in it. */
typedef struct sighting {
    vector at, light;
    surface skin;
    float window;
} sighting;

static sighting look(const ray *sight) {
    meeting nearest;
    vector origin;
    finish *met = meet(sight, &nearest, &origin);
    if (!met)
        return (sighting){.light = times((vector){0.3f, 0.28f, 0.25f}, 0.6f + 0.5f * dot(sight->along, WINDOW))};
    sighting seen = {.at = plus(sight->from, times(sight->along, nearest.distance)), .skin.normal = nearest.normal};
    met(minus(seen.at, origin), &seen.skin);
    const vector normal = seen.skin.normal;
    exposure lit = exposure_at(seen.at, nearest.normal);
    if (met == plaster || met == table)
        lit.room *= 0.45f + 0.55f * ease(-0.3f, 1.2f, seen.at.y + WALL - seen.at.z);
    const float from_table = (0.5f - 0.5f * normal.y) * ease(2.5f, 0, seen.at.y) * (met != plaster);
    const vector room = plus(times((vector){0.17f, 0.19f, 0.24f}, 0.7f + 0.3f * normal.y - 0.2f * normal.x),
                             times((vector){0.3f, 0.22f, 0.14f}, from_table));
    const vector window = times((vector){1.75f, 1.58f, 1.3f}, lit.window * most(dot(normal, WINDOW), 0));
    seen.light = tinted(seen.skin.colour, plus(window, times(room, lit.room)));
    seen.window = lit.window;
    return seen;
}

static vector trace(const ray *sight) {
    const sighting seen = look(sight);
    const float gloss = seen.skin.gloss, facing = -dot(sight->along, seen.skin.normal);
    if (gloss == 0)
        return seen.light;
    const ray bounce = {plus(seen.at, times(seen.skin.normal, 0.01f)),
                        plus(sight->along, times(seen.skin.normal, 2 * facing))};
    const float toward = most(dot(bounce.along, WINDOW), 0), slant = (1 - facing) * (1 - facing);
    const float sheen = ease(0.6f, 1.15f, toward), blur = gloss < 1 ? 1.3f - 1.5f * gloss : 0.06f;
    const float image = panes(window_across(bounce.along) * 4, window_up(bounce.along) * 3, blur) * (toward > 0);
    const float glare = seen.window * least(gloss, 1) * (1.5f * image + 0.2f * sheen * sheen);
    const vector mirrored = gloss >= 1 ? look(&bounce).light : (vector){0.2f, 0.2f, 0.2f};
    if (gloss > 1)
        return plus(times(seen.light, 0.2f), tinted(seen.skin.colour, plus(mirrored, times((vector){2, 2, 2}, glare))));
    return plus(blend(seen.light, mirrored, gloss * (0.05f + 0.5f * slant * slant)), (vector){glare, glare, glare});
}

/* Film's soft shoulder, and a gamma of 2. */
static float develop(float light) {
    return root(least(light * 1.25f * inverse_root(1 + light * light), 1));
}

vector cardcage_still_life_at(float x, float y) {
    const vector ahead = {0, -0.2525f, 0.9676f}, down = {0, -0.9676f, -0.2525f};
    const float zoom = 0.41f;
    const ray sight = {EYE, direction(plus(plus(ahead, times(down, y * zoom)), (vector){x * zoom, 0, 0}))};
    const vector light = times(trace(&sight), most(1 - 0.6f * (x * x + y * y), 0));
    return (vector){develop(light.x), develop(light.y), develop(light.z)};
}
