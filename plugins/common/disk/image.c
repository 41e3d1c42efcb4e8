#include "image.h"

#include "fail.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { ALTAIR_SECTORS = 32, ALTAIR_SECTOR = 137, ALTAIR_SYSTEM_TRACKS = 6, ALTAIR_MARK = 0x80, XMODEM_BLOCK = 1024 };
enum { IBM_TRACK = DISK_IBM_SECTORS * DISK_RECORD, DOUBLE_TRACK = DISK_DOUBLE_SECTORS * DISK_DOUBLE_SECTOR };

const disk_format disk_formats[DISK_KINDS] = {
    [DISK_ALTAIR] = {"Altair 8 inch", 337568, 64, 2400, 16, 64},
    [DISK_IBM] = {"IBM 3740", 256256, 52, 1950, 8, 64},
    [DISK_CROMEMCO] = {"Cromemco double density", 1256704, 90, 9728, 16, 256},
};

/* A copy that went through XMODEM is padded to a whole block. */
disk_kind disk_kind_of_size(size_t size) {
    disk_kind kind = DISK_ALTAIR;
    while (kind < DISK_KINDS && size != disk_formats[kind].size &&
           (size % DISK_RECORD || size - disk_formats[kind].size >= (kind == DISK_ALTAIR ? XMODEM_BLOCK : 0)))
        kind++;
    return kind;
}

/* Each sector begins with its track's number. A third of those on the first tracks will do. */
static bool has_altair_marks(const uint8_t *bytes) {
    unsigned marked = 0;
    for (unsigned i = 0; i < ALTAIR_SYSTEM_TRACKS * ALTAIR_SECTORS; i++)
        marked += bytes[i * ALTAIR_SECTOR] == ALTAIR_MARK + i / ALTAIR_SECTORS;
    return marked >= 2 * ALTAIR_SECTORS;
}

bool disk_image_read(disk_image *image, const char *name, const uint8_t *bytes, size_t size, cardcage_error *error) {
    const disk_kind kind = disk_kind_of_size(size);
    if (kind == DISK_KINDS)
        return FAIL(error,
                    "%s: no disk that cardcage knows has %lu bytes; it reads 256,256 (IBM 3740), 337,568 (Altair 8 "
                    "inch), 1,256,704 (Cromemco double density) and ImageDisk files",
                    name, (unsigned long)size);
    if (kind == DISK_ALTAIR && !has_altair_marks(bytes))
        return FAIL(error, "%s: it has the size of an Altair disk, but its sectors lack their track numbers", name);
    *image = (disk_image){.kind = kind, .bytes = memcpy(system_allocate(size), bytes, size)};
    return true;
}

void disk_image_free(disk_image *image) {
    free(image->bytes);
    free(image->unread);
}

static disk_place find_altair(const uint8_t *bytes, unsigned record) {
    const unsigned track = 2 + record / ALTAIR_SECTORS, n = record % ALTAIR_SECTORS;
    const unsigned skewed = n % 4 * 8 + n / 4 % 4 * 2 + n / 16; /* 0 8 16 24 2 10 ... 30 1 9 ... */
    const bool system = track < ALTAIR_SYSTEM_TRACKS;
    const unsigned sector = system ? skewed : skewed * 17 % ALTAIR_SECTORS;
    const size_t start = (track * ALTAIR_SECTORS + sector) * ALTAIR_SECTOR, data = system ? 3 : 7;
    const uint8_t *raw = bytes + start;
    unsigned sum = system ? 0 : (unsigned)(raw[2] + raw[3] + raw[5] + raw[6]);
    for (size_t i = 0; i < DISK_RECORD; i++)
        sum += raw[data + i];
    const bool sound =
        raw[0] == ALTAIR_MARK + track && raw[data + DISK_RECORD] == 0xff && raw[system ? 132 : 4] == (sum & 0xff);
    return (disk_place){start + data, track, 0, sector, !sound};
}

/* A Cromemco disk's very first track is in single density, for the boot ROM. */
size_t disk_sector_offset(disk_kind kind, unsigned track, unsigned side, unsigned sector) {
    if (kind == DISK_IBM || track + side == 0)
        return track * IBM_TRACK + (sector - 1) * DISK_RECORD;
    return IBM_TRACK + (2 * track + side - 1) * DOUBLE_TRACK + (sector - 1) * DISK_DOUBLE_SECTOR;
}

disk_place disk_image_find(const disk_image *image, unsigned record) {
    if (image->kind == DISK_ALTAIR)
        return find_altair(image->bytes, record);
    disk_place place = {0};
    if (image->kind == DISK_IBM) {
        const unsigned n = record % DISK_IBM_SECTORS;
        place.track = 2 + record / DISK_IBM_SECTORS;
        place.sector = 1 + n * 6 % DISK_IBM_SECTORS + n / 13; /* 1 7 13 ... 21 2 8 ... */
    } else {
        const unsigned n = record / 4 % DISK_DOUBLE_SECTORS, surface = record / 4 / DISK_DOUBLE_SECTORS;
        place.track = 1 + surface / 2;
        place.side = surface % 2;
        place.sector = 1 + (image->order == DISK_ORDER_CPM ? n % 4 * 4 + n / 4 : n * 11 % DISK_DOUBLE_SECTORS);
        place.offset = record % 4 * DISK_RECORD;
    }
    place.offset += disk_sector_offset(image->kind, place.track, place.side, place.sector);
    place.damaged = image->unread && image->unread[place.offset / DISK_RECORD];
    return place;
}
