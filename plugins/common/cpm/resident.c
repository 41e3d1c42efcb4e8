#include "resident.h"

#include "disk/append.h"

enum { MEMORY = 0x10000, SIGNATURE = 8 };

static const uint8_t code[] = {
#include "cpm.inc"
};

_Static_assert(sizeof code == CPM_VARIABLES - CPM_BOTTOM, "roms/cpm.asm must end where the variables begin");

static size_t below_top(unsigned address, size_t count) {
    return count < MEMORY - address % MEMORY ? count : MEMORY - address % MEMORY;
}

void cpm_peek(const cpm_call *call, unsigned address, void *bytes, size_t count) {
    const size_t first = below_top(address, count);
    call->memory->read(call->memory->context, (uint16_t)address, bytes, first);
    if (first < count)
        call->memory->read(call->memory->context, 0, (uint8_t *)bytes + first, count - first);
}

void cpm_poke(const cpm_call *call, unsigned address, const void *bytes, size_t count) {
    const size_t first = below_top(address, count);
    if (first)
        call->memory->write(call->memory->context, (uint16_t)address, bytes, first);
    if (first < count)
        call->memory->write(call->memory->context, 0, (const uint8_t *)bytes + first, count - first);
}

void cpm_wire(cpm *self, const cpm_memory *memory, const terminal_board *board) {
    (void)self;
    const uint8_t wiring[] = {board->status, board->data, board->key_mask, board->ready_mask, board->invert};
    memory->write(memory->context, CPM_VARIABLES + offsetof(cpm_variables, wiring), wiring, sizeof wiring);
}

cpm_call cpm_install(cpm *self, const cpm_memory *memory, cardcage_error *error) {
    static const uint8_t zeros[CPM_TOP - CPM_VARIABLES];
    cpm_call call = {.self = self, .drive = &self->drive, .memory = memory, .error = error};
    cpm_poke(&call, CPM_BOTTOM, code, sizeof code);
    cpm_poke(&call, CPM_VARIABLES, zeros, sizeof zeros);
    cpm_wire(self, memory, terminal_boards(0));
    cpm_peek(&call, CPM_VARIABLES, &call.v, sizeof call.v);
    return call;
}

bool cpm_begin(cpm_call *call, cpm *self, const cpm_memory *memory, cardcage_error *error) {
    *call = (cpm_call){.self = self, .drive = &self->drive, .memory = memory, .error = error};
    uint8_t seen[CPM_VARIABLES - CPM_TRAP_FIRST + sizeof call->v];
    cpm_peek(call, CPM_TRAP_FIRST, seen, sizeof seen);
    memcpy(&call->v, seen + (CPM_VARIABLES - CPM_TRAP_FIRST), sizeof call->v);
    call->v.answer = THEN_RETURN;
    return call->v.request != ASK_NOTHING && !memcmp(seen, code + (CPM_TRAP_FIRST - CPM_BOTTOM), SIGNATURE);
}

cpm_event cpm_finish(cpm_call *call) {
    call->v.request = ASK_NOTHING;
    cpm_poke(call, CPM_VARIABLES, &call->v, sizeof call->v);
    if (call->text[0])
        cpm_poke(call, CPM_TEXT, call->text, strlen(call->text) + 1);
    return call->event;
}

void cpm_return(cpm_call *call, unsigned result) {
    call->v.a = (uint8_t)result;
    if (!call->v.cdos) {
        call->v.hl = cpm_word_of(result);
        call->v.bc.high = call->v.hl.high;
    }
}

void cpm_refuse(cpm_call *call) {
    APPEND(call->text, "\r\n%.250s\r\n", call->error->text);
    call->v.answer = THEN_STOP;
    call->event = CPM_REFUSED;
}
