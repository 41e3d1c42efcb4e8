/* The first byte chooses cards. Then come messages for them, each as its choice, a step in time, a size and the values
 * that follow its time. No message that names a file is among them. */
#include "fuzz.h"

#include "session.h"

static void ask(bridge_session *session, uint32_t number, int64_t time, const uint8_t *values, size_t size) {
    buffer request = {0}, reply = {0};
    if (number != MESSAGE_STREAM_TAKEN)
        buffer_number(&request, (uint64_t)time, sizeof time);
    buffer_grow(&request, 0);
    buffer_add(&request, values, size);
    require(session_answer(session, number, (wire_bytes){request.bytes, request.size}, &reply) != LINK_REFUSED ||
            reply.size);
    free(request.bytes);
    free(reply.bytes);
}

int fuzz_bridge(const uint8_t *data, size_t size) {
    static wire_text sets[][2] = {
        {0}, {"cyclops", "d7a"}, {"48ktp", "16ktp,page=1"}, {"dcam"}, {"reticon"}, {"dazzler"}, {"sdi"}};
    static const uint32_t numbers[] = {
        MESSAGE_RESET_CARDS, MESSAGE_ADVANCE_CARDS, MESSAGE_READ_PORT,       MESSAGE_WRITE_PORT, MESSAGE_STREAM_TAKEN,
        MESSAGE_SET_INPUT,   MESSAGE_CARD_PIXELS,   MESSAGE_REDRAW,          MESSAGE_CARD_STATE, MESSAGE_SAVE_CARDS,
        MESSAGE_LOAD_CARDS,  MESSAGE_PARSE_CARDS,   MESSAGE_CATALOGUE + 1000};
    if (size == 0)
        return 0;
    bridge_session *session = session_new(NULL, NULL);
    wire_text *specs = sets[data[0] % COUNT(sets)];
    int64_t time = 0, due;
    require(answer_fit_cards(session, 0, (msg_text_list){specs, specs[1] ? 2 : specs[0] != NULL}, true, &due));
    for (size_t at = 1; at + 3 <= size && at + 3 + data[at + 2] <= size; at += 3u + data[at + 2]) {
        time += (int64_t)data[at + 1] * data[at + 1] * 100;
        ask(session, numbers[data[at] % COUNT(numbers)], time, data + at + 3, data[at + 2]);
    }
    pool_clear(&session->pool);
    session_free(session);
    return 0;
}
