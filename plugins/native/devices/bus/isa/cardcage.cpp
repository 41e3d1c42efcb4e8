// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's ISA cards

    The data lines are wired in reverse, so that a camera's leftmost
    pixel comes in bit 7, as the PC's screen wants it. Control and
    status bytes are reversed with them.

    Guesses: a card's ports repeat through IBM's prototype range, 300H
    to 31FH, whatever its port switch says; its interrupt is not wired.

**********************************************************************/

#include "emu.h"
#include "bus/cardcage.h"

#include "isa.h"

#include "machine/cardcage.h"


namespace {

class cardcage_isa_device : public cardcage_card_device, public device_isa8_card_interface
{
protected:
	cardcage_isa_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
		: cardcage_card_device(mconfig, type, tag, owner, clock, name)
		, device_isa8_card_interface(mconfig, *this)
	{
	}

	// device_t implementation
	virtual void device_start() override ATTR_COLD;

private:
	static constexpr offs_t FIRST_ADDRESS = 0x300, LAST_ADDRESS = 0x31f;

	static u8 reverse(u8 data) { return bitswap<8>(data, 0, 1, 2, 3, 4, 5, 6, 7); }
	u8 port(offs_t offset) const { return first_port() + offset % port_count(); }
	u8 read(offs_t offset) { return reverse(in(port(offset))); }
	void write(offs_t offset, u8 data) { out(port(offset), reverse(data)); }
};

void cardcage_isa_device::device_start()
{
	set_isa_device();
	cardcage_card_device::device_start();
	m_isa->install_device(
			FIRST_ADDRESS, LAST_ADDRESS, emu::rw_delegate(*this, FUNC(cardcage_isa_device::read)), emu::rw_delegate(*this, FUNC(cardcage_isa_device::write)));
}

} // anonymous namespace


#define CARDCAGE_APPLE2(symbol, name, title)

#define CARDCAGE_ISA(symbol, name, title) CARDCAGE_DEVICE_TYPE(ISA8_##symbol, cardcage_isa_device, "isa_" name, name, title)
#include <cardcage/slots.def>
#undef CARDCAGE_ISA

void cardcage_isa_cards(device_slot_interface &device)
{
#define CARDCAGE_ISA(symbol, name, title) device.option_add(name, ISA8_##symbol);
#include <cardcage/slots.def>
}
