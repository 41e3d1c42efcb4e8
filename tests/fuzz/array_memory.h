/* An array of 64K bytes as the memory that CP/M is given. */
#ifndef CARDCAGE_ARRAY_MEMORY_H
#define CARDCAGE_ARRAY_MEMORY_H

#include "cpm/cpm.h"

#include <string.h>

static inline void read_array(void *context, uint16_t address, uint8_t *bytes, size_t count) {
    memcpy(bytes, (uint8_t *)context + address, count);
}

static inline void write_array(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    memcpy((uint8_t *)context + address, bytes, count);
}

static inline cpm_memory cpm_array_memory(uint8_t *bytes) {
    const cpm_memory memory = {bytes, read_array, write_array};
    return memory;
}

#endif
