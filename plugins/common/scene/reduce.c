#include "reduce.h"

#include "backdrop.h"
#include "palette.h"
#include "system/system.h"

#include <stdlib.h>

uint8_t *scene_reduce(const char *source, scene_shape screen, cardcage_error *error) {
    scene_backdrop *backdrop = scene_open_backdrop(source, screen, error);
    if (!backdrop)
        return NULL;
    const size_t count = (size_t)screen.width * screen.height;
    scene_colour palette[SCENE_COLOURS], *pixels = scene_colours_of(scene_backdrop_at(backdrop, 0, NULL), count);
    scene_close_backdrop(backdrop);

    uint8_t *bytes = system_allocate(SCENE_REDUCED_PALETTE + count);
    scene_choose_palette(palette, SCENE_COLOURS, pixels, count);
    for (size_t i = 0; i < SCENE_REDUCED_PALETTE; i++)
        bytes[i] = (uint8_t)(palette[i / SCENE_GUNS].gun[i % SCENE_GUNS] / SCENE_LEVEL);
    scene_dither(palette, SCENE_COLOURS, pixels, screen.width, screen.height, bytes + SCENE_REDUCED_PALETTE);
    free(pixels);
    return bytes;
}
