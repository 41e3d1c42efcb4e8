/* How the values of messages.idl lie in the channel. A number is little-endian. Everything else starts with its size in
 * four bytes: a text, which also has a NUL after it; bytes; a record's fields; a list's items. A value that may be nil
 * is a list of one or none. A row is a record without the size, as are a message's parameters and its results. */
#ifndef CARDCAGE_BRIDGE_WIRE_H
#define CARDCAGE_BRIDGE_WIRE_H

#include "buffer.h"

typedef const char *wire_text;

typedef struct wire_bytes {
    const uint8_t *at;
    size_t count;
} wire_bytes;

/* Describes a value in C, and the values within it. tools/messages.lua writes these. */
typedef struct wire_type {
    enum { WIRE_NUMBER, WIRE_TEXT, WIRE_BYTES, WIRE_ROW, WIRE_RECORD, WIRE_LIST, WIRE_MAYBE, WIRE_POINTER } kind;
    size_t width;        /* of a number in the channel */
    size_t offset, size; /* in C, within the struct that holds it */
    size_t part_count;
    const struct wire_type *parts;
} wire_type;

/* Memory that lasts until it is all freed at once. */
typedef struct wire_pool {
    buffer blocks;
} wire_pool;

/* The first gives zeros. The second takes over a block from malloc, which may be null, and returns it. */
void *pool_allocate(wire_pool *pool, size_t size);
void *pool_adopt(wire_pool *pool, void *block);
void pool_clear(wire_pool *pool);

/* Adds an item to any list of messages.h. A list that grew in this way has an item of zeros after its last. */
void *pool_grow(wire_pool *pool, void *items, size_t count, size_t size);
#define LIST_ADD(pool, list, ...)                                                                                      \
    ((list).at = pool_grow(pool, (void *)(list).at, (list).count, sizeof *(list).at),                                  \
     (list).at[(list).count++] = (__VA_ARGS__))

void wire_put(buffer *to, const wire_type *type, const void *value);

/* Fills in a value that starts as zeros, and is false if the bytes are not of its type. Its texts and bytes point into
 * `from`, and its lists into the pool. */
bool wire_get(wire_bytes *from, const wire_type *type, void *value, wire_pool *pool);

#endif
