#include "wav.h"

#include "fail.h"
#include "system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 44, SAMPLE_SIZE = 2, PCM = 1, MOST_CHANNELS = 64, MOST_HZ = 1000000 };

/* What a header says of a stream whose length is not known. */
#define UNKNOWN_SIZE UINT32_MAX

struct wav_file {
    system_draft draft;
    unsigned channels, hz;
    uint32_t size; /* of the samples, in bytes */
};

static void put(FILE *file, uint32_t value, unsigned bytes) {
    for (unsigned i = 0; i < bytes; i++)
        (void)putc((int)(value >> 8 * i & 0xff), file); /* a failure shows in the stream */
}

static void put_header(const wav_file *wav, uint32_t size) {
    FILE *file = wav->draft.file;
    (void)fputs("RIFF", file);
    put(file, size == UNKNOWN_SIZE ? size : size + HEADER_SIZE - 8, 4);
    (void)fputs("WAVEfmt ", file);
    put(file, 16, 4);
    put(file, PCM, 2);
    put(file, wav->channels, 2);
    put(file, wav->hz, 4);
    put(file, wav->hz * wav->channels * SAMPLE_SIZE, 4);
    put(file, wav->channels * SAMPLE_SIZE, 2);
    put(file, 8 * SAMPLE_SIZE, 2);
    (void)fputs("data", file);
    put(file, size, 4);
}

wav_file *wav_open(const char *path, unsigned channels, unsigned hz, cardcage_error *error) {
    wav_file wav = {.channels = channels, .hz = hz};
    if (channels < 1 || channels > MOST_CHANNELS || hz < 1 || hz > MOST_HZ) {
        (void)FAIL(error, "cannot write %s: there is no sound of %u channels at %u Hz", path, channels, hz);
        return NULL;
    }
    if (!system_begin_file(&wav.draft, path, error))
        return NULL;
    put_header(&wav, UNKNOWN_SIZE);
    return memcpy(system_allocate(sizeof wav), &wav, sizeof wav);
}

bool wav_add(wav_file *wav, const int16_t *samples, size_t count, cardcage_error *error) {
    if (count > (UNKNOWN_SIZE - HEADER_SIZE - wav->size) / (wav->channels * SAMPLE_SIZE))
        return FAIL(error, "cannot write %s: a WAV file holds at most 4 GiB", wav->draft.path);
    for (size_t i = 0; i < count * wav->channels; i++)
        put(wav->draft.file, (uint16_t)samples[i], SAMPLE_SIZE);
    wav->size += (uint32_t)count * wav->channels * SAMPLE_SIZE;
    return !ferror(wav->draft.file) || FAIL(error, "cannot write %s: %s", wav->draft.path, strerror(errno));
}

bool wav_finish(wav_file *wav, cardcage_error *error) {
    if (wav->draft.target && fseek(wav->draft.file, 0, SEEK_SET) == 0) /* a pipe keeps its first header */
        put_header(wav, wav->size);
    const bool ok = system_commit_file(&wav->draft, error);
    free(wav);
    return ok;
}

void wav_abandon(wav_file *wav) {
    if (wav)
        system_abandon_file(&wav->draft);
    free(wav);
}
