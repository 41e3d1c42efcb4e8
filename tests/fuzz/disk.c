/* The first byte chooses a format and an order. The rest is an ImageDisk file, or else the directory of an image, which
 * is too large to be an input itself. */
#include "fuzz.h"

#include "disk/image.h"

enum { ALTAIR_SECTOR = 137, ALTAIR_TRACK = 32 * ALTAIR_SECTOR, ALTAIR_SUM = 129 };

static uint8_t *build_image(disk_kind kind, const uint8_t *data, size_t size) {
    const size_t whole = disk_formats[kind].size;
    const disk_image image = {kind, DISK_ORDER_CDOS, malloc(whole), NULL};
    require(image.bytes);
    memset(image.bytes, DISK_BLANK, whole);
    for (size_t at = 0; kind == DISK_ALTAIR && at < 6 * ALTAIR_TRACK; at += ALTAIR_SECTOR)
        image.bytes[at] = (uint8_t)(0x80 + at / ALTAIR_TRACK);
    for (unsigned record = 0; record < 4 * 32; record++) {
        uint8_t *to = image.bytes + disk_image_find(&image, record).offset, sum = 0;
        for (size_t i = 0; i < DISK_RECORD; i++)
            sum += to[i] = record * DISK_RECORD + i < size ? data[record * DISK_RECORD + i] : DISK_BLANK;
        if (kind == DISK_ALTAIR)
            to[DISK_RECORD] = 0xff, to[ALTAIR_SUM] = sum;
    }
    return image.bytes;
}

static void check_file(disk *opened, size_t index) {
    cardcage_error error = {""};
    const disk_file *file = disk_files(opened, index);
    const disk_name_text host = disk_name_for_host(&file->name, index % 2);
    const char *own = file->name.user ? strchr(host.text, '/') + 1 : host.text;
    require(*own && *own != '.' && !strpbrk(own, "/\\:\n"));
    require(disk_size(opened, index) % DISK_RECORD == 0 && disk_size(opened, index) <= DISK_LARGEST_FILE);
    if (index < 4)
        require(disk_read(opened, index, &error) ? !file->damage : file->damage && !strchr(error.text, '\n'));
}

int fuzz_disk(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    const disk_kind kind = (disk_kind)(data[0] & 3);
    const size_t whole = kind == DISK_KINDS ? size + 4 : disk_formats[kind].size;
    uint8_t *bytes = kind == DISK_KINDS ? malloc(whole) : build_image(kind, data + 1, size - 1);
    require(bytes);
    if (kind == DISK_KINDS)
        memcpy((uint8_t *)memcpy(bytes, (uint8_t[]){'I', 'M', 'D', ' ', 0x1a}, 5) + 5, data + 1, size - 1);
    cardcage_error error = {""};
    disk *opened = disk_open_image("f", bytes, whole, (disk_order)(data[0] / 4 % 3), &error);
    free(bytes);
    require(opened || (error.text[0] == 'f' && !strchr(error.text, '\n')));
    for (size_t i = 0; opened && disk_files(opened, i); i++)
        check_file(opened, i);
    disk_close(opened);
    return 0;
}
