// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's Apple II cards

    A card's ports repeat through C0n0H to C0nFH, whatever its port
    switch says.

**********************************************************************/

#include "emu.h"
#include "bus/cardcage.h"

#include "a2bus.h"

#include "machine/cardcage.h"


namespace {

class cardcage_a2bus_device : public cardcage_card_device, public device_a2bus_card_interface
{
protected:
	cardcage_a2bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
		: cardcage_card_device(mconfig, type, tag, owner, clock, name)
		, device_a2bus_card_interface(mconfig, *this)
	{
	}

	// device_a2bus_card_interface implementation
	virtual u8 read_c0nx(u8 offset) override { return in(port(offset)); }
	virtual void write_c0nx(u8 offset, u8 data) override { out(port(offset), data); }

	// cardcage_card_device implementation
	virtual void interrupt(bool asserted) override { asserted ? raise_slot_irq() : lower_slot_irq(); }

private:
	u8 port(u8 offset) const { return first_port() + offset % port_count(); }
};

} // anonymous namespace


#define CARDCAGE_ISA(symbol, name, title)

#define CARDCAGE_APPLE2(symbol, name, title) CARDCAGE_DEVICE_TYPE(A2BUS_##symbol, cardcage_a2bus_device, "a2" name, name, title)
#include <cardcage/slots.def>
#undef CARDCAGE_APPLE2

void cardcage_a2bus_cards(device_slot_interface &device)
{
#define CARDCAGE_APPLE2(symbol, name, title) device.option_add(name, A2BUS_##symbol);
#include <cardcage/slots.def>
}
