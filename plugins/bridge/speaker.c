#include "speaker.h"

#include "fail.h"
#include "system/system.h"

/* In instants. The queue is steered towards LEAD, which is how far the sound lags the picture. */
enum { BLOCK = 512, LEAD = SOUND_HZ / 16, MOST_QUEUED = 3 * LEAD, INSTANT = SOUND_CHANNELS * sizeof(int16_t) };
enum { SDL_AUDIO = 0x10, SDL_SIGNED_16 = 0x8010, FADE = SOUND_HZ / 200 };

/* The most by which the pitch is bent to keep in step: a twelfth of a semitone. */
static const double MOST_BEND = 0.005;

/* SDL_AudioSpec, which SDL 2 promises not to change. */
typedef struct sdl_spec {
    int hz;
    uint16_t format;
    uint8_t channels, silence;
    uint16_t samples, padding;
    uint32_t size;
    void *callback, *context;
} sdl_spec;

static system_function *sdl(const char *name) {
    static const char *const libraries[] = {"libSDL2-2.0.so.0", "SDL2.dll", "libSDL2-2.0.0.dylib"};
    system_function *found = NULL;
    for (size_t i = 0; i < COUNT(libraries) && !found; i++)
        found = system_library_function(libraries[i], name);
    return found;
}

static bool open_device(speaker *self, cardcage_error *error) {
    self->queue = (int (*)(uint32_t, const void *, uint32_t))sdl("SDL_QueueAudio");
    self->queued = (uint32_t(*)(uint32_t))sdl("SDL_GetQueuedAudioSize");
    if (!self->queue || !self->queued)
        return FAIL(error, "there is no sound, as SDL 2 is not installed");
    const sdl_spec spec = {.hz = SOUND_HZ, .format = SDL_SIGNED_16, .channels = SOUND_CHANNELS, .samples = BLOCK};
    ((int (*)(const char *, const char *))sdl("SDL_SetHint"))("SDL_NO_SIGNAL_HANDLERS", "1");
    if (((int (*)(uint32_t))sdl("SDL_Init"))(SDL_AUDIO) == 0)
        self->device = ((uint32_t(*)(const char *, int, const sdl_spec *, sdl_spec *, int))sdl("SDL_OpenAudioDevice"))(
            NULL, 0, &spec, NULL, 0);
    if (!self->device)
        return FAIL(error, "there is no sound, as no sound device opens (%s)",
                    ((const char *(*)(void))sdl("SDL_GetError"))());
    ((void (*)(uint32_t, int))sdl("SDL_PauseAudioDevice"))(self->device, 0);
    return true;
}

/* MAME's clock and the sound device's drift apart, so the sound is stretched a little to keep the queue's length.
 * After a gap, as when MAME was paused or ran ahead, it fades in. */
static void send(speaker *self, const int16_t *samples, size_t count) {
    const size_t waiting = self->queued(self->device) / INSTANT;
    self->out.size = 0;
    if (waiting == 0 || waiting > MOST_QUEUED) {
        self->faded = 0;
        self->level = LEAD;
        if (waiting)
            return;
        for (int i = 0; i < LEAD; i++)
            buffer_number(&self->out, 0, INSTANT);
    }
    self->level += waiting ? ((double)waiting - self->level) / 32 : 0;
    const double excess = self->level / LEAD - 1, step = 1 + MOST_BEND * (excess > 1 ? 1 : excess);
    for (; self->position < (double)count; self->faded += self->faded < FADE) {
        const size_t at = (size_t)self->position;
        for (size_t side = 0; side < SOUND_CHANNELS; side++) {
            const double from = at ? samples[(at - 1) * SOUND_CHANNELS + side] : self->last[side];
            const double value = from + (samples[at * SOUND_CHANNELS + side] - from) * (self->position - (double)at);
            buffer_number(&self->out, (uint16_t)(int16_t)(value * self->faded / FADE), sizeof(int16_t));
        }
        self->position += step;
    }
    self->position -= (double)count;
    for (size_t side = 0; side < SOUND_CHANNELS; side++)
        self->last[side] = samples[(count - 1) * SOUND_CHANNELS + side];
    (void)self->queue(self->device, self->out.bytes, (uint32_t)self->out.size);
}

bool speaker_play(speaker *self, const int16_t *samples, size_t count, cardcage_error *error) {
    for (size_t i = 0; !self->tried && i < count * SOUND_CHANNELS; i++) {
        self->tried = samples[i] != 0;
        if (self->tried && !open_device(self, error))
            return false;
    }
    if (self->device && count)
        send(self, samples, count);
    return true;
}
