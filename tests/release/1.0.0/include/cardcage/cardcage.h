/* cardcage: early imaging boards as cards for any emulator. Start with card.h. */
#ifndef CARDCAGE_H
#define CARDCAGE_H

#include "card.h"
#include "program.h"
#include "scene.h"

#endif
