/* What film.c asks of the two ways to encode a film. Their errors give the cause alone. */
#ifndef CARDCAGE_FILM_ENCODER_H
#define CARDCAGE_FILM_ENCODER_H

#include "film.h"

#include <stdio.h>

typedef struct film_job {
    film_format format;
    unsigned width, height; /* of the film */
    const char *ending;     /* of its name, with the dot */
    FILE *file;
} film_job;

typedef struct film_encoder {
    size_t size; /* of its state, which starts as zeros */
    bool (*open)(void *state, const film_job *job, cardcage_error *error);
    bool (*add_frame)(void *state, const uint8_t *rgb, cardcage_error *error);
    bool (*add_sound)(void *state, const int16_t *samples, size_t count, cardcage_error *error); /* or null */
    bool (*finish)(void *state, cardcage_error *error);
    void (*close)(void *state); /* always follows open */
} film_encoder;

extern const film_encoder film_gif_encoder, film_ffmpeg_encoder;

#endif
