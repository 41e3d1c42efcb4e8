/* A MITS paper tape: a leader of one repeated byte, a loader of that many bytes, and records. Some have records alone.
 *
 *     3CH, a count (0 is 256), the address low and high, the data, the sum of the address and the data
 *     78H, the start address low and high
 */
#include "formats.h"

enum { DATA = 0x3c, END = 0x78, HEAD = 4, END_SIZE = 3, SHORTEST_LEADER = 4, FARTHEST_SEARCH = 2 * MEMORY_SIZE };

typedef struct tape {
    const uint8_t *bytes;
    size_t size;
} tape;

static size_t past_run(tape reel, size_t at, uint8_t byte) {
    while (at < reel.size && reel.bytes[at] == byte)
        at++;
    return at;
}

static bool holds(tape reel, size_t at, uint8_t byte) {
    return at < reel.size && reel.bytes[at] == byte;
}

/* Where the checksum of the data record at `at` is, which may be past the end. */
static size_t checksum_place(tape reel, size_t at) {
    return at + HEAD + (at + 1 < reel.size && reel.bytes[at + 1] ? reel.bytes[at + 1] : 256);
}

static uint8_t sum_of(tape reel, size_t at) {
    unsigned sum = 0;
    for (size_t i = at + 2, end = checksum_place(reel, at); i < end; i++)
        sum += reel.bytes[i];
    return (uint8_t)sum;
}

static bool is_sound(tape reel, size_t at) {
    return holds(reel, at, DATA) && checksum_place(reel, at) < reel.size &&
           reel.bytes[checksum_place(reel, at)] == sum_of(reel, at);
}

/* A sound record with the end or another behind it, which chance seldom makes. */
static bool opens_chain(tape reel, size_t at) {
    if (!is_sound(reel, at))
        return false;
    const size_t next = past_run(reel, checksum_place(reel, at) + 1, 0);
    return holds(reel, next, END) || is_sound(reel, next);
}

static size_t first_record(tape reel) {
    const size_t leader = past_run(reel, 0, 0);
    if (leader == reel.size)
        return leader;
    const size_t loader = past_run(reel, leader, reel.bytes[leader]);
    if (loader - leader < SHORTEST_LEADER || opens_chain(reel, leader))
        return leader;
    /* The loader's first bytes may happen to equal the leader's. */
    const size_t after = loader + reel.bytes[leader];
    for (size_t early = 1; early < SHORTEST_LEADER; early++)
        if (opens_chain(reel, after - early))
            return after - early;
    return past_run(reel, after, 0);
}

bool cardcage_is_mits_tape(const uint8_t *bytes, size_t size, bool sure) {
    const tape reel = {bytes, size};
    const size_t first = first_record(reel);
    if (sure || opens_chain(reel, first))
        return opens_chain(reel, first) && past_run(reel, first, DATA) < checksum_place(reel, first);
    if (holds(reel, first, DATA) && (is_sound(reel, first) || (first >= SHORTEST_LEADER && !bytes[first - 1])))
        return true;
    for (size_t at = 0; at < size && at < FARTHEST_SEARCH; at++)
        if (is_sound(reel, at) && opens_chain(reel, checksum_place(reel, at) + 1) &&
            past_run(reel, at, DATA) < checksum_place(reel, at))
            return true;
    return false;
}

static bool refuse(reader *from, size_t at, const char *cause) {
    return FAIL(from->error, "%s: at byte %lu of the MITS tape: %s", from->name, (unsigned long)at, cause);
}

bool cardcage_read_mits_tape(reader *from, const uint8_t *bytes, size_t size) {
    const tape reel = {bytes, size};
    size_t at = first_record(reel);
    for (; holds(reel, at, DATA); at = past_run(reel, checksum_place(reel, at) + 1, 0)) {
        if (checksum_place(reel, at) >= size)
            return refuse(from, at, "the record is cut off");
        if (!is_sound(reel, at))
            return refuse(from, at, "the record has a bad checksum");
        const size_t address = bytes[at + 2] + 256u * bytes[at + 3], count = checksum_place(reel, at) - at - HEAD;
        if (address + count > MEMORY_SIZE)
            return refuse(from, at, "data past FFFFH");
        memcpy(from->program->bytes + address, bytes + at + HEAD, count);
        memset(from->program->used + address, true, count * sizeof(bool));
    }
    if (at < size && bytes[at] != END)
        return refuse(from, at, "no record starts here");
    if (at + END_SIZE > size)
        return refuse(from, size, "it is cut off before its end record");
    if (opens_chain(reel, past_run(reel, at + END_SIZE, 0)))
        cardcage_note(from, "left out the records after the tape's end record");
    return cardcage_set_start(from, bytes[at + 1] + 256u * bytes[at + 2]);
}
