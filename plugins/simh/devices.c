/* A SIMH device for each S-100 card of the catalogue. docs/simh.md has the commands. */
#include "altairz80_defs.h"

#include "bus.h"
#include "hooks.h"
#include "window.h"

#include "picture/png_writer.h"
#include "system/system.h"

#include <ctype.h>

#ifndef CONST /* which SIMH 4 has */
#define CONST
#endif

extern DEVICE *sim_devices[]; /* tools/simh gives it room for ours */
t_stat altairz80_instr(void); /* and this name to AltairZ80's sim_instr */
bool altairz80_counts_cycles(void);

enum { MEMORY_BOARDS = 4, MOST_DEVICES = 64, NAME_SIZE = 24, INSTRUCTIONS_A_LOOK = 10000 };

typedef struct card_device {
    UNIT unit; /* first, as SIMH's callbacks are given this */
    DEVICE device;
    simh_slot slot;
    simh_window window;
    char name[NAME_SIZE], option_names[CARDCAGE_MAX_OPTIONS][NAME_SIZE];
    MTAB modifiers[CARDCAGE_MAX_OPTIONS + SIMH_PLAYERS + 2];
    REG registers[6];
} card_device;

static card_device devices[MOST_DEVICES];
static size_t device_count;

static simh_slot *enabled[MOST_DEVICES];
static size_t enabled_count;

static t_stat complain(const cardcage_error *error) {
    printf("cardcage: %s\n", error->text);
    return SCPE_ARG;
}

static bool is_enabled(const card_device *self) {
    return !(self->device.flags & DEV_DIS);
}

static bool wake(cardcage_error *error) {
    enabled_count = 0;
    for (size_t i = 0; i < device_count; i++)
        if (is_enabled(&devices[i]))
            enabled[enabled_count++] = &devices[i].slot;
    return simh_wake(enabled, enabled_count, error);
}

static void rest(void) {
    simh_rest(enabled, enabled_count);
}

static size_t screen_of(const card_device *self) {
    size_t number = 0;
    for (const card_device *before = devices; before < self; before++)
        number += is_enabled(before);
    return cardcage_cage_screen_of(simh_cage, number);
}

/* SIMH calls this for RESET, RUN and BOOT, and when the device has been enabled or disabled. */
static t_stat reset(DEVICE *device) {
    card_device *self = device->ctxt;
    cardcage_error error;
    if (!is_enabled(self)) {
        self->slot.has_state = false;
        simh_close_window(&self->window);
    } else if (wake(&error)) {
        cardcage_reset(self->slot.card, simh_now);
        rest();
    } else {
        device->flags |= self->slot.has_state ? 0 : DEV_DIS;
        return complain(&error);
    }
    return SCPE_OK;
}

static char *copy_name(char *to, size_t size, const char *from, int (*change_case)(int)) {
    (void)snprintf(to, size, "%s", from);
    for (char *letter = to; *letter; letter++)
        *letter = (char)change_case((unsigned char)*letter);
    return to;
}

/* Moving a jumper powers the card on afresh. */
static t_stat set_option(UNIT *unit, int32 index, CONST char *value, void *description) {
    (void)description;
    simh_slot *slot = &((card_device *)unit)->slot;
    const simh_slot before = *slot;
    const cardcage_type *type = slot->config.type;
    char text[CBUFSIZE];
    cardcage_config parsed;
    cardcage_error error;
    (void)snprintf(text, sizeof text, "%s,%s=", type->name, type->options[index].name);
    copy_name(text + strlen(text), sizeof text - strlen(text), value ? value : "", tolower);
    if (!cardcage_parse(text, &parsed, &error))
        return complain(&error);
    slot->config.option[index] = parsed.option[index];
    slot->has_state = false;
    if (!wake(&error)) {
        *slot = before;
        return complain(&error);
    }
    rest();
    return SCPE_OK;
}

static t_stat show_option(FILE *stream, UNIT *unit, int32 index, CONST void *description) {
    (void)description;
    const cardcage_config *config = &((card_device *)unit)->slot.config;
    const cardcage_option *option = &config->type->options[index];
    char text[NAME_SIZE];
    fprintf(stream, "%s=%s", option->name, cardcage_setting(option, config->option[index], text, sizeof text));
    return SCPE_OK;
}

static t_stat set_stick(UNIT *unit, int32 player, CONST char *value, void *description) {
    (void)description;
    int x, y, buttons, end = 0;
    if (!value || sscanf(value, "%4d:%4d:%2d%n", &x, &y, &buttons, &end) != 3 || value[end] || abs(x) > 127 ||
        abs(y) > 127 || buttons < 0 || buttons > 15)
        return complain(&(cardcage_error){"a stick is X:Y:BUTTONS, with axes from -127 to 127 and buttons to 15"});
    ((card_device *)unit)->slot.sticks[player] = (simh_stick){x, y, buttons};
    return SCPE_OK;
}

static t_stat snapshot(UNIT *unit, int32 unused, CONST char *path, void *description) {
    (void)unused, (void)description;
    const card_device *self = (card_device *)unit;
    const char *ending = path ? strrchr(path, '.') : NULL;
    cardcage_error error = {"a snapshot's name ends in .png, and SIMH allows no space or comma in it"};
    if (!is_enabled(self))
        return SCPE_UDIS;
    if (!ending || (strcmp(ending, ".png") != 0 && strcmp(ending, ".PNG") != 0) || !wake(&error))
        return complain(&error);

    const cardcage_video *video = self->slot.config.type->video;
    const size_t count = (size_t)video->width * video->height;
    uint32_t *pixels = system_allocate(count * sizeof *pixels);
    uint8_t *rgb = system_allocate(count * 3);
    cardcage_cage_picture(simh_cage, screen_of(self), pixels, NULL);
    rest();
    for (size_t i = 0; i < count * 3; i++)
        rgb[i] = (uint8_t)(pixels[i / 3] >> (16 - i % 3 * 8));
    const bool written = picture_write_png(path, rgb, video->width, video->height, &error);
    free(rgb);
    free(pixels);
    return written ? SCPE_OK : complain(&error);
}

static t_stat attach_scene(UNIT *unit, CONST char *source) {
    cardcage_error error;
    if (!scene_set(((card_device *)unit)->slot.scenes, source, &error))
        return complain(&error);
    unit->filename = system_copy(source);
    unit->flags |= UNIT_ATT;
    return SCPE_OK;
}

static t_stat detach_scene(UNIT *unit) {
    cardcage_error error;
    free(unit->filename);
    unit->filename = NULL;
    unit->flags &= ~(uint32)UNIT_ATT;
    return scene_set(((card_device *)unit)->slot.scenes, cardcage_patterns(0)->name, &error) ? SCPE_OK
                                                                                             : complain(&error);
}

static t_stat refresh_window(UNIT *unit) {
    card_device *self = (card_device *)unit;
    simh_show_window(&self->window, &self->device, simh_cage, screen_of(self));
    return sim_activate(unit, INSTRUCTIONS_A_LOOK);
}

t_stat sim_instr(void) {
    cardcage_error error;
    if (!wake(&error))
        return complain(&error);
    if (simh_cage && !altairz80_counts_cycles()) {
        rest();
        return complain(&(cardcage_error){"the cards need the 8080 or the Z80, with SET CPU MMU"});
    }
    for (card_device *self = devices; self < devices + device_count; self++) {
        self->window.seen = 0;
        if (is_enabled(self) && self->slot.config.type->video)
            sim_activate(&self->unit, 0);
    }
    const t_stat reason = altairz80_instr();
    for (card_device *self = devices; self < devices + device_count; self++) {
        if (sim_is_active(&self->unit))
            refresh_window(&self->unit);
        sim_cancel(&self->unit);
    }
    rest();
    return reason;
}

static REG hidden_register(const char *name, void *words, size_t size) {
    static uint32 model[1];
    REG made = {BRDATA(MODEL, model, 16, 32, 1), REG_HRO};
    made.name = (char *)name;
    made.loc = words;
    made.depth = (uint32)((size + sizeof *model - 1) / sizeof *model);
    return made;
}

static void add_modifiers(card_device *self, const cardcage_type *type) {
    static char *const sticks[SIMH_PLAYERS] = {"STICK1", "STICK2"};
    const uint32 mask = MTAB_XTD | MTAB_VDV;
    MTAB *next = self->modifiers;
    for (uint32 i = 0; i < type->option_count; i++) {
        char *name = copy_name(self->option_names[i], NAME_SIZE, type->options[i].name, toupper);
        *next++ = (MTAB){mask, i, name, name, set_option, show_option};
    }
    for (uint32 player = 0; type->input_count && player < SIMH_PLAYERS; player++)
        *next++ = (MTAB){mask, player, NULL, sticks[player], set_stick};
    if (type->video)
        *next = (MTAB){mask | MTAB_NC, 0, NULL, "SNAPSHOT", snapshot};
}

/* Further boards of a kind have B, C and so on after the name. */
static DEVICE *make_device(const cardcage_type *type, int copy) {
    card_device *self = &devices[device_count++];
    simh_slot *slot = &self->slot;
    simh_prepare(slot, type);
    copy_name(self->name, NAME_SIZE - 1, type->name, toupper);
    self->name[strlen(self->name)] = copy ? (char)('A' + copy) : 0;
    add_modifiers(self, type);
    self->registers[0] = hidden_register("TIME", &simh_now, sizeof simh_now);
    self->registers[1] = hidden_register("OPTIONS", slot->config.option, sizeof slot->config.option);
    self->registers[2] = hidden_register("STICKS", slot->sticks, sizeof slot->sticks);
    self->registers[3] = hidden_register("HAS_STATE", &slot->has_state, sizeof slot->has_state);
    self->registers[4] = hidden_register("STATE", slot->state, slot->state_size);
    self->unit = (UNIT){UDATA(refresh_window, type->sensor ? UNIT_ATTABLE : 0, 0)};
    self->device = (DEVICE){.name = self->name,
                            .units = &self->unit,
                            .registers = self->registers,
                            .modifiers = self->modifiers,
                            .numunits = 1,
                            .aradix = 16,
                            .awidth = 16,
                            .aincr = 1,
                            .dradix = 16,
                            .dwidth = 8,
                            .reset = reset,
                            .attach = type->sensor ? attach_scene : NULL,
                            .detach = type->sensor ? detach_scene : NULL,
                            .ctxt = self,
                            .flags = DEV_DISABLE | DEV_DIS};
    return &self->device;
}

__attribute__((constructor)) static void add_devices(void) {
    DEVICE **next = sim_devices;
    for (; *next; next++)
        if ((*next)->lname) /* 3.8.1 has constants here, which RESTORE would free */
            (*next)->lname = system_copy((*next)->lname);
    for (size_t i = 0; cardcage_catalogue(i); i++) {
        const cardcage_type *type = cardcage_catalogue(i);
        const int copies = type->bus != CARDCAGE_S100 ? 0 : type->has_memory ? MEMORY_BOARDS : 1;
        for (int copy = 0; copy < copies && device_count < MOST_DEVICES; copy++)
            *next++ = make_device(type, copy);
    }
}
