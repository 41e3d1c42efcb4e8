/* The list of cards, and the reading and checking of their settings. */
#include "board.h"

#include <ctype.h>
#include <string.h>

const char *const cardcage_off_on[2] = {"off", "on"};

static const cardcage_type *const types[] = {
#define CARDCAGE_CARD(symbol, name, bus, title) &cardcage_##symbol##_type,
#include <cardcage/catalogue.def>
#undef CARDCAGE_CARD
};

const char *cardcage_version(void) {
    return CARDCAGE_VERSION;
}

const cardcage_type *cardcage_catalogue(size_t index) {
    return index < COUNT(types) ? types[index] : NULL;
}

static bool same_word(const char *a, const char *b) {
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b))
        a++, b++;
    return !*a && !*b;
}

const cardcage_type *cardcage_find(const char *name) {
    size_t i = 0;
    while (i < COUNT(types) && !same_word(types[i]->name, name))
        i++;
    return cardcage_catalogue(i);
}

unsigned cardcage_traits(const cardcage_type *type) {
    return type->verbs->traits;
}

cardcage_config cardcage_defaults(const cardcage_type *type) {
    cardcage_config config = {.type = type};
    for (unsigned i = 0; i < type->option_count; i++)
        config.option[i] = type->options[i].initial;
    return config;
}

bool cardcage_number(const char *text, int32_t *value) {
    static const char digits[] = "0123456789abcdef";
    size_t length = strlen(text);
    const int prefix = length > 2 && text[0] == '0' ? tolower((unsigned char)text[1]) : 0;
    const int suffix = length > 1 ? tolower((unsigned char)text[length - 1]) : 0;
    size_t radix = 10;
    if (prefix == 'x' || prefix == 'o') {
        radix = prefix == 'x' ? 16 : 8;
        text += 2;
        length -= 2;
    } else if (suffix == 'h' || suffix == 'q') {
        radix = suffix == 'h' ? 16 : 8;
        length--;
    }
    int64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        const char *digit = memchr(digits, tolower((unsigned char)text[i]), radix);
        if (!digit)
            return false;
        sum = sum * (int64_t)radix + (digit - digits);
        if (sum > INT32_MAX)
            return false;
    }
    *value = (int32_t)sum;
    return length > 0;
}

char *cardcage_setting(const cardcage_option *option, int32_t value, char *text, size_t size) {
    if (option->choices && value >= 0 && value <= option->max)
        (void)snprintf(text, size, "%s", option->choices[value]);
    else
        (void)snprintf(text, size, option->hex ? "0x%02X" : "%d", (int)value);
    return text;
}

/* Adds the next name to a list that ends a message. */
static void list(cardcage_error *error, size_t index, const char *name) {
    const size_t used = strlen(error->text);
    (void)snprintf(error->text + used, sizeof error->text - used, "%s%s", index ? ", " : " ", name);
}

static bool in_range(const cardcage_option *option, int32_t value) {
    return value >= option->min && value <= option->max && (value - option->min) % option->step == 0;
}

static bool refuse_setting(const cardcage_type *type, const cardcage_option *option, const char *text,
                           cardcage_error *error) {
    if (option->choices) {
        (void)FAIL(error, "%s: %s cannot be '%s'; it is one of", type->name, option->name, text);
        for (int32_t i = 0; i <= option->max; i++)
            list(error, (size_t)i, option->choices[i]);
        return false;
    }
    char min[16], max[16];
    return FAIL(error, "%s: %s cannot be '%s'; it runs from %s to %s in steps of %d", type->name, option->name, text,
                cardcage_setting(option, option->min, min, sizeof min),
                cardcage_setting(option, option->max, max, sizeof max), (int)option->step);
}

/* Settings that start with off and on may be written 0 and 1, and the bare name means on. */
static bool is_switch(const cardcage_option *option) {
    return option->choices && same_word(option->choices[0], cardcage_off_on[0]);
}

static bool read_setting(const cardcage_option *option, const char *text, int32_t *value) {
    if (!option->choices)
        return cardcage_number(text, value) && in_range(option, *value);
    for (*value = 0; *value <= option->max; ++*value)
        if (same_word(option->choices[*value], text))
            return true;
    return is_switch(option) && cardcage_number(text, value) && *value <= 1;
}

static bool set_option(cardcage_config *config, char *pair, cardcage_error *error) {
    const cardcage_type *type = config->type;
    char *equals = strchr(pair, '=');
    if (equals)
        *equals = 0;
    for (unsigned i = 0; i < type->option_count; i++) {
        const cardcage_option *option = &type->options[i];
        if (!same_word(option->name, pair))
            continue;
        const char *text = equals ? equals + 1 : is_switch(option) ? "on" : "";
        return read_setting(option, text, &config->option[i]) || refuse_setting(type, option, text, error);
    }
    (void)FAIL(error, "%s has no option '%s'; it has", type->name, pair);
    for (unsigned i = 0; i < type->option_count; i++)
        list(error, i, type->options[i].name);
    return false;
}

/* Copies the text up to the next comma. Returns what follows that, or null at the end. */
static const char *next_word(const char *text, char *word, size_t size) {
    const size_t length = strcspn(text, ",");
    const size_t kept = length < size ? length : size - 1;
    memcpy(word, text, kept);
    word[kept] = 0;
    if (length >= size)
        word[size - 2] = '~'; /* a word that was cut must not pass for a shorter one */
    return text[length] ? text + length + 1 : NULL;
}

bool cardcage_parse(const char *text, cardcage_config *config, cardcage_error *error) {
    char word[64];
    text = next_word(text, word, sizeof word);
    const cardcage_type *type = cardcage_find(word);
    if (!type) {
        (void)FAIL(error, "unknown card '%s'; the cards are", word);
        for (size_t i = 0; cardcage_catalogue(i); i++)
            list(error, i, cardcage_catalogue(i)->name);
        return false;
    }
    cardcage_config read = cardcage_defaults(type);
    while (text) {
        text = next_word(text, word, sizeof word);
        if (!set_option(&read, word, error))
            return false;
    }
    *config = read;
    return true;
}

bool cardcage_settings_valid(const cardcage_config *config, cardcage_error *error) {
    for (unsigned i = 0; i < config->type->option_count; i++) {
        const cardcage_option *option = &config->type->options[i];
        char text[16];
        if (!in_range(option, config->option[i]))
            return refuse_setting(config->type, option, cardcage_setting(option, config->option[i], text, sizeof text),
                                  error);
    }
    return true;
}

cardcage_ports cardcage_ports_of(const cardcage_config *config) {
    return config->type->verbs->ports(config->option);
}

uint32_t cardcage_guns(const cardcage_config *config) {
    return config->type->verbs->guns ? config->type->verbs->guns(config) : config->type->video ? 0xffffff : 0;
}

static bool uses(cardcage_ports ports, unsigned port) {
    return port - ports.first < 16 && ((ports.reads | ports.writes) >> (port - ports.first) & 1);
}

static bool get_along(const cardcage_config *a, const cardcage_config *b, cardcage_error *error) {
    const cardcage_ports first = cardcage_ports_of(a), second = cardcage_ports_of(b);
    if (a->type->bus == b->type->bus && !(first.shared && second.shared))
        for (unsigned port = 0; port < 0x100; port++)
            if (uses(first, port) && uses(second, port))
                return FAIL(error, "%s and %s clash at port %02XH", a->type->name, b->type->name, port);
    const char *why = a->type->verbs->clash ? a->type->verbs->clash(a, b) : NULL;
    return !why || FAIL(error, "%s and %s clash: %s", a->type->name, b->type->name, why);
}

bool cardcage_check(const cardcage_config *configs, size_t count, cardcage_error *error) {
    if (count > CARDCAGE_MAX_CARDS)
        return FAIL(error, "%zu cards are too many; the limit is %d", count, CARDCAGE_MAX_CARDS);
    for (size_t i = 0; i < count; i++) {
        if (!cardcage_settings_valid(&configs[i], error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (!get_along(&configs[j], &configs[i], error))
                return false;
    }
    return true;
}
