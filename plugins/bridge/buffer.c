#include "buffer.h"

#include "system/system.h"

#include <string.h>

uint8_t *buffer_grow(buffer *to, size_t size) {
    if (to->size + size >= to->room) {
        to->room = 2 * (to->size + size) + 64;
        to->bytes = system_reallocate(to->bytes, to->room);
    }
    to->size += size;
    return to->bytes + to->size - size;
}

void buffer_add(buffer *to, const void *bytes, size_t size) {
    if (size)
        memcpy(buffer_grow(to, size), bytes, size);
}

void buffer_number(buffer *to, uint64_t value, size_t width) {
    put_number(buffer_grow(to, width), width, value);
}
