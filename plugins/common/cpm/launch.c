#include "launch.h"

#include "fail.h"
#include "fcb.h"

#include <string.h>

enum { JMP = 0xc3, CALL = 0xcd, MVI_C = 0x0e };
enum { DIRECT_CONSOLE = 6, OPEN = 15, FIRST_CDOS_CALL = 128, LAST_CDOS_CALL = 159 };

static unsigned bottom_of(const cpm_call *call) {
    return call->v.bottom ? (unsigned)call->v.bottom << 8 : CPM_BOTTOM;
}

void launch_set_jumps(const cpm_call *call) {
    const cpm_variables *v = &call->v;
    const uint8_t to_bios[] = {JMP, CPM_WARM_BOOT & 0xff, CPM_WARM_BOOT >> 8};
    const uint8_t to_bdos[] = {JMP, CPM_BDOS & 0xff, CPM_BDOS >> 8}, to_bottom[] = {JMP, 0, v->bottom};
    const uint8_t current = (uint8_t)(v->user << 4 | v->drive);
    cpm_poke(call, 0, to_bios, sizeof to_bios);
    cpm_poke(call, 4, &current, 1);
    cpm_poke(call, 5, v->bottom ? to_bottom : to_bdos, sizeof to_bdos);
    if (v->bottom)
        cpm_poke(call, bottom_of(call), to_bdos, sizeof to_bdos);
}

void launch_reset(cpm_call *call) {
    launch_set_jumps(call);
    call->v.buffer = cpm_word_of(CPM_BUFFER);
    call->v.read_only = call->v.break_handler = cpm_word_of(0);
}

/* The number of the system call that these 8 bytes make, with at most an LXI D between the number and the call. */
static int call_at(const uint8_t *at) {
    const uint8_t *jump = at + (at[2] == 0x11 ? 5 : 2);
    return at[0] == MVI_C && (jump[0] == CALL || jump[0] == JMP) && jump[1] == 5 && jump[2] == 0 ? at[1] : -1;
}

/* It makes a call that only CDOS has, or it is Cromemco's and opens a file; and it makes no call that CDOS lacks. */
static bool looks_like_cdos(const uint8_t *bytes, size_t size) {
    bool cromemco = false, opens = false, own_call = false;
    for (size_t i = 0; i + 8 <= size; i++) {
        const int number = call_at(bytes + i);
        if (number == DIRECT_CONSOLE)
            return false;
        own_call |= number >= FIRST_CDOS_CALL && number <= LAST_CDOS_CALL;
        opens |= number == OPEN;
        cromemco |= !memcmp(bytes + i, "CROMEMCO", 8) || !memcmp(bytes + i, "Cromemco", 8);
    }
    return own_call || (cromemco && opens);
}

static void pass_tail(const cpm_call *call, const char *tail) {
    uint8_t page[CPM_TPA - CPM_FCB] = {0}, *text = page + (CPM_BUFFER - CPM_FCB);
    for (; tail[text[0]] && text[0] < LAUNCH_LONGEST_TAIL; text[0]++)
        text[1 + text[0]] = (uint8_t)disk_upper(tail[text[0]]);
    for (size_t i = 0; i < 2; i++) {
        cpm_fcb fcb;
        tail = fcb_parse(&fcb, tail, call->v.cdos);
        tail += strcspn(tail, " \t=,;");
        tail += *tail != 0;
        memcpy(page + i * FCB_HEAD, &fcb, FCB_HEAD);
    }
    cpm_poke(call, CPM_FCB, page, sizeof page);
}

void launch_loaded(cpm_call *call, const char *name, const uint8_t *bytes, size_t size, const char *tail) {
    cpm *self = call->self;
    const cpm_word way_out = cpm_word_of(CPM_WARM_BOOT);
    (void)snprintf(self->program.text, sizeof self->program.text, "%s", name);
    self->program_size = size;
    self->program_is_cdos =
        self->system == RULES_BY_PROGRAM ? looks_like_cdos(bytes, size) : self->system == RULES_CDOS;
    call->v.cdos = self->program_is_cdos;
    call->v.at_prompt = false;
    call->v.sp = cpm_word_of(bottom_of(call) - sizeof way_out);
    call->v.answer = THEN_START;
    call->event = CPM_LOADED;
    launch_reset(call);
    cpm_poke(call, cpm_get(call->v.sp), &way_out, sizeof way_out);
    if (tail)
        pass_tail(call, tail);
}

bool launch_file(cpm_call *call, const drive_file *file, const char *tail) {
    const disk_name_text name = disk_name_to_text(&file->name);
    const uint8_t *bytes = drive_bytes(file, call->error);
    if (!bytes)
        return false;
    const size_t size = drive_records(file) * DISK_RECORD;
    if (size == 0)
        return FAIL(call->error, "%s is empty", name.text);
    if (CPM_TPA + size > bottom_of(call) - 2)
        return FAIL(call->error, "%s: a CP/M program must end below %04XH", name.text, bottom_of(call) - 2);
    cpm_poke(call, CPM_TPA, bytes, size);
    launch_loaded(call, name.text, bytes, size, tail);
    return true;
}
