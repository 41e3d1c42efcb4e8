/* A picture file of any format. */
#include "fuzz.h"

#include "picture/picture.h"

int fuzz_picture(const uint8_t *data, size_t size) {
    cardcage_error error = {""};
    picture_image picture;
    if (picture_decode(&picture, data, size, "f", &error))
        require(picture.width && picture.height && picture.channels % 2 && picture.pixel_shape > 0);
    else
        require(error.text[0] == 'f' && !strchr(error.text, '\n') && !picture.samples);
    free(picture.samples);
    return 0;
}
