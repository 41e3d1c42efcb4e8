/* What Lua holds by a handle: software, films, drafts and processes. */
#include "session.h"

bool session_release(bridge_session *self, uint32_t handle, held_end why) {
    if (handle >= self->handle_count || !self->handles[handle].thing)
        return true;
    const held gone = self->handles[handle];
    self->handles[handle] = (held){0};
    return gone.release(gone.thing, why, &self->error);
}

bool session_hold(bridge_session *self, void *thing, held_release *kind, uint32_t *handle) {
    for (*handle = 0; *handle < self->handle_count && self->handles[*handle].thing;)
        ++*handle;
    if (*handle == self->handle_count)
        self->handles = system_reallocate(self->handles, ++self->handle_count * sizeof *self->handles);
    self->handles[*handle] = (held){thing, thing ? kind : NULL};
    return thing;
}

void *session_held(bridge_session *self, uint32_t handle, held_release *kind) {
    const bool known = handle < self->handle_count && self->handles[handle].release == kind;
    return known || FAIL(&self->error, "the bridge holds no such thing") ? self->handles[handle].thing : NULL;
}

bool answer_finish(bridge_session *self, uint32_t handle) {
    return session_release(self, handle, HELD_FINISHED);
}

bool answer_abandon(bridge_session *self, uint32_t handle) {
    return session_release(self, handle, HELD_ABANDONED);
}
