/* Files and folders. */
#include "session.h"

#include <stdlib.h>

bool answer_file_kind(bridge_session *self, wire_text path, unsigned *kind) {
    (void)self;
    *kind = system_kind_of(path);
    return true;
}

bool answer_is_runnable(bridge_session *self, wire_text path, bool *runnable) {
    (void)self;
    *runnable = system_is_runnable(path);
    return true;
}

bool answer_absolute_path(bridge_session *self, wire_text path, wire_text *absolute) {
    return (*absolute = pool_adopt(&self->pool, system_absolute(path)));
}

bool answer_read_file(bridge_session *self, wire_text path, wire_bytes *contents) {
    contents->at = pool_adopt(&self->pool, system_read_file(path, LINK_LARGEST, &contents->count, &self->error));
    return contents->at && (contents->count <= LINK_LARGEST || FAIL(&self->error, "%s: the file is too large", path));
}

bool answer_write_file(bridge_session *self, wire_text path, wire_bytes contents, bool runnable) {
    const bool written = system_write_file(path, contents.at, contents.count, &self->error);
    if (written && runnable)
        system_make_runnable(path);
    return written;
}

bool answer_protect_file(bridge_session *self, wire_text path) {
    (void)self;
    system_protect(path);
    return true;
}

static bool release_draft(void *draft, held_end why, cardcage_error *error) {
    const bool ok = why == HELD_FINISHED ? system_commit_file(draft, error) : (system_abandon_file(draft), true);
    free(draft);
    return ok;
}

bool answer_begin_draft(bridge_session *self, wire_text path, uint32_t *draft) {
    system_draft *begun = system_allocate(sizeof *begun);
    if (system_begin_file(begun, path, &self->error))
        return session_hold(self, begun, release_draft, draft);
    free(begun);
    return false;
}

/* A failed write shows when the draft is finished. */
bool answer_add_to_draft(bridge_session *self, uint32_t draft, wire_bytes contents) {
    const system_draft *to = session_held(self, draft, release_draft);
    if (to && fwrite(contents.at, 1, contents.count, to->file) > 0)
        (void)fflush(to->file);
    return to;
}

bool answer_list_folder(bridge_session *self, wire_text path, msg_text_list *names) {
    char **found = pool_adopt(&self->pool, (void *)system_list(path, &self->error));
    for (char **name = found; name && *name; name++)
        LIST_ADD(&self->pool, *names, pool_adopt(&self->pool, *name));
    return found;
}

bool answer_make_folder(bridge_session *self, wire_text path) {
    return system_make_folder(path, &self->error);
}

bool answer_temporary_folder(bridge_session *self, wire_text *path) {
    return (*path = pool_adopt(&self->pool, system_temporary_folder(&self->error)));
}

bool answer_remove_tree(bridge_session *self, wire_text path) {
    (void)self;
    system_remove(path);
    return true;
}

bool answer_change_folder(bridge_session *self, wire_text path) {
    (void)self, (void)system_change_folder(path);
    return true;
}
