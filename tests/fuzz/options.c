/* One card a line. What the parser accepts must be valid, and must read the same when it is written out again. */
#include "fuzz.h"

#include <stdio.h>

static void check_round_trip(const cardcage_config *config) {
    char text[512], setting[16];
    int used = snprintf(text, sizeof text, "%s", config->type->name);
    for (unsigned i = 0; i < config->type->option_count; i++) {
        const cardcage_option *option = &config->type->options[i];
        used += snprintf(text + used, sizeof text - (size_t)used, ",%s=%s", option->name,
                         cardcage_setting(option, config->option[i], setting, sizeof setting));
    }
    cardcage_config again;
    cardcage_error error;
    require(cardcage_check(config, 1, &error) && cardcage_parse(text, &again, &error));
    require(again.type == config->type && !memcmp(again.option, config->option, sizeof again.option));
}

int fuzz_options(const uint8_t *data, size_t size) {
    cardcage_config configs[CARDCAGE_MAX_CARDS + 1];
    cardcage_error error;
    size_t count = 0;
    char *text = copy_of(data, size), *rest;
    for (char *line = strtok_r(text, "\n", &rest); line && count <= CARDCAGE_MAX_CARDS;
         line = strtok_r(NULL, "\n", &rest))
        if (cardcage_parse(line, &configs[count], &error))
            check_round_trip(&configs[count++]);
    cardcage_check(configs, count, &error);
    free(text);
    return 0;
}
