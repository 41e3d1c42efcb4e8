// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// A cardcage card in an Apple II slot. Its ports repeat through C0n0H..C0nFH, whatever its port switch says.

#include "emu.h"
#include "card.h"
#include "slots.h"

#include "bus/a2bus/a2bus.h"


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
	u8 port(u8 offset) const { return ports().first + offset % std::bit_width(unsigned(ports().reads | ports().writes)); }
};


CARDCAGE_DEVICE_TYPE(A2BUS_DCAM, cardcage_a2bus_device, "a2dcam", "dcam", "Micro D-Cam for the Apple II")

void cardcage_a2bus_cards(device_slot_interface &device)
{
	device.option_add("dcam", A2BUS_DCAM);
}
