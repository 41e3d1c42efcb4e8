#include "scenes.h"

#include "system/system.h"

#include <cardcage/scene.h>

#include <stdlib.h>
#include <string.h>

struct scene_cameras {
    const cardcage_sensor *sensor;
    scene_source *scene[CARDCAGE_MAX_CAMERAS]; /* cameras with the same source share one */
    unsigned in_use;
};

static void close_all(scene_cameras *cameras) {
    for (size_t i = 0; i < CARDCAGE_MAX_CAMERAS; i++) {
        scene_source *each = cameras->scene[i];
        for (size_t j = i; j < CARDCAGE_MAX_CAMERAS; j++)
            if (cameras->scene[j] == each)
                cameras->scene[j] = NULL;
        scene_close(each);
    }
}

bool scene_set(scene_cameras *cameras, const char *source, cardcage_error *error) {
    scene_cameras opened = {.sensor = cameras->sensor, .in_use = cameras->in_use};
    char *names[CARDCAGE_MAX_CAMERAS] = {0};
    bool ok = true;
    for (unsigned i = 0; ok && i < opened.sensor->cameras; i++) {
        names[i] = scene_listed(source, i);
        for (unsigned j = 0; j < i; j++)
            if (!strcmp(names[i], names[j]))
                opened.scene[i] = opened.scene[j];
        if (!opened.scene[i])
            opened.scene[i] = scene_open(names[i], opened.sensor, SCENE_GREY, error);
        ok = opened.scene[i];
    }
    for (size_t i = 0; i < CARDCAGE_MAX_CAMERAS; i++)
        free(names[i]);
    close_all(ok ? cameras : &opened);
    if (ok)
        *cameras = opened;
    return ok;
}

scene_cameras *scene_new_cameras(const cardcage_sensor *sensor) {
    scene_cameras *cameras = system_allocate(sizeof *cameras);
    cardcage_error never;
    cameras->sensor = sensor;
    cameras->scene[0] = scene_open(cardcage_patterns(0)->name, sensor, SCENE_GREY, &never);
    for (size_t i = 1; i < sensor->cameras; i++)
        cameras->scene[i] = cameras->scene[0];
    return cameras;
}

void scene_free_cameras(scene_cameras *cameras) {
    if (cameras)
        close_all(cameras);
    free(cameras);
}

cardcage_time scene_light(scene_cameras *cameras, unsigned camera, cardcage_time when, uint16_t *cells) {
    cardcage_time until;
    cameras->in_use = camera;
    memcpy(cells, scene_cells(cameras->scene[camera], when, &until), sizeof *cells * scene_cell_count(cameras->sensor));
    return until;
}

scene_shape scene_viewfinder(const cardcage_sensor *sensor) {
    if (sensor->plot_width)
        return (scene_shape){sensor->plot_width, sensor->plot_height, sensor->plot_width, sensor->plot_height};
    return (scene_shape){sensor->width, sensor->height, sensor->width * sensor->cell_width,
                         sensor->height * sensor->cell_height};
}

void scene_draw_viewfinder(scene_cameras *cameras, const cardcage_card *card, cardcage_time now, uint32_t *pixels) {
    const cardcage_sensor *sensor = cameras->sensor;
    if (sensor->plot_width) {
        cardcage_plot(card, pixels);
        return;
    }
    cardcage_time until;
    const size_t count = (size_t)sensor->width * sensor->height;
    const uint16_t *cells = scene_cells(cameras->scene[cameras->in_use], now, &until) + (sensor->arrays - 1) * count;
    for (size_t i = 0; i < count; i++)
        pixels[i] = (cells[i] >> 8u) * 0x010101u;
}
