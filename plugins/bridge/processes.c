/* Other programs. */
#include "session.h"

#include <errno.h>
#include <string.h>

enum { MOST_OUTPUT = 1 << 14 };

static bool release_process(void *process, held_end why, cardcage_error *error) {
    (void)why, (void)error, (void)system_finish(process, true);
    return true;
}

bool answer_start_process(bridge_session *self, msg_text_list words, msg_text_list environment, unsigned input,
                          unsigned output, unsigned errors, uint32_t *process) {
    (void)fflush(NULL);
    system_process *started =
        words.count ? system_start(&(system_command){words.at, environment.at, input, output, errors}) : NULL;
    return started ? session_hold(self, started, release_process, process)
                   : FAIL(&self->error, "cannot run %s: %s", words.count ? words.at[0] : "nothing", strerror(errno));
}

bool answer_receive_output(bridge_session *self, uint32_t process, int32_t milliseconds, wire_bytes *output,
                           bool *from_errors, bool *ended) {
    system_process *child = session_held(self, process, release_process);
    uint8_t *bytes = pool_allocate(&self->pool, MOST_OUTPUT);
    const long count = child ? system_receive(child, bytes, MOST_OUTPUT, milliseconds, from_errors) : 0;
    *output = (wire_bytes){bytes, count > 0 ? (size_t)count : 0};
    *ended = count == 0;
    return child;
}

bool answer_end_process(bridge_session *self, uint32_t process, bool kill, int32_t *status) {
    system_process *child = session_held(self, process, release_process);
    if (child) {
        self->handles[process] = (held){0};
        *status = system_finish(child, kill);
    }
    return child;
}

bool answer_errors_go_to_terminal(bridge_session *self, bool *yes) {
    (void)self;
    *yes = system_is_terminal(stderr);
    return true;
}
