#include "backdrop.h"

#include "fail.h"
#include "source.h"
#include "system/system.h"

#include <stdlib.h>

struct scene_backdrop {
    scene_source *scene;
    size_t count;
    cardcage_time from, until; /* while `rgb` holds */
    uint8_t rgb[];
};

static bool check(unsigned figure, cardcage_error *error) {
    return (figure >= 1 && figure <= SCENE_LONGEST_SIDE) ||
           FAIL(error, "'%d' is not a size from 1 to %d", (int)figure, SCENE_LONGEST_SIDE);
}

scene_backdrop *scene_open_backdrop(const char *source, scene_shape screen, cardcage_error *error) {
    if (!(check(screen.width, error) && check(screen.height, error) && check(screen.aspect_x, error) &&
          check(screen.aspect_y, error)))
        return NULL;
    const cardcage_sensor sensor = scene_sensor_of(screen);
    char *name = scene_listed(source, 0);
    scene_source *scene = scene_open(name, &sensor, SCENE_GUNS, error);
    free(name);
    if (!scene)
        return NULL;
    scene_backdrop *backdrop = system_allocate(sizeof *backdrop + SCENE_GUNS * scene_cell_count(&sensor));
    backdrop->scene = scene;
    backdrop->count = scene_cell_count(&sensor);
    return backdrop;
}

const uint8_t *scene_backdrop_at(scene_backdrop *backdrop, cardcage_time when, cardcage_time *until) {
    if (when < backdrop->from || when >= backdrop->until) {
        backdrop->from = when;
        scene_planes_to_rgb(scene_cells(backdrop->scene, when, &backdrop->until), backdrop->count, backdrop->rgb);
    }
    if (until)
        *until = backdrop->until;
    return backdrop->rgb;
}

void scene_close_backdrop(scene_backdrop *backdrop) {
    if (backdrop)
        scene_close(backdrop->scene);
    free(backdrop);
}
