/* An entry has 32 bytes: a user number (for CDOS, attributes), a name, the number of its extent of 16K, the count of
 * records in that, and a list of blocks. */
#include "directory.h"

#include "append.h"

enum { ENTRY = 32, PER_RECORD = DISK_RECORD / ENTRY, EXTENT_RECORDS = 128 };
enum { EXTENT = 12, MODULE = 14, COUNT_BYTE = 15, BLOCKS = 16 };
enum { LABEL = 0x81, LABEL_BLOCK = 12, LABEL_FLAGS = 13, LABEL_RECORDS = 15, CPM3_STAMPS = 0x21 };

static const uint8_t *entry_at(const disk_directory *self, unsigned index) {
    return self->image->bytes + disk_image_find(self->image, index / PER_RECORD).offset + index % PER_RECORD * ENTRY;
}

static bool is_all(const uint8_t *bytes, size_t count, uint8_t value) {
    return bytes[0] == value && !memcmp(bytes, bytes + 1, count - 1);
}

static bool is_free(const uint8_t *entry) {
    return entry[0] == DISK_BLANK || is_all(entry, ENTRY, 0);
}

static bool is_printable(const uint8_t *letters, size_t count) {
    while (count && (letters[count - 1] & 0x7f) >= ' ')
        count--;
    return count == 0;
}

static void read_label(disk_directory *self, disk_facts *facts) {
    const uint8_t *label = entry_at(self, 0);
    if (label[0] != LABEL)
        return;
    facts->cdos = true;
    for (size_t i = 0, length = is_printable(label + 1, DISK_STEM) ? DISK_STEM : 0; i < length; i++)
        facts->label[i] = (char)(label[1 + i] & 0x7f);
    for (size_t i = strlen(facts->label); i && facts->label[i - 1] == ' '; i--)
        facts->label[i - 1] = 0;
    const unsigned block = label[LABEL_BLOCK], entries = label[LABEL_RECORDS] * PER_RECORD;
    if (block < 8 || (block & (block - 1)) || entries == 0 || entries > DISK_MOST_ENTRIES) {
        APPEND(facts->notes, "its label gives no sound sizes, so the usual ones were taken\n");
        return;
    }
    self->block = block;
    self->entries = entries;
    self->wide = label[LABEL_FLAGS] & 0x80;
}

/* An entry's blocks, and the records of its file that they hold. With large blocks that is more than one extent. */
typedef struct extent {
    unsigned blocks[BLOCKS], first, end;
} extent;

static extent extent_of(const disk_directory *self, const uint8_t *entry) {
    extent result = {{0}, 0, 0};
    unsigned last = 0, number = entry[EXTENT];
    for (unsigned i = 0; i < (self->wide ? BLOCKS / 2 : BLOCKS); i++) {
        const uint8_t *list = entry + BLOCKS;
        result.blocks[i] = self->wide ? (unsigned)(list[2 * i] | list[2 * i + 1] << 8) : list[i];
        last = result.blocks[i] ? i : last;
    }
    if (self->image->order == DISK_ORDER_CPM) /* only these disks have room for a file of more than 32 extents */
        number += 32 * (entry[MODULE] & 3u);
    const unsigned earlier = last * self->block / EXTENT_RECORDS;
    result.first = (number > earlier ? number - earlier : 0) * EXTENT_RECORDS;
    result.end = number * EXTENT_RECORDS + entry[COUNT_BYTE];
    return result;
}

/* The record of the disk that holds a record of the file; 0 in a hole. */
static unsigned locate(const disk_directory *self, const extent *part, unsigned record) {
    const unsigned slot = (record - part->first) / self->block, block = slot < BLOCKS ? part->blocks[slot] : 0;
    return block ? block * self->block + record % self->block : 0;
}

static void blame(const disk_directory *self, disk_listing *file, const char *what, disk_place place) {
    const char *side = self->image->kind != DISK_CROMEMCO ? "" : place.side ? " side 1," : " side 0,";
    if (!file->damage[0])
        APPEND(file->damage, "%strack %u,%s sector %u is damaged", what, place.track, side, place.sector);
}

/* Returns how many of the file's records the entry holds, and counts those that were never written. */
static unsigned check_entry(const disk_directory *self, unsigned index, disk_listing *file, unsigned *blank) {
    const uint8_t *entry = entry_at(self, index);
    const extent part = extent_of(self, entry);
    const disk_place home = disk_image_find(self->image, index / PER_RECORD);
    bool sound = entry[COUNT_BYTE] <= EXTENT_RECORDS;
    unsigned held = 0;
    if (home.damaged)
        blame(self, file, "its directory entry in ", home);
    for (unsigned i = 0; i < index; i++)
        sound &= self->owners[i] != file || extent_of(self, entry_at(self, i)).first != part.first;
    for (unsigned record = part.first; sound && record < part.end; record++) {
        const unsigned at = locate(self, &part, record);
        sound = !at || (at >= self->entries / PER_RECORD && at < disk_formats[self->image->kind].records);
        if (!at || !sound)
            continue;
        const disk_place place = disk_image_find(self->image, at);
        if (place.damaged)
            blame(self, file, "", place);
        *blank += is_all(self->image->bytes + place.offset, DISK_RECORD, DISK_BLANK);
        held++;
    }
    if (!sound && !file->damage[0])
        APPEND(file->damage, "its directory entry is damaged");
    file->records = part.end > file->records ? part.end : file->records;
    return held;
}

/* The user that an entry belongs to, or -1 if it is not a file's. CDOS has no users, and five attributes instead. */
static int user_of(const uint8_t *entry, bool cdos) {
    if (entry[0] % 8 == 0 && (cdos || entry[0] > CPM3_STAMPS))
        return 0;
    return entry[0] < DISK_USERS ? entry[0] : -1;
}

static disk_listing *file_named(disk_directory *self, disk_name name) {
    size_t i = 0;
    while (i < self->count && memcmp(&self->files[i].name, &name, sizeof name) != 0)
        i++;
    if (i == self->count)
        self->files[self->count++] = (disk_listing){.name = name};
    return &self->files[i];
}

typedef struct survey {
    unsigned sound, strange, lost; /* entries: of files, of nothing known, and in damaged sectors */
    unsigned blank;                /* records within files that look as the formatter left them */
    bool gap;                      /* a used entry comes after a record that never had one */
    unsigned held[DISK_MOST_ENTRIES];
} survey;

static survey read_entries(disk_directory *self, bool cdos) {
    survey found = {0};
    bool unused = false;
    self->count = 0;
    for (unsigned i = 0; i < self->entries; i++) {
        const uint8_t *entry = entry_at(self, i);
        const bool damaged = disk_image_find(self->image, i / PER_RECORD).damaged;
        self->owners[i] = NULL;
        found.lost += damaged;
        unused |= i % PER_RECORD == 0 && !damaged && is_all(entry, DISK_RECORD, DISK_BLANK);
        found.gap |= unused && !is_all(entry, ENTRY, DISK_BLANK);
        if (is_free(entry) || entry[0] == LABEL)
            continue;
        const int user = user_of(entry, cdos);
        if (user < 0 || is_all(entry + 1, DISK_LETTERS, entry[1] == ' ' ? ' ' : 0)) {
            found.strange++;
            continue;
        }
        disk_listing *file = file_named(self, disk_name_from_entry((uint8_t)user, entry + 1));
        self->owners[i] = file;
        found.held[file - self->files] += check_entry(self, i, file, &found.blank);
        found.sound += is_printable(entry + 1, DISK_LETTERS) && entry[COUNT_BYTE] <= EXTENT_RECORDS;
    }
    return found;
}

/* The wrong order scatters the directory's used sectors among the rest, and draws blank sectors into files. */
static void choose_order(disk_directory *self, disk_image *image, disk_facts *facts) {
    image->order = DISK_ORDER_CPM;
    const survey cpm = read_entries(self, false);
    image->order = DISK_ORDER_CDOS;
    const survey cdos = read_entries(self, true);
    if (cpm.gap != cdos.gap ? cdos.gap : cpm.blank < cdos.blank)
        image->order = DISK_ORDER_CPM;
    APPEND(facts->notes, "its sectors were taken in %s order; if files are scrambled, try --sector-order %s\n",
           image->order == DISK_ORDER_CPM ? "CP/M's" : "CDOS's", image->order == DISK_ORDER_CPM ? "cdos" : "cpm");
}

bool disk_directory_read(disk_directory *self, disk_image *image, disk_facts *facts) {
    const bool cromemco = image->kind == DISK_CROMEMCO;
    self->image = image;
    self->block = disk_formats[image->kind].block;
    self->entries = disk_formats[image->kind].entries;
    self->wide = cromemco;
    facts->format = disk_formats[image->kind].name;
    read_label(self, facts);
    if (!cromemco)
        image->order = DISK_ORDER_AUTO;
    else if (image->order == DISK_ORDER_AUTO)
        choose_order(self, image, facts);
    facts->cpm = image->order == DISK_ORDER_CPM;
    facts->cdos = cromemco ? !facts->cpm : facts->cdos;

    const survey found = read_entries(self, facts->cdos);
    if (found.lost)
        APPEND(facts->notes, "a part of its directory is damaged, so files may be missing or cut short\n");
    else if (found.strange)
        APPEND(facts->notes, "entries of its directory that describe no file were passed over: %u\n", found.strange);
    for (size_t i = 0; i < self->count; i++) {
        disk_listing *file = &self->files[i];
        const disk_name_text name = disk_name_to_text(&file->name);
        const bool holes = found.held[i] < file->records;
        if (file->damage[0])
            continue;
        if (holes && found.lost)
            APPEND(file->damage, "a part of it is listed in a damaged sector of the directory");
        else if (holes)
            APPEND(facts->notes, "%s has holes, which read as zeros\n", name.text);
        else if (found.lost && file->records && file->records % EXTENT_RECORDS == 0)
            APPEND(facts->notes, "%s ends with a full entry, so it may be cut short\n", name.text);
    }
    return found.lost < self->entries && found.strange <= 2 * found.sound + found.lost;
}

void disk_directory_copy(const disk_directory *self, size_t index, uint8_t *bytes) {
    for (unsigned i = 0; i < self->entries; i++) {
        if (self->owners[i] != &self->files[index])
            continue;
        const extent part = extent_of(self, entry_at(self, i));
        for (unsigned record = part.first; record < part.end; record++) {
            const unsigned at = locate(self, &part, record);
            if (at)
                memcpy(bytes + record * DISK_RECORD, self->image->bytes + disk_image_find(self->image, at).offset,
                       DISK_RECORD);
        }
    }
}
