/* The bridge's end of the pipes. */
#ifndef CARDCAGE_BRIDGE_LINK_H
#define CARDCAGE_BRIDGE_LINK_H

#include "protocol.h"

#include <cardcage/base.h>

#include <stdio.h>

/* Bytes that grow as needed and are used again. */
typedef struct buffer {
    uint8_t *bytes;
    size_t size, room;
} buffer;

/* Makes the buffer longer, and returns the new part. The process ends if there is no memory. */
uint8_t *buffer_grow(buffer *to, size_t size);
void buffer_number(buffer *to, uint64_t value, size_t width);
uint64_t read_number(const uint8_t *bytes, size_t width);

typedef struct plugin_link {
    FILE *in, *out;
} plugin_link;

void link_tell(const plugin_link *link, int letter, const void *payload, size_t size);

/* Sends what was told, and waits for bytes. False, with zeros, once the plugin has gone. */
bool link_read(const plugin_link *link, uint8_t *bytes, size_t size);

#endif
