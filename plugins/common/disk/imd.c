/* After a comment that ends with 1AH, each track has a header, its sectors' numbers, up to two more maps, and for each
 * sector a type and its data. */
#include "imd.h"

#include "fail.h"
#include "system/system.h"

#include <string.h>

enum { HEADER = 5, LAST_MODE = 5, LAST_SIZE_CODE = 6, CYLINDER_MAP = 0x80, HEAD_MAP = 0x40, END_OF_COMMENT = 0x1a };
enum { UNREADABLE = 0, FIRST_WITH_ERROR = 5, LAST_TYPE = 8 };

typedef struct imd_track {
    unsigned cylinder, side, count;
    size_t sector_size;
    const uint8_t *numbers, *sectors[UINT8_MAX];
} imd_track;

bool disk_is_imd(const uint8_t *bytes, size_t size) {
    return size > 4 && !memcmp(bytes, "IMD ", 4) && memchr(bytes, END_OF_COMMENT, size);
}

/* Returns the track's end, or null if it is cut short or makes no sense. */
static const uint8_t *read_track(imd_track *track, const uint8_t *at, const uint8_t *end) {
    if (end - at < HEADER || at[0] > LAST_MODE || (at[2] & ~(CYLINDER_MAP | HEAD_MAP)) > 1 || at[4] > LAST_SIZE_CODE)
        return NULL;
    *track = (imd_track){at[1], at[2] & 1u, at[3], (size_t)DISK_RECORD << at[4], at + HEADER, {NULL}};
    size_t used = HEADER + track->count * (1u + !!(at[2] & CYLINDER_MAP) + !!(at[2] & HEAD_MAP));
    for (unsigned i = 0; i < track->count; i++) {
        if (used >= (size_t)(end - at) || at[used] > LAST_TYPE)
            return NULL;
        track->sectors[i] = at + used;
        used += 1 + (at[used] == UNREADABLE ? 0 : at[used] & 1 ? track->sector_size : 1);
    }
    return used <= (size_t)(end - at) ? at + used : NULL;
}

/* The format that a track speaks for. The second side of a Cromemco disk must, as there are one-sided ones too. */
static disk_kind kind_of(const imd_track *track) {
    if (track->side == 0 && track->sector_size == DISK_RECORD && track->count == DISK_IBM_SECTORS)
        return DISK_IBM;
    const bool doubled = track->sector_size == DISK_DOUBLE_SECTOR && track->count == DISK_DOUBLE_SECTORS;
    return track->side == 1 && doubled ? DISK_CROMEMCO : DISK_KINDS;
}

static void store_track(disk_image *image, const imd_track *track) {
    const bool single = image->kind == DISK_IBM || track->cylinder + track->side == 0;
    const size_t size = single ? DISK_RECORD : DISK_DOUBLE_SECTOR;
    if (track->cylinder >= DISK_TRACKS || track->sector_size != size || (image->kind == DISK_IBM && track->side))
        return;
    for (unsigned i = 0; i < track->count; i++) {
        const unsigned number = track->numbers[i], type = *track->sectors[i];
        if (type == UNREADABLE || number < 1 || number > (single ? DISK_IBM_SECTORS : DISK_DOUBLE_SECTORS))
            continue;
        const size_t offset = disk_sector_offset(image->kind, track->cylinder, track->side, number);
        if (type & 1)
            memcpy(image->bytes + offset, track->sectors[i] + 1, size);
        else
            memset(image->bytes + offset, track->sectors[i][1], size);
        memset(image->unread + offset / DISK_RECORD, type >= FIRST_WITH_ERROR, size / DISK_RECORD * sizeof(bool));
    }
}

bool disk_imd_read(disk_image *image, const char *name, const uint8_t *bytes, size_t size, cardcage_error *error) {
    const uint8_t *first = (const uint8_t *)memchr(bytes, END_OF_COMMENT, size) + 1, *end = bytes + size;
    imd_track track;
    size_t votes[DISK_KINDS + 1] = {0}, sides[2] = {0};
    for (const uint8_t *at = first, *next; at < end; at = next) {
        next = read_track(&track, at, end);
        if (!next)
            return FAIL(error, "%s: the ImageDisk track at byte %lu is cut short or damaged", name,
                        (unsigned long)(at - bytes));
        votes[kind_of(&track)]++;
        sides[track.side] += track.count != 0;
    }
    const bool cromemco = 2 * votes[DISK_CROMEMCO] > sides[1] && 2 * sides[1] > sides[0];
    if (!cromemco && 3 * votes[DISK_IBM] <= 2 * (sides[0] + sides[1]))
        return FAIL(error,
                    "%s: this ImageDisk file is of neither an IBM 3740 disk (one side, 26 sectors of 128 bytes) nor a "
                    "Cromemco double-density one (two sides, 16 of 512)",
                    name);

    image->kind = cromemco ? DISK_CROMEMCO : DISK_IBM;
    const size_t records = disk_formats[image->kind].size / DISK_RECORD;
    image->bytes = memset(system_allocate(records * DISK_RECORD), DISK_BLANK, records * DISK_RECORD);
    image->unread = memset(system_allocate(records * sizeof(bool)), true, records * sizeof(bool));
    for (const uint8_t *at = first; at < end && (at = read_track(&track, at, end));)
        store_track(image, &track);
    return true;
}
