/* Memory and text, which every other file here builds on. */
#include "os.h"

#include <stdlib.h>
#include <string.h>

static void *or_stop(void *memory) {
    if (!memory) {
        (void)fputs("cardcage: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

void *system_allocate(size_t size) {
    return or_stop(calloc(size ? size : 1, 1));
}

void *system_reallocate(void *memory, size_t size) {
    return or_stop(realloc(memory, size));
}

char *system_join(const char *first, const char *between, const char *second) {
    const size_t size = strlen(first) + strlen(between) + strlen(second) + 1;
    char *text = system_allocate(size);
    (void)snprintf(text, size, "%s%s%s", first, between, second);
    return text;
}

char *system_copy(const char *text) {
    return system_join(text, "", "");
}

const char *system_base_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !strchr(os_separators, name[-1]))
        name--;
    return name;
}
