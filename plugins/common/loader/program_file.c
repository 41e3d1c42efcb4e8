#include "program_file.h"

#include "assembler.h"
#include "fail.h"
#include "system/system.h"
#include "zip.h"

#include <stdlib.h>
#include <string.h>

uint8_t *program_file_open(const char *path, size_t *size, char **name, cardcage_error *error) {
    *name = NULL;
    uint8_t *bytes = system_read_file(path, CARDCAGE_MAX_PROGRAM_FILE, size, error);
    if (bytes && zip_is(bytes, *size) && *size <= CARDCAGE_MAX_PROGRAM_FILE) {
        uint8_t *member = zip_unpack(path, bytes, size, name, error);
        free(bytes);
        return member;
    }
    if (bytes)
        *name = system_copy(path);
    return bytes;
}

bool program_file_read(cardcage_program *program, const char *path, const char *name, uint8_t *bytes, size_t size,
                       int32_t load, program_notes *notes, cardcage_error *error) {
    *notes = (program_notes){.size = sizeof *notes};
    return cardcage_read_program_with_notes(program, name, bytes, size, load, notes, error) ||
           (notes->source && assembler_read(program, path, name, bytes, size, load, notes, error));
}

/* The bytes from the lowest to the highest. */
static size_t extent_of(const cardcage_program *program) {
    size_t end = sizeof program->used;
    while (!program->used[end - 1])
        end--;
    return end - program->lowest;
}

static bool is_among(size_t size, const size_t *sizes) {
    while (*sizes && *sizes != size)
        sizes++;
    return *sizes != 0;
}

uint8_t *program_file_read_memory(const char *path, const size_t *sizes, size_t *size, cardcage_error *error) {
    char *name;
    uint8_t *bytes = program_file_open(path, size, &name, error);
    if (!bytes)
        return NULL;
    cardcage_program *program = system_allocate(sizeof *program);
    program_notes notes = {.size = sizeof notes};
    const bool read = cardcage_read_program_with_notes(program, name, bytes, *size, 0, &notes, error);
    if (read && is_among(extent_of(program), sizes)) {
        free(bytes);
        *size = extent_of(program);
        bytes = memcpy(system_allocate(*size), program->bytes, *size);
    } else if (!is_among(*size, sizes)) {
        if (read)
            (void)FAIL(error, "%s: it holds %lu bytes, which is not the size of a picture", name,
                       (unsigned long)extent_of(program));
        free(bytes);
        bytes = NULL;
    }
    free(program);
    free(name);
    return bytes;
}
