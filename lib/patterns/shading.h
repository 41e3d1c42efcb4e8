/* Arithmetic for the computed scenes. It needs no maths library, so every system gets the same pixels. */
#ifndef CARDCAGE_SCENE_SHADING_H
#define CARDCAGE_SCENE_SHADING_H

#include <stdint.h>
#include <string.h>

#ifdef __clang__
#pragma STDC FP_CONTRACT OFF /* as it is in GCC's C11 */
#endif

/* A place, a direction, or red, green and blue. */
typedef struct vector {
    float x, y, z;
} vector;

static inline float least(float a, float b) {
    return a < b ? a : b;
}

static inline float most(float a, float b) {
    return a > b ? a : b;
}

static inline float magnitude(float a) {
    return most(a, -a);
}

static inline float unit_range(float a) {
    return least(most(a, 0), 1);
}

static inline int32_t whole_part(float a) {
    return (int32_t)a - (a < (float)(int32_t)a);
}

/* From -0.5 to 0.5: how far past the nearest whole number. */
static inline float off_grid(float a) {
    return a - (float)whole_part(a + 0.5f);
}

/* Eases from 0 at `from` to 1 at `to`, whichever is the greater. */
static inline float ease(float from, float to, float a) {
    const float t = unit_range((a - from) / (to - from));
    return t * t * (3 - 2 * t);
}

/* Newton's method, from a guess that halves the exponent. */
static inline float inverse_root(float a) {
    uint32_t bits;
    float guess;
    memcpy(&bits, &a, sizeof bits);
    bits = 0x5f3759df - (bits >> 1);
    memcpy(&guess, &bits, sizeof guess);
    guess *= 1.5f - 0.5f * a * guess * guess;
    return guess * (1.5f - 0.5f * a * guess * guess);
}

static inline float root(float a) {
    return a > 0 ? a * inverse_root(a) : 0;
}

static inline vector plus(vector a, vector b) {
    return (vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vector minus(vector a, vector b) {
    return (vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vector times(vector a, float by) {
    return (vector){a.x * by, a.y * by, a.z * by};
}

static inline vector tinted(vector a, vector by) {
    return (vector){a.x * by.x, a.y * by.y, a.z * by.z};
}

static inline vector blend(vector a, vector b, float share_of_b) {
    return plus(a, times(minus(b, a), share_of_b));
}

static inline float dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vector direction(vector a) {
    return times(a, inverse_root(dot(a, a)));
}

static inline float lattice(uint32_t x, uint32_t y) {
    uint32_t bits = x * 0x9e3779b1u ^ y * 0x85ebca77u;
    bits = (bits ^ bits >> 15) * 0xc2b2ae3du;
    return (float)(int32_t)(bits >> 16) / 0xffff;
}

/* Smooth noise from 0 to 1, with features one unit wide. */
static inline float noise(float x, float y) {
    const int32_t left = whole_part(x), top = whole_part(y);
    const uint32_t i = (uint32_t)left, j = (uint32_t)top;
    const float across = ease(0, 1, x - (float)left), down = ease(0, 1, y - (float)top);
    const float upper = lattice(i, j) * (1 - across) + lattice(i + 1, j) * across;
    const float lower = lattice(i, j + 1) * (1 - across) + lattice(i + 1, j + 1) * across;
    return upper + (lower - upper) * down;
}

/* The same, with finer detail. */
static inline float rough_noise(float x, float y) {
    return 0.55f * noise(x, y) + 0.3f * noise(1.9f * x + 1.3f * y, 1.9f * y - 1.3f * x) +
           0.15f * noise(4.7f * x - 2.9f * y, 4.7f * y + 2.9f * x);
}

#endif
