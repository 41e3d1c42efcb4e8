/* Saving and loading all the cards of a cage. */
#include "cage_private.h"

enum { LENGTH_SIZE = 4 };

size_t cardcage_cage_state_size(const cardcage_cage *cage) {
    size_t size = 0;
    for (size_t i = 0; i < cage->count; i++)
        size += LENGTH_SIZE + cardcage_state_size(cage->slots[i].card);
    return size;
}

void cardcage_cage_save(cardcage_cage *cage, cardcage_time now, uint8_t *state) {
    cardcage_cage_advance(cage, now);
    for (size_t i = 0; i < cage->count; i++) {
        const size_t length = cardcage_state_size(cage->slots[i].card);
        put_number(state, LENGTH_SIZE, length);
        cardcage_save(cage->slots[i].card, state + LENGTH_SIZE);
        state += LENGTH_SIZE + length;
    }
}

static size_t length_at(const uint8_t *bytes) {
    return (size_t)get_number(bytes, LENGTH_SIZE);
}

static bool loadable(const cardcage_cage *cage, const uint8_t *state, size_t size, cardcage_error *error) {
    for (size_t i = 0; i < cage->count; i++) {
        if (size < LENGTH_SIZE || length_at(state) > size - LENGTH_SIZE)
            return FAIL(error, "the state is cut off, or was saved with fewer cards");
        const size_t length = length_at(state);
        if (!cardcage_state_loadable(cage->slots[i].card, state + LENGTH_SIZE, length, error))
            return false;
        state += LENGTH_SIZE + length;
        size -= LENGTH_SIZE + length;
    }
    return size == 0 || FAIL(error, "the state was saved with other cards");
}

bool cardcage_cage_load(cardcage_cage *cage, const uint8_t *state, size_t size, cardcage_error *error) {
    if (!loadable(cage, state, size, error))
        return false;
    for (size_t i = 0; i < cage->count; i++) {
        cardcage_card *card = cage->slots[i].card;
        cardcage_load(card, state + LENGTH_SIZE, length_at(state), error);
        state += LENGTH_SIZE + length_at(state);
        if (i == 0 || card->now > cage->now)
            cage->now = card->now;
    }
    cardcage_cage_survey(cage);
    return true;
}
