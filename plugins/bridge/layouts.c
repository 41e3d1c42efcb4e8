/* Pictures in a video card's memory. */
#include "session.h"

#include "scene/card_memory.h"

#include <string.h>

/* With no name, it is the card's usual one. */
static const cardcage_layout *find_layout(const cardcage_type *type, const char *name, cardcage_error *error) {
    char names[256] = "";
    const cardcage_layout *layout;
    for (size_t i = 0; (layout = cardcage_layouts(type, i)) && name && strcmp(layout->name, name) != 0; i++)
        (void)snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", i ? ", " : "", layout->name);
    if (!layout)
        (void)FAIL(error, "the %s has no format '%s'; it has %s", type->name, name ? name : "", names);
    return layout;
}

/* Null, with an error, if no picture can lie there. */
static cardcage_view *find_view(bridge_session *self, msg_placement place) {
    const cardcage_config *cards = session_cards(self, place.specs);
    if (!cards || !(place.card < place.specs.count || FAIL(&self->error, "there is no such card")))
        return NULL;
    const cardcage_card *heard = place.as_shown ? self->listeners.cards[place.card] : NULL;
    const cardcage_view shown = heard ? cardcage_view_of(heard) : (cardcage_view){0};
    const cardcage_layout *layout =
        shown.layout && !place.format ? shown.layout : find_layout(cards[place.card].type, place.format, &self->error);
    cardcage_view *view = memcpy(pool_allocate(&self->pool, sizeof *view), &shown, sizeof shown);
    if (layout && layout == shown.layout && place.address == CARDCAGE_USUAL_ADDRESS)
        return view;
    if (!layout || !cardcage_plan_view(cards, place.specs.count, place.card, layout, place.address, view, &self->error))
        return NULL;
    if (layout == shown.layout)
        memcpy(view->colours, shown.colours, sizeof view->colours);
    return view;
}

bool answer_plan_picture(bridge_session *self, msg_placement place, msg_image *image, msg_plan *plan) {
    cardcage_view *view = !image || session_check_image(self, image) ? find_view(self, place) : NULL;
    if (!view)
        return false;
    uint8_t *bytes = pool_allocate(&self->pool, view->layout->bytes);
    if (image)
        scene_to_memory(&(scene_rgb){image->rgb.at, image->width, image->height, image->aspect ? *image->aspect : 0},
                        view, bytes);
    cardcage_write *writes = pool_allocate(&self->pool, CARDCAGE_MAX_WRITES * sizeof *writes);
    *plan = (msg_plan){(uint16_t)view->address,
                       view->banked ? &view->select : NULL,
                       view->banked ? &view->deselect : NULL,
                       {writes, cardcage_show(view, writes)},
                       {bytes, view->layout->bytes}};
    return true;
}

bool answer_decode_picture(bridge_session *self, msg_placement place, wire_bytes contents, msg_image *other_guns,
                           msg_image *image) {
    const cardcage_view *view = find_view(self, place);
    if (!view || !(contents.count == view->layout->bytes || FAIL(&self->error, "these bytes are not the picture's")))
        return false;
    const size_t size = (size_t)3 * view->layout->width * view->layout->height;
    if (other_guns && other_guns->rgb.count != size)
        return FAIL(&self->error, "the guns' cards are in different formats; name one");
    uint8_t *rgb = pool_allocate(&self->pool, size);
    scene_from_memory(view, contents.at, rgb);
    for (size_t i = 0; other_guns && i < size; i++)
        rgb[i] |= other_guns->rgb.at[i];
    *image =
        (msg_image){view->layout->width, view->layout->height, {rgb, size}, pool_allocate(&self->pool, sizeof(double))};
    *image->aspect = scene_memory_aspect(view);
    return true;
}
