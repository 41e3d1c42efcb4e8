// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's Multibus cards

    The interrupt is jumpered to level 4.

**********************************************************************/

#include "emu.h"
#include "bus/cardcage.h"

#include "multibus.h"

#include "machine/cardcage.h"


namespace {

class cardcage_multibus_device : public cardcage_card_device, public device_multibus_interface
{
protected:
	cardcage_multibus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
		: cardcage_card_device(mconfig, type, tag, owner, clock, name)
		, device_multibus_interface(mconfig, *this)
	{
	}

	// cardcage_card_device implementation
	virtual const device_t *shared_bus() const override { return m_bus.target(); }
	virtual void interrupt(bool asserted) override { int_w(INTERRUPT_LEVEL, !asserted); }
	virtual void map_changed() override;

private:
	static constexpr unsigned INTERRUPT_LEVEL = 4;

	void install();
	u8 read(offs_t offset) { return in(m_first + offset); }
	void write(offs_t offset, u8 data) { out(m_first + offset, data); }

	offs_t m_first = 0, m_last = 0; // both 0 until it is mapped
};

void cardcage_multibus_device::map_changed()
{
	// the space is 16 bits wide
	const offs_t first = first_port() & ~1, last = (first_port() + port_count() - 1) | 1;
	if (m_last == last)
		return;

	if (m_last)
		unmap(AS_IO, m_first, m_last);
	m_first = first;
	m_last = last;

	// until their switches are read, all the cards are at the same ports
	for (auto *const fellow : fellows())
	{
		if (auto *const card = downcast<cardcage_multibus_device *>(fellow); card->m_last)
			card->install();
	}
}

void cardcage_multibus_device::install()
{
	m_bus->space(AS_IO).install_readwrite_handler(m_first, m_last, emu::rw_delegate(*this, FUNC(cardcage_multibus_device::read)),
			emu::rw_delegate(*this, FUNC(cardcage_multibus_device::write)), 0xffff);
}

} // anonymous namespace


#define CARDCAGE_CARD(symbol, name, bus, title) ON_##bus(symbol, name, title)
#define ON_S100(symbol, name, title)
#define ON_RS232(symbol, name, title)

#define ON_MULTIBUS(symbol, name, title) CARDCAGE_DEVICE_TYPE(MULTIBUS_##symbol, cardcage_multibus_device, "multibus_" name, name, title)
#include <cardcage/catalogue.def>
#undef ON_MULTIBUS

void cardcage_multibus_cards(device_slot_interface &device)
{
#define ON_MULTIBUS(symbol, name, title) device.option_add(name, MULTIBUS_##symbol);
#include <cardcage/catalogue.def>
}
