/* Programs, disks and our CP/M. */
#include "session.h"

#include "cpm/software.h"
#include "disk/disk.h"
#include "loader/program_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SIZES = 32 };

/* The software comes first, so that a pointer to this is a pointer to it. */
typedef struct kept_software {
    software software;
    char *folder; /* for the files that it writes, or null */
} kept_software;

bool release_software(void *thing, held_end why, cardcage_error *error) {
    kept_software *self = thing;
    if (why == HELD_ORPHANED && self->folder && self->software.cpm)
        (void)cpm_keep(self->software.cpm, self->folder, error);
    software_close(&self->software);
    free(self->folder);
    free(self);
    return true;
}

static const char *copy(bridge_session *self, const char *text) {
    return text ? pool_adopt(&self->pool, system_copy(text)) : NULL;
}

static msg_text_list lines_of(bridge_session *self, const char *text) {
    msg_text_list lines = {0};
    for (char *line = pool_adopt(&self->pool, system_copy(text)), *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = 0;
        LIST_ADD(&self->pool, lines, line);
    }
    return lines;
}

bool answer_open_software(bridge_session *self, msg_software_request request, msg_software *opened) {
    static msg_cpm_places places = {CPM_BOTTOM, CPM_RESUME, CPM_TRAP_PORT, CPM_TRAP_FIRST, CPM_TRAP_LAST};
    kept_software *kept = system_allocate(sizeof *kept);
    const software *its = &kept->software;
    if (!software_open(&kept->software,
                       &(software_request){request.path, request.words.at, request.load, request.start,
                                           request.can_run_cpm, request.sector_order, request.system, request.keep},
                       &self->error)) {
        free(kept);
        return false;
    }
    kept->folder = request.keep ? system_absolute(request.keep) : NULL;
    *opened = (msg_software){0,
                             its->image.start,
                             its->stack,
                             its->may_exit,
                             its->prompt,
                             its->prompt || request.words.count,
                             its->cpm ? &places : NULL,
                             lines_of(self, its->notes)};
    return session_hold(self, kept, release_software, &opened->handle);
}

bool answer_load_software(bridge_session *self, uint32_t handle, wire_text machine, wire_text terminal, bool resuming) {
    const software *its = session_held(self, handle, release_software);
    const terminal_board *board = terminal ? terminal_find(terminal) : NULL;
    const cpm_memory memory = link_memory(&self->link);
    if (!its || (its->cpm && !board))
        return its && FAIL(&self->error, "CP/M needs a terminal board, and this %s has none", machine);
    if (resuming && its->cpm)
        cpm_wire(its->cpm, &memory, board);
    return resuming || software_load(its, &memory, board, machine, &self->error);
}

bool answer_serve_trap(bridge_session *self, uint32_t handle, uint16_t pc, unsigned *event, wire_text *program) {
    software *its = session_held(self, handle, release_software);
    const cpm_memory memory = link_memory(&self->link);
    *event = its ? software_trap(its, pc, &memory, &self->error) : CPM_REFUSED;
    *program = *event == CPM_LOADED ? cpm_program_name(its->cpm) : NULL;
    return *event != CPM_REFUSED;
}

bool answer_keep_files(bridge_session *self, uint32_t handle, msg_text_list *names, bool *kept) {
    const kept_software *its = session_held(self, handle, release_software);
    cpm *system = its ? its->software.cpm : NULL;
    *kept = system && its->folder;
    if (*kept && !cpm_keep(system, its->folder, &self->error))
        return false;
    for (size_t i = 0; system && cpm_written(system, i); i++)
        LIST_ADD(&self->pool, *names, *kept ? cpm_kept_as(system, i) : cpm_written(system, i));
    return its;
}

bool answer_check_keep_folder(bridge_session *self, wire_text path) {
    return cpm_may_keep(path, &self->error);
}

bool answer_list_disk(bridge_session *self, wire_text path, wire_text sector_order, wire_text extract_to,
                      bool overwrite, msg_disk_listing *listing) {
    const disk_order order = !sector_order                  ? DISK_ORDER_AUTO
                             : strcmp(sector_order, "cdos") ? DISK_ORDER_CPM
                                                            : DISK_ORDER_CDOS;
    disk *from = disk_open(path, order, &self->error);
    const bool ok = from && (!extract_to || system_make_folder(extract_to, &self->error));
    const disk_file *file;
    for (size_t i = 0; ok && (file = disk_files(from, i)); i++) {
        msg_disk_file entry = {copy(self, disk_name_to_text(&file->name).text), (uint32_t)disk_size(from, i),
                               file->name.user, copy(self, file->damage), NULL};
        if (extract_to && !disk_extract(from, i, extract_to, overwrite, &self->error))
            entry.problem = copy(self, self->error.text);
        LIST_ADD(&self->pool, listing->files, entry);
    }
    const disk_facts *facts = ok ? disk_facts_of(from) : NULL;
    if (facts)
        *listing =
            (msg_disk_listing){facts->format, copy(self, facts->label), lines_of(self, facts->notes), listing->files};
    disk_close(from);
    return ok;
}

bool answer_read_picture_dump(bridge_session *self, wire_text path, wire_bytes *contents) {
    size_t sizes[MOST_SIZES] = {0}, count = 0;
    for (size_t i = 0; cardcage_catalogue(i); i++)
        for (size_t j = 0; cardcage_layouts(cardcage_catalogue(i), j) && count < MOST_SIZES - 1; j++)
            sizes[count++] = cardcage_layouts(cardcage_catalogue(i), j)->bytes;
    return (contents->at =
                pool_adopt(&self->pool, program_file_read_memory(path, sizes, &contents->count, &self->error)));
}
