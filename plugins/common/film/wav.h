/* Writes sound as a WAV file of 16-bit PCM, a piece at a time. */
#ifndef CARDCAGE_WAV_H
#define CARDCAGE_WAV_H

#include <cardcage/base.h>

typedef struct wav_file wav_file;

/* Null, with an error, if it cannot be written. Otherwise end with wav_finish or wav_abandon, which free it. */
CARDCAGE_LINKAGE wav_file *wav_open(const char *path, unsigned channels, unsigned hz, cardcage_error *error);

/* Adds `count` instants, each a sample for every channel, speaker 1 first. Sound that would take the file past the
 * format's 4 GiB is refused, and what came before it can still be finished. */
CARDCAGE_LINKAGE bool wav_add(wav_file *wav, const int16_t *samples, size_t count, cardcage_error *error);

/* Only now does the file take its name. */
CARDCAGE_LINKAGE bool wav_finish(wav_file *wav, cardcage_error *error);

/* Leaves no trace. Null is allowed. */
CARDCAGE_LINKAGE void wav_abandon(wav_file *wav);

#endif
