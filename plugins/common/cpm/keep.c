/* Puts the files that a run wrote into a folder of the host. */
#include "resident.h"

#include "fail.h"
#include "disk/folder.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRIES = 9999 };

static const drive_file *written_file(const cpm *self, size_t index) {
    for (size_t i = 0; i < self->drive.count; i++)
        if (self->drive.files[i].written && index-- == 0)
            return &self->drive.files[i];
    return NULL;
}

const char *cpm_written(const cpm *self, size_t index) {
    const drive_file *file = written_file(self, index);
    return file ? file->written->text.text : NULL;
}

const char *cpm_kept_as(const cpm *self, size_t index) {
    const drive_file *file = written_file(self, index);
    return file ? file->written->kept_as : NULL;
}

/* GAME-2.BAS, cut so that CP/M can still name it. */
static disk_name numbered(disk_name name, unsigned number) {
    char suffix[DISK_STEM];
    const size_t length = (size_t)snprintf(suffix, sizeof suffix, "-%u", number);
    size_t at = DISK_STEM - length;
    while (at > 1 && name.letters[at - 1] == ' ')
        at--;
    memset(name.letters + at, ' ', DISK_STEM - at);
    memcpy(name.letters + at, suffix, length);
    return name;
}

static bool holds(const char *path, const drive_contents *contents) {
    cardcage_error ignored;
    size_t size;
    uint8_t *bytes = system_read_file(path, contents->records * DISK_RECORD, &size, &ignored);
    const bool same = bytes && size == contents->records * DISK_RECORD && !memcmp(bytes, contents->bytes, size);
    free(bytes);
    return same;
}

static bool keep_file(const drive_file *file, const char *folder, cardcage_error *error) {
    drive_contents *contents = file->written;
    for (unsigned number = 1; number <= MOST_TRIES; number++) {
        const disk_name name = number == 1 ? file->name : numbered(file->name, number);
        char *path = disk_folder_place(folder, disk_name_for_host(&name, false).text, error);
        if (!path)
            return false;
        const disk_occupant occupant = disk_folder_occupant(path);
        const bool same = occupant == DISK_PLAIN_FILE && holds(path, contents);
        const bool ours = occupant == DISK_PLAIN_FILE && contents->kept_by_us && !strcmp(path, contents->kept_as);
        if (!same && !ours && occupant != DISK_VACANT) {
            free(path);
            continue;
        }
        if (!same && !system_write_file(path, contents->bytes, contents->records * DISK_RECORD, error)) {
            free(path);
            return false;
        }
        free(contents->kept_as);
        contents->kept_as = path;
        contents->kept_by_us = ours || !same;
        return true;
    }
    return FAIL(error, "%s: no name is free there for %s", folder, contents->text.text);
}

bool cpm_keep(cpm *self, const char *folder, cardcage_error *error) {
    bool kept = true;
    cardcage_error later;
    for (size_t i = 0; i < self->drive.count; i++)
        if (self->drive.files[i].written)
            kept &= keep_file(&self->drive.files[i], folder, kept ? error : &later);
    return kept;
}

bool cpm_may_keep(const char *folder, cardcage_error *error) {
    char *path = system_absolute(folder);
    for (size_t cut; disk_folder_occupant(path) == DISK_VACANT && (cut = (size_t)(system_base_name(path) - path)) > 1;)
        path[cut - 1] = 0;
    char *probe = system_join(path, "/", ".cardcage-probe");
    system_draft draft;
    cardcage_error cause;
    const bool is_folder = system_kind_of(path) == SYSTEM_FOLDER || disk_folder_occupant(path) == DISK_VACANT;
    if (disk_folder_occupant(path) == DISK_VACANT) { /* a new folder in the root */
        free(probe);
        probe = system_copy(path);
    }
    const bool may = is_folder && system_begin_file(&draft, probe, &cause);
    if (may)
        system_abandon_file(&draft);
    else
        (void)FAIL(error, "files cannot be kept in %s: %s %s", folder, path,
                   is_folder ? "cannot be written to" : "is not a folder");
    free(probe);
    free(path);
    return may;
}
