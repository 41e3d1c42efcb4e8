/* What is taken down while the machine runs: traces, sound and films. */
#include "tools.h"

#include "fail.h"
#include "film/film.h"
#include "film/wav.h"
#include "listen.h"
#include "speaker.h"

#include <string.h>

enum { MOST_FILMS = 8, ASPECT_UNIT = 10000 };

static bool playing;
static wav_file *wav;
static struct {
    film *file;
    film_format format;
    buffer frame;
} films[MOST_FILMS];

/* So that nothing is lost if MAME is killed. */
static void finish_all(void) {
    cardcage_error ignored;
    if (wav)
        (void)wav_finish(wav, &ignored);
    for (size_t i = 0; i < MOST_FILMS; i++)
        if (films[i].file)
            (void)film_finish(films[i].file, &ignored);
}

static void tidy_at_exit(void) {
    static bool will_tidy;
    will_tidy = will_tidy || atexit(finish_all) == 0;
}

/* CARDS, a line each */
static bool listen(const tool_call *call) {
    card_list list;
    if (!read_cards(&list, text_at(call, 0), call->error))
        return false;
    listen_fit(&list);
    return true;
}

/* CARD STATE, as cardcage_save gives it */
static bool listen_load(const tool_call *call) {
    cardcage_card *card = listen_card((size_t)number_at(call, 0, 0));
    return !card || cardcage_load(card, bytes_at(call, 1), call->word[1].size, call->error);
}

/* CARD WRITE PORT VALUE -> words */
static bool describe(const tool_call *call) {
    const cardcage_card *card = listen_card((size_t)number_at(call, 0, 0));
    char words[CARDCAGE_MAX_WORDS];
    if (card && cardcage_describe(card, flag_at(call, 1), (uint8_t)number_at(call, 2, 0),
                                  (uint8_t)number_at(call, 3, 0), words, sizeof words))
        buffer_print(call->result, "%s", words);
    return true;
}

/* -> whether any card's picture is on */
static bool showing(const tool_call *call) {
    bool any = false;
    for (size_t i = 0; listen_card(i); i++)
        any |= cardcage_showing(listen_card(i));
    buffer_print(call->result, "%s", truth(any));
    return true;
}

static bool play_sound(const tool_call *call) {
    (void)call;
    playing = true;
    return true;
}

/* TIME: gives the sound up to then to all that want it -> a notice, or nothing */
static bool take_sound(const tool_call *call) {
    size_t count;
    const int16_t *samples = listen_sound(number_at(call, 0, 0), &count);
    if (playing && !speaker_play(samples, count, call->error))
        buffer_add(call->result, call->error->text, strlen(call->error->text));
    bool ok = !wav || wav_add(wav, samples, count, call->error);
    for (size_t i = 0; ok && i < MOST_FILMS; i++)
        ok = !films[i].file || !films[i].format.channels || film_add_sound(films[i].file, samples, count, call->error);
    return ok;
}

/* PATH */
static bool begin_wav(const tool_call *call) {
    tidy_at_exit();
    wav_abandon(wav);
    wav = wav_open(text_at(call, 0), SOUND_CHANNELS, SOUND_HZ, call->error);
    return wav;
}

static bool end_wav(const tool_call *call) {
    wav_file *ended = wav;
    wav = NULL;
    return !ended || wav_finish(ended, call->error);
}

/* PATH WIDTH HEIGHT ASPECT (x 10000) HZ SOUND -> its number */
static bool begin_film(const tool_call *call) {
    tidy_at_exit();
    for (int i = 0; i < MOST_FILMS; i++) {
        if (films[i].file)
            continue;
        films[i].format = (film_format){.width = (unsigned)number_at(call, 1, 0),
                                        .height = (unsigned)number_at(call, 2, 0),
                                        .aspect_x = (unsigned)number_at(call, 3, 0),
                                        .aspect_y = ASPECT_UNIT,
                                        .hz = (unsigned)number_at(call, 4, 0),
                                        .channels = flag_at(call, 5) ? SOUND_CHANNELS : 0};
        films[i].file = film_open(text_at(call, 0), &films[i].format, call->error);
        buffer_print(call->result, "%d", i);
        return films[i].file;
    }
    return FAIL(call->error, "cannot record %s: %d recordings are running already", text_at(call, 0), MOST_FILMS);
}

static size_t film_at(const tool_call *call) {
    return (size_t)number_at(call, 0, 0) % MOST_FILMS;
}

/* NUMBER RGB WIDTH HEIGHT, or no RGB for the last frame again. A frame of another size is stretched. */
static bool add_frame(const tool_call *call) {
    const size_t i = film_at(call), width = films[i].format.width, height = films[i].format.height;
    const size_t across = (uint16_t)number_at(call, 2, 0), down = (uint16_t)number_at(call, 3, 0);
    if (!films[i].file || (flag_at(call, 1) ? call->word[1].size != 3 * across * down : !films[i].frame.size))
        return FAIL(call->error, "a frame does not fit its recording");
    if (flag_at(call, 1)) {
        films[i].frame.size = 0;
        uint8_t *to = buffer_grow(&films[i].frame, 3 * width * height);
        for (size_t y = 0; y < height; y++)
            for (size_t x = 0; x < width; x++, to += 3)
                memcpy(to, bytes_at(call, 1) + 3 * (y * down / height * across + x * across / width), 3);
    }
    return film_add_frame(films[i].file, films[i].frame.bytes, call->error);
}

/* NUMBER */
static bool end_film(const tool_call *call) {
    film *ended = films[film_at(call)].file;
    films[film_at(call)].file = NULL;
    return !ended || film_finish(ended, call->error);
}

const tool record_tools[] = {
    {"listen", 1, listen},     {"listen_load", 2, listen_load}, {"describe", 4, describe},
    {"showing", 0, showing},   {"take_sound", 1, take_sound},   {"begin_wav", 1, begin_wav},
    {"end_wav", 0, end_wav},   {"begin_film", 6, begin_film},   {"add_frame", 4, add_frame},
    {"end_film", 1, end_film}, {"play_sound", 0, play_sound},   {0},
};
