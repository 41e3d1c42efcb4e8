/* The machines of --machine. Both hosts, the command and the trial take their facts from here. */
#ifndef CARDCAGE_MACHINES_MODELS_H
#define CARDCAGE_MACHINES_MODELS_H

#include "terminal/boards.h"

#include <cardcage/catalogue.h>

enum { SENSE_SWITCH_PORT = 0xff };

typedef struct machine_model {
    const char *name;
    const char *driver, *carrier; /* MAME's driver on the native host, and on the stock host if that can run it */
    bool z80;
    uint32_t hz;                  /* the CPU's clock, or 0 where MAME's own driver decides it */
    uint16_t ram_first, ram_last; /* both 0 where MAME's own driver decides them */
    uint16_t stack;               /* for programs, or 0 if the top of memory will do */
    const char *terminal;         /* the name of its usual serial board, or null if it has none */
    bool backplane;               /* it is S-100, with sense switches, a choice of terminal board, and our CP/M */
    bool monitor;                 /* it runs roms/monitor.asm, and has an 8259 with an interrupt switch */
    bool own_screen;              /* its picture is the computer's own */
    const char *bus;              /* the kind of its slots */
    const char *slot;             /* the native host's name for a card's slot, where %d counts from first_slot */
    uint8_t first_slot, slots;
    const char *emptied; /* the slots that MAME's driver would fill and we leave empty, parted by spaces */
    uint8_t first_port, ports;
    const char *port_user; /* what has those ports */
} machine_model;

/* By number, null past the last, and by name, null if there is none such. */
CARDCAGE_LINKAGE const machine_model *machine_models(size_t index);
CARDCAGE_LINKAGE const machine_model *machine_model_named(const char *name);

/* The S-100 machine with a Z80, or the one with an 8080. */
CARDCAGE_LINKAGE const machine_model *machine_model_s100(bool z80);

/* The first of `count` ports from `first` that a card answers too, or -1 if it answers none of them. */
CARDCAGE_LINKAGE int machine_port_clash(const cardcage_config *card, unsigned first, unsigned count);

/* Writes a card and its settings as --card takes them, leaving out the settings that are the usual ones. */
enum { CARD_TEXT_SIZE = 256 };
CARDCAGE_LINKAGE char *machine_card_text(const cardcage_config *card, char text[CARD_TEXT_SIZE]);

#endif
