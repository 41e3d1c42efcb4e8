/* A film by way of ffmpeg. It works in a temporary folder, so it never meets the user's name for the file, and whatever
 * it leaves behind is removed. The frames are encoded as they come, and the sound joins them at the end. */
#include "film_encoder.h"

#include "fail.h"
#include "system/system.h"
#include "wav.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FFMPEG "ffmpeg", "-nostdin", "-v", "error", "-y"
#define PROTOCOL "file:"

typedef struct encoder {
    const film_job *job;
    char *folder;
    char *silent, *sound, *whole; /* its files, each after PROTOCOL */
    system_process *ffmpeg;
    wav_file *wav;
    char said[400]; /* the start of ffmpeg's complaints */
} encoder;

static const char *path_of(const char *file) {
    return file + strlen(PROTOCOL);
}

static char *file_in(const char *folder, const char *name, const char *ending) {
    char *start = system_join(PROTOCOL, folder, name), *file = system_join(start, "", ending);
    free(start);
    return file;
}

static bool start(encoder *video, const char *const *words, system_wiring input, cardcage_error *error) {
    video->said[0] = 0;
    video->ffmpeg = system_start(&(system_command){.words = words, .input = input, .errors = SYSTEM_PIPED});
    if (!video->ffmpeg && errno == ENOENT)
        return FAIL(error, "a video needs ffmpeg, which is not installed; a .gif does not");
    return video->ffmpeg || FAIL(error, "cannot start ffmpeg: %s", strerror(errno));
}

static void hear(encoder *video, int milliseconds) {
    char text[1024];
    long count;
    while ((count = system_receive(video->ffmpeg, text, sizeof text, milliseconds, NULL)) > 0 ||
           (count && milliseconds == SYSTEM_FOREVER)) {
        const size_t used = strlen(video->said);
        (void)snprintf(video->said + used, sizeof video->said - used, "%.*s", count > 0 ? (int)count : 0, text);
    }
}

static bool stop(encoder *video, cardcage_error *error) {
    const int status = system_finish(video->ffmpeg, false);
    video->ffmpeg = NULL;
    if (status == 0)
        return true;
    if (strstr(video->said, "output format"))
        return FAIL(error, "ffmpeg knows no format that ends in %s", video->job->ending);
    const char *after_source = video->said[0] == '[' ? strstr(video->said, "] ") : NULL;
    const char *line = after_source ? after_source + strlen("] ") : video->said;
    return *line ? FAIL(error, "ffmpeg says: %.*s", (int)strcspn(line, "\r\n"), line)
                 : FAIL(error, "ffmpeg ended with status %d", status);
}

static bool run(encoder *video, const char *const *words, cardcage_error *error) {
    if (!start(video, words, SYSTEM_NULL, error))
        return false;
    hear(video, SYSTEM_FOREVER);
    return stop(video, error);
}

/* Encodes two blank frames, so that a format that will not do is refused before the run and not after it. */
static bool rehearse(encoder *video, const char *filter, cardcage_error *error) {
    char blank[64];
    (void)snprintf(blank, sizeof blank, "color=r=%u", video->job->format.hz);
    const char *const words[] = {FFMPEG, "-f",  "lavfi", "-i",          blank, "-frames:v",
                                 "2",    "-vf", filter,  video->silent, NULL};
    const bool encoded = run(video, words, error);
    if (!encoded && !strstr(video->said, "image2"))
        return false;
    char **names = system_list(video->folder, error);
    const bool one_file = encoded && names && names[0] && !names[1];
    system_free_list(names);
    return one_file || FAIL(error, "a %s file cannot hold a whole film; try .gif or .mp4", video->job->ending);
}

static bool open_video(void *state, const film_job *job, cardcage_error *error) {
    encoder *video = state;
    video->job = job;
    video->folder = system_temporary_folder(error);
    if (!video->folder)
        return false;
    video->silent = file_in(video->folder, "/silent", job->ending);
    video->sound = file_in(video->folder, "/sound", ".wav");
    video->whole = file_in(video->folder, "/whole", job->ending);

    char size[32], hz[16], filter[96];
    (void)snprintf(size, sizeof size, "%ux%u", job->format.width, job->format.height);
    (void)snprintf(hz, sizeof hz, "%u", job->format.hz);
    (void)snprintf(filter, sizeof filter, "scale=%u:%u:flags=neighbor,setsar=1,format=yuv420p", job->width,
                   job->height);
    const char *const words[] = {FFMPEG, "-f", "rawvideo", "-pix_fmt", "rgb24", "-s",          size, "-r",
                                 hz,     "-i", "-",        "-vf",      filter,  video->silent, NULL};
    return rehearse(video, filter, error) && start(video, words, SYSTEM_PIPED, error);
}

static bool add_frame(void *state, const uint8_t *rgb, cardcage_error *error) {
    encoder *video = state;
    const bool fed = system_feed(video->ffmpeg, rgb, (size_t)3 * video->job->format.width * video->job->format.height);
    hear(video, fed ? 0 : SYSTEM_FOREVER);
    return fed || (stop(video, error) && FAIL(error, "ffmpeg stopped early"));
}

static bool add_sound(void *state, const int16_t *samples, size_t count, cardcage_error *error) {
    encoder *video = state;
    if (!video->wav)
        video->wav = wav_open(path_of(video->sound), video->job->format.channels, FILM_SOUND_HZ, error);
    return video->wav && wav_add(video->wav, samples, count, error);
}

static bool deliver(const char *path, FILE *to, cardcage_error *error) {
    FILE *from = system_open(path, "rb");
    if (!from)
        return FAIL(error, "ffmpeg wrote nothing");
    char block[BUFSIZ];
    while (!feof(from) && !ferror(from))
        (void)fwrite(block, 1, fread(block, 1, sizeof block, from), to); /* a failure shows in the stream */
    const bool ok = !ferror(from) || FAIL(error, "%s", strerror(errno));
    (void)fclose(from);
    return ok;
}

static bool finish(void *state, cardcage_error *error) {
    encoder *video = state;
    if (!stop(video, error))
        return false;
    wav_file *wav = video->wav;
    video->wav = NULL;
    const char *const words[] = {FFMPEG, "-i", video->silent, "-i", video->sound, "-c:v", "copy", video->whole, NULL};
    if (wav && !(wav_finish(wav, error) && run(video, words, error)))
        return false;
    return deliver(path_of(wav ? video->whole : video->silent), video->job->file, error);
}

static void close_video(void *state) {
    encoder *video = state;
    if (video->ffmpeg)
        (void)system_finish(video->ffmpeg, true);
    wav_abandon(video->wav);
    if (video->folder)
        system_remove(video->folder);
    free(video->folder);
    free(video->silent);
    free(video->sound);
    free(video->whole);
}

const film_encoder film_ffmpeg_encoder = {sizeof(encoder), open_video, add_frame, add_sound, finish, close_video};
