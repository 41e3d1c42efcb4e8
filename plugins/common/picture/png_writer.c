#include "png_writer.h"

#include "fail.h"
#include "picture.h"
#include "system/system.h"

#include <png.h>
#include <stdlib.h>

bool picture_write_png(const char *path, const uint8_t *rgb, unsigned width, unsigned height, cardcage_error *error) {
    if (!picture_check_size(width, height, path, error))
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    uint8_t *bytes = system_allocate(size);
    const bool ok = png_image_write_to_memory(&png, bytes, &size, 0, rgb, 0, NULL)
                        ? system_write_file(path, bytes, size, error)
                        : FAIL(error, "cannot write %s: %s", path, png.message);
    free(bytes);
    return ok;
}
