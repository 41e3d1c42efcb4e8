/* Records pictures and sound. A name that ends in .gif gives a looping GIF, which needs no other program and has no
 * sound. Any other ending goes to ffmpeg. Every error starts "cannot record PATH: ". */
#ifndef CARDCAGE_FILM_H
#define CARDCAGE_FILM_H

#include <cardcage/base.h>

#define FILM_SOUND_HZ 48000

/* Frames are enlarged, with sharp pixels, to their true shape and a width of at least 512. */
typedef struct film_format {
    unsigned width, height;      /* of the frames that are added */
    unsigned aspect_x, aspect_y; /* the true shape of a whole frame */
    unsigned hz;                 /* frames a second, from 1 to 50 */
    unsigned channels;           /* of sound; 0 for none */
} film_format;

typedef struct film film;

/* Null, with an error, if it cannot be recorded. Otherwise end with film_finish or film_abandon, which free it. */
CARDCAGE_LINKAGE film *film_open(const char *path, const film_format *format, cardcage_error *error);

/* Rows of red, green and blue bytes. Once this or the next has failed, so does every later call, with that error. */
CARDCAGE_LINKAGE bool film_add_frame(film *recording, const uint8_t *rgb, cardcage_error *error);

/* As wav_add. The sound starts with the first frame, and may be added at any pace. */
CARDCAGE_LINKAGE bool film_add_sound(film *recording, const int16_t *samples, size_t count, cardcage_error *error);

/* Only now does the file take its name. A failure leaves no trace. */
CARDCAGE_LINKAGE bool film_finish(film *recording, cardcage_error *error);

/* Leaves no trace. Null is allowed. */
CARDCAGE_LINKAGE void film_abandon(film *recording);

#endif
