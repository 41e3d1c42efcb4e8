#include "link.h"

#include <stdlib.h>
#include <string.h>

uint8_t *buffer_grow(buffer *to, size_t size) {
    if (to->size + size >= to->room) {
        to->room = 2 * (to->size + size) + 64;
        uint8_t *larger = realloc(to->bytes, to->room);
        if (!larger) {
            perror("cardcage-bridge");
            exit(EXIT_FAILURE);
        }
        to->bytes = larger;
    }
    to->size += size;
    return to->bytes + to->size - size;
}

void buffer_number(buffer *to, uint64_t value, size_t width) {
    uint8_t *bytes = buffer_grow(to, width);
    for (size_t i = 0; i < width; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

uint64_t read_number(const uint8_t *bytes, size_t width) {
    uint64_t value = 0;
    while (width--)
        value = value << 8 | bytes[width];
    return value;
}

/* A failed write shows at the next read. */
void link_tell(const plugin_link *link, int letter, const void *payload, size_t size) {
    const uint8_t head[] = {(uint8_t)letter, (uint8_t)size, (uint8_t)(size >> 8), (uint8_t)(size >> 16),
                            (uint8_t)(size >> 24)};
    (void)fwrite(head, 1, sizeof head, link->out);
    (void)fwrite(payload, 1, size, link->out);
}

bool link_read(const plugin_link *link, uint8_t *bytes, size_t size) {
    if (fflush(link->out) == 0 && fread(bytes, 1, size, link->in) == size)
        return true;
    memset(bytes, 0, size);
    return false;
}
