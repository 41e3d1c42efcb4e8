/* cardcage-bridge: our C code as a process, since MAME's Lua cannot load a library. Its first line of output names its
 * channel, or says why there is none. It ends when the channel closes. */
#include "session.h"

#include <signal.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    (void)argc, (void)system_begin(argv);
    (void)signal(SIGINT, SIG_IGN); /* Ctrl-C is for MAME */
    cardcage_error error;
    const char *name;
    system_channel *channel = system_offer_channel(&name, &error);
    printf("cardcage-bridge %s %s\n", channel ? "at" : "failed", channel ? name : error.text);
    (void)fflush(stdout);

    FILE *requests, *replies;
    if (!channel || !system_accept_channel(channel, &requests, &replies))
        return EXIT_FAILURE;
    (void)setvbuf(requests, NULL, _IOFBF, 1 << 16);
    (void)setvbuf(replies, NULL, _IOFBF, 1 << 16);
    bridge_session *session = session_new(requests, replies);
    buffer request = {0}, reply = {0};
    for (uint32_t number; link_receive(&session->link, &number, &request);) {
        const int verdict = session_answer(session, number, (wire_bytes){request.bytes, request.size}, &reply);
        if (verdict >= 0)
            link_send(&session->link, (uint32_t)verdict, &reply);
    }
    session_free(session);
    free(request.bytes);
    free(reply.bytes);
    return EXIT_SUCCESS;
}
