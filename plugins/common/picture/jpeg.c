/* JPEG, through libjpeg-turbo, which supplies the standard Huffman tables that a Motion-JPEG frame leaves out. */
#include "decoder.h"
#include "orientation.h"

#include "fail.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <string.h>

enum { EXIF_MARKER = JPEG_APP0 + 1, MOST_SCANS = 500 };

typedef struct reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    const picture_file *file;
    bool ran_out;
    jmp_buf failed;
} reader;

static void on_error(j_common_ptr jpeg) {
    reader *self = jpeg->client_data;
    char cause[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, cause);
    if (self->ran_out)
        (void)picture_is_cut_off(self->file);
    else
        (void)FAIL(self->file->error, "%s: the picture cannot be decoded: %s", self->file->name, cause);
    longjmp(self->failed, 1);
}

/* libjpeg fills what is missing or garbled with grey, and only warns. */
static void on_message(j_common_ptr jpeg, int level) {
    const int code = level < 0 ? jpeg->err->msg_code : JMSG_NOMESSAGE;
    ((reader *)jpeg->client_data)->ran_out |= code == JWRN_JPEG_EOF;
    if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
        code == JWRN_BOGUS_PROGRESSION)
        on_error(jpeg);
}

/* Each scan is a pass over the whole picture, and may take only a few bytes of the file. */
static void on_progress(j_common_ptr jpeg) {
    reader *self = jpeg->client_data;
    if (self->jpeg.input_scan_number > MOST_SCANS) {
        (void)FAIL(self->file->error, "%s: the picture has more than %d scans", self->file->name, MOST_SCANS);
        longjmp(self->failed, 1);
    }
}

/* Of a file with no end marker. Arithmetic coding gives no way to tell. */
static bool has_every_scan(const struct jpeg_decompress_struct *jpeg) {
    for (int i = 0; i < jpeg->num_components; i++) {
        if (!jpeg->comp_info[i].quant_table)
            return false;
        for (int k = 0; jpeg->coef_bits && k < DCTSIZE2; k++)
            if (jpeg->coef_bits[i][k])
                return false;
    }
    return !jpeg->arith_code;
}

/* Adobe's programs store inks inverted. */
static void take_row(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *row, uint16_t *to) {
    const unsigned ink = jpeg->saw_Adobe_marker ? 0 : 0xff;
    for (size_t i = 0; i < (size_t)jpeg->output_width * (size_t)jpeg->output_components; i++) {
        if (jpeg->out_color_space != JCS_CMYK)
            *to++ = (uint16_t)(row[i] * 0x101);
        else if (i % 4 < 3)
            *to++ = (uint16_t)((row[i] ^ ink) * (row[i | 3] ^ ink) * 0x101 / 0xff);
    }
}

static bool decode(reader *self, picture_stored *stored) {
    struct jpeg_decompress_struct *jpeg = &self->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg_mem_src(jpeg, self->file->bytes, (unsigned long)self->file->size);
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
    (void)jpeg_read_header(jpeg, TRUE);
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return picture_is_damaged(self->file, "its colours are not grey, RGB or CMYK");
    if (!picture_make_room(self->file, stored, jpeg->image_width, jpeg->image_height, jpeg->num_components > 1 ? 3 : 1))
        return false;
    stored->pixel_wide = jpeg->Y_density;
    stored->pixel_high = jpeg->X_density;
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker && !stored->orientation; marker = marker->next)
        stored->orientation = picture_exif_orientation(marker->data, marker->data_length);

    (void)jpeg_start_decompress(jpeg);
    JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->output_width, 1);
    for (size_t y = 0; y < stored->height; y++) {
        (void)jpeg_read_scanlines(jpeg, row, 1);
        take_row(jpeg, row[0], stored->samples + y * stored->width * stored->channels);
    }
    return !self->ran_out || has_every_scan(jpeg) || picture_is_cut_off(self->file);
}

static bool guard(reader *self, picture_stored *stored) {
    if (setjmp(self->failed))
        return false;
    return decode(self, stored);
}

bool picture_decode_jpeg(const picture_file *file, picture_stored *stored) {
    reader self = {.file = file, .progress.progress_monitor = on_progress};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.jpeg.client_data = &self;
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_message;
    const bool ok = guard(&self, stored);
    jpeg_destroy_decompress(&self.jpeg);
    return ok;
}
