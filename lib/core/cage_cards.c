/* Building a cage, and putting cards in it. */
#include "cage_private.h"

static size_t aligned(size_t size) {
    return (size + _Alignof(max_align_t) - 1) / _Alignof(max_align_t) * _Alignof(max_align_t);
}

size_t cardcage_cage_size(const cardcage_config *configs, size_t count) {
    size_t size = aligned(sizeof(cardcage_cage));
    for (size_t i = 0; i < count; i++)
        size += aligned(configs[i].type->size);
    return size;
}

cardcage_cage *cardcage_cage_init(void *storage, size_t size, const cardcage_host *host, cardcage_time now) {
    const size_t used = cardcage_cage_size(NULL, 0);
    if (!storage || size < used || now < 0 || now > CARDCAGE_TIME_LIMIT)
        return NULL;
    cardcage_cage *cage = storage;
    *cage = (cardcage_cage){
        .host = host ? *host : (cardcage_host){0}, .now = now, .due = CARDCAGE_NEVER, .size = size, .used = used};
    return cage;
}

/* Whether the cards get along, with one more if that is not null. */
static bool check(const cardcage_cage *cage, const cardcage_config *more, cardcage_error *error) {
    cardcage_config configs[CARDCAGE_MAX_CARDS + 1];
    size_t count = 0;
    for (; count < cage->count; count++)
        configs[count] = cage->slots[count].card->config;
    if (more)
        configs[count++] = *more;
    return count == 0 || cardcage_check(configs, count, error);
}

bool cardcage_cage_check(const cardcage_cage *cage, cardcage_error *error) {
    return check(cage, NULL, error);
}

/* Wires up the card that has been put in the first free slot. */
static void plug_in(cardcage_cage *cage) {
    const size_t number = cage->count++;
    cardcage_card *card = cage->slots[number].card;
    for (size_t i = 0; i < number; i++) {
        cardcage_connect(card, cage->slots[i].card);
        cardcage_connect(cage->slots[i].card, card);
    }
    const cardcage_ports ports = card->ports;
    for (unsigned i = 0; card->config.type->bus != CARDCAGE_RS232 && i < 16 && ports.first + i < 256; i++) {
        cage->map.readers[ports.first + i] |= (uint16_t)((ports.reads >> i & 1) << number);
        cage->map.writers[ports.first + i] |= (uint16_t)((ports.writes >> i & 1) << number);
    }
    cardcage_cage_survey(cage);
}

bool cardcage_cage_fit(cardcage_cage *cage, const cardcage_config *config, const cardcage_host *own,
                       cardcage_error *error) {
    if (!check(cage, config, error))
        return false;
    const size_t size = aligned(config->type->size);
    if (size > cage->size - cage->used)
        return FAIL(error, "the cage has no room for the %s: it has %zu bytes and would need %zu", config->type->name,
                    cage->size, cage->used + size);

    cardcage_cage_advance(cage, cage->now); /* a new cable must not change the past */
    cage_slot *slot = &cage->slots[cage->count];
    *slot = (cage_slot){.host = own ? *own : cage->host, .sensor = config->type->sensor};
    if (!own)
        slot->host.interrupt = NULL; /* the cage drives that line */
    if (!slot->host.light)
        slot->pattern = cardcage_patterns(0);
    const cardcage_host relay = cardcage_cage_relay(slot);
    slot->card = cardcage_power_on((char *)cage + cage->used, config, &relay, cage->now);
    cage->used += size;
    plug_in(cage);
    return true;
}

bool cardcage_cage_add(cardcage_cage *cage, const char *text, cardcage_error *error) {
    cardcage_config config;
    return cardcage_parse(text, &config, error) && cardcage_cage_fit(cage, &config, NULL, error);
}

bool cardcage_cage_adopt(cardcage_cage *cage, cardcage_card *card, cardcage_error *error) {
    if (cage->count == CARDCAGE_MAX_CARDS)
        return FAIL(error, "the cage is full; the limit is %d cards", CARDCAGE_MAX_CARDS);
    for (size_t i = 0; i < cage->count; i++)
        if (cage->slots[i].card == card)
            return FAIL(error, "the %s is already in the cage", card->config.type->name);
    cage->slots[cage->count] = (cage_slot){.card = card};
    plug_in(cage);
    return true;
}

cardcage_card *cardcage_cage_card(const cardcage_cage *cage, size_t number) {
    return number < cage->count ? cage->slots[number].card : NULL;
}

size_t cardcage_cage_count(const cardcage_cage *cage) {
    return cage->count;
}
