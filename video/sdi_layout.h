/* The SDI's formats, which sdi.c offers to hosts through layout.h. */
#ifndef CARDCAGE_SDI_LAYOUT_H
#define CARDCAGE_SDI_LAYOUT_H

#include "sdi_registers.h"

enum { SDI_LAYOUTS = 12 };
extern const cardcage_layout cardcage_sdi_layouts[SDI_LAYOUTS];

/* Fills in the view that these registers and this colour map choose. */
void cardcage_sdi_view(uint8_t control, uint8_t source, const uint16_t *map, cardcage_view *view);

#endif
