#include "folder.h"

#include "fail.h"
#include "system/os.h"

#include <stdlib.h>
#include <string.h>

static size_t whole_records(size_t size) {
    return (size + DISK_RECORD - 1) / DISK_RECORD * DISK_RECORD;
}

size_t disk_folder_size(const char *path) {
    FILE *file = system_open(path, "rb");
    const long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    if (file)
        (void)fclose(file);
    return size < 0 || size > DISK_LARGEST_FILE ? DISK_LARGEST_FILE : whole_records((size_t)size);
}

uint8_t *disk_folder_read(const char *path, size_t *size, cardcage_error *error) {
    size_t length;
    uint8_t *bytes = system_read_file(path, DISK_LARGEST_FILE, &length, error), *padded = NULL;
    if (bytes && (length <= DISK_LARGEST_FILE || FAIL(error, "%s: a CP/M file cannot be larger than 8 MB", path))) {
        *size = whole_records(length);
        padded = memcpy(memset(system_allocate(*size), DISK_END_OF_TEXT, *size), bytes, length);
        system_protect(path);
    }
    free(bytes);
    return padded;
}

static bool is_link(const char *path) {
    char *target = os_read_link(path);
    const bool found = target != NULL;
    free(target);
    return found;
}

disk_occupant disk_folder_occupant(const char *path) {
    const system_kind kind = is_link(path) ? SYSTEM_DEVICE : system_kind_of(path);
    return kind == SYSTEM_NOTHING ? DISK_VACANT : kind == SYSTEM_FILE ? DISK_PLAIN_FILE : DISK_OTHER;
}

char *disk_folder_place(const char *folder, const char *name, cardcage_error *error) {
    if (!system_make_folder(folder, error))
        return NULL;
    char *path = system_join(folder, *system_base_name(folder) ? "/" : "", name);
    if (!strchr(name, '/'))
        return path;
    char *slash = strrchr(path, '/');
    *slash = 0;
    if (is_link(path) ? FAIL(error, "%s is a link, and was left alone", path) : system_make_folder(path, error)) {
        *slash = '/';
        return path;
    }
    free(path);
    return NULL;
}
