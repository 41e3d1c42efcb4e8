#include "disk.h"

#include "append.h"
#include "directory.h"
#include "fail.h"
#include "folder.h"
#include "loader/program_file.h"
#include "imd.h"
#include "system/system.h"

#include <stdlib.h>

enum { MEMORY = 0x10000 };

typedef struct held_file {
    disk_file file;
    char *path;     /* in a folder */
    uint8_t *bytes; /* once it has been read */
    size_t size;    /* SIZE_MAX until a folder's file has been measured */
} held_file;

struct disk {
    size_t users;
    char *path;
    disk_facts facts;
    disk_image image;
    disk_directory *directory; /* null for a folder */
    held_file *files;          /* null until a folder has been listed */
    size_t count;
};

static bool has_ending(const char *name, const char *ending) {
    const char *dot = strrchr(name, '.');
    while (dot && *dot && disk_upper(*dot) == *ending)
        dot++, ending++;
    return dot && !*dot && !*ending;
}

bool disk_is_image(const char *name, const uint8_t *bytes, size_t size) {
    if (disk_is_imd(bytes, size))
        return true;
    size_t blank = 0, text = 0;
    for (size_t i = 0; i < size; i++) {
        blank = blank == DISK_RECORD ? blank : bytes[i] == DISK_BLANK ? blank + 1 : 0;
        text += (bytes[i] >= ' ' && bytes[i] <= '~') || bytes[i] == '\n' || bytes[i] == '\r' || bytes[i] == '\t';
    }
    if (size && text == size)
        return false;
    return disk_kind_of_size(size) != DISK_KINDS || has_ending(name, ".DSK") || has_ending(name, ".IMD") ||
           (size > MEMORY && (blank == DISK_RECORD || has_ending(name, ".IMG")));
}

disk *disk_open_folder(const char *path) {
    disk *self = system_allocate(sizeof *self);
    self->users = 1;
    self->facts.path = self->path = system_copy(path);
    return self;
}

disk *disk_open_image(const char *name, const uint8_t *bytes, size_t size, disk_order order, cardcage_error *error) {
    disk *self = disk_open_folder(name);
    disk_directory *directory = self->directory = system_allocate(sizeof *self->directory);
    const bool read =
        (disk_is_imd(bytes, size) ? disk_imd_read : disk_image_read)(&self->image, name, bytes, size, error);
    self->image.order = order;
    if (!read ||
        !(disk_directory_read(directory, &self->image, &self->facts) ||
          FAIL(error, "%s: this %s disk has no CP/M or CDOS directory that can be read", name, self->facts.format))) {
        disk_close(self);
        return NULL;
    }
    self->count = directory->count;
    self->files = system_allocate(self->count * sizeof *self->files);
    for (size_t i = 0; i < self->count; i++) {
        const disk_listing *listed = &directory->files[i];
        self->files[i].file = (disk_file){listed->name, listed->damage[0] ? listed->damage : NULL};
        self->files[i].size = (size_t)listed->records * DISK_RECORD;
    }
    return self;
}

static bool has_file(const disk *self, const disk_name *name, size_t before) {
    while (before && !disk_name_matches(&self->files[before - 1].file.name, name))
        before--;
    return before != 0;
}

static bool list_folder(disk *self, cardcage_error *error) {
    char **names = system_list(self->path, error);
    size_t count = 0, passed = 0;
    while (names && names[count])
        count++;
    self->files = system_allocate(count * sizeof *self->files);
    for (size_t i = 0; i < count; i++) {
        held_file found = {.path = system_join(self->path, "/", names[i]), .size = SIZE_MAX};
        const bool is_file = names[i][0] != '.' && system_kind_of(found.path) == SYSTEM_FILE;
        if (is_file && disk_name_from_text(&found.file.name, names[i]) &&
            !has_file(self, &found.file.name, self->count)) {
            self->files[self->count++] = found;
            continue;
        }
        if (is_file && passed++ == 0)
            APPEND(self->facts.notes, "CP/M cannot name, or tell from another, and so does not see: %.100s", names[i]);
        free(found.path);
    }
    if (passed > 1)
        APPEND(self->facts.notes, " and %lu more", (unsigned long)passed - 1);
    if (passed)
        APPEND(self->facts.notes, "\n");
    if (!names)
        return false;
    system_free_list(names);
    return true;
}

disk *disk_open(const char *path, disk_order order, cardcage_error *error) {
    if (system_kind_of(path) == SYSTEM_FOLDER) {
        disk *self = disk_open_folder(path);
        if (list_folder(self, error))
            return self;
        disk_close(self);
        return NULL;
    }
    size_t size;
    char *name;
    uint8_t *bytes = program_file_open(path, &size, &name, error);
    disk *self = bytes ? disk_open_image(name, bytes, size, order, error) : NULL;
    system_protect(path);
    free(bytes);
    free(name);
    return self;
}

disk *disk_share(disk *self) {
    self->users++;
    return self;
}

void disk_close(disk *self) {
    if (!self || --self->users)
        return;
    for (size_t i = 0; i < self->count; i++) {
        free(self->files[i].path);
        free(self->files[i].bytes);
    }
    disk_image_free(&self->image);
    free(self->files);
    free(self->directory);
    free(self->path);
    free(self);
}

const disk_facts *disk_facts_of(const disk *self) {
    return &self->facts;
}

const disk_image *disk_image_of(const disk *self) {
    return self->directory ? &self->image : NULL;
}

const disk_file *disk_files(disk *self, size_t index) {
    cardcage_error ignored;
    if (!self->files)
        (void)list_folder(self, &ignored);
    return index < self->count ? &self->files[index].file : NULL;
}

size_t disk_size(disk *self, size_t index) {
    held_file *held = &self->files[index];
    if (held->size == SIZE_MAX)
        held->size = disk_folder_size(held->path);
    return held->size;
}

const uint8_t *disk_read(disk *self, size_t index, cardcage_error *error) {
    held_file *held = &self->files[index];
    if (held->file.damage) {
        (void)FAIL(error, "%s: %s cannot be read: %s", self->path, disk_name_to_text(&held->file.name).text,
                   held->file.damage);
    } else if (!held->bytes && held->path) {
        held->bytes = disk_folder_read(held->path, &held->size, error);
    } else if (!held->bytes) {
        held->bytes = system_allocate(held->size);
        disk_directory_copy(self->directory, index, held->bytes);
    }
    return held->bytes;
}

/* Names that differ only in letter case would be one file on the host. */
static bool has_twin(const disk *self, size_t index) {
    const disk_name_text own = disk_name_for_host(&self->files[index].file.name, false);
    for (size_t i = 0; self->directory && i < self->count; i++)
        if (i != index && !strcmp(own.text, disk_name_for_host(&self->files[i].file.name, false).text))
            return true;
    return false;
}

bool disk_extract(disk *self, size_t index, const char *folder, bool overwrite, cardcage_error *error) {
    const uint8_t *bytes = disk_read(self, index, error);
    const disk_name_text name = disk_name_for_host(&self->files[index].file.name, has_twin(self, index));
    char *path = bytes ? disk_folder_place(folder, name.text, error) : NULL;
    if (!path)
        return false;
    const disk_occupant occupant = disk_folder_occupant(path);
    bool written = false;
    if (occupant == DISK_OTHER)
        (void)FAIL(error, "%s is there already and is no plain file, so it was left alone", path);
    else if (occupant == DISK_PLAIN_FILE && !overwrite)
        (void)FAIL(error, "%s is there already; --overwrite replaces it", path);
    else
        written = system_write_file(path, bytes, self->files[index].size, error);
    free(path);
    return written;
}
