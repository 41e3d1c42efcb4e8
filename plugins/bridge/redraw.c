/* MAME's Lua can fill a box as fast as it can plot a dot, so pictures travel as the boxes that changed. */
#include "session.h"

#include <string.h>

enum { WIDEST = 2048 };

static void compare(wire_pool *pool, const uint32_t *wanted, uint32_t *drawn, scene_shape view, msg_box_list *boxes) {
    size_t open[WIDEST] = {0}; /* For each column, the last box that started there, counted from 1. */
    for (unsigned y = 0; y < view.height; y++, wanted += view.width, drawn += view.width) {
        if (!memcmp(wanted, drawn, view.width * sizeof *drawn))
            continue;
        for (unsigned x = 0, end; x < view.width; x = end) {
            bool differs = false;
            for (end = x; end < view.width && wanted[end] == wanted[x]; end++)
                differs |= wanted[end] != drawn[end];
            msg_box *above = open[x] ? &boxes->at[open[x] - 1] : NULL;
            if (differs && above && above->width == end - x && above->colour == wanted[x] &&
                above->y + above->height == y) {
                above->height++;
            } else if (differs) {
                LIST_ADD(pool, *boxes, (msg_box){(uint16_t)x, (uint16_t)y, (uint16_t)(end - x), 1, wanted[x]});
                open[x] = boxes->count;
            }
        }
        memcpy(drawn, wanted, view.width * sizeof *drawn);
    }
}

/* Draws the rows of a card's monitor that have changed, and returns whether there were any. */
static bool draw_monitor(bridge_session *self, slot *card, uint32_t *wanted, uint32_t *border) {
    const stock_cards *cards = &self->cards;
    const cardcage_video *video = card->type->video;
    cardcage_picture pictures[CARDCAGE_MAX_CARDS];
    const size_t screen = cardcage_cage_screen_of(cards->cage, (size_t)(card - cards->slots));
    const size_t count = cardcage_cage_pictures(cards->cage, screen, pictures);
    const bool renewed = !card->seen[0] || cards->memory.now >= card->backdrop_until;
    const uint8_t *behind = session_overlay(self, video, cards->memory.now, &card->backdrop_until);
    bool any = false;
    for (size_t y = 0; y < video->height; y++) {
        bool changed = behind && renewed;
        for (size_t i = 0; i < count; i++)
            changed |= pictures[i].changed[y] > card->seen[i];
        if (changed)
            cardcage_mix_row(video, pictures, count, y, behind, wanted + y * video->width);
        any |= changed;
    }
    for (size_t i = 0; i < count; i++) {
        card->seen[i] = pictures[i].revision;
        *border |= pictures[i].border;
    }
    return any;
}

uint32_t redraw(bridge_session *self, slot *card, msg_box_list *boxes) {
    const cardcage_video *video = card->type->video;
    if (!video && !card->scenes)
        return 0;
    const scene_shape view =
        video ? (scene_shape){video->width, video->height, 0, 0} : scene_viewfinder(card->type->sensor);
    const size_t size = sizeof(uint32_t) * view.width * view.height;
    if (!card->drawn.size) /* the plugin's bitmap starts black. The second half is what it should show */
        memset(buffer_grow(&card->drawn, 2 * size), 0, 2 * size);
    uint32_t *drawn = (void *)card->drawn.bytes, *wanted = drawn + size / sizeof *drawn, border = 0;
    if (!video)
        scene_draw_viewfinder(card->scenes, card->card, self->cards.memory.now, wanted);
    if (!video || draw_monitor(self, card, wanted, &border))
        compare(&self->pool, wanted, drawn, view, boxes);
    return border;
}
