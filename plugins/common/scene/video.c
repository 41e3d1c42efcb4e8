#include "video.h"

#include "picture/orientation.h"

#include <stdlib.h>

bool scene_open_video(scene_video *video, const char *path, bool live, cardcage_error *error) {
    video->stream = (scene_stream){.path = system_copy(path),
                                   .live = live,
                                   .colour = video->colour,
                                   .orientation = live ? 0 : picture_file_orientation(path)};
    return scene_start_stream(&video->stream, error) && scene_take_frame(&video->stream, &video->frame, error);
}

/* False if the picture can stay as it is. If the file has gone, the last frame does. */
static bool wind_to(scene_video *video, int64_t frame) {
    scene_stream *stream = &video->stream;
    cardcage_error ignored;
    for (bool moved = false; stream->ffmpeg; moved = true) {
        const int64_t wanted = 1 + (video->length ? frame % video->length : frame);
        if (stream->count == wanted)
            return moved;
        if (stream->count > wanted) {
            if (!scene_start_stream(stream, &ignored))
                scene_stop_stream(stream);
        } else if (!scene_next_frame(stream, true)) {
            video->length = stream->count;
        }
    }
    return false;
}

void scene_seek_video(scene_video *video, int64_t frame) {
    cardcage_error ignored;
    bool moved = !video->stream.live && wind_to(video, frame);
    while (video->stream.live && scene_next_frame(&video->stream, false))
        moved = true;
    if (moved)
        (void)scene_take_frame(&video->stream, &video->frame, &ignored);
}

void scene_close_video(scene_video *video) {
    scene_stop_stream(&video->stream);
    free(video->stream.path);
    free(video->frame.samples);
    *video = (scene_video){0};
}
