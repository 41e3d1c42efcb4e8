/* Pictures in a video card's memory. Each plan starts CARDS NUMBER FORMAT ADDRESS, of which the last two may be empty.
 */
#include "tools.h"

#include "fail.h"
#include "listen.h"
#include "scene/card_memory.h"

#include <string.h>

enum { PLAN_WORDS = 4 };

static cardcage_view view; /* of the last plan */

static const cardcage_layout *find_layout(const cardcage_type *type, const char *name, cardcage_error *error) {
    char names[256] = "";
    const cardcage_layout *layout;
    for (size_t i = 0; (layout = cardcage_layouts(type, i)) && *name && strcmp(layout->name, name) != 0; i++)
        (void)snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", i ? ", " : "", layout->name);
    if (!layout)
        (void)FAIL(error, "the %s has no format '%s'; it has %s", type->name, name, names);
    return layout;
}

/* What the call leaves out is as in `now`, if that has a layout. */
static bool plan(const tool_call *call, cardcage_view now) {
    card_list cards;
    const size_t number = (size_t)number_at(call, 1, 0);
    if (!read_cards(&cards, text_at(call, 0), call->error))
        return false;
    if (number >= cards.count)
        return FAIL(call->error, "there is no such card");
    const cardcage_layout *layout = now.layout && !flag_at(call, 2)
                                        ? now.layout
                                        : find_layout(cards.config[number].type, text_at(call, 2), call->error);
    if (layout && layout == now.layout && !flag_at(call, 3)) {
        view = now;
        return true;
    }
    const int32_t address = (int32_t)number_at(call, 3, CARDCAGE_USUAL_ADDRESS);
    if (!layout || !cardcage_plan_view(cards.config, cards.count, number, layout, address, &view, call->error))
        return false;
    if (layout == now.layout)
        memcpy(view.colours, now.colours, sizeof view.colours);
    return true;
}

/* Leaves its table open. */
static void print_plan(buffer *to) {
    cardcage_write writes[CARDCAGE_MAX_WRITES];
    buffer_print(to, "{address=%u,size=%u,width=%u,height=%u,aspect=%f,", view.address, view.layout->bytes,
                 view.layout->width, view.layout->height, scene_memory_aspect(&view));
    buffer_bytes_field(to, "select", &view.select, view.banked ? sizeof view.select : 0);
    buffer_bytes_field(to, "deselect", &view.deselect, view.banked ? sizeof view.deselect : 0);
    buffer_bytes_field(to, "show", writes, cardcage_show(&view, writes) * sizeof *writes);
}

/* ... RGB WIDTH HEIGHT ASPECT, which may be empty -> where a picture goes, its bytes, and the writes that show it */
static bool plan_picture(const tool_call *call) {
    const scene_rgb picture = {bytes_at(call, PLAN_WORDS), (uint16_t)number_at(call, PLAN_WORDS + 1, 0),
                               (uint16_t)number_at(call, PLAN_WORDS + 2, 0),
                               strtod(text_at(call, PLAN_WORDS + 3), NULL)};
    if (call->word[PLAN_WORDS].size != (size_t)3 * picture.width * picture.height)
        return FAIL(call->error, "the pixels do not fill %u x %u", picture.width, picture.height);
    if (!plan(call, (cardcage_view){0}))
        return false;
    buffer bytes = {0};
    if (flag_at(call, PLAN_WORDS))
        scene_to_memory(&picture, &view, buffer_grow(&bytes, view.layout->bytes));
    print_plan(call->result);
    buffer_bytes_field(call->result, "bytes", bytes.bytes, bytes.size);
    buffer_print(call->result, "}");
    free(bytes.bytes);
    return true;
}

/* -> where the card's picture is */
static bool find_picture(const tool_call *call) {
    const cardcage_card *card = listen_card((size_t)number_at(call, 1, 0));
    if (!plan(call, card ? cardcage_view_of(card) : (cardcage_view){0}))
        return false;
    print_plan(call->result);
    buffer_print(call->result, "}");
    return true;
}

/* BYTES of the last plan, and the RGB of the other guns' cards or nothing -> RGB */
static bool decode_picture(const tool_call *call) {
    if (!view.layout || call->word[0].size != view.layout->bytes)
        return FAIL(call->error, "these bytes are not the picture's");
    const size_t size = (size_t)3 * view.layout->width * view.layout->height;
    if (flag_at(call, 1) && call->word[1].size != size)
        return FAIL(call->error, "the guns' cards are in different formats; name one");
    uint8_t *rgb = buffer_grow(call->result, size);
    scene_from_memory(&view, bytes_at(call, 0), rgb);
    for (size_t i = 0; i < call->word[1].size; i++)
        rgb[i] |= bytes_at(call, 1)[i];
    return true;
}

const tool layout_tools[] = {{"plan_picture", PLAN_WORDS + 4, plan_picture},
                             {"find_picture", PLAN_WORDS, find_picture},
                             {"decode_picture", 2, decode_picture},
                             {0}};
