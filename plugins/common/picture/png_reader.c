/* PNG, through libpng. Samples are taken as stored, whatever gamma or profile the file names. */
#include "decoder.h"
#include "orientation.h"

#include <png.h>
#include <string.h>

typedef struct reader {
    const picture_file *file;
    size_t at;
} reader;

static void on_error(png_structp png, const char *cause) {
    (void)picture_is_damaged(((reader *)png_get_error_ptr(png))->file, cause);
    png_longjmp(png, 1);
}

/* libpng only warns of some wrong sums that bear on the picture. */
static void on_warning(png_structp png, const char *cause) {
    static const char *const grave[] = {"IDAT: incorrect data check", "IDAT: ADLER32", "tRNS: CRC", "pHYs: CRC",
                                        "eXIf: CRC"};
    for (size_t i = 0; i < sizeof grave / sizeof *grave; i++)
        if (!strncmp(cause, grave[i], strlen(grave[i])))
            on_error(png, cause);
}

static void read_bytes(png_structp png, png_bytep to, size_t count) {
    reader *from = png_get_io_ptr(png);
    if (count > from->file->size - from->at) {
        (void)picture_is_cut_off(from->file);
        png_longjmp(png, 1);
    }
    memcpy(to, from->file->bytes + from->at, count);
    from->at += count;
}

static bool decode(png_structp png, png_infop info, const picture_file *file, picture_stored *stored) {
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    const uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (!picture_check_size(width, height, file->name, file->error))
        return false;
    png_set_expand_16(png);
    if (*(const uint8_t *)&(uint16_t){1})
        png_set_swap(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (!picture_make_room(file, stored, width, height, png_get_channels(png, info)))
        return false;
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(png, (png_bytep)(stored->samples + y * width * stored->channels), NULL);
    png_read_end(png, info);

    png_uint_32 across = 0, down = 0, size;
    png_bytep exif;
    (void)png_get_pHYs(png, info, &across, &down, NULL); /* pixels to a unit */
    stored->pixel_wide = down;
    stored->pixel_high = across;
    if (png_get_eXIf_1(png, info, &size, &exif))
        stored->orientation = picture_exif_orientation(exif, size);
    return true;
}

static bool guard(png_structp png, png_infop info, const picture_file *file, picture_stored *stored) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, info, file, stored);
}

bool picture_decode_png(const picture_file *file, picture_stored *stored) {
    reader from = {file, 0};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &from, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &from, read_bytes);
    const bool ok = info ? guard(png, info, file, stored) : picture_is_damaged(file, "libpng cannot start");
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}
