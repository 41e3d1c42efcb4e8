#include "cdos_calls.h"

#include "fail.h"
#include "fcb.h"
#include "disk/append.h"
#include "disk/image.h"
#include "launch.h"
#include "prompt.h"

enum { FAILED = 0xff, BAD_SECTOR = 1, BAD_RECORD_NUMBER = 3, INTERLEAVED = 0x80, SET_DATE = 143, SET_TIME = 145 };

void cdos_read_key(cpm_call *call) {
    call->v.answer = THEN_RETURN_KEY;
}

void cdos_find_registers(cpm_call *call) {
    call->v.bc = cpm_word_of(CPM_VARIABLES + offsetof(cpm_variables, a));
}

void cdos_set_break(cpm_call *call) {
    call->v.break_handler = call->v.de;
}

/* Records that are written by number go into a copy of the whole image, which is one more written file. */
static drive_file *changed_image(cpm_call *call, const disk_image *image, bool make) {
    static const disk_name name = {0, "CHANGED DSK"};
    drive_file *file = drive_find(call->drive, &name, 0);
    if (file || !make)
        return file;
    file = drive_create(call->drive, &name);
    for (size_t i = 0; file && i < disk_formats[image->kind].size / DISK_RECORD; i++)
        if (drive_write(call->drive, file, i, image->bytes + i * DISK_RECORD, call->error) != DRIVE_DONE) {
            drive_erase(call->drive, file);
            file = NULL;
        }
    return file;
}

/* Records count from the start of the disk. Bit 7 of B asks for the order in which files use them: that is a guess. */
static void transfer(cpm_call *call, bool writing) {
    const disk_image *image = disk_image_of(call->drive->disk);
    if (!image || image->kind == DISK_ALTAIR) {
        (void)FAIL(call->error,
                   "the program made CDOS call %u (%s a record by number), which needs an IBM 3740 or "
                   "Cromemco image",
                   call->v.bc.low, writing ? "write" : "read");
        cpm_refuse(call);
        return;
    }
    const disk_format *format = &disk_formats[image->kind];
    unsigned record = cpm_get(call->v.de);
    if (record >= format->reserved + format->records) {
        cpm_return(call, BAD_RECORD_NUMBER);
        return;
    }
    if (call->v.bc.high & INTERLEAVED && record >= format->reserved)
        record = (unsigned)(disk_image_find(image, record - format->reserved).offset / DISK_RECORD);
    drive_file *copy = changed_image(call, image, writing);
    uint8_t bytes[DISK_RECORD];
    bool done;
    if (writing) {
        cpm_peek(call, cpm_get(call->v.buffer), bytes, sizeof bytes);
        done = copy && drive_write(call->drive, copy, record, bytes, call->error) == DRIVE_DONE;
    } else {
        memcpy(bytes, image->bytes + record * DISK_RECORD, sizeof bytes);
        done = copy ? drive_read(copy, record, bytes, call->error) == DRIVE_DONE
                    : !image->unread || !image->unread[record];
        cpm_poke(call, cpm_get(call->v.buffer), bytes, sizeof bytes);
    }
    cpm_return(call, done ? 0 : BAD_SECTOR);
}

void cdos_read_record(cpm_call *call) {
    transfer(call, false);
}

void cdos_write_record(cpm_call *call) {
    transfer(call, true);
}

void cdos_parse_name(cpm_call *call) {
    char text[DISK_RECORD + 1] = "";
    cpm_fcb fcb;
    cpm_peek(call, cpm_get(call->v.hl), text, DISK_RECORD);
    call->v.hl = cpm_word_of(cpm_get(call->v.hl) + (size_t)(fcb_parse(&fcb, text, true) - text));
    cpm_poke(call, cpm_get(call->v.de), &fcb, FCB_HEAD);
}

static disk_name name_at_de(const cpm_call *call) {
    uint8_t letters[DISK_LETTERS];
    cpm_peek(call, cpm_get(call->v.de) + 1, letters, sizeof letters);
    return disk_name_from_entry(call->v.user, letters);
}

void cdos_chain(cpm_call *call) {
    const disk_name name = name_at_de(call);
    const drive_file *file = drive_find(call->drive, &name, 0);
    if (!file)
        cpm_return(call, FAILED);
    else if (launch_file(call, file, NULL))
        call->v.cdos = call->self->program_is_cdos = true;
    else
        cpm_refuse(call);
}

void cdos_list(cpm_call *call) {
    const disk_name name = name_at_de(call);
    prompt_list(call, &name);
}

void cdos_multiply(cpm_call *call) {
    call->v.de = cpm_word_of((size_t)cpm_get(call->v.de) * cpm_get(call->v.hl));
}

void cdos_divide(cpm_call *call) {
    const unsigned dividend = cpm_get(call->v.hl), divisor = cpm_get(call->v.de);
    call->v.hl = cpm_word_of(divisor ? dividend / divisor : UINT16_MAX);
    call->v.de = cpm_word_of(divisor ? dividend % divisor : dividend);
}

void cdos_version(cpm_call *call) {
    call->v.a = 0;
    call->v.bc = cpm_word_of(0x0258);
}

/* D is a column and E a row, both from 1; with E = 0, D is a function, of which 0 clears the screen and 1 goes home.
 * Our terminal only prints, so a move to another row, or to the left, starts a new line. */
void cdos_move_cursor(cpm_call *call) {
    cpm_variables *v = &call->v;
    if (v->de.low == 0 && v->de.high > 1)
        return;
    const int column = v->de.low && v->de.high ? (v->de.high - 1) % 80 : 0;
    const bool new_line = v->column && (v->de.low != v->cursor_row || column < v->column);
    APPEND(call->text, "%s%*s", new_line ? "\r\n" : "", new_line ? column : column - v->column, "");
    v->cursor_row = v->de.low ? v->de.low : 1;
}

/* The date and the time are what was last set: no clock runs, so that every run is the same. */
void cdos_clock(cpm_call *call) {
    cpm_variables *v = &call->v;
    const unsigned number = v->bc.low;
    uint8_t *parts = number < SET_TIME ? v->date : v->time;
    if (number == SET_DATE || number == SET_TIME) {
        memcpy(parts, (uint8_t[]){v->bc.high, v->de.high, v->de.low}, sizeof v->date);
    } else {
        v->a = parts[0];
        v->bc = (cpm_word){.high = parts[1], .low = parts[2]};
    }
}

/* The FCB gets the label's name and date, where the directory has them. */
void cdos_read_label(cpm_call *call) {
    const disk_image *image = disk_image_of(call->drive->disk);
    uint8_t label[DISK_LETTERS] = "        ";
    if (image && disk_facts_of(call->drive->disk)->label[0])
        memcpy(label, image->bytes + disk_image_find(image, 0).offset + 1, sizeof label);
    cpm_poke(call, cpm_get(call->v.de) + 1, label, sizeof label);
    cpm_return(call, 0);
}

void cdos_lower_bottom(cpm_call *call) {
    const unsigned page = call->v.de.low;
    call->v.bottom = (uint8_t)(page > CPM_TPA >> 8 && page < CPM_BOTTOM >> 8 ? page : 0);
    launch_set_jumps(call);
}

void cdos_set_options(cpm_call *call) {
    cpm_variables *v = &call->v;
    v->a = v->options;
    v->options = (uint8_t)((v->options & ~v->de.low) | (v->de.high & v->de.low));
}

/* A guess: drives count from 1 here, as in an FCB. */
void cdos_master_drive(cpm_call *call) {
    cpm_return(call, 1);
}
