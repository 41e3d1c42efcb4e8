#include "film_encoder.h"

#include "fail.h"
#include "system/system.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_WIDTH = 512, LONGEST_SIDE = 8192, MOST_HZ = 50 };

struct film {
    char *path;
    system_draft draft;
    film_job job;
    const film_encoder *encoder;
    void *state;
    bool has_frames, failed;
    cardcage_error cause;
};

/* Passes on a result, and remembers a failure. */
static bool report(film *recording, bool ok, cardcage_error *error) {
    static const char unwritten[] = "cannot write ";
    recording->failed = !ok;
    const char *cause = recording->cause.text;
    const size_t verb = strlen(unwritten), path = strlen(recording->path);
    if (!strncmp(cause, unwritten, verb) && !strncmp(cause + verb, recording->path, path) && cause[verb + path] == ':')
        cause += verb + path + strlen(": ");
    return ok || FAIL(error, "cannot record %s: %.900s", recording->path, cause);
}

static bool is_gif(const char *ending) {
    const char *wanted = ".gif";
    while (*wanted && tolower((unsigned char)*ending) == *wanted)
        ending++, wanted++;
    return !*wanted && !*ending;
}

/* Both sides come out even, as most video formats demand. */
static bool choose_size(film_job *job, cardcage_error *error) {
    const film_format *format = &job->format;
    if (format->hz < 1 || format->hz > MOST_HZ)
        return FAIL(error, "%u frames a second is not from 1 to %d", format->hz, MOST_HZ);
    if (!format->width || !format->height || !format->aspect_x || !format->aspect_y)
        return FAIL(error, "the picture is empty");
    const uint64_t width = ((uint64_t)format->width * ((LEAST_WIDTH - 1) / format->width + 1) + 1) / 2 * 2;
    const uint64_t height = (width * format->aspect_y / format->aspect_x + 1) / 2 * 2;
    if (width > LONGEST_SIDE || height > LONGEST_SIDE || format->height > LONGEST_SIDE)
        return FAIL(error, "a side of the picture would be above %d pixels", LONGEST_SIDE);
    job->width = (unsigned)width;
    job->height = height ? (unsigned)height : 2;
    return true;
}

static bool begin(film *recording, cardcage_error *error) {
    film_job *job = &recording->job;
    if (!choose_size(job, error) || !system_begin_file(&recording->draft, recording->path, error))
        return false;
    job->file = recording->draft.file;
    job->ending = strrchr(system_base_name(recording->path), '.');
    if (!job->ending)
        return FAIL(error, "the name needs an ending that chooses the format, such as .gif or .mp4");
    recording->encoder = is_gif(job->ending) ? &film_gif_encoder : &film_ffmpeg_encoder;
    recording->state = system_allocate(recording->encoder->size);
    return recording->encoder->open(recording->state, job, error);
}

film *film_open(const char *path, const film_format *format, cardcage_error *error) {
    film *recording = system_allocate(sizeof *recording);
    recording->path = system_copy(path);
    recording->job.format = *format;
    if (report(recording, begin(recording, &recording->cause), error))
        return recording;
    film_abandon(recording);
    return NULL;
}

bool film_add_frame(film *recording, const uint8_t *rgb, cardcage_error *error) {
    recording->has_frames = true;
    const bool ok = !recording->failed && recording->encoder->add_frame(recording->state, rgb, &recording->cause);
    return report(recording, ok, error);
}

bool film_add_sound(film *recording, const int16_t *samples, size_t count, cardcage_error *error) {
    const bool wanted = recording->encoder->add_sound && recording->job.format.channels && count;
    const bool ok = !recording->failed &&
                    (!wanted || recording->encoder->add_sound(recording->state, samples, count, &recording->cause));
    return report(recording, ok, error);
}

bool film_finish(film *recording, cardcage_error *error) {
    cardcage_error *cause = &recording->cause;
    const bool ok = !recording->failed && (recording->has_frames || FAIL(cause, "there are no frames")) &&
                    recording->encoder->finish(recording->state, cause) && system_commit_file(&recording->draft, cause);
    (void)report(recording, ok, error);
    film_abandon(recording);
    return ok;
}

void film_abandon(film *recording) {
    if (!recording)
        return;
    if (recording->encoder)
        recording->encoder->close(recording->state);
    system_abandon_file(&recording->draft); /* which is empty if it was committed */
    free(recording->state);
    free(recording->path);
    free(recording);
}
