// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    Each of these adds the cardcage library's cards for one bus to the
    options of a slot

**********************************************************************/

#ifndef MAME_BUS_CARDCAGE_H
#define MAME_BUS_CARDCAGE_H

#pragma once

void cardcage_a2bus_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_isa_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_multibus_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_rs232_cards(device_slot_interface &device) ATTR_COLD;
void cardcage_s100_cards(device_slot_interface &device) ATTR_COLD;

#endif // MAME_BUS_CARDCAGE_H
