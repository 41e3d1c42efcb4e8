/* The kinds of card, their jumpers, and which settings go together. Nothing here needs a running card. */
#ifndef CARDCAGE_CATALOGUE_H
#define CARDCAGE_CATALOGUE_H

#include "base.h"

#define CARDCAGE_MAX_CARDS 16   /* in one machine */
#define CARDCAGE_MAX_OPTIONS 12 /* on one card */
#define CARDCAGE_MAX_CAMERAS 16 /* on one card */

typedef enum cardcage_bus { CARDCAGE_S100, CARDCAGE_MULTIBUS, CARDCAGE_RS232 } cardcage_bus;

/* A jumper or switch. Its settings are min, min + step, ... max. */
typedef struct cardcage_option {
    const char *name, *help;
    int32_t initial, min, max, step;
    const char *const *choices; /* a name for each setting from 0 to max; null if the settings are numbers */
    bool hex;                   /* best shown in hexadecimal */
} cardcage_option;

/* A video card's output. The raster is progressive, one pass a field, as a host's screen wants it. */
typedef struct cardcage_video {
    unsigned width, height;
    unsigned aspect_x, aspect_y; /* the true shape of the whole picture */
    unsigned dot_clock;          /* Hz */
    unsigned total_dots, total_lines;
    unsigned lines_per_row; /* raster lines that show one row of the picture */
    unsigned margin;        /* dots around the picture where a border can show */
    unsigned colours;       /* pixels are below this */
    /* A pixel's colour, 0xKKRRGGBB. KK is FFH where the card's key output is high. */
    uint32_t (*colour)(unsigned pixel);
} cardcage_video;

/* A camera's light-sensitive cells. Light is given as arrays x height rows of width cells. */
typedef struct cardcage_sensor {
    unsigned width, height;           /* of one array */
    unsigned cell_width, cell_height; /* in any one unit */
    unsigned arrays, gap;             /* the lens is centred on the last; each other lies gap blind rows above */
    unsigned cameras;                 /* that the card can choose among */
    unsigned plot_width, plot_height; /* of cardcage_plot; 0 if the card has none */
} cardcage_sensor;

typedef enum cardcage_control { CARDCAGE_AXIS_X, CARDCAGE_AXIS_Y, CARDCAGE_BUTTON } cardcage_control;

/* Something that a player moves. */
typedef struct cardcage_input {
    cardcage_control control;
    unsigned player, button; /* from 1; button is 0 for an axis */
} cardcage_input;

typedef struct cardcage_type {
    const char *name, *title;
    cardcage_bus bus;
    size_t size; /* bytes that the caller provides for one card */
    const cardcage_option *options;
    unsigned option_count;
    const cardcage_video *video;   /* or null */
    const cardcage_sensor *sensor; /* or null */
    const cardcage_input *inputs;
    unsigned input_count;
    unsigned speakers;
    bool has_memory;                    /* see cardcage_window */
    const struct cardcage_verbs *verbs; /* private */
} cardcage_type;

/* A kind of card with a setting for each of its options, in the table's order. */
typedef struct cardcage_config {
    const cardcage_type *type;
    int32_t option[CARDCAGE_MAX_OPTIONS];
} cardcage_config;

/* The ports that a card answers: bit n of each mask stands for port first + n. */
typedef struct cardcage_ports {
    uint8_t first;
    uint16_t reads, writes;
    bool shared; /* other cards may listen here too, as with bank select */
} cardcage_ports;

/* The catalogue by number, null past its end, and by name, null if unknown. */
CARDCAGE_API const cardcage_type *cardcage_catalogue(size_t index);
CARDCAGE_API const cardcage_type *cardcage_find(const char *name);

/* What lets a host choose a machine for a card without knowing the card's name. */
enum {
    CARDCAGE_USUALLY_Z80 = 0x1,  /* its software expects a Z80 */
    CARDCAGE_DEFAULT_CARD = 0x2, /* the one to fit on its bus when the user names none */
    CARDCAGE_ON_APPLE2 = 0x4,    /* also made for an Apple II slot */
    CARDCAGE_ON_ISA = 0x8        /* also made for the IBM PC */
};
CARDCAGE_API unsigned cardcage_traits(const cardcage_type *type);

CARDCAGE_API cardcage_config cardcage_defaults(const cardcage_type *type);

/* Reads "NAME[,key=value...]". */
CARDCAGE_API bool cardcage_parse(const char *text, cardcage_config *config, cardcage_error *error);

/* Reads a number written as 31, 0x1F, 1Fh, 0o37 or 37q. */
CARDCAGE_API bool cardcage_number(const char *text, int32_t *value);

/* Writes one setting as cardcage_parse reads it, and returns text. */
CARDCAGE_API char *cardcage_setting(const cardcage_option *option, int32_t value, char *text, size_t size);

CARDCAGE_API cardcage_ports cardcage_ports_of(const cardcage_config *config);

/* The guns that a card drives, as a mask of 0xRRGGBB; 0 without video. A card with all three has a monitor to itself.
 * Those with fewer are all of one type and share one monitor, whose picture is the OR of their colours. */
CARDCAGE_API uint32_t cardcage_guns(const cardcage_config *config);

/* Whether these cards can share a machine: settings in range, no clash of ports or memory, and not too many. */
CARDCAGE_API bool cardcage_check(const cardcage_config *configs, size_t count, cardcage_error *error);

#endif
