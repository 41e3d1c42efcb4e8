/* Bytes that grow as needed and are used again. Numbers are little-endian. */
#ifndef CARDCAGE_BRIDGE_BUFFER_H
#define CARDCAGE_BRIDGE_BUFFER_H

#include "state.h"

typedef struct buffer {
    uint8_t *bytes;
    size_t size, room;
} buffer;

/* Makes the buffer longer, and returns the new part. The process ends if there is no memory. */
uint8_t *buffer_grow(buffer *to, size_t size);
void buffer_add(buffer *to, const void *bytes, size_t size);
void buffer_number(buffer *to, uint64_t value, size_t width);

#endif
