#include "orientation.h"

#include "system/system.h"

#include <libexif/exif-data.h>
#include <string.h>

enum { MARK = 6, HEADER = 8, DIRECTORY = 4096 /* room for 341 tags, which are in order; ours is among the first */ };

static const uint8_t mark[MARK] = "Exif";

/* libexif wants the mark, and looks at the first 64K only. So it gets a header with the directory straight after it. */
typedef struct block {
    uint8_t mark[MARK], header[HEADER], directory[DIRECTORY];
} block;

static ExifByteOrder order_of(const uint8_t *header) {
    return header[0] == 'I' ? EXIF_BYTE_ORDER_INTEL : EXIF_BYTE_ORDER_MOTOROLA;
}

static uint32_t directory_of(const uint8_t *header) {
    return exif_get_long(header + 4, order_of(header));
}

static unsigned orientation_in(block *tags) {
    memcpy(tags->mark, mark, MARK);
    exif_set_long(tags->header + 4, order_of(tags->header), HEADER);
    ExifData *exif = exif_data_new_from_data((const uint8_t *)tags, sizeof *tags);
    if (!exif)
        return 0;
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    const unsigned value = entry && entry->size >= 2 ? exif_get_short(entry->data, exif_data_get_byte_order(exif)) : 0;
    exif_data_unref(exif);
    return value <= 8 ? value : 0;
}

unsigned picture_exif_orientation(const uint8_t *bytes, size_t size) {
    if (size >= MARK && !memcmp(bytes, mark, MARK))
        bytes += MARK, size -= MARK;
    if (size < HEADER || directory_of(bytes) >= size)
        return 0;
    block tags = {0};
    const size_t left = size - directory_of(bytes);
    memcpy(tags.header, bytes, HEADER);
    memcpy(tags.directory, bytes + directory_of(bytes), left < DIRECTORY ? left : DIRECTORY);
    return orientation_in(&tags);
}

static bool skip(FILE *file, uint32_t count) {
    return count < INT32_MAX && fseek(file, (long)count, SEEK_CUR) == 0;
}

static unsigned of_tiff(FILE *file) {
    block tags = {0};
    const bool found = fread(tags.header, HEADER, 1, file) && skip(file, directory_of(tags.header) - HEADER) &&
                       fread(tags.directory, 1, DIRECTORY, file);
    return found ? orientation_in(&tags) : 0;
}

static unsigned of_webp(FILE *file) {
    uint8_t bytes[DIRECTORY];
    while (fread(bytes, 8, 1, file)) {
        const uint32_t size = exif_get_long(bytes + 4, EXIF_BYTE_ORDER_INTEL);
        if (!memcmp(bytes, "EXIF", 4))
            return picture_exif_orientation(bytes, fread(bytes, 1, size < sizeof bytes ? size : sizeof bytes, file));
        if (!skip(file, size) || !skip(file, size % 2))
            break;
    }
    return 0;
}

unsigned picture_file_orientation(const char *path) {
    FILE *file = system_open(path, "rb");
    if (!file)
        return 0;
    uint8_t head[12] = {0};
    unsigned orientation = 0;
    if (fread(head, sizeof head, 1, file) && !memcmp(head, "RIFF", 4) && !memcmp(head + 8, "WEBP", 4))
        orientation = of_webp(file);
    else if ((!memcmp(head, "II*\0", 4) || !memcmp(head, "MM\0*", 4)) && fseek(file, 0, SEEK_SET) == 0)
        orientation = of_tiff(file);
    (void)fclose(file);
    return orientation;
}
