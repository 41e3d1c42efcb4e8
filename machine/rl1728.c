#include "rl1728.h"

#include <string.h>

/* Signals are in 65536ths of saturation. The thesis's section II gives the dark current and the noise's bounds. */
enum { SATURATED = 0x10000, DARK_SATURATES_MS = 4000, ROOM_CELSIUS = 25, DOUBLING_CELSIUS = 7 };
enum { PATTERN = SATURATED / 400 /* even diodes above odd ones, under 0.5% in all */, NOISE = 64 /* 0.04% rms */ };

/* Guesses. White saturates in the 40 ms that the thesis gives as the longest useful scan. The AGC scales the last
 * scan's peak into step EH, the highest that the thesis's samples reach. */
enum { WHITE_SATURATES_NS = 40000000, AGC_PEAK_MV = 935, AGC_MAX_GAIN = 16, FULL_SCALE_MV = 1000 };

static const int64_t FULL_CHARGE = (int64_t)WHITE_SATURATES_NS * 100 * SATURATED;

/* Fig. V-5: the lowest millivolts of each step, taken midway between the ranges that were measured. */
static const int32_t steps[] = {0, 20, 88, 151, 222, 290, 356, 429, 492, 560, 629, 697, 766, 838, 904, 972};

void cardcage_rl1728_power_on(rl1728 *cameras, rl1728_settings settings, cardcage_time now) {
    cameras->settings = settings;
    cameras->started = cameras->lit_to = now;
    cameras->peak = SATURATED;
    cameras->seed = 1728;
}

uint32_t cardcage_rl1728_random(rl1728 *cameras) {
    cameras->seed = cameras->seed * 1664525u + 1013904223u;
    return cameras->seed >> 16;
}

static void integrate(rl1728 *cameras, cardcage_time to) {
    const int64_t exposure = earlier(to - cameras->lit_to, 10 * CARDCAGE_SECOND) * cameras->settings.iris;
    for (unsigned camera = 0; camera < RL1728_CAMERAS; camera++)
        for (unsigned i = 0; i < RL1728_DIODES; i++)
            cameras->charge[camera][i] =
                earlier(cameras->charge[camera][i] + cameras->light[camera][i] * exposure, FULL_CHARGE);
    cameras->lit_to = to;
}

void cardcage_rl1728_advance(rl1728 *cameras, cardcage_card *card, cardcage_time to) {
    while (cameras->light_until <= to) {
        if (cameras->light_until > cameras->lit_to)
            integrate(cameras, cameras->light_until);
        cameras->light_until = CARDCAGE_NEVER;
        for (unsigned camera = 0; camera < RL1728_CAMERAS; camera++)
            cameras->light_until =
                earlier(cameras->light_until, cardcage_light(card, camera, cameras->lit_to, cameras->light[camera]));
    }
}

void cardcage_rl1728_light_changed(rl1728 *cameras, cardcage_time when) {
    integrate(cameras, when);
    cameras->light_until = 0;
}

static int64_t dark_signal(int32_t celsius, cardcage_time span) {
    static const int64_t sevenths[DOUBLING_CELSIUS] = {1000, 1104, 1219, 1346, 1486, 1641, 1811}; /* 1000 x 2^(n/7) */
    enum { COLDEST = 4 };                                                                         /* halvings */
    const int32_t above = celsius - ROOM_CELSIUS + COLDEST * DOUBLING_CELSIUS;
    const int64_t rate = sevenths[above % DOUBLING_CELSIUS] << above / DOUBLING_CELSIUS;
    const int64_t microseconds = earlier(span / 1000, 100000000);
    return microseconds * rate / (1000 << COLDEST) * SATURATED / (DARK_SATURATES_MS * 1000);
}

void cardcage_rl1728_scan(rl1728 *cameras, cardcage_card *card, cardcage_time when, unsigned camera, uint8_t *codes) {
    cardcage_rl1728_advance(cameras, card, when);
    integrate(cameras, when);

    uint8_t code_of[FULL_SCALE_MV + 1];
    for (size_t code = 0; code < COUNT(steps); code++)
        memset(code_of + steps[code], (int)code, (size_t)(FULL_SCALE_MV + 1 - steps[code]));

    const int64_t dark = dark_signal(cameras->settings.celsius, when - cameras->started);
    const int64_t held = cameras->peak > SATURATED / AGC_MAX_GAIN ? cameras->peak : SATURATED / AGC_MAX_GAIN;
    const int64_t gain = cameras->settings.agc ? (int64_t)AGC_PEAK_MV * SATURATED / held : FULL_SCALE_MV;
    int64_t peak = 0;
    for (unsigned i = 0; i < RL1728_DIODES; i++) {
        int64_t signal = earlier(cameras->charge[camera][i] / (FULL_CHARGE / SATURATED) + dark, SATURATED);
        peak = signal > peak ? signal : peak;
        if (cameras->settings.noise) {
            const uint32_t dice = cardcage_rl1728_random(cameras);
            signal += (i & 1 ? -PATTERN : PATTERN) + (int64_t)(dice % NOISE) - (int64_t)((dice >> 8) % NOISE);
        }
        codes[i] = signal < 0 ? 0 : code_of[earlier(signal * gain / SATURATED, FULL_SCALE_MV)];
    }
    cameras->peak = (uint32_t)peak;
    cameras->started = when;
    memset(cameras->charge, 0, sizeof cameras->charge);
}

void cardcage_rl1728_state(rl1728 *cameras, state_stream *stream) {
    cardcage_state_i64(stream, &cameras->started, 0, stream->now);
    cardcage_state_i64(stream, &cameras->lit_to, 0, stream->now);
    for (unsigned camera = 0; camera < RL1728_CAMERAS; camera++)
        for (unsigned i = 0; i < RL1728_DIODES; i++)
            cardcage_state_i64(stream, &cameras->charge[camera][i], 0, FULL_CHARGE);
    cardcage_state_u32(stream, &cameras->peak, 1, SATURATED);
    cardcage_state_u32(stream, &cameras->seed, 1, UINT32_MAX);
}
