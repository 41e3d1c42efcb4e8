#include "files.h"

#include "fail.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

uint8_t *host_read_file(const char *path, size_t limit, size_t *size, cardcage_error *error) {
    FILE *file = fopen(path, "rb");
    int problem = file ? 0 : errno;
    uint8_t *bytes = NULL;
    *size = 0;
    for (size_t room = 0; file && !problem && *size == room && room <= limit;) {
        room = room * 2 + 4096 > limit ? limit + 1 : room * 2 + 4096;
        uint8_t *larger = realloc(bytes, room);
        if (!larger) {
            problem = ENOMEM;
            break;
        }
        bytes = larger;
        *size += fread(bytes + *size, 1, room - *size, file);
        problem = ferror(file) ? errno : 0;
    }
    if (file)
        (void)fclose(file);
    if (!problem)
        return bytes;
    free(bytes);
    (void)FAIL(error, "%s: %s", path, strerror(problem));
    return NULL;
}
