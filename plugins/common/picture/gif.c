/* A GIF's first frame, through giflib. What the frame does not cover is transparent. */
#include "decoder.h"

#include "system/system.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
    const picture_file *file;
    size_t at;
    bool ran_out;
    GifFileType *gif;
    GraphicsControlBlock control;
} reader;

static int read_bytes(GifFileType *gif, GifByteType *to, int count) {
    reader *self = gif->UserData;
    self->ran_out |= (size_t)count > self->file->size - self->at;
    if (self->ran_out)
        return 0;
    memcpy(to, self->file->bytes + self->at, (size_t)count);
    self->at += (size_t)count;
    return count;
}

static bool refuse(const reader *self, int code) {
    const char *cause = GifErrorString(code);
    return self->ran_out ? picture_is_cut_off(self->file) : picture_is_damaged(self->file, cause ? cause : "no frame");
}

static bool find_frame(reader *self) {
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (DGifGetRecordType(self->gif, &type) && type == EXTENSION_RECORD_TYPE) {
        int code;
        GifByteType *block;
        if (!DGifGetExtension(self->gif, &code, &block))
            return false;
        if (block && code == GRAPHICS_EXT_FUNC_CODE)
            (void)DGifExtensionToGCB(block[0], block + 1, &self->control);
        while (block)
            if (!DGifGetExtensionNext(self->gif, &block))
                return false;
    }
    return type == IMAGE_DESC_RECORD_TYPE && DGifGetImageDesc(self->gif);
}

static bool read_row(reader *self, GifPixelType *codes, uint16_t *to) {
    const GifImageDesc *frame = &self->gif->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : self->gif->SColorMap;
    if (!DGifGetLine(self->gif, codes, frame->Width))
        return refuse(self, self->gif->Error);
    for (int x = 0; x < frame->Width; x++) {
        const bool clear = codes[x] == self->control.TransparentColor;
        if (!clear && (!map || codes[x] >= map->ColorCount))
            return picture_is_damaged(self->file, "a pixel's colour is not in the palette");
        const GifColorType colour = clear ? (GifColorType){0} : map->Colors[codes[x]];
        *to++ = (uint16_t)(colour.Red * 0x101);
        *to++ = (uint16_t)(colour.Green * 0x101);
        *to++ = (uint16_t)(colour.Blue * 0x101);
        *to++ = clear ? 0 : PICTURE_FULL;
    }
    return true;
}

static uint32_t larger(GifWord a, GifWord b) {
    return (uint32_t)(a > b ? a : b);
}

static bool decode(reader *self, picture_stored *stored) {
    static const struct {
        int first, step;
    } passes[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}}; /* plain, and the four of an interlaced frame */
    const GifImageDesc *frame = &self->gif->Image;
    if (!find_frame(self) || !frame->Width || !frame->Height)
        return refuse(self, self->gif->Error);
    if (!picture_make_room(self->file, stored, larger(self->gif->SWidth, frame->Left + frame->Width),
                           larger(self->gif->SHeight, frame->Top + frame->Height), 4))
        return false;
    stored->pixel_wide = self->gif->AspectByte ? self->gif->AspectByte + 15 : 0;
    stored->pixel_high = 64;
    GifPixelType *codes = system_allocate((size_t)frame->Width);
    bool ok = true;
    for (int pass = frame->Interlace; pass < (frame->Interlace ? 5 : 1); pass++)
        for (int y = passes[pass].first; ok && y < frame->Height; y += passes[pass].step)
            ok = read_row(self, codes,
                          stored->samples + 4 * ((size_t)(frame->Top + y) * stored->width + (size_t)frame->Left));
    free(codes);
    return ok;
}

bool picture_decode_gif(const picture_file *file, picture_stored *stored) {
    reader self = {.file = file, .control.TransparentColor = NO_TRANSPARENT_COLOR};
    int code = 0;
    self.gif = DGifOpen(&self, read_bytes, &code);
    if (!self.gif)
        return refuse(&self, code);
    const bool ok = decode(&self, stored);
    (void)DGifCloseFile(self.gif, NULL);
    return ok;
}
