/* The bridge's one-shot commands, through which Lua reaches our C code on either host.
 * Each takes its arguments, writes to standard output, and returns false with an error if it fails. */
#ifndef CARDCAGE_BRIDGE_TOOLS_H
#define CARDCAGE_BRIDGE_TOOLS_H

#include <cardcage/base.h>

typedef bool tool(int count, char **arguments, cardcage_error *error);

/* describe.c: these answer with a Lua table. */
tool describe_catalogue; /* no arguments */
tool describe_cards;     /* CARD... */
tool describe_program;   /* FILE LOAD START TERMINAL, with "" for a default or for none */

/* pictures.c */
tool check_scene;    /* CARD SOURCE */
tool write_palette;  /* CARD: red, green, blue and key of every pixel value */
tool write_png;      /* FILE of 8-bit RGB, WIDTH, HEIGHT */
tool read_pixels;    /* FILE: width and height (4 bytes each), then 8-bit RGB */
tool reduce_colours; /* FILE WIDTH HEIGHT ASPECT_X ASPECT_Y: 16 colours of 4 bits a gun, then an index for each pixel */

#endif
