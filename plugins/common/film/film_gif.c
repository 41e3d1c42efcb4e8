/* A film as a GIF. Each frame is the rectangle that changed, with a palette of its own. */
#include "film_encoder.h"

#include "fail.h"
#include "picture/palette.h"
#include "system/system.h"

#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { TICKS_A_SECOND = 100, COLOUR_BITS = 8 };

typedef struct area {
    unsigned left, top, right, bottom;
} area;

/* One way to code the rectangle, at the size of the frames that are added. */
typedef struct patch {
    picture_palette palette;
    uint8_t *indices;
} patch;

typedef struct encoder {
    const film_job *job;
    GifFileType *gif;
    FILE *file;
    uint64_t frames;
    uint32_t *now, *before, *cut_out; /* 0xRRGGBB */
    bool inexact;                     /* some of what shows has only near colours */
    area changed;
    patch solid, sparse; /* with all its pixels; with those that stay as PALETTE_CLEAR */
    unsigned *columns;   /* of the frame, for each of the film */
    GifPixelType *line;
} encoder;

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count) {
    const encoder *coder = gif->UserData;
    return coder->file ? (int)fwrite(bytes, 1, (size_t)count, coder->file) : count;
}

static int count_bytes(GifFileType *gif, const GifByteType *bytes, int count) {
    (void)bytes;
    *(size_t *)gif->UserData += (size_t)count;
    return count;
}

/* Which of `from` pixels the middle of pixel `at` of `to` lies in, and the first of `to` at or after one of those. */
static unsigned source_of(unsigned at, unsigned from, unsigned to) {
    return (2 * at + 1) * from / (2 * to);
}

static unsigned first_from(unsigned source, unsigned from, unsigned to) {
    return (2 * source * to + from - 1) / (2 * from);
}

static bool put_image(const encoder *coder, GifFileType *gif, const patch *image) {
    const film_job *job = coder->job;
    const area *from = &coder->changed;
    const area to = {first_from(from->left, job->format.width, job->width),
                     first_from(from->top, job->format.height, job->height),
                     first_from(from->right, job->format.width, job->width),
                     first_from(from->bottom, job->format.height, job->height)};
    const uint64_t hz = job->format.hz, frame = coder->frames;
    GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                    .DelayTime = (int)((frame + 1) * TICKS_A_SECOND / hz - frame * TICKS_A_SECOND / hz),
                                    .TransparentColor = NO_TRANSPARENT_COLOR};
    GifColorType colours[PALETTE_MOST] = {0};
    for (unsigned i = 0; i < image->palette.size; i++) {
        const uint32_t colour = image->palette.colour[i];
        colours[i] = (GifColorType){colour >> 16 & 0xff, colour >> 8 & 0xff, colour & 0xff};
        control.TransparentColor = colour == PALETTE_CLEAR ? (int)i : control.TransparentColor;
    }
    const int bits = GifBitSize((int)image->palette.size), width = (int)(to.right - to.left);
    const ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colours};
    GifByteType block[4];
    bool ok = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, block), block) &&
              EGifPutImageDesc(gif, (int)to.left, (int)to.top, width, (int)(to.bottom - to.top), false, &map);
    for (unsigned y = to.top; ok && y < to.bottom; y++) {
        const size_t row = source_of(y, job->format.height, job->height) - from->top;
        for (unsigned x = to.left; x < to.right; x++)
            coder->line[x] = image->indices[row * (from->right - from->left) + coder->columns[x] - from->left];
        ok = EGifPutLine(gif, coder->line + to.left, width);
    }
    return ok;
}

static size_t coded_size(const encoder *coder, const patch *image) {
    size_t size = 0;
    GifFileType *gif = EGifOpen(&size, count_bytes, NULL);
    if (gif) {
        (void)put_image(coder, gif, image);
        (void)EGifCloseFile(gif, NULL);
    }
    return size;
}

/* Rows that the film is too low to show do not count. With no change it is one pixel, as every frame has an image. */
static area find_changes(const encoder *coder) {
    const film_job *job = coder->job;
    const unsigned width = job->format.width, height = job->format.height, top = source_of(0, height, job->height);
    area found = {width, height, 0, 0};
    for (unsigned line = 0; line < job->height; line++) {
        const unsigned y = source_of(line, height, job->height);
        for (unsigned x = 0; x < width; x++)
            if (coder->now[y * width + x] != coder->before[y * width + x])
                found = (area){x < found.left ? x : found.left, y < found.top ? y : found.top,
                               x < found.right ? found.right : x + 1, y + 1};
    }
    return found.right ? found : (area){0, top, 1, top + 1};
}

static size_t cut_out(encoder *coder, bool sparse) {
    size_t count = 0;
    for (size_t y = coder->changed.top; y < coder->changed.bottom; y++) {
        for (size_t x = coder->changed.left; x < coder->changed.right; x++) {
            const size_t at = y * coder->job->format.width + x;
            coder->cut_out[count++] = sparse && coder->now[at] == coder->before[at] ? PALETTE_CLEAR : coder->now[at];
        }
    }
    return count;
}

static bool fill_exactly(encoder *coder, patch *image) {
    return palette_exact(&image->palette, PALETTE_MOST, coder->cut_out, cut_out(coder, image == &coder->sparse),
                         image->indices);
}

static const patch *best_patch(encoder *coder) {
    patch *solid = &coder->solid, *sparse = &coder->sparse;
    const bool solid_fits = fill_exactly(coder, solid), sparse_fits = fill_exactly(coder, sparse);
    if (solid_fits)
        return sparse_fits && coded_size(coder, sparse) < coded_size(coder, solid) ? sparse : solid;
    if (!sparse_fits) {
        palette_for_film(&sparse->palette, coder->cut_out, cut_out(coder, true), sparse->indices);
        coder->inexact = true;
    }
    return sparse;
}

static bool add_frame(void *state, const uint8_t *rgb, cardcage_error *error) {
    encoder *coder = state;
    const size_t count = (size_t)coder->job->format.width * coder->job->format.height;
    for (size_t i = 0; i < count; i++, rgb += 3)
        coder->now[i] = (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
    if (!coder->frames || (coder->inexact && palette_exact(&coder->solid.palette, PALETTE_MOST, coder->now, count,
                                                           coder->solid.indices))) {
        memset(coder->before, 0xff, count * sizeof *coder->before); /* no colour, so all is drawn anew */
        coder->inexact = false;
    }
    coder->changed = find_changes(coder);
    const bool ok = put_image(coder, coder->gif, best_patch(coder));
    memcpy(coder->before, coder->now, count * sizeof *coder->now);
    coder->frames++;
    return ok || FAIL(error, "%s", strerror(errno));
}

static bool open_gif(void *state, const film_job *job, cardcage_error *error) {
    static const char application[] = "NETSCAPE2.0";
    static const GifByteType loop_for_ever[] = {1, 0, 0};
    const size_t count = (size_t)job->format.width * job->format.height;
    encoder *coder = state;
    *coder = (encoder){.job = job,
                       .gif = EGifOpen(coder, write_bytes, NULL),
                       .file = job->file,
                       .now = system_allocate(count * sizeof(uint32_t)),
                       .before = system_allocate(count * sizeof(uint32_t)),
                       .cut_out = system_allocate(count * sizeof(uint32_t)),
                       .solid.indices = system_allocate(count),
                       .sparse.indices = system_allocate(count),
                       .columns = system_allocate(job->width * sizeof(unsigned)),
                       .line = system_allocate(job->width)};
    for (unsigned x = 0; x < job->width; x++)
        coder->columns[x] = source_of(x, job->format.width, job->width);
    GifFileType *gif = coder->gif;
    if (gif)
        EGifSetGifVersion(gif, true);
    return (gif && EGifPutScreenDesc(gif, (int)job->width, (int)job->height, COLOUR_BITS, 0, NULL) &&
            EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
            EGifPutExtensionBlock(gif, (int)strlen(application), application) &&
            EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever) && EGifPutExtensionTrailer(gif)) ||
           FAIL(error, "%s", strerror(errno));
}

static bool finish(void *state, cardcage_error *error) {
    encoder *coder = state;
    const bool ok = EGifCloseFile(coder->gif, NULL);
    coder->gif = NULL;
    return ok || FAIL(error, "%s", strerror(errno));
}

static void close_gif(void *state) {
    encoder *coder = state;
    coder->file = NULL;
    if (coder->gif)
        (void)EGifCloseFile(coder->gif, NULL);
    free(coder->now);
    free(coder->before);
    free(coder->cut_out);
    free(coder->solid.indices);
    free(coder->sparse.indices);
    free(coder->columns);
    free(coder->line);
}

const film_encoder film_gif_encoder = {sizeof(encoder), open_gif, add_frame, NULL, finish, close_gif};
