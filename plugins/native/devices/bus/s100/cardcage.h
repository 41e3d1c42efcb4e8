// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's S-100 cards

**********************************************************************/

#ifndef MAME_BUS_S100_CARDCAGE_H
#define MAME_BUS_S100_CARDCAGE_H

#pragma once

#include "s100.h"

#include "bus/cardcage.h"

#include <array>


// A machine that knows where its RAM is need not ask every card at each access. A null page goes to the bus.
struct s100_page_table
{
	static constexpr unsigned PAGE_BITS = 8, PAGE_MASK = (1 << PAGE_BITS) - 1;

	// a card's memory has moved
	void forget()
	{
		if (!std::exchange(stale, true))
			cpu = dma = {};
	}

	std::array<u8 *, (0x10000 >> PAGE_BITS)> cpu = {}, dma = {};
	bool stale = true;
	bool held = false; // the CPU's next read must go to the bus
};


// The first of these cards on a bus speaks for them all.
class device_s100_cage_interface : public device_s100_card_interface
{
public:
	// null if the bus has none
	static device_s100_cage_interface *find(s100_bus_device &bus);

	virtual void set_page_table(s100_page_table &pages) = 0;

	// whether a card's own memory answers an address, so that other memory must not
	virtual bool phantom(offs_t offset) const = 0;

	// that memory's page, if just one card has all of it
	virtual u8 *page(offs_t offset) const = 0;

	virtual bool interrupting() const = 0;

protected:
	using device_s100_card_interface::device_s100_card_interface;
};

#endif // MAME_BUS_S100_CARDCAGE_H
