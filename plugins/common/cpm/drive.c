#include "drive.h"

#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_RECORDS = DRIVE_MOST_BYTES / DISK_RECORD };

static size_t count_files(disk *source) {
    size_t count = 0;
    while (source && count < DRIVE_MOST_LISTED && disk_files(source, count))
        count++;
    return count;
}

/* There is room from the start for all that may be written, as a new file takes an erased one's place. */
static void list_files(cpm_drive *self) {
    if (self->files)
        return;
    const size_t own = self->count = count_files(self->disk), kept = count_files(self->kept);
    self->files = system_allocate((own + kept + DRIVE_MOST_WRITTEN) * sizeof *self->files);
    for (size_t i = 0; i < own; i++)
        self->files[i] = (drive_file){.name = disk_files(self->disk, i)->name, .disk = self->disk, .index = i};
    for (size_t i = 0; i < kept; i++) {
        const drive_file file = {.name = disk_files(self->kept, i)->name, .disk = self->kept, .index = i};
        size_t at = 0;
        while (at < own && !disk_name_matches(&file.name, &self->files[at].name))
            at++;
        self->files[at < own ? at : self->count++] = file;
    }
}

static uint8_t *with_room(const uint8_t *bytes, size_t records, size_t room) {
    uint8_t *copy = system_allocate(room * DISK_RECORD);
    return records ? memcpy(copy, bytes, records * DISK_RECORD) : copy;
}

cpm_drive drive_copy(const cpm_drive *self) {
    cpm_drive copy = *self;
    copy.disk = disk_share(self->disk);
    copy.kept = self->kept ? disk_share(self->kept) : NULL;
    copy.files = self->files ? system_allocate((self->count + DRIVE_MOST_WRITTEN) * sizeof *copy.files) : NULL;
    for (size_t i = 0; copy.files && i < self->count; i++) {
        const drive_contents *from = self->files[i].written;
        copy.files[i] = self->files[i];
        if (!from)
            continue;
        drive_contents *to = copy.files[i].written = memcpy(system_allocate(sizeof *to), from, sizeof *to);
        to->bytes = with_room(from->bytes, from->records, to->room = from->records);
        to->kept_as = NULL;
        to->kept_by_us = false;
    }
    return copy;
}

void drive_erase(cpm_drive *self, drive_file *file) {
    if (file->written) {
        self->written_files--;
        self->written_records -= file->written->records;
        free(file->written->bytes);
        free(file->written->kept_as);
        free(file->written);
    }
    *file = (drive_file){.erased = true};
}

void drive_free(cpm_drive *self) {
    for (size_t i = 0; i < self->count; i++)
        drive_erase(self, &self->files[i]);
    free(self->files);
    disk_close(self->disk);
    disk_close(self->kept);
}

drive_file *drive_find(cpm_drive *self, const disk_name *pattern, size_t from) {
    list_files(self);
    for (size_t i = from; i < self->count; i++)
        if (!self->files[i].erased && (!pattern || disk_name_matches(pattern, &self->files[i].name)))
            return &self->files[i];
    return NULL;
}

drive_file *drive_find_next(cpm_drive *self, const disk_name *pattern, const drive_file *file) {
    return drive_find(self, pattern, (size_t)(file - self->files) + 1);
}

size_t drive_records(const drive_file *file) {
    return file->written ? file->written->records : disk_size(file->disk, file->index) / DISK_RECORD;
}

bool drive_has_record(const drive_file *file, size_t record) {
    return record < drive_records(file) && (!file->written || file->written->allocated[record / DRIVE_BLOCK]);
}

const uint8_t *drive_bytes(const drive_file *file, cardcage_error *error) {
    return file->written ? file->written->bytes : disk_read(file->disk, file->index, error);
}

static void fill(cpm_drive *self, drive_file *file, const uint8_t *bytes, size_t records) {
    drive_contents *contents = file->written = system_allocate(sizeof *contents);
    contents->bytes = with_room(bytes, records, contents->records = contents->room = records);
    contents->text = disk_name_to_text(&file->name);
    memset(contents->allocated, true, (records + DRIVE_BLOCK - 1) / DRIVE_BLOCK * sizeof(bool));
    self->written_files++;
    self->written_records += records;
}

drive_file *drive_create(cpm_drive *self, const disk_name *name) {
    drive_file *file = drive_find(self, name, 0);
    if (self->written_files == DRIVE_MOST_WRITTEN && !(file && file->written))
        return NULL;
    if (file)
        drive_erase(self, file);
    for (file = self->files; file < self->files + self->count && !file->erased;)
        file++;
    self->count += file == self->files + self->count;
    *file = (drive_file){.name = *name};
    fill(self, file, NULL, 0);
    return file;
}

/* Makes a copy of a disk's file, to be changed. */
static drive_result take_over(cpm_drive *self, drive_file *file, cardcage_error *error) {
    if (file->written)
        return DRIVE_DONE;
    const uint8_t *bytes = drive_bytes(file, error);
    if (!bytes)
        return DRIVE_DAMAGED;
    const size_t records = drive_records(file);
    if (self->written_files == DRIVE_MOST_WRITTEN || self->written_records + records > MOST_RECORDS)
        return DRIVE_FULL;
    fill(self, file, bytes, records);
    return DRIVE_DONE;
}

drive_result drive_read(const drive_file *file, size_t record, uint8_t *bytes, cardcage_error *error) {
    const uint8_t *all = drive_bytes(file, error);
    if (!all)
        return DRIVE_DAMAGED;
    if (!drive_has_record(file, record))
        return DRIVE_NO_DATA;
    memcpy(bytes, all + record * DISK_RECORD, DISK_RECORD);
    return DRIVE_DONE;
}

drive_result drive_write(cpm_drive *self, drive_file *file, size_t record, const uint8_t *bytes,
                         cardcage_error *error) {
    const drive_result taken = record < DRIVE_FILE_RECORDS ? take_over(self, file, error) : DRIVE_FULL;
    if (taken != DRIVE_DONE)
        return taken;
    drive_contents *contents = file->written;
    const size_t more = record < contents->records ? 0 : record + 1 - contents->records;
    if (self->written_records + more > MOST_RECORDS)
        return DRIVE_FULL;
    if (record >= contents->room) {
        uint8_t *larger = with_room(contents->bytes, contents->records, contents->room = 2 * record + 1);
        free(contents->bytes);
        contents->bytes = larger;
    }
    memcpy(contents->bytes + record * DISK_RECORD, bytes, DISK_RECORD);
    contents->allocated[record / DRIVE_BLOCK] = true;
    contents->records += more;
    self->written_records += more;
    return DRIVE_DONE;
}

drive_result drive_rename(cpm_drive *self, drive_file *file, const disk_name *name, cardcage_error *error) {
    const drive_result taken = take_over(self, file, error);
    if (taken == DRIVE_DONE) {
        file->name = *name;
        file->written->text = disk_name_to_text(name);
        free(file->written->kept_as);
        file->written->kept_as = NULL;
        file->written->kept_by_us = false;
    }
    return taken;
}

drive_result drive_cut(cpm_drive *self, drive_file *file, size_t records, cardcage_error *error) {
    if (records >= drive_records(file))
        return DRIVE_DONE;
    const drive_result taken = take_over(self, file, error);
    if (taken == DRIVE_DONE) {
        drive_contents *contents = file->written;
        uint8_t *shorter = with_room(contents->bytes, records, records);
        free(contents->bytes);
        contents->bytes = shorter;
        self->written_records -= contents->records - records;
        contents->records = contents->room = records;
    }
    return taken;
}
