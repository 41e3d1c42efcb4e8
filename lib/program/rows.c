#include "rows.h"

enum { LONGEST_INSTRUCTION = 3, NARROWEST_TABLE = 4 };
enum { JMP = 0xc3, RET = 0xc9, HLT = 0x76, PCHL = 0xe9 };

static bool ends_routine(const uint8_t *memory, const row_trail *rows) {
    const uint64_t count = rows->next - rows->start;
    const uint8_t last = count && rows->next <= MEMORY_SIZE ? memory[rows->next - 1] : 0;
    return last == RET || last == HLT || last == PCHL ||
           (count >= 3 && rows->next <= MEMORY_SIZE && memory[rows->next - 3] == JMP);
}

/* Whether a jump between neighbouring rows is more like a slip than the start of another block. */
static bool is_slip(const cardcage_program *program, const row_trail *rows, uint64_t address) {
    const uint64_t count = rows->next - rows->start, stride = rows->stride;
    if (address < MEMORY_SIZE && program->used[address])
        return true;
    if (rows->left_at && address == rows->left_at + count) /* the last address was mistyped */
        return true;
    if (stride >= NARROWEST_TABLE && address == rows->start + stride) /* the last row is short */
        return true;
    if (stride >= NARROWEST_TABLE && count == stride && (rows->full_rows || address == rows->next + stride))
        return true; /* rows are missing */
    return address > rows->next && address - rows->next <= LONGEST_INSTRUCTION && !ends_routine(program->bytes, rows);
}

bool cardcage_begin_row(reader *from, row_trail *rows, uint64_t address) {
    const unsigned spacing = from->line - rows->line;
    const bool jumps = rows->begun && !rows->may_jump && address != rows->next;
    if (jumps) {
        const bool apart = spacing > rows->spacing && (address < rows->start || address > rows->next);
        if (rows->strict || (!apart && is_slip(from->program, rows, address)))
            return REFUSE(from, "the address is %04lXH, but the bytes of line %u lead to %04lXH%s",
                          (unsigned long)address, rows->line, (unsigned long)rows->next,
                          rows->strict || address < rows->next ? ""
                                                               : "; if a gap is meant, put a blank line before it");
        if (!rows->noted)
            cardcage_note(from, "took the jump from %04lXH to %04lXH on line %u to be meant", (unsigned long)rows->next,
                          (unsigned long)address, from->line);
        rows->noted = true;
    }
    const bool follows_full = rows->begun && address == rows->next && rows->next - rows->start == rows->stride;
    rows->full_rows = follows_full ? rows->full_rows + 1 : 0;
    rows->left_at = jumps ? rows->next : 0;
    rows->spacing = rows->begun ? spacing : 1;
    rows->line = from->line;
    rows->start = rows->next = address;
    rows->begun = true;
    rows->may_jump = false;
    return true;
}
