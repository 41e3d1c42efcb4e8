#include "source.h"

#include "fail.h"
#include "patterns/computed.h"
#include "system/system.h"
#include "video.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LIST = CARDCAGE_MAX_CAMERAS * 4096, HEAD = 255 };

/* A pattern, a video, or else a still that was sampled once. */
struct scene_source {
    cardcage_sensor sensor;
    unsigned planes;
    const cardcage_pattern *pattern;
    scene_video video;
    cardcage_time from, until; /* while `cells` holds */
    uint16_t cells[];
};

char *scene_listed(const char *name, unsigned camera) {
    cardcage_error ignored;
    size_t size = 0, at = strlen(SCENE_LIST);
    char *list =
        system_kind_of(name) == SYSTEM_FILE ? (char *)system_read_file(name, LONGEST_LIST, &size, &ignored) : NULL;
    const bool is_list = list && size > at && !memcmp(list, SCENE_LIST, at) && list[size - 1] == 0;
    for (unsigned i = 0; is_list && i <= camera && at < size; i++) {
        name = list + at;
        at += strlen(name) + 1;
    }
    char *source = system_copy(name);
    free(list);
    return source;
}

static bool open_still(scene_source *scene, const char *path, cardcage_error *error) {
    picture_image picture;
    if (!picture_read(&picture, path, error))
        return false;
    if (scene->planes == SCENE_GREY)
        picture_make_grey(&picture);
    scene_fit(&picture, &scene->sensor, scene->planes, scene->cells);
    free(picture.samples);
    scene->until = CARDCAGE_NEVER;
    return true;
}

/* ffmpeg would make a film of some text files, and take others as lists of files. Two formats start with text. */
static bool is_text(const uint8_t *head, size_t size) {
    static const char controls[] = {'\t', '\n', '\f', '\r', '\033'};
    for (size_t i = 0; i < size; i++)
        if (head[i] < ' ' && !memchr(controls, head[i], sizeof controls))
            return false;
    return size < 9 || (memcmp(head, "YUV4MPEG2", 9) != 0 && memcmp(head, "P7\n", 3) != 0);
}

static bool open_named(scene_source *scene, const char *name, cardcage_error *error) {
    for (size_t i = 0; (scene->pattern = cardcage_patterns(i)); i++)
        if (!strcmp(scene->pattern->name, name))
            return true;
    const char *path = strcmp(name, "webcam") ? name : "/dev/video0";
    const system_kind kind = system_kind_of(path);
    if (kind == SYSTEM_NOTHING)
        return FAIL(error, "%s: %s%s", path, strerror(errno),
                    strpbrk(path, "./\\") ? "" : ", and no pattern has this name (see cardcage cards)");
    if (kind == SYSTEM_DEVICE)
        return scene_open_video(&scene->video, path, true, error);
    if (kind != SYSTEM_FILE)
        return FAIL(error, "%s: not a picture or video file", path);

    size_t size;
    uint8_t *head = system_read_file(path, HEAD, &size, error);
    if (!head)
        return false;
    const bool picture = picture_is_known(head, size), text = is_text(head, size);
    free(head);
    if (picture)
        return open_still(scene, path, error);
    return text ? FAIL(error, "%s: not a picture or video", path) : scene_open_video(&scene->video, path, false, error);
}

scene_source *scene_open(const char *name, const cardcage_sensor *sensor, unsigned planes, cardcage_error *error) {
    scene_source *scene = system_allocate(sizeof *scene + sizeof(uint16_t) * planes * scene_cell_count(sensor));
    scene->sensor = *sensor;
    scene->planes = planes;
    scene->video.colour = planes == SCENE_GUNS;
    if (open_named(scene, name, error))
        return scene;
    scene_close(scene);
    return NULL;
}

static cardcage_time draw_video(scene_source *scene, cardcage_time when) {
    const cardcage_time period = (CARDCAGE_SECOND + SCENE_VIDEO_HZ - 1) / SCENE_VIDEO_HZ;
    scene_seek_video(&scene->video, when / period);
    scene_fit(&scene->video.frame, &scene->sensor, scene->planes, scene->cells);
    return scene->video.length == 1 ? CARDCAGE_NEVER : (when / period + 1) * period;
}

const uint16_t *scene_cells(scene_source *scene, cardcage_time when, cardcage_time *until) {
    if (when < scene->from || when >= scene->until) {
        scene->from = when;
        scene->until = scene->pattern
                           ? cardcage_draw_planes(scene->pattern, &scene->sensor, scene->planes, when, scene->cells)
                           : draw_video(scene, when);
    }
    *until = scene->until;
    return scene->cells;
}

void scene_close(scene_source *scene) {
    if (scene)
        scene_close_video(&scene->video);
    free(scene);
}
