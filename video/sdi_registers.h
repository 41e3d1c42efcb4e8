/* The SDI's options, ports and bits. sdi.c has the datasheet. */
#ifndef CARDCAGE_SDI_REGISTERS_H
#define CARDCAGE_SDI_REGISTERS_H

#include "sdi_line.h"
#include "two_port.h"

enum { PORT, BORDER, MEMORY, GUN };

enum { RED_CODE_PORT, BLUE_GREEN_PORT, CONTROL_PORT, SOURCE_PORT };
enum { ENABLE = 0x80, LARGE = 0x40, DOUBLED = 0x20, REDUCED = 0x10, KEY_CODE = 0x08, FINE = 0x04, BASE = 0x03 };
enum { TWO_PORT = 0x01, PAGE_1 = 0x02, WINDOWS = 0x04, AUTO_FILL = 0x08 /* a guess: its figure is lost */ };

/* Lines of a field. Section 2.4: R leaves 178, about an eighth off each end. */
enum { LINES = 241, REDUCED_FIRST = 32, REDUCED_LINES = 178, REDUCED_END = REDUCED_FIRST + REDUCED_LINES };

enum { LARGE_BASE = 0x4000, LARGE_STRIDE = 256, SMALL_STRIDE = 128, BASE_STEP = 0x4000 };

/* The bits of a map entry that reach the monitor. */
static inline unsigned sdi_guns(const cardcage_config *config) {
    return config->option[GUN] ? 0xf000u >> 4 * config->option[GUN] : 0xfff;
}

#endif
