/* Answers the requests of roms/cpm.asm. */
#include "cdos_calls.h"
#include "fail.h"
#include "file_calls.h"
#include "prompt.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { DRIVES = 16, DIRECT_CONSOLE = 6, VERSION = 12, FIRST_CDOS_CALL = 128, NO_BREAK = 0xffff };

static void end_program(cpm_call *call) {
    if (call->self->prompt) {
        prompt_show(call);
    } else {
        call->v.answer = THEN_STOP;
        call->event = CPM_ENDED;
    }
}

static void do_nothing(cpm_call *call) {
    (void)call;
}

static void call_again(cpm_call *call) {
    call->v.answer = THEN_CALL_AGAIN;
}

/* To CDOS this call means to deselect the disk. */
static void version(cpm_call *call) {
    if (!call->v.cdos)
        cpm_return(call, 0x22);
}

static void reset_disks(cpm_call *call) {
    call->v.buffer = cpm_word_of(CPM_BUFFER);
    call->v.read_only = cpm_word_of(0);
    call->v.drive = call->v.cdos ? call->v.drive : 0;
}

/* Every drive holds the same disk. */
static void select_drive(cpm_call *call) {
    call->v.drive = call->v.de.low % DRIVES;
}

static void drives_in_use(cpm_call *call) {
    cpm_return(call, 1u | 1u << call->v.drive % DRIVES);
}

static void current_drive(cpm_call *call) {
    cpm_return(call, call->v.drive);
}

static void set_buffer(cpm_call *call) {
    call->v.buffer = call->v.de;
}

static void protect_drive(cpm_call *call) {
    call->v.read_only = cpm_word_of(cpm_get(call->v.read_only) | 1u << call->v.drive % DRIVES);
}

static void protected_drives(cpm_call *call) {
    cpm_return(call, cpm_get(call->v.read_only));
}

static void reset_drives(cpm_call *call) {
    call->v.read_only = cpm_word_of(cpm_get(call->v.read_only) & ~cpm_get(call->v.de));
}

static void user_number(cpm_call *call) {
    if (call->v.de.low == 0xff)
        cpm_return(call, call->v.user);
    else
        call->v.user = call->v.de.low % DISK_USERS;
}

/* Programs that show sizes ask for these two. They describe a disk of 2 MB in blocks of 2K, with what the files leave
 * of that free. Both lie in the text's place, behind its end. */
enum { BLOCKS = 1024, DIRECTORY_BLOCKS = 16, PARAMETERS = CPM_TEXT + 1, ALLOCATION = CPM_TOP - BLOCKS / 8 };

static void disk_parameters(cpm_call *call) {
    static const uint8_t block[] = {64,   0, 4, 15, 0, (BLOCKS - 1) & 0xff, (BLOCKS - 1) >> 8, 0xff, 3, 0xff,
                                    0xff, 0, 0, 0,  0};
    cpm_poke(call, PARAMETERS, block, sizeof block);
    cpm_return(call, PARAMETERS);
    call->v.hl = cpm_word_of(PARAMETERS);
}

static void allocation(cpm_call *call) {
    uint8_t bits[BLOCKS / 8] = {0};
    size_t used = DIRECTORY_BLOCKS;
    for (drive_file *file = drive_find(call->drive, NULL, 0); file; file = drive_find_next(call->drive, NULL, file))
        used += (drive_records(file) + DRIVE_BLOCK - 1) / DRIVE_BLOCK;
    for (size_t i = 0; i < used && i < BLOCKS; i++)
        bits[i / 8] |= (uint8_t)(0x80 >> i % 8);
    cpm_poke(call, ALLOCATION, bits, sizeof bits);
    cpm_return(call, ALLOCATION);
    call->v.hl = cpm_word_of(ALLOCATION);
}

/* Calls 1 to 11 are 8080 code. */
static void (*const calls[])(cpm_call *call) = {
    [0] = end_program,
    [6] = call_again,
    [12] = version,
    [13] = reset_disks,
    [14] = select_drive,
    [15] = file_open,
    [16] = file_confirm,
    [17] = file_find_first,
    [18] = file_find_next,
    [19] = file_delete,
    [20] = file_read,
    [21] = file_write,
    [22] = file_create,
    [23] = file_rename,
    [24] = drives_in_use,
    [25] = current_drive,
    [26] = set_buffer,
    [27] = allocation,
    [28] = protect_drive,
    [29] = protected_drives,
    [30] = file_confirm, /* set attributes */
    [31] = disk_parameters,
    [32] = user_number,
    [33] = file_read_random,
    [34] = file_write_random,
    [35] = file_size,
    [36] = file_note_position,
    [37] = reset_drives,
    [40] = file_write_random, /* with zeros in the rest of a new block, as ours always are */
    [128] = cdos_read_key,
    [129] = cdos_find_registers,
    [130] = cdos_set_break,
    [131] = cdos_read_record,
    [132] = cdos_write_record,
    [134] = cdos_parse_name,
    [135] = file_confirm, /* update the directory */
    [136] = cdos_chain,
    [137] = cdos_multiply,
    [138] = cdos_divide,
    [139] = do_nothing, /* home the drive */
    [140] = do_nothing, /* eject the disk */
    [141] = cdos_version,
    [142] = cdos_move_cursor,
    [143] = cdos_clock,
    [144] = cdos_clock,
    [145] = cdos_clock,
    [146] = cdos_clock,
    [147] = do_nothing,   /* set the exit code */
    [148] = file_confirm, /* set attributes */
    [149] = cdos_read_label,
    [150] = do_nothing, /* stop the motors */
    [151] = cdos_lower_bottom,
    [152] = file_read_in_place,
    [153] = file_write_in_place,
    [154] = file_test_record,
    [156] = cdos_list,
    [157] = cdos_set_options,
    [158] = file_cut,
    [159] = cdos_master_drive,
};

/* Of the calls of later systems that programs try. */
static const char *name_of_lacking(unsigned number) {
    static const char *const names[] = {[38] = "MP/M: access drive",           [39] = "MP/M: free drive",
                                        [41] = "MP/M: test and write",         [42] = "MP/M: lock record",
                                        [43] = "MP/M: unlock record",          [44] = "CP/M 3: set multi-sector count",
                                        [45] = "CP/M 3: set error mode",       [46] = "CP/M 3: get free space",
                                        [47] = "CP/M 3: chain to program",     [48] = "CP/M 3: flush buffers",
                                        [49] = "CP/M 3: system control block", [50] = "CP/M 3: direct BIOS call",
                                        [59] = "CP/M 3: load overlay",         [60] = "CP/M 3: call extension",
                                        [98] = "CP/M 3: free blocks",          [99] = "CP/M 3: truncate file",
                                        [100] = "CP/M 3: set label",           [101] = "CP/M 3: get label",
                                        [102] = "CP/M 3: get date stamps",     [103] = "CP/M 3: write extended FCB",
                                        [104] = "CP/M 3: set date and time",   [105] = "CP/M 3: get date and time",
                                        [106] = "CP/M 3: set password",        [107] = "CP/M 3: get serial number",
                                        [108] = "CP/M 3: return code",         [109] = "CP/M 3: console mode",
                                        [110] = "CP/M 3: output delimiter",    [111] = "CP/M 3: print block",
                                        [112] = "CP/M 3: list block"};
    return number < COUNT(names) && names[number] ? names[number] : "unknown to CP/M 2.2 and CDOS";
}

/* Where the system was only a guess, a call that one of the two lacks settles it. */
static bool suits_system(cpm_call *call, unsigned number) {
    const bool needs_cdos = number >= FIRST_CDOS_CALL;
    if (call->self->system == RULES_BY_PROGRAM && (needs_cdos || number == DIRECT_CONSOLE || number == VERSION))
        call->v.cdos = needs_cdos;
    if (needs_cdos && !call->v.cdos)
        return FAIL(call->error,
                    "the program made BDOS call %u (one of CDOS's own), which CP/M lacks; try --system cdos", number);
    if (number == DIRECT_CONSOLE && call->v.cdos)
        return FAIL(call->error,
                    "the program made BDOS call 6 (direct console I/O), which CDOS lacks; try --system cpm");
    return true;
}

static void system_call(cpm_call *call) {
    const unsigned number = call->v.bc.low;
    if (number >= COUNT(calls) || !calls[number]) {
        (void)FAIL(call->error, "the program made BDOS call %u (%s), which cardcage does not provide", number,
                   name_of_lacking(number));
    } else if (suits_system(call, number)) {
        if (!call->v.cdos && number != DIRECT_CONSOLE)
            cpm_return(call, 0);
        calls[number](call);
        return;
    }
    cpm_refuse(call);
}

static void refuse_bios_call(cpm_call *call) {
    static const char *const names[] = {
        [8] = "home",        [9] = "select disk",  [10] = "set track",    [11] = "set sector",
        [12] = "set buffer", [13] = "read sector", [14] = "write sector", [16] = "translate sector"};
    const unsigned number = call->v.target.low / 3u - 1;
    (void)FAIL(call->error, "the program made BIOS call %u (%s), which cardcage does not provide", number,
               number < COUNT(names) && names[number] ? names[number] : "unknown");
    cpm_refuse(call);
}

/* Ctrl-C at the start of a line. */
static void take_break(cpm_call *call) {
    const unsigned handler = cpm_get(call->v.break_handler);
    call->v.target = call->v.break_handler;
    if (handler == 0)
        end_program(call);
    else
        call->v.answer = handler == NO_BREAK ? THEN_CALL_AGAIN : THEN_JUMP;
}

cpm_event cpm_trap(cpm *self, const cpm_memory *memory, cardcage_error *error) {
    static void (*const requests[])(cpm_call * call) = {
        [ASK_CALL] = system_call,    [ASK_BIOS] = refuse_bios_call, [ASK_END] = end_program,
        [ASK_COMMAND] = prompt_obey, [ASK_MORE] = prompt_go_on,     [ASK_BREAK] = take_break};
    cpm_call call;
    if (!cpm_begin(&call, self, memory, error) || call.v.request >= COUNT(requests))
        return CPM_GO_ON;
    requests[call.v.request](&call);
    return cpm_finish(&call);
}

const char *cpm_program_name(const cpm *self) {
    return self->program.text;
}

bool cpm_program_is_cdos(const cpm *self) {
    return self->program_is_cdos;
}

cpm *cpm_copy(const cpm *self) {
    cpm *copy = memcpy(system_allocate(sizeof *copy), self, sizeof *copy);
    copy->drive = drive_copy(&self->drive);
    return copy;
}

void cpm_free(cpm *self) {
    if (self)
        drive_free(&self->drive);
    free(self);
}
