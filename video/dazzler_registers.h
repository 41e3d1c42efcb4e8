/* The Dazzler's options, bits and colours. dazzler.c has the datasheet. */
#ifndef CARDCAGE_DAZZLER_REGISTERS_H
#define CARDCAGE_DAZZLER_REGISTERS_H

#include "board.h"

enum { PORT, STATUS, BLEND, PALETTE };

enum { ON = 0x80, PAGE = 0x7f };
enum { INK = 0x0f, COLOUR = 0x10, LARGE = 0x20, X4 = 0x40, FORMAT = 0x7f };

enum { SIZE = 128, QUADRANT = 512, ROW_BYTES = 16 };

/* dazzler_colour.c. A shade is one of 16 colours, or GREYS plus one of 16 greys. */
enum { GREYS = 16, SHADES = 32 };
uint32_t cardcage_dazzler_shade(unsigned palette, unsigned shade);

/* A pixel names a palette, and the two or three shades that are averaged. */
enum { PAIRS = SHADES * SHADES, TRIPLES = SHADES * (SHADES + 1) * (SHADES + 2) / 6, PALETTE_PIXELS = PAIRS + TRIPLES };
void cardcage_dazzler_mix(unsigned palette, unsigned fields, uint8_t (*shades)[SIZE], uint16_t *restrict pixels);
uint32_t cardcage_dazzler_colour(unsigned pixel);

#endif
