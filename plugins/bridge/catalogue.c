/* The catalogue of cards, terminal boards, machines and patterns. */
#include "session.h"

#include "scene/scenes.h"

#include <string.h>

enum { SETTING_SIZE = 32 };

static uint32_t place_of(const cardcage_option *option, int32_t value) {
    return (uint32_t)((value - option->min) / option->step + 1);
}

static msg_card_option describe_option(wire_pool *pool, const cardcage_option *option) {
    msg_card_option made = {option->name, option->help, place_of(option, option->initial), option->choices, {0}};
    for (int32_t value = option->min; value <= option->max; value += option->step)
        LIST_ADD(pool, made.settings, cardcage_setting(option, value, pool_allocate(pool, SETTING_SIZE), SETTING_SIZE));
    return made;
}

static msg_card_type describe_type(wire_pool *pool, const cardcage_type *type) {
    static const char *const buses[] = {"s100", "multibus", "rs232"};
    const unsigned traits = cardcage_traits(type);
    msg_card_type made = {type->name,
                          type->title,
                          type->bus,
                          .usually_z80 = traits & CARDCAGE_USUALLY_Z80,
                          .usual = traits & CARDCAGE_DEFAULT_CARD,
                          .speakers = (uint8_t)type->speakers};
    LIST_ADD(pool, made.slots, buses[type->bus]);
    if (traits & CARDCAGE_ON_APPLE2)
        LIST_ADD(pool, made.slots, "apple2");
    if (traits & CARDCAGE_ON_ISA)
        LIST_ADD(pool, made.slots, "isa");
    for (unsigned i = 0; i < type->option_count; i++)
        LIST_ADD(pool, made.options, describe_option(pool, &type->options[i]));
    for (unsigned i = 0; i < type->input_count; i++)
        LIST_ADD(pool, made.inputs, type->inputs[i]);
    for (size_t i = 0; cardcage_layouts(type, i); i++)
        LIST_ADD(pool, made.layouts, *cardcage_layouts(type, i));

    const cardcage_video *video = type->video;
    if (video) {
        made.video = pool_allocate(pool, sizeof *made.video);
        *made.video = (msg_shape){video->width,
                                  video->height,
                                  (double)video->aspect_x / video->aspect_y,
                                  video->margin,
                                  (double)video->total_dots * video->total_lines / video->dot_clock,
                                  cardcage_has_key(video)};
    }
    if (type->sensor) {
        const scene_shape view = scene_viewfinder(type->sensor);
        made.cameras = (uint8_t)type->sensor->cameras;
        made.view = pool_allocate(pool, sizeof *made.view);
        *made.view = (msg_shape){view.width, view.height, .aspect = (double)view.aspect_x / view.aspect_y};
    }
    return made;
}

bool answer_catalogue(bridge_session *self, msg_catalogue *all) {
    *all = (msg_catalogue){.version = cardcage_version(), .scene_list = SCENE_LIST};
    for (size_t i = 0; cardcage_catalogue(i); i++)
        LIST_ADD(&self->pool, all->types, describe_type(&self->pool, cardcage_catalogue(i)));
    for (size_t i = 0; terminal_boards(i); i++)
        LIST_ADD(&self->pool, all->terminals, *terminal_boards(i));
    for (size_t i = 0; machine_models(i); i++)
        LIST_ADD(&self->pool, all->machines, *machine_models(i));
    for (size_t i = 0; cardcage_patterns(i); i++)
        LIST_ADD(&self->pool, all->patterns, *cardcage_patterns(i));
    return true;
}

static cardcage_config *parse(bridge_session *self, msg_text_list specs) {
    cardcage_config *cards = pool_allocate(&self->pool, specs.count * sizeof *cards);
    for (size_t i = 0; i < specs.count; i++)
        if (!cardcage_parse(specs.at[i], &cards[i], &self->error))
            return NULL;
    return cards;
}

cardcage_config *session_cards(bridge_session *self, msg_text_list specs) {
    cardcage_config *cards = parse(self, specs);
    return cards && cardcage_check(cards, specs.count, &self->error) ? cards : NULL;
}

static msg_u8_list list_ports(wire_pool *pool, uint8_t port, unsigned mask) {
    msg_u8_list ports = {0};
    for (; mask; mask >>= 1, port++)
        if (mask & 1)
            LIST_ADD(pool, ports, port);
    return ports;
}

bool answer_parse_cards(bridge_session *self, msg_text_list specs, bool may_clash, msg_card_facts_list *cards) {
    const cardcage_config *configs = may_clash ? parse(self, specs) : session_cards(self, specs);
    for (size_t i = 0; configs && i < specs.count; i++) {
        const cardcage_type *type = configs[i].type;
        const cardcage_ports ports = cardcage_ports_of(&configs[i]);
        msg_card_facts facts = {type->name,
                                type->video ? (int32_t)cardcage_screen_of(configs, i) : -1,
                                list_ports(&self->pool, ports.first, ports.reads),
                                list_ports(&self->pool, ports.first, ports.writes),
                                {0}};
        for (unsigned option = 0; option < type->option_count; option++)
            LIST_ADD(&self->pool, facts.settings, place_of(&type->options[option], configs[i].option[option]));
        LIST_ADD(&self->pool, *cards, facts);
    }
    return configs;
}

bool answer_card_spec(bridge_session *self, wire_text name, msg_u32_list settings, wire_text *spec) {
    cardcage_config card;
    if (!cardcage_parse(name, &card, &self->error))
        return false;
    for (size_t i = 0; i < settings.count && i < card.type->option_count; i++)
        card.option[i] = card.type->options[i].min + ((uint16_t)settings.at[i] - 1) * card.type->options[i].step;
    *spec = machine_card_text(&card, pool_allocate(&self->pool, CARD_TEXT_SIZE));
    return true;
}

bool answer_parse_number(bridge_session *self, wire_text digits, int32_t *value) {
    (void)self;
    *value = cardcage_number(digits, value) ? *value : -1;
    return true;
}

bool answer_check_ports(bridge_session *self, wire_text machine, wire_text terminal, msg_text_list specs,
                        msg_text_list *warnings) {
    const machine_model *model = machine_model_named(machine);
    const terminal_board *board = terminal ? terminal_find(terminal) : NULL;
    const cardcage_config *cards = session_cards(self, specs);
    for (size_t i = 0; cards && i < specs.count; i++) {
        const char *name = cards[i].type->name;
        int port = model ? machine_port_clash(&cards[i], model->first_port, model->ports) : -1;
        if (port >= 0)
            return FAIL(&self->error, "%s and %s clash at port %02XH", name, model->port_user, (unsigned)port);
        port = board ? machine_port_clash(&cards[i], board->first_port, board->ports) : -1;
        if (port < 0)
            continue;
        (void)FAIL(&self->error, "%s and the %s terminal clash at port %02XH", name, terminal, (unsigned)port);
        if (port == board->status || port == board->data)
            return false;
        LIST_ADD(&self->pool, *warnings, pool_adopt(&self->pool, system_copy(self->error.text)));
    }
    return cards;
}
