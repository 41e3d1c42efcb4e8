/* Bytes as they are: a binary file, or a raw paper tape, which has a leader of NULs before them. */
#include "formats.h"

enum { SHORTEST_LEADER = 16 };

static size_t leader_of(const uint8_t *bytes, size_t size) {
    size_t count = 0;
    while (count < size && !bytes[count])
        count++;
    return count;
}

bool cardcage_read_binary(reader *from, const uint8_t *bytes, size_t size) {
    if (size > MEMORY_SIZE)
        return FAIL(from->error, "%s: data past FFFFH: the file has %lu bytes", from->name, (unsigned long)size);
    memcpy(from->program->bytes, bytes, size);
    memset(from->program->used, true, size * sizeof(bool));
    from->notes->addressed = false;
    return true;
}

bool cardcage_is_raw_tape(const uint8_t *bytes, size_t size) {
    return leader_of(bytes, size) >= SHORTEST_LEADER && size <= MEMORY_SIZE;
}

bool cardcage_read_raw_tape(reader *from, const uint8_t *bytes, size_t size) {
    const size_t leader = leader_of(bytes, size);
    if (leader == size)
        return FAIL(from->error, "%s: no program in it: the tape is blank", from->name);
    cardcage_note(from, "read as a raw paper tape, taking its first %lu NULs for leader and not for NOPs",
                  (unsigned long)leader);
    return cardcage_read_binary(from, bytes + leader, size - leader);
}
