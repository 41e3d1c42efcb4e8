/* What plugs into a cage from outside: monitors, joysticks and the scenes before its cameras. */
#include "cage_private.h"

#include <string.h>

size_t cardcage_cage_screen_of(const cardcage_cage *cage, size_t card) {
    cardcage_config configs[CARDCAGE_MAX_CARDS];
    for (size_t i = 0; i < cage->count; i++)
        configs[i] = cage->slots[i].card->config;
    return card < cage->count ? cardcage_screen_of(configs, card) : CARDCAGE_NO_SCREEN;
}

const cardcage_video *cardcage_cage_screen(const cardcage_cage *cage, size_t screen) {
    for (size_t i = 0; i < cage->count; i++)
        if (cardcage_cage_screen_of(cage, i) == screen)
            return cage->slots[i].card->config.type->video;
    return NULL;
}

size_t cardcage_cage_pictures(const cardcage_cage *cage, size_t screen, cardcage_picture pictures[CARDCAGE_MAX_CARDS]) {
    size_t count = 0;
    for (size_t i = 0; i < cage->count; i++)
        if (screen != CARDCAGE_NO_SCREEN && cardcage_cage_screen_of(cage, i) == screen)
            pictures[count++] = cardcage_picture_of(cage->slots[i].card);
    return count;
}

bool cardcage_cage_picture(const cardcage_cage *cage, size_t screen, uint32_t *pixels, uint32_t *seen) {
    cardcage_picture pictures[CARDCAGE_MAX_CARDS];
    const size_t count = cardcage_cage_pictures(cage, screen, pictures);
    uint32_t next = 1;
    for (size_t i = 0; i < count; i++)
        next += pictures[i].revision;
    if (!count || (seen && *seen == next))
        return false;
    const cardcage_video *video = cardcage_cage_screen(cage, screen);
    for (size_t row = 0; row < video->height; row++)
        if (!seen || count > 1 || pictures->changed[row] >= *seen) /* one number cannot follow the rows of several */
            cardcage_mix_row(video, pictures, count, row, NULL, pixels + row * video->width);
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
