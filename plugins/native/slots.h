// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// The cards of each bus, for the slot lists of any machine.
#ifndef MAME_CARDCAGE_SLOTS_H
#define MAME_CARDCAGE_SLOTS_H

#pragma once

void cardcage_s100_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_multibus_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_a2bus_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_rs232_cards(device_slot_interface &device) ATTR_COLD;

#endif // MAME_CARDCAGE_SLOTS_H
