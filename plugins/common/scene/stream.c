/* ffmpeg sends grey YUV4MPEG, whose header gives the pixels' shape. A frame is a picture's planes, one above another,
 * with alpha last. */
#include "stream.h"

#include "fail.h"
#include "picture/decoder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define TEXT(macro) LITERAL(macro)
#define LITERAL(value) #value
#define FIT "fps=" TEXT(SCENE_VIDEO_HZ) ",scale='min(iw,1728)':-1"
#define FRAME_MARK "FRAME\n"
#define PATTERN_OPTION "pattern_type"

static unsigned planes_of(const scene_stream *stream) {
    return stream->colour ? 4 : 2;
}

/* With "file:" a name is no protocol, and with the whitelist a playlist cannot reach beyond local files. */
static bool launch(scene_stream *stream, bool no_pattern, cardcage_error *error) {
    char *input = system_join(stream->live ? "" : "file:", "", stream->path);
    const char *filter = stream->colour ? FIT ",format=gbrap,extractplanes=r+g+b+a[r][g][b][a];[r][g][b][a]vstack=4"
                                        : FIT ":out_range=full,format=yuva420p,extractplanes=y+a[y][a];[y][a]vstack";
    const char *words[24] = {"ffmpeg", "-nostdin", "-v", "error", "-max_pixels", TEXT(PICTURE_MAX_PIXELS)};
    const char **word = words + 6;
    *word++ = stream->live ? "-f" : "-protocol_whitelist";
    *word++ = stream->live ? "v4l2" : "file";
    if (no_pattern) {
        *word++ = "-" PATTERN_OPTION;
        *word++ = "none";
    }
    if (stream->orientation)
        *word++ = "-noautorotate";
    const char *const rest[] = {"-i", input, "-an", "-vf", filter, "-f", "yuv4mpegpipe", "-", NULL};
    memcpy((void *)word, (const void *)rest, sizeof rest);
    stream->ffmpeg = system_start(&(system_command){.words = words, .output = SYSTEM_PIPED, .errors = SYSTEM_PIPED});
    const int problem = errno;
    free(input);
    if (!stream->ffmpeg && problem == ENOENT)
        return FAIL(error,
                    "%s: not a PNG, JPEG, BMP, GIF or PNM picture; videos, webcams and other formats need "
                    "ffmpeg, which is not installed",
                    stream->path);
    return stream->ffmpeg || FAIL(error, "%s: cannot start ffmpeg: %s", stream->path, strerror(problem));
}

/* Gives the count of bytes of output, which is 0 at the end or if none is there and `wait` is false. */
static size_t receive(scene_stream *stream, uint8_t *to, size_t size, bool wait) {
    for (;;) {
        bool complaint = false;
        const long count = system_receive(stream->ffmpeg, to, size, wait ? SYSTEM_FOREVER : 0, &complaint);
        if (count == 0 || (count == SYSTEM_TIMED_OUT && !wait))
            return 0;
        if (count > 0 && !complaint)
            return (size_t)count;
        const size_t used = strlen(stream->said);
        if (count > 0)
            (void)snprintf(stream->said + used, sizeof stream->said - used, "%.*s", (int)count, (const char *)to);
    }
}

static unsigned figure(const char *text, const char *after) {
    const char *at = text ? strstr(text, after) : NULL;
    return at ? (unsigned)strtoul(at + strlen(after), NULL, 10) : 0;
}

static bool read_header(scene_stream *stream) {
    char header[256] = "";
    for (size_t used = 0; !used || header[used - 1] != '\n'; used++)
        if (used == sizeof header - 1 || !receive(stream, (uint8_t *)header + used, 1, true))
            return false;
    stream->width = figure(header, " W");
    stream->height = figure(header, " H") / planes_of(stream);
    stream->pixel_wide = figure(header, " A");
    stream->pixel_high = figure(strstr(header, " A"), ":");
    const uint64_t pixels = (uint64_t)stream->width * stream->height;
    if (!pixels || pixels > PICTURE_MAX_PIXELS)
        return false;
    stream->size = strlen(FRAME_MARK) + (size_t)pixels * planes_of(stream);
    stream->frame = system_allocate(stream->size);
    stream->coming = system_allocate(stream->size);
    return true;
}

bool scene_next_frame(scene_stream *stream, bool wait) {
    if (!stream->coming)
        return false;
    while (stream->filled < stream->size) {
        const size_t count = receive(stream, stream->coming + stream->filled, stream->size - stream->filled, wait);
        if (!count)
            return false;
        stream->filled += count;
    }
    uint8_t *whole = stream->coming;
    stream->coming = stream->frame;
    stream->frame = whole;
    stream->filled = 0;
    stream->count++;
    return true;
}

/* ffmpeg takes a % in a still's name as a pattern for other files. The option that stops this is an error with any
 * other kind of file, so it is tried first. */
bool scene_start_stream(scene_stream *stream, cardcage_error *error) {
    for (bool no_pattern = !stream->live && strchr(stream->path, '%');; no_pattern = false) {
        scene_stop_stream(stream);
        if (!launch(stream, no_pattern, error))
            return false;
        if (read_header(stream) && scene_next_frame(stream, true))
            return true;
        if (!no_pattern || !strstr(stream->said, "Option " PATTERN_OPTION " not found"))
            break;
    }
    if (strstr(stream->said, "max pixel count"))
        return FAIL(error, "%s: the picture is above the limit of %d megapixels", stream->path,
                    PICTURE_MAX_PIXELS / 1000000);
    return FAIL(error,
                stream->live ? "%s: ffmpeg gets no picture from this webcam" : "%s: not a picture or video, or cut off",
                stream->path);
}

bool scene_take_frame(const scene_stream *stream, picture_image *picture, cardcage_error *error) {
    const picture_file file = {.name = stream->path, .error = error};
    const size_t planes = planes_of(stream), count = (size_t)stream->width * stream->height;
    picture_stored stored = {
        .orientation = stream->orientation, .pixel_wide = stream->pixel_wide, .pixel_high = stream->pixel_high};
    if (!picture_make_room(&file, &stored, stream->width, stream->height, planes_of(stream)))
        return false;
    const uint8_t *from = stream->frame + strlen(FRAME_MARK);
    for (size_t plane = 0; plane < planes; plane++)
        for (size_t i = 0; i < count; i++)
            stored.samples[i * planes + plane] = (uint16_t)(*from++ * 0x101);
    uint16_t *before = picture->samples;
    if (!picture_finish(&file, &stored, picture))
        return false;
    free(before);
    return true;
}

void scene_stop_stream(scene_stream *stream) {
    if (stream->ffmpeg)
        (void)system_finish(stream->ffmpeg, true);
    free(stream->frame);
    free(stream->coming);
    *stream = (scene_stream){
        .path = stream->path, .live = stream->live, .colour = stream->colour, .orientation = stream->orientation};
}
