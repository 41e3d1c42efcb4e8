#include "reader.h"

#include <stdarg.h>

void cardcage_refuse(reader *from, unsigned line, const char *format, ...) {
    char cause[256];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    for (char *at = cause; *at; at++)
        *at = (char)(*at == '\t' ? ' ' : *at & 0x80 ? '?' : *at);
    (void)FAIL(from->error, "%s:%u: %s", from->name, line, cause);
}

void cardcage_note(reader *from, const char *format, ...) {
    char note[200], *all = from->notes->assumed;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(note, sizeof note, format, values);
    va_end(values);
    const size_t length = strlen(all);
    if (!strstr(all, note))
        (void)snprintf(all + length, sizeof from->notes->assumed - length, "%s%s", length ? "; " : "", note);
}

bool cardcage_next_line(reader *from, text *line) {
    if (!cardcage_take_line(&from->rest, line))
        return false;
    from->line++;
    return true;
}

bool cardcage_put_byte(reader *from, uint64_t address, unsigned byte) {
    if (address >= MEMORY_SIZE)
        return REFUSE(from, "data past FFFFH, at %lXH", (unsigned long)address);
    if (++from->stored > CARDCAGE_MAX_PROGRAM_FILE)
        return REFUSE(from, "it fills memory over and over, past the limit of %d MiB", CARDCAGE_MAX_PROGRAM_FILE >> 20);
    from->program->bytes[address] = (uint8_t)byte;
    from->program->used[address] = true;
    return true;
}

bool cardcage_set_start(reader *from, uint64_t address) {
    from->start = (int32_t)(address & 0xffff);
    return address < MEMORY_SIZE || REFUSE(from, "the start address %lXH is past FFFFH", (unsigned long)address);
}

int32_t cardcage_lowest_used(const cardcage_program *program) {
    const bool *first = memchr(program->used, true, sizeof program->used);
    return first ? (int32_t)(first - program->used) : MEMORY_SIZE;
}
