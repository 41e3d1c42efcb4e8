#include "wire.h"

#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { SIZE_WIDTH = 4 };

typedef union number {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
} number;

void *pool_adopt(wire_pool *pool, void *block) {
    buffer_add(&pool->blocks, (const void *)&block, sizeof block);
    return block;
}

void *pool_allocate(wire_pool *pool, size_t size) {
    return pool_adopt(pool, system_allocate(size + 1));
}

void pool_clear(wire_pool *pool) {
    for (; pool->blocks.size; pool->blocks.size -= sizeof(void *))
        free(((void **)pool->blocks.bytes)[pool->blocks.size / sizeof(void *) - 1]);
}

void *pool_grow(wire_pool *pool, void *items, size_t count, size_t size) {
    if (count & (count - 1)) /* There is room until the count is a power of two. */
        return items;
    void *larger = pool_allocate(pool, (2 * count + 2) * size);
    return count ? memcpy(larger, items, count * size) : larger;
}

/* The items of a list or of a value that may be nil. Every list of messages.h is laid out as wire_bytes is. */
static wire_bytes items_of(const wire_type *type, const void *value) {
    wire_bytes list = {0};
    memcpy(&list, value, type->size);
    if (type->kind == WIRE_POINTER)
        list.count = list.at != NULL;
    else if (type->kind == WIRE_MAYBE)
        list = (wire_bytes){value, type->parts->kind == WIRE_TEXT ? list.at != NULL : *(const int32_t *)value != -1};
    return list;
}

void wire_put(buffer *to, const wire_type *type, const void *value) {
    if (type->kind == WIRE_NUMBER) {
        number n;
        memcpy(&n, value, type->size);
        buffer_number(to,
                      type->size == 1   ? n.u8
                      : type->size == 2 ? n.u16
                      : type->size == 4 ? n.u32
                                        : n.u64,
                      type->width);
        return;
    }
    const size_t start = to->size;
    buffer_grow(to, type->kind == WIRE_ROW ? 0 : SIZE_WIDTH);
    if (type->kind == WIRE_TEXT) { /* A struct that C has already may hold the letters themselves. */
        const char *text = type->size == sizeof(wire_text) ? *(const wire_text *)value : value;
        buffer_add(to, text, strlen(text));
    } else if (type->kind == WIRE_BYTES) {
        buffer_add(to, ((const wire_bytes *)value)->at, ((const wire_bytes *)value)->count);
    } else if (type->kind == WIRE_ROW || type->kind == WIRE_RECORD) {
        for (const wire_type *field = type->parts; field < type->parts + type->part_count; field++)
            wire_put(to, field, (const uint8_t *)value + field->offset);
    } else {
        const wire_bytes list = items_of(type, value);
        for (size_t i = 0; i < list.count; i++)
            wire_put(to, type->parts, list.at + i * type->parts->size);
    }
    if (type->kind != WIRE_ROW)
        put_number(to->bytes + start, SIZE_WIDTH, to->size - start - SIZE_WIDTH);
    buffer_number(to, 0, type->kind == WIRE_TEXT);
}

static bool take(wire_bytes *from, size_t count, wire_bytes *taken) {
    if (count > from->count)
        return false;
    *taken = (wire_bytes){from->at, count};
    *from = (wire_bytes){from->at + count, from->count - count};
    return true;
}

static bool get_fields(wire_bytes *from, const wire_type *type, uint8_t *value, wire_pool *pool) {
    for (size_t i = 0; i < type->part_count; i++)
        if (!wire_get(from, &type->parts[i], value + type->parts[i].offset, pool))
            return false;
    return true;
}

bool wire_get(wire_bytes *from, const wire_type *type, void *value, wire_pool *pool) {
    wire_bytes part, list = {0};
    if (type->kind == WIRE_ROW)
        return get_fields(from, type, value, pool);
    if (!take(from, type->kind == WIRE_NUMBER ? type->width : SIZE_WIDTH, &part))
        return false;
    const uint64_t n = get_number(part.at, part.count);
    if (type->kind == WIRE_NUMBER) {
        const number sized = type->size == 1   ? (number){.u8 = (uint8_t)n}
                             : type->size == 2 ? (number){.u16 = (uint16_t)n}
                             : type->size == 4 ? (number){.u32 = (uint32_t)n}
                                               : (number){.u64 = n};
        memcpy(value, &sized, type->size);
        return true;
    }
    if (!take(from, n, &part))
        return false;
    if (type->kind == WIRE_RECORD)
        return get_fields(&part, type, value, pool);
    if (type->kind == WIRE_TEXT || type->kind == WIRE_BYTES) {
        memcpy(value, &part, type->size);
        return type->kind == WIRE_BYTES || (take(from, 1, &part) && !*part.at);
    }
    if (type->kind == WIRE_MAYBE) {
        memset(value, type->parts->kind == WIRE_TEXT ? 0 : 0xff, type->size);
        return !part.count || wire_get(&part, type->parts, value, pool);
    }
    for (uint8_t *items = NULL; part.count; list.count++) {
        list.at = items = pool_grow(pool, items, list.count, type->parts->size);
        if (!wire_get(&part, type->parts, items + list.count * type->parts->size, pool))
            return false;
    }
    memcpy(value, &list, type->size);
    return true;
}
