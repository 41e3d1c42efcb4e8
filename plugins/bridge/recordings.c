/* What is taken down while the machine runs: traces, sound and films. */
#include "session.h"

#include "film/film.h"
#include "film/wav.h"

#include <stdlib.h>
#include <string.h>

enum { ASPECT_UNIT = 10000 };

/* It has either a WAV file or a film. */
typedef struct recording {
    wav_file *wav;
    film *film;
    film_format format;
    buffer frame;
} recording;

bool answer_listen_to(bridge_session *self, msg_text_list specs) {
    const cardcage_config *cards = session_cards(self, specs);
    listen_fit(&self->listeners, cards, cards ? specs.count : 0);
    return cards;
}

bool answer_heard_write(bridge_session *self, int64_t now, uint8_t port, uint8_t value) {
    listen_write(&self->listeners, now, port, value);
    return true;
}

bool answer_heard_state(bridge_session *self, uint8_t card, wire_bytes state) {
    return card >= self->listeners.count ||
           cardcage_load(self->listeners.cards[card], state.at, state.count, &self->error);
}

bool answer_describe_access(bridge_session *self, uint8_t card, bool write, uint8_t port, uint8_t value,
                            wire_text *words) {
    char *text = pool_allocate(&self->pool, CARDCAGE_MAX_WORDS);
    if (card < self->listeners.count)
        cardcage_describe(self->listeners.cards[card], write, port, value, text, CARDCAGE_MAX_WORDS);
    *words = text;
    return true;
}

bool answer_any_picture_on(bridge_session *self, bool *showing) {
    for (size_t i = 0; i < self->listeners.count; i++)
        *showing |= cardcage_showing(self->listeners.cards[i]);
    return true;
}

/* However it ends, what was recorded is kept. */
static bool release_recording(void *thing, held_end why, cardcage_error *error) {
    (void)why;
    recording *self = thing;
    const bool ok = self->wav ? wav_finish(self->wav, error) : film_finish(self->film, error);
    free(self->frame.bytes);
    free(self);
    return ok;
}

static bool hold_recording(bridge_session *self, recording begun, uint32_t *handle) {
    return (begun.wav || begun.film) &&
           session_hold(self, memcpy(system_allocate(sizeof begun), &begun, sizeof begun), release_recording, handle);
}

bool answer_take_sound(bridge_session *self, int64_t now, bool play, wire_text *notice) {
    size_t count;
    const int16_t *samples = listen_sound(&self->listeners, now, &count);
    if (play && !speaker_play(&self->speaker, samples, count, &self->error))
        *notice = pool_adopt(&self->pool, system_copy(self->error.text));
    for (const held *each = self->handles; each && each < self->handles + self->handle_count; each++) {
        const recording *to = each->release == release_recording ? each->thing : NULL;
        if (to && !(to->wav ? wav_add(to->wav, samples, count, &self->error)
                            : !to->format.channels || film_add_sound(to->film, samples, count, &self->error)))
            return false;
    }
    return true;
}

bool answer_begin_wav(bridge_session *self, wire_text path, uint32_t *handle) {
    return hold_recording(self, (recording){.wav = wav_open(path, SOUND_CHANNELS, SOUND_HZ, &self->error)}, handle);
}

bool answer_begin_film(bridge_session *self, wire_text path, uint32_t width, uint32_t height, double aspect,
                       uint32_t hz, bool sound, uint32_t *handle) {
    const film_format format = {width,       height, (unsigned)(aspect * ASPECT_UNIT),
                                ASPECT_UNIT, hz,     sound ? SOUND_CHANNELS : 0};
    return hold_recording(self, (recording){.film = film_open(path, &format, &self->error), .format = format}, handle);
}

bool answer_add_frame(bridge_session *self, uint32_t handle, msg_image *image) {
    recording *to = session_held(self, handle, release_recording);
    if (!to || !to->film || (image ? !session_check_image(self, image) : !to->frame.size))
        return FAIL(&self->error, "a frame does not fit its recording");
    const size_t width = to->format.width, height = to->format.height;
    to->frame.size = 0;
    uint8_t *pixel = buffer_grow(&to->frame, 3 * width * height);
    for (size_t y = 0; image && y < height; y++)
        for (size_t x = 0; x < width; x++, pixel += 3)
            memcpy(pixel, image->rgb.at + 3 * (y * image->height / height * image->width + x * image->width / width),
                   3);
    return film_add_frame(to->film, to->frame.bytes, &self->error);
}
