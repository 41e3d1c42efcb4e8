/* The Dazzler's formats, which dazzler.c offers to hosts through layout.h. */
#ifndef CARDCAGE_DAZZLER_LAYOUT_H
#define CARDCAGE_DAZZLER_LAYOUT_H

#include "dazzler_registers.h"

enum { DAZZLER_LAYOUTS = 8 };
extern const cardcage_layout cardcage_dazzler_layouts[DAZZLER_LAYOUTS];

/* Fills in the view that these two registers choose. */
void cardcage_dazzler_view(uint8_t address, uint8_t format, cardcage_view *view);

#endif
