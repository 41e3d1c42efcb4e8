/* The frames that an ffmpeg process decodes from a file or a webcam, one after another. */
#ifndef CARDCAGE_SCENE_STREAM_H
#define CARDCAGE_SCENE_STREAM_H

#include "picture/picture.h"
#include "system/system.h"

#define SCENE_VIDEO_HZ 30

typedef struct scene_stream {
    char *path;
    bool live; /* a webcam, which runs on the wall clock */
    bool colour;
    unsigned orientation; /* if it is for us to turn the frames */
    system_process *ffmpeg;
    int64_t count;  /* of the frames that have come since the start */
    char said[400]; /* the start of ffmpeg's complaints */
    unsigned width, height, pixel_wide, pixel_high;
    uint8_t *frame, *coming; /* the last whole frame, and the next */
    size_t size, filled;
} scene_stream;

/* Starts from the beginning, and waits for the first frame. Stop the stream whether or not this succeeds. */
bool scene_start_stream(scene_stream *stream, cardcage_error *error);

/* Whether another frame has come. False at the end, or if it is not there yet and `wait` is false. */
bool scene_next_frame(scene_stream *stream, bool wait);

/* Replaces a picture with the last frame, under the rules of every picture. */
bool scene_take_frame(const scene_stream *stream, picture_image *picture, cardcage_error *error);

void scene_stop_stream(scene_stream *stream);

#endif
