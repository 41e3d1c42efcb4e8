// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// The ordinary boards of our S-100 machines.
#ifndef MAME_CARDCAGE_S100_BOARDS_H
#define MAME_CARDCAGE_S100_BOARDS_H

#pragma once

#include "bus/s100/s100.h"

DECLARE_DEVICE_TYPE(S100_RAM64K, device_s100_card_interface)

// the five terminal boards, under the names that the loader knows them by
void cardcage_s100_terminals(device_slot_interface &device) ATTR_COLD;

#endif // MAME_CARDCAGE_S100_BOARDS_H
