#include "mirror.h"

#include <string.h>

/* A program that writes a port on every line would otherwise have its whole picture fetched each time. */
enum { FRESH_NS = 2000000 };

/* A fetch stays below the size of a pipe, so the plugin cannot block on a bridge that has died. */
enum { FETCH_PAGES = 48, READ_AHEAD = 1 };

static void fetch(mirror *memory, size_t page, size_t end, bool exactly) {
    for (end = end < MIRROR_PAGES ? end : MIRROR_PAGES; page < end; page++) {
        if (!exactly && memory->fresh_until[page] > memory->now)
            continue;
        const size_t pages = end - page < FETCH_PAGES ? end - page : FETCH_PAGES;
        const uint8_t request[] = {0, (uint8_t)(page * MIRROR_PAGE >> 8), 0, (uint8_t)(pages * MIRROR_PAGE >> 8)};
        link_tell(memory->link, TELL_FETCH, request, sizeof request);
        link_read(memory->link, memory->machine + page * MIRROR_PAGE, pages * MIRROR_PAGE);
        for (size_t i = 0; i < pages; i++)
            memory->fresh_until[page + i] = memory->now + FRESH_NS;
        page += pages - 1;
    }
}

static void store(mirror *memory, size_t address, const uint8_t *bytes, size_t count) {
    uint8_t message[2 + MIRROR_PAGE] = {(uint8_t)address, (uint8_t)(address >> 8)};
    memcpy(message + 2, bytes, count);
    memcpy(memory->machine + address, bytes, count);
    link_tell(memory->link, TELL_STORE, message, 2 + count);
}

void mirror_read(mirror *memory, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++, address = (uint16_t)(address + stride)) {
        const size_t page = address / MIRROR_PAGE;
        if (!memory->covered[page] && memory->fresh_until[page] <= memory->now)
            fetch(memory, page, (address + (count - 1 - i) * stride) / MIRROR_PAGE + 1 + READ_AHEAD, false);
        bytes[i] = (memory->covered[page] ? memory->beneath : memory->machine)[address];
    }
}

void mirror_write(mirror *memory, uint16_t address, const uint8_t *bytes, size_t count) {
    while (count) {
        const size_t room = MIRROR_PAGE - address % MIRROR_PAGE, part = count < room ? count : room;
        if (memory->covered[address / MIRROR_PAGE])
            memcpy(memory->beneath + address, bytes, part);
        else
            store(memory, address, bytes, part);
        address = (uint16_t)(address + part);
        bytes += part;
        count -= part;
    }
}

void mirror_collect(mirror *memory, bool exactly) {
    const cardcage_memory *end = memory->windows + CARDCAGE_MAX_CARDS;
    for (const cardcage_memory *window = memory->windows; window < end; window++) {
        if (!window->selected)
            continue;
        fetch(memory, window->base / MIRROR_PAGE, (window->base + window->size) / MIRROR_PAGE, exactly);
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
static void cover(mirror *memory, const cardcage_memory *windows) {
    memcpy(memory->windows, windows, sizeof memory->windows);
    memset(memory->covered, 0, sizeof memory->covered);
    memset(memory->shown, 0xff, sizeof memory->shown);
    for (const cardcage_memory *window = windows; window < windows + CARDCAGE_MAX_CARDS; window++) {
        if (!window->selected)
            continue;
        uint8_t *restrict shown = memory->shown + window->base;
        for (size_t i = 0, size = window->size; i < size; i++)
            shown[i] &= window->bytes[i];
        memset(memory->covered + window->base / MIRROR_PAGE, true, window->size / MIRROR_PAGE * sizeof(bool));
    }
}

void mirror_assume(mirror *memory, const cardcage_memory *windows) {
    cover(memory, windows);
    memset(memory->fresh_until, 0, sizeof memory->fresh_until);
}

void mirror_select(mirror *memory, const cardcage_memory *windows) {
    bool same = true, was_covered[MIRROR_PAGES];
    for (size_t i = 0; i < CARDCAGE_MAX_CARDS; i++)
        same &= windows[i].selected == memory->windows[i].selected;
    if (same)
        return;

    mirror_collect(memory, true);
    memcpy(was_covered, memory->covered, sizeof was_covered);
    cover(memory, windows);
    for (size_t page = 0, fetched = 0; page < MIRROR_PAGES; page++) {
        const size_t at = page * MIRROR_PAGE;
        if (memory->covered[page] && !was_covered[page]) {
            if (page >= fetched) {
                for (fetched = page; fetched < MIRROR_PAGES && memory->covered[fetched];)
                    fetched++;
                fetch(memory, page, fetched, true);
            }
            memcpy(memory->beneath + at, memory->machine + at, MIRROR_PAGE);
        }
        const uint8_t *wanted = (memory->covered[page] ? memory->shown : memory->beneath) + at;
        if ((memory->covered[page] || was_covered[page]) && memcmp(wanted, memory->machine + at, MIRROR_PAGE) != 0)
            store(memory, at, wanted, MIRROR_PAGE);
    }
}
