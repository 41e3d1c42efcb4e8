/* The calls of layout.h. */
#include "board.h"

#include <string.h>

const cardcage_layout *cardcage_layouts(const cardcage_type *type, size_t index) {
    return index < type->verbs->layout_count ? &type->verbs->layouts[index] : NULL;
}

void cardcage_blank(const cardcage_layout *layout, uint8_t *bytes) {
    memset(bytes, 0, layout->bytes);
    if (layout->verbs->blank)
        layout->verbs->blank(layout, bytes);
}

cardcage_place cardcage_place_of(const cardcage_layout *layout, unsigned x, unsigned y) {
    return layout->verbs->place(layout, x, y);
}

static bool allows(const cardcage_layout *layout, unsigned address, cardcage_error *error) {
    if (address >= layout->first_address && address <= layout->last_address && address % layout->address_step == 0)
        return true;
    if (layout->first_address == layout->last_address)
        return FAIL(error, "a %s picture cannot start at %04XH; it must start at %04XH", layout->name, address,
                    layout->first_address);
    return FAIL(error, "a %s picture cannot start at %04XH; it can from %04XH to %04XH in steps of %XH", layout->name,
                address, layout->first_address, layout->last_address, layout->address_step);
}

bool cardcage_plan_view(const cardcage_config *configs, size_t count, size_t index, const cardcage_layout *layout,
                        int32_t address, cardcage_view *view, cardcage_error *error) {
    const bool usual = address == CARDCAGE_USUAL_ADDRESS;
    *view = (cardcage_view){
        .config = configs[index], .layout = layout, .address = usual ? layout->address : (unsigned)address};
    const unsigned last = (1u << layout->bits) - 1;
    for (unsigned code = 0; code <= last; code++)
        view->colours[code] = cardcage_nearest_colour(view, code, 0xffffff / last * code);
    return allows(layout, view->address, error) &&
           (!layout->verbs->house || layout->verbs->house(view, usual, configs, count, error));
}

uint32_t cardcage_nearest_colour(const cardcage_view *view, unsigned code, uint32_t rgb) {
    return view->layout->verbs->nearest(view, code, rgb);
}

size_t cardcage_show(const cardcage_view *view, cardcage_write writes[CARDCAGE_MAX_WRITES]) {
    return view->layout->verbs->show(view, writes);
}

cardcage_view cardcage_view_of(const cardcage_card *card) {
    cardcage_view view = {.config = card->config};
    if (card->config.type->verbs->view)
        card->config.type->verbs->view(card, &view);
    return view;
}
