#include "models.h"

#include "fail.h"

#include <string.h>

#define BACKPLANE                                                                                                      \
    .ram_last = 0xffff, .backplane = true, .bus = "s100", .slot = "s100:%d", .first_slot = 3, .slots = 16,             \
    .first_port = SENSE_SWITCH_PORT, .ports = 1, .port_user = "the sense switches"

/* clang-format off */
static const machine_model models[] = {
    {"altair", "altair", "al8800bt", .hz = 2000000, .terminal = "sio0", BACKPLANE},
    {"z2", "z2", "mcb216", .z80 = true, .hz = 4000000, .terminal = "tuart", BACKPLANE},
    {"sbc8020", "sbc8020", "al8800bt", .hz = 19353600 / 9, .ram_first = 0x3000, .ram_last = 0x3fff, .stack = 0x3f80,
     .terminal = "sbc8020", .monitor = true, .bus = "multibus", .slot = "slot%d", .first_slot = 1, .slots = 3,
     .first_port = 0xd4, .ports = 0xf0 - 0xd4, .port_user = "the SBC 80/20's own chips"},
    {"apple2", "apple2p", .own_screen = true, .bus = "apple2", .slot = "sl%d", .first_slot = 3, .slots = 1,
     .emptied = "sl3 sl4 sl6"},
    {"pc", "ibm5150", .own_screen = true, .bus = "isa", .slot = "isa%d", .first_slot = 5, .slots = 1,
     .emptied = "isa2 isa3 isa4 kbd"},
};
/* clang-format on */

const machine_model *machine_models(size_t index) {
    return index < COUNT(models) ? &models[index] : NULL;
}

const machine_model *machine_model_named(const char *name) {
    size_t i = 0;
    while (i < COUNT(models) && strcmp(models[i].name, name) != 0)
        i++;
    return machine_models(i);
}

const machine_model *machine_model_s100(bool z80) {
    return &models[z80];
}

int machine_port_clash(const cardcage_config *card, unsigned first, unsigned count) {
    const cardcage_ports ports = cardcage_ports_of(card);
    unsigned port = ports.first;
    for (unsigned set = card->type->bus == CARDCAGE_RS232 ? 0 : ports.reads | ports.writes; set; set >>= 1, port++)
        if (set & 1 && port - first < count)
            return (int)port;
    return -1;
}

char *machine_card_text(const cardcage_config *card, char text[CARD_TEXT_SIZE]) {
    (void)snprintf(text, CARD_TEXT_SIZE, "%s", card->type->name);
    for (unsigned i = 0; i < card->type->option_count; i++) {
        const cardcage_option *option = &card->type->options[i];
        const size_t used = strlen(text);
        char setting[32];
        if (card->option[i] != option->initial)
            (void)snprintf(text + used, CARD_TEXT_SIZE - used, ",%s=%s", option->name,
                           cardcage_setting(option, card->option[i], setting, sizeof setting));
    }
    return text;
}
