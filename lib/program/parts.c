#include "parts.h"

#include <stdlib.h>

enum { MOST_PARTS = 256 };

static bool merge(cardcage_program *whole, const cardcage_program *part) {
    for (size_t at = 0; at < MEMORY_SIZE; at++)
        if (part->used[at] && whole->used[at] && part->bytes[at] != whole->bytes[at])
            return false;
    for (size_t at = 0; at < MEMORY_SIZE; at++) {
        whole->bytes[at] |= part->bytes[at];
        whole->used[at] |= part->used[at];
    }
    return true;
}

bool cardcage_read_parts(reader *from, bool (*read_part)(reader *), bool (*has_part)(text)) {
    if (!read_part(from))
        return false;
    const unsigned first_end = from->line;
    const int32_t first_lowest = cardcage_lowest_used(from->program);
    for (unsigned parts = 1; has_part(from->rest); parts++) {
        cardcage_error ignored;
        reader next = *from;
        next.program = calloc(1, sizeof *next.program);
        next.error = &ignored;
        const bool sound = parts < MOST_PARTS && next.program && read_part(&next);
        const bool merged = sound && merge(from->program, next.program);
        const bool empty = sound && cardcage_lowest_used(next.program) == MEMORY_SIZE;
        free(next.program);
        if (!merged) {
            cardcage_note(from, "left out the records after the end record on line %u, which %s", from->line,
                          sound ? "would overwrite the first" : "are damaged or cut off");
            break;
        }
        if (!empty)
            cardcage_note(from, "also loaded the records after the end record on line %u", first_end);
        from->rest = next.rest;
        from->line = next.line;
        if (from->start == CARDCAGE_OWN_ADDRESS)
            from->start = next.start;
    }
    if (from->start == CARDCAGE_OWN_ADDRESS && first_lowest < MEMORY_SIZE)
        from->start = first_lowest;
    return true;
}
