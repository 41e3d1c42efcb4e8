/* cardcage: early imaging boards as cards for any emulator. Start with cage.h. */
#ifndef CARDCAGE_H
#define CARDCAGE_H

#include "cage.h"
#include "card.h"
#include "program.h"
#include "scene.h"

#endif
