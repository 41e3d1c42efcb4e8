/* What plugs into a cage from outside: monitors, joysticks and the scenes before its cameras. */
#include "cage_private.h"

#include <string.h>

enum { ALL_GUNS = 0xffffff };

/* Finds the cards that drive a screen, and returns how many. All those with only some of the guns share one. */
static size_t drivers_of(const cardcage_cage *cage, size_t screen, const cardcage_card **cards) {
    size_t count = 0, screens = 0, shared = SIZE_MAX;
    for (const cage_slot *slot = cage->slots; slot < cage->slots + cage->count; slot++) {
        const uint32_t guns = cardcage_guns(&slot->card->config);
        if (guns && guns != ALL_GUNS && shared == SIZE_MAX)
            shared = screens++;
        if (guns && (guns == ALL_GUNS ? screens++ : shared) == screen)
            cards[count++] = slot->card;
    }
    return count;
}

const cardcage_video *cardcage_cage_screen(const cardcage_cage *cage, size_t screen) {
    const cardcage_card *cards[CARDCAGE_MAX_CARDS];
    return drivers_of(cage, screen, cards) ? cards[0]->config.type->video : NULL;
}

static void add_row(const cardcage_video *video, const uint16_t *from, uint32_t *to) {
    unsigned pixel = from[0];
    uint32_t colour = video->colour(pixel);
    for (size_t x = 0; x < video->width; x++) {
        if (from[x] != pixel) {
            pixel = from[x];
            colour = video->colour(pixel);
        }
        to[x] |= colour & ALL_GUNS;
    }
}

bool cardcage_cage_picture(const cardcage_cage *cage, size_t screen, uint32_t *pixels, uint32_t *seen) {
    const cardcage_card *cards[CARDCAGE_MAX_CARDS];
    cardcage_picture pictures[CARDCAGE_MAX_CARDS];
    const size_t count = drivers_of(cage, screen, cards);
    uint32_t next = 1;
    for (size_t i = 0; i < count; i++) {
        pictures[i] = cardcage_picture_of(cards[i]);
        next += pictures[i].revision;
    }
    if (!count || (seen && *seen == next))
        return false;
    const cardcage_video *video = cards[0]->config.type->video;
    for (size_t row = 0; row < video->height; row++, pixels += video->width) {
        if (seen && count == 1 && pictures->changed[row] < *seen) /* one number cannot follow the rows of several */
            continue;
        memset(pixels, 0, video->width * sizeof *pixels);
        for (size_t i = 0; i < count; i++)
            add_row(video, pictures[i].pixels + row * video->width, pixels);
    }
    if (seen)
        *seen = next;
    return true;
}

void cardcage_cage_joystick(cardcage_cage *cage, unsigned player, int x, int y, unsigned buttons) {
    cardcage_cage_advance(cage, cage->now);
    for (cage_slot *slot = cage->slots; slot < cage->slots + cage->count; slot++) {
        const cardcage_type *type = slot->card->config.type;
        for (unsigned i = 0; i < type->input_count; i++) {
            const cardcage_input *input = &type->inputs[i];
            if (input->player != player)
                continue;
            if (input->control == CARDCAGE_BUTTON)
                cardcage_set_input(slot->card, i, (int)(buttons >> (input->button - 1) & 1));
            else
                cardcage_set_input(slot->card, i, input->control == CARDCAGE_AXIS_X ? x : y);
        }
    }
    cardcage_cage_survey(cage);
}

static bool show(cardcage_cage *cage, size_t card, const cardcage_pattern *pattern, cardcage_image image,
                 cardcage_error *error) {
    bool shown = false;
    cardcage_cage_advance(cage, cage->now);
    for (size_t i = 0; i < cage->count; i++) {
        cage_slot *slot = &cage->slots[i];
        if (!slot->sensor || (card != i && card != CARDCAGE_ALL_CARDS))
            continue;
        slot->pattern = pattern;
        slot->image = image;
        cardcage_light_changed(slot->card);
        shown = true;
    }
    cardcage_cage_survey(cage);
    return shown || FAIL(error, "there is no camera to show the scene to");
}

bool cardcage_cage_show_pattern(cardcage_cage *cage, size_t card, const char *name, cardcage_error *error) {
    for (size_t i = 0; cardcage_patterns(i); i++)
        if (!strcmp(cardcage_patterns(i)->name, name))
            return show(cage, card, cardcage_patterns(i), (cardcage_image){0}, error);
    (void)FAIL(error, "unknown pattern '%.64s'; the patterns are", name);
    for (size_t i = 0; cardcage_patterns(i); i++) {
        const size_t used = strlen(error->text);
        (void)snprintf(error->text + used, sizeof error->text - used, "%s %s", i ? "," : "",
                       cardcage_patterns(i)->name);
    }
    return false;
}

bool cardcage_cage_show_image(cardcage_cage *cage, size_t card, const cardcage_image *image, cardcage_error *error) {
    if (!image->pixels || !image->width || !image->height)
        return FAIL(error, "the scene's image is empty");
    return show(cage, card, NULL, *image, error);
}
