#include "memory.h"

#include <string.h>

enum { READ_AHEAD = 1 };

void memory_offer(machine_memory *memory, size_t address, const uint8_t *bytes, size_t count) {
    memory->offer = (memory_range){address, address + count};
    memory->offered = bytes;
    memory->wanted = (memory_range){0};
}

static void fetch_bytes(machine_memory *memory, size_t first, size_t end) {
    memory_range *wanted = &memory->wanted;
    if (first == end)
        return;
    wanted->first = wanted->end && wanted->first < first ? wanted->first : first;
    wanted->end = wanted->end > end ? wanted->end : end;
    if (first >= memory->offer.first && end <= memory->offer.end)
        memcpy(memory->machine + first, memory->offered + (first - memory->offer.first), end - first);
    else
        link_fetch(memory->link, (uint16_t)first, memory->machine + first, end - first);
}

static void fetch(machine_memory *memory, size_t page, size_t end, bool exactly) {
    end = end < MEMORY_PAGES ? end : MEMORY_PAGES;
    while (page < end && !exactly && memory->fresh_until[page] > memory->now)
        page++;
    fetch_bytes(memory, page * MEMORY_PAGE, end * MEMORY_PAGE);
    while (page < end)
        memory->fresh_until[page++] = memory->now + memory->freshness;
}

static void store(machine_memory *memory, size_t address, const uint8_t *bytes, size_t count) {
    if (address < memory->offer.end && address + count > memory->offer.first)
        memory->offer = (memory_range){0};
    memcpy(memory->machine + address, bytes, count);
    tell_store(memory->link, (uint16_t)address, (wire_bytes){bytes, count});
}

void memory_read(machine_memory *memory, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++, address = (uint16_t)(address + stride)) {
        const size_t page = address / MEMORY_PAGE;
        if (!memory->covered[page] && memory->fresh_until[page] <= memory->now)
            fetch(memory, page, (address + (count - 1 - i) * stride) / MEMORY_PAGE + 1 + READ_AHEAD, false);
        bytes[i] = (memory->covered[page] ? memory->beneath : memory->machine)[address];
    }
}

void memory_write(machine_memory *memory, uint16_t address, const uint8_t *bytes, size_t count) {
    while (count) {
        const size_t room = MEMORY_PAGE - address % MEMORY_PAGE, part = count < room ? count : room;
        if (memory->covered[address / MEMORY_PAGE])
            memcpy(memory->beneath + address, bytes, part);
        else
            store(memory, address, bytes, part);
        address = (uint16_t)(address + part);
        bytes += part;
        count -= part;
    }
}

void memory_collect(machine_memory *memory, bool exactly) {
    const cardcage_memory *end = memory->windows + CARDCAGE_MAX_CARDS;
    for (const cardcage_memory *window = memory->windows; window < end; window++) {
        if (!window->selected)
            continue;
        fetch(memory, window->base / MEMORY_PAGE, (window->base + window->size) / MEMORY_PAGE, exactly);
        /* Only what changed, as two cards may be selected at once. */
        const uint8_t *now = memory->machine + window->base, *before = memory->shown + window->base;
        uint8_t *restrict bytes = window->bytes;
        for (size_t i = 0, size = window->size; i < size; i++)
            bytes[i] = now[i] != before[i] ? now[i] : bytes[i];
    }
    for (const cardcage_memory *window = memory->windows; window < end; window++)
        if (window->selected)
            memcpy(memory->shown + window->base, memory->machine + window->base, window->size);
}

/* What the CPU should see of the selected cards: the AND of them, as on the bus. */
static void cover(machine_memory *memory, const cardcage_memory *windows) {
    memcpy(memory->windows, windows, sizeof memory->windows);
    memset(memory->covered, 0, sizeof memory->covered);
    memset(memory->shown, 0xff, sizeof memory->shown);
    for (const cardcage_memory *window = windows; window < windows + CARDCAGE_MAX_CARDS; window++) {
        if (!window->selected)
            continue;
        uint8_t *restrict shown = memory->shown + window->base;
        for (size_t i = 0, size = window->size; i < size; i++)
            shown[i] &= window->bytes[i];
        memset(memory->covered + window->base / MEMORY_PAGE, true, window->size / MEMORY_PAGE * sizeof(bool));
    }
}

void memory_assume(machine_memory *memory, const cardcage_memory *windows) {
    cover(memory, windows);
    memset(memory->fresh_until, 0, sizeof memory->fresh_until);
}

void memory_select(machine_memory *memory, const cardcage_memory *windows) {
    bool same = true, was_covered[MEMORY_PAGES];
    for (size_t i = 0; i < CARDCAGE_MAX_CARDS; i++)
        same &= windows[i].selected == memory->windows[i].selected;
    if (same)
        return;

    memory_collect(memory, true);
    memcpy(was_covered, memory->covered, sizeof was_covered);
    cover(memory, windows);
    for (size_t page = 0, fetched = 0; page < MEMORY_PAGES; page++) {
        const size_t at = page * MEMORY_PAGE;
        if (memory->covered[page] && !was_covered[page]) {
            if (page >= fetched) {
                for (fetched = page; fetched < MEMORY_PAGES && memory->covered[fetched];)
                    fetched++;
                fetch(memory, page, fetched, true);
            }
            memcpy(memory->beneath + at, memory->machine + at, MEMORY_PAGE);
        }
        const uint8_t *wanted = (memory->covered[page] ? memory->shown : memory->beneath) + at;
        if ((memory->covered[page] || was_covered[page]) && memcmp(wanted, memory->machine + at, MEMORY_PAGE) != 0)
            store(memory, at, wanted, MEMORY_PAGE);
    }
}
