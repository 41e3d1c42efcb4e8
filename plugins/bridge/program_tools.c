/* Programs, disks and our CP/M. */
#include "tools.h"

#include "fail.h"
#include "disk/disk.h"
#include "loader/program_file.h"
#include "held.h"
#include "system/system.h"

#include <cardcage/catalogue.h>
#include <cardcage/layout.h>

#include <string.h>

enum { FIXED_WORDS = 7, MOST_SIZES = 32 };

held_software held;
static char *keep_folder;

static void drop(software **which) {
    if (*which)
        software_close(*which);
    free(*which);
    *which = NULL;
}

static void print_lines(buffer *to, const char *key, const char *lines) {
    buffer_print(to, "%s={", key);
    for (const char *end; (end = strchr(lines, '\n')); lines = end + 1)
        buffer_bytes_field(to, "", lines, (size_t)(end - lines));
    buffer_print(to, "},");
}

static void print_parts(buffer *to, const cardcage_program *image) {
    for (size_t at = 0, end; at < sizeof image->bytes; at = end + 1) {
        for (end = at; end < sizeof image->bytes && image->used[end];)
            end++;
        if (end > at) {
            buffer_print(to, "{address=%u,", (unsigned)at);
            buffer_bytes_field(to, "bytes", image->bytes + at, end - at);
            buffer_print(to, "},");
        }
    }
}

static const char *text_or_null(const tool_call *call, size_t index) {
    return flag_at(call, index) ? text_at(call, index) : NULL;
}

/* PATH LOAD START CAN_RUN_CPM SECTOR_ORDER SYSTEM KEEP WORD... */
static bool open_software(const tool_call *call) {
    const char **words = system_allocate((call->count - FIXED_WORDS + 1) * sizeof *words);
    for (size_t i = FIXED_WORDS; i < call->count; i++)
        words[i - FIXED_WORDS] = text_at(call, i);
    const software_request request = {.path = text_at(call, 0),
                                      .words = words,
                                      .load = (int32_t)number_at(call, 1, CARDCAGE_OWN_ADDRESS),
                                      .start = (int32_t)number_at(call, 2, CARDCAGE_OWN_ADDRESS),
                                      .can_run_cpm = flag_at(call, 3),
                                      .sector_order = text_or_null(call, 4),
                                      .system = text_or_null(call, 5),
                                      .keep = text_or_null(call, 6)};
    drop(&held.opened);
    const software *self = held.opened = system_allocate(sizeof *held.opened);
    const bool ok = software_open(held.opened, &request, call->error);
    free((void *)words);
    if (!ok) {
        drop(&held.opened);
        return false;
    }
    buffer *to = call->result;
    buffer_print(to, "{start=%d,stack=%d,may_exit=%s,prompt=%s,", self->image.start, self->stack, truth(self->may_exit),
                 truth(self->prompt));
    if (self->cpm)
        buffer_print(to, "resume=%d,trap_first=%d,trap_last=%d,", CPM_RESUME, CPM_TRAP_FIRST, CPM_TRAP_LAST);
    print_lines(to, "notes", self->notes);
    print_parts(to, &self->image);
    buffer_print(to, "}");
    return true;
}

static cpm *cpm_in_use(void) {
    return held.in_use ? held.in_use->cpm : NULL;
}

/* So that nothing is lost if MAME is killed. */
static void keep_at_exit(void) {
    cardcage_error ignored;
    if (keep_folder && cpm_in_use())
        (void)cpm_keep(cpm_in_use(), keep_folder, &ignored);
}

/* FOLDER, for the files that it writes */
static bool use_software(const tool_call *call) {
    static bool will_keep;
    will_keep = will_keep || atexit(keep_at_exit) == 0;
    drop(&held.in_use);
    held = (held_software){.in_use = held.opened};
    free(keep_folder);
    keep_folder = flag_at(call, 0) ? system_absolute(text_at(call, 0)) : NULL;
    return true;
}

/* FOLDER */
static bool may_keep(const tool_call *call) {
    return cpm_may_keep(held.opened ? held.opened->cpm : NULL, text_at(call, 0), call->error);
}

/* -> the files that were written, by the names that they are kept under if there is a folder */
static bool keep_files(const tool_call *call) {
    cpm *self = cpm_in_use();
    buffer_print(call->result, "{");
    if (self && keep_folder && !cpm_keep(self, keep_folder, call->error))
        buffer_field(call->result, "problem", call->error->text);
    for (size_t i = 0; self && cpm_written(self, i); i++)
        buffer_field(call->result, "", cpm_kept_as(self, i) ? cpm_kept_as(self, i) : cpm_written(self, i));
    buffer_print(call->result, "}");
    drop(&held.in_use);
    return true;
}

static void read_machine(void *link, uint16_t address, uint8_t *bytes, size_t count) {
    link_fetch(link, address, bytes, count);
}

static void write_machine(void *link, uint16_t address, const uint8_t *bytes, size_t count) {
    link_store(link, address, bytes, count);
}

/* BOARD */
static bool wire_cpm(const tool_call *call) {
    const terminal_board *board = terminal_find(text_at(call, 0));
    if (!cpm_in_use() || !call->link || !board)
        return FAIL(call->error, "CP/M is not running");
    cpm_wire(cpm_in_use(), &(cpm_memory){(void *)call->link, read_machine, write_machine}, board);
    return true;
}

/* -> nothing, "ended", or "loaded NAME" */
static bool trap(const tool_call *call) {
    if (!cpm_in_use() || !call->link)
        return FAIL(call->error, "CP/M is not running");
    const cpm_event event = software_trap(held.in_use, CPM_TRAP_FIRST,
                                          &(cpm_memory){(void *)call->link, read_machine, write_machine}, call->error);
    if (event == CPM_LOADED)
        buffer_print(call->result, "loaded %s", cpm_program_name(cpm_in_use()));
    else if (event == CPM_ENDED)
        buffer_print(call->result, "ended");
    return event != CPM_REFUSED;
}

/* PATH SECTOR_ORDER FOLDER OVERWRITE -> its files, each written into the folder if there is one */
static bool list_disk(const tool_call *call) {
    const char *order = text_at(call, 1);
    disk *self = disk_open(text_at(call, 0),
                           !strcmp(order, "cdos") ? DISK_ORDER_CDOS
                           : *order               ? DISK_ORDER_CPM
                                                  : DISK_ORDER_AUTO,
                           call->error);
    if (!self || (flag_at(call, 2) && !system_make_folder(text_at(call, 2), call->error))) {
        disk_close(self);
        return false;
    }
    buffer *to = call->result;
    buffer_print(to, "{");
    const disk_file *file;
    for (size_t i = 0; (file = disk_files(self, i)); i++) {
        buffer_print(to, "{size=%u,user=%d,", (unsigned)disk_size(self, i), file->name.user);
        buffer_field(to, "name", disk_name_to_text(&file->name).text);
        if (file->damage)
            buffer_field(to, "damage", file->damage);
        if (flag_at(call, 2) && !disk_extract(self, i, text_at(call, 2), flag_at(call, 3), call->error))
            buffer_field(to, "problem", call->error->text);
        buffer_print(to, "},");
    }
    const disk_facts *facts = disk_facts_of(self);
    if (facts->format)
        buffer_field(to, "format", facts->format);
    buffer_field(to, "label", facts->label);
    print_lines(to, "notes", facts->notes);
    buffer_print(to, "}");
    disk_close(self);
    return true;
}

/* PATH -> the bytes of a dump of any card's picture memory */
static bool read_dump(const tool_call *call) {
    size_t sizes[MOST_SIZES] = {0}, count = 0, size;
    for (size_t i = 0; cardcage_catalogue(i); i++)
        for (size_t j = 0; cardcage_layouts(cardcage_catalogue(i), j) && count < MOST_SIZES - 1; j++)
            sizes[count++] = cardcage_layouts(cardcage_catalogue(i), j)->bytes;
    uint8_t *bytes = program_file_read_memory(text_at(call, 0), sizes, &size, call->error);
    if (!bytes)
        return false;
    buffer_add(call->result, bytes, size);
    free(bytes);
    return true;
}

const tool program_tools[] = {
    {"open_software", FIXED_WORDS, open_software},
    {"use_software", 1, use_software},
    {"may_keep", 1, may_keep},
    {"keep_files", 0, keep_files},
    {"wire_cpm", 1, wire_cpm},
    {"trap", 0, trap},
    {"disk", 4, list_disk},
    {"read_dump", 1, read_dump},
    {0},
};
