/* Which cards share a monitor, and what the monitor makes of their signals. */
#include "board.h"

enum { ALL_GUNS = 0xffffff };

size_t cardcage_screen_of(const cardcage_config *configs, size_t index) {
    size_t screen = CARDCAGE_NO_SCREEN, screens = 0, shared = CARDCAGE_NO_SCREEN;
    for (size_t i = 0; i <= index; i++) {
        const uint32_t guns = cardcage_guns(&configs[i]);
        if (guns && guns != ALL_GUNS && shared == CARDCAGE_NO_SCREEN)
            shared = screens++;
        screen = !guns ? CARDCAGE_NO_SCREEN : guns == ALL_GUNS ? screens++ : shared;
    }
    return screen;
}

bool cardcage_has_key(const cardcage_video *video) {
    for (unsigned pixel = 0; pixel < video->colours; pixel++)
        if (video->colour(pixel) > ALL_GUNS)
            return true;
    return false;
}

void cardcage_mix_row(const cardcage_video *video, const cardcage_picture *pictures, size_t count, size_t row,
                      const uint8_t *behind, uint32_t *dots) {
    const size_t width = video->width, first = row * width;
    memset(dots, 0, width * sizeof *dots);
    for (size_t i = 0; i < count; i++) {
        const uint16_t *pixels = pictures[i].pixels + first;
        uint32_t colour = 0;
        for (size_t x = 0; x < width; x++) {
            if (x == 0 || pixels[x] != pixels[x - 1])
                colour = pixels[x] < video->colours ? video->colour(pixels[x]) : 0;
            dots[x] |= colour;
        }
    }
    for (size_t x = 0; x < width; x++) {
        const uint8_t *rgb = behind && dots[x] <= ALL_GUNS ? behind + 3 * (first + x) : NULL;
        dots[x] = rgb ? (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]) : dots[x] & ALL_GUNS;
    }
}
