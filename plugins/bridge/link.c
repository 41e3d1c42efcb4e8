#include "link.h"

#include <string.h>

#include "tells.inc"

void link_send(plugin_link *link, uint32_t number, const buffer *values) {
    uint8_t head[8];
    put_number(head, sizeof head, number | (uint64_t)values->size << 32);
    if (link->out && fwrite(head, 1, sizeof head, link->out) && values->size)
        (void)fwrite(values->bytes, 1, values->size, link->out);
}

bool link_receive(plugin_link *link, uint32_t *number, buffer *values) {
    uint8_t head[8];
    if (!link->in || fflush(link->out) != 0 || fread(head, 1, sizeof head, link->in) != sizeof head)
        return false;
    const size_t size = get_number(head + 4, 4);
    *number = (uint32_t)get_number(head, 4);
    values->size = 0;
    return size <= LINK_LARGEST && fread(buffer_grow(values, size), 1, size, link->in) == size;
}

void link_tell(plugin_link *link, uint32_t number, const wire_type types[2], const void *request, void *reply) {
    link->told.size = 0;
    wire_put(&link->told, &types[0], request);
    link_send(link, number, &link->told);
    if (reply && link_receive(link, &number, &link->told))
        (void)wire_get(&(wire_bytes){link->told.bytes, link->told.size}, &types[1], reply, NULL);
}

void link_fetch(void *link, uint16_t address, uint8_t *bytes, size_t count) {
    for (size_t done = 0, part; done < count; done += part) {
        wire_bytes got;
        part = count - done < MOST_AT_ONCE ? count - done : MOST_AT_ONCE;
        tell_fetch(link, (uint16_t)(address + done), (uint16_t)part, &got);
        if (got.count == part)
            memcpy(bytes + done, got.at, part);
        else
            memset(bytes + done, 0, part);
    }
}

static void link_store(void *link, uint16_t address, const uint8_t *bytes, size_t count) {
    tell_store(link, address, (wire_bytes){bytes, count});
}

cpm_memory link_memory(plugin_link *link) {
    return (cpm_memory){link, link_fetch, link_store};
}
