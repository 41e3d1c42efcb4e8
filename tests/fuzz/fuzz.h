/* Each target is one libFuzzer entry point. The unit tests link all four, under their own names, to replay found/. */
#ifndef CARDCAGE_FUZZ_H
#define CARDCAGE_FUZZ_H

#include <cardcage/cardcage.h>

#include <stdlib.h>
#include <string.h>

CARDCAGE_LINKAGE int fuzz_program(const uint8_t *data, size_t size);
CARDCAGE_LINKAGE int fuzz_options(const uint8_t *data, size_t size);
CARDCAGE_LINKAGE int fuzz_state(const uint8_t *data, size_t size);
CARDCAGE_LINKAGE int fuzz_bridge(const uint8_t *data, size_t size);

static inline void require(bool condition) {
    if (!condition)
        abort();
}

/* With a NUL after it. */
static inline char *copy_of(const uint8_t *data, size_t size) {
    char *copy = (char *)calloc(size + 1, 1);
    if (!copy)
        abort();
    return size ? (char *)memcpy(copy, data, size) : copy;
}

#endif
