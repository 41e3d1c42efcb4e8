#include "decoder.h"

#include "fail.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FILE = 1 << 30 };

static picture_decoder *decoder_of(const uint8_t *head, size_t size) {
    static const struct {
        const char *magic;
        picture_decoder *decode;
    } formats[] = {{"\x89PNG", picture_decode_png},
                   {"\xff\xd8", picture_decode_jpeg},
                   {"BM", picture_decode_bmp},
                   {"GIF8", picture_decode_gif}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (size >= strlen(formats[i].magic) && !memcmp(head, formats[i].magic, strlen(formats[i].magic)))
            return formats[i].decode;
    return NULL;
}

static bool is_pnm(const uint8_t *head, size_t size) {
    return size > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6' && (head[2] <= ' ' || head[2] == '#');
}

bool picture_is_known(const uint8_t *head, size_t size) {
    return decoder_of(head, size) || is_pnm(head, size);
}

bool picture_decode(picture_image *picture, const uint8_t *bytes, size_t size, const char *name,
                    cardcage_error *error) {
    const picture_file file = {bytes, size, name, error};
    picture_decoder *decode = is_pnm(bytes, size) ? picture_decode_pnm : decoder_of(bytes, size);
    picture_stored stored = {0};
    *picture = (picture_image){0};
    if (!decode)
        return FAIL(error, "%s: not a PNG, JPEG, BMP, GIF or PNM picture", name);
    if (size > MAX_FILE)
        return FAIL(error, "%s: the file is above the limit of 1 GiB", name);
    const bool ok = decode(&file, &stored) && picture_finish(&file, &stored, picture);
    free(stored.samples);
    return ok;
}

bool picture_read(picture_image *picture, const char *path, cardcage_error *error) {
    size_t size;
    uint8_t *bytes = system_read_file(path, MAX_FILE, &size, error);
    *picture = (picture_image){0};
    const bool ok = bytes && picture_decode(picture, bytes, size, path, error);
    free(bytes);
    return ok;
}

/* Rec. 601 luma. */
void picture_make_grey(picture_image *picture) {
    uint16_t *samples = picture->samples;
    for (size_t i = 0; picture->channels == 3 && i < (size_t)picture->width * picture->height; i++)
        samples[i] = (uint16_t)((299u * samples[3 * i] + 587u * samples[3 * i + 1] + 114u * samples[3 * i + 2]) / 1000);
    picture->channels = 1;
}
