/* The calls of card.h: time keeping and port decoding, common to every board. */
#include "board.h"

#include <string.h>

static const struct cardcage_verbs *verbs(const cardcage_card *card) {
    return card->config.type->verbs;
}

static bool decodes(const cardcage_card *card, uint16_t mask, uint8_t port) {
    const unsigned offset = (unsigned)port - card->ports.first;
    return offset < 16 && (mask >> offset & 1);
}

cardcage_card *cardcage_power_on(void *storage, const cardcage_config *config, const cardcage_host *host,
                                 cardcage_time now) {
    cardcage_error error;
    if (!storage || now < 0 || now > CARDCAGE_TIME_LIMIT || !cardcage_settings_valid(config, &error))
        return NULL;
    const cardcage_card head = {
        .config = *config, .host = host ? *host : (cardcage_host){0}, .ports = cardcage_ports_of(config), .now = now};
    cardcage_card *card = memset(storage, 0, config->type->size);
    *card = head;
    if (verbs(card)->power_on)
        verbs(card)->power_on(card);
    return card;
}

void cardcage_connect(cardcage_card *card, cardcage_card *other) {
    if (verbs(card)->connect)
        verbs(card)->connect(card, other);
}

const cardcage_config *cardcage_config_of(const cardcage_card *card) {
    return &card->config;
}

void cardcage_advance(cardcage_card *card, cardcage_time now) {
    if (now <= card->now || now > CARDCAGE_TIME_LIMIT)
        return;
    if (verbs(card)->advance)
        verbs(card)->advance(card, now);
    card->now = now;
}

void cardcage_reset(cardcage_card *card, cardcage_time now) {
    cardcage_advance(card, now);
    if (verbs(card)->reset)
        verbs(card)->reset(card);
}

cardcage_time cardcage_next_event(const cardcage_card *card) {
    return verbs(card)->next_event ? verbs(card)->next_event(card) : CARDCAGE_NEVER;
}

cardcage_reply cardcage_foresee(const cardcage_card *card, cardcage_time when, uint8_t port) {
    if (!decodes(card, card->ports.reads, port))
        return (cardcage_reply){.value = 0xff, .until = CARDCAGE_NEVER};
    when = when < card->now ? card->now : earlier(when, CARDCAGE_TIME_LIMIT);
    return verbs(card)->peek(card, when, (unsigned)port - card->ports.first);
}

cardcage_reply cardcage_peek(const cardcage_card *card, uint8_t port) {
    return cardcage_foresee(card, card->now, port);
}

cardcage_reply cardcage_in(cardcage_card *card, cardcage_time now, uint8_t port) {
    cardcage_advance(card, now);
    cardcage_reply reply = cardcage_peek(card, port);
    if (verbs(card)->was_read && decodes(card, card->ports.reads, port))
        reply.changed = verbs(card)->was_read(card, (unsigned)port - card->ports.first);
    return reply;
}

bool cardcage_out(cardcage_card *card, cardcage_time now, uint8_t port, uint8_t value) {
    cardcage_advance(card, now);
    return decodes(card, card->ports.writes, port) &&
           verbs(card)->write(card, (unsigned)port - card->ports.first, value);
}

bool cardcage_describe(const cardcage_card *card, bool write, uint8_t port, uint8_t value, char *text, size_t size) {
    const bool answers = decodes(card, write ? card->ports.writes : card->ports.reads, port);
    if (size)
        text[0] = 0;
    if (size && answers)
        verbs(card)->describe(card, write, (unsigned)port - card->ports.first, value, (words){text, size});
    return answers;
}

cardcage_memory cardcage_window(cardcage_card *card) {
    return verbs(card)->window ? verbs(card)->window(card) : (cardcage_memory){0};
}

cardcage_picture cardcage_picture_of(const cardcage_card *card) {
    return verbs(card)->picture ? verbs(card)->picture(card) : (cardcage_picture){0};
}

bool cardcage_showing(const cardcage_card *card) {
    return verbs(card)->showing && verbs(card)->showing(card);
}

void cardcage_plot(const cardcage_card *card, uint32_t *pixels) {
    if (verbs(card)->plot)
        verbs(card)->plot(card, pixels);
}

void cardcage_set_input(cardcage_card *card, unsigned index, int value) {
    if (index < card->config.type->input_count)
        verbs(card)->input(card, index, value < -127 ? -127 : value > 127 ? 127 : value);
}

void cardcage_light_changed(cardcage_card *card) {
    if (verbs(card)->light_changed)
        verbs(card)->light_changed(card);
}

void cardcage_dma_read(cardcage_card *card, unsigned address, unsigned stride, uint8_t *bytes, size_t count) {
    if (card->host.dma_read)
        card->host.dma_read(card->host.context, (uint16_t)address, (uint16_t)stride, bytes, count);
    else
        memset(bytes, 0xff, count);
}

void cardcage_hold(cardcage_card *card, cardcage_time when, cardcage_time duration) {
    if (card->host.hold)
        card->host.hold(card->host.context, when, duration);
}

void cardcage_interrupt(cardcage_card *card, bool asserted) {
    if (card->interrupt == asserted)
        return;
    card->interrupt = asserted;
    if (card->host.interrupt)
        card->host.interrupt(card->host.context, asserted);
}

cardcage_time cardcage_light(cardcage_card *card, unsigned camera, cardcage_time when, uint16_t *cells) {
    if (!card->host.light) {
        const cardcage_sensor *sensor = card->config.type->sensor;
        memset(cells, 0, sizeof *cells * sensor->width * sensor->height * sensor->arrays);
        return CARDCAGE_NEVER;
    }
    const cardcage_time until = card->host.light(card->host.context, camera, when, cells);
    return until > when ? until : when + CARDCAGE_SECOND / 1000; /* time must move on, whatever the host says */
}

void cardcage_notice(cardcage_card *card, unsigned cause, const char *text) {
    if (card->host.notice && !(card->noticed >> cause & 1))
        card->host.notice(card->host.context, text);
    card->noticed |= 1u << cause;
}
