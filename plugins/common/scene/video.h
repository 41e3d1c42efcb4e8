/* Moving pictures, decoded by an ffmpeg process. */
#ifndef CARDCAGE_VIDEO_H
#define CARDCAGE_VIDEO_H

#include "stream.h"

typedef struct scene_video {
    bool colour;    /* set this before opening, and leave the rest as zeros */
    int64_t length; /* in frames, once the end has been met; else 0 */
    picture_image frame;
    scene_stream stream;
} scene_video;

/* Starts ffmpeg and reads the first frame. Close the video whether or not this succeeds. */
CARDCAGE_LINKAGE bool scene_open_video(scene_video *video, const char *path, bool live, cardcage_error *error);

/* Brings `frame` to a frame of a file, which repeats at its end, or to a webcam's newest. */
CARDCAGE_LINKAGE void scene_seek_video(scene_video *video, int64_t frame);

CARDCAGE_LINKAGE void scene_close_video(scene_video *video);

#endif
