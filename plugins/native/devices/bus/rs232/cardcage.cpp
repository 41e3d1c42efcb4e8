// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's RS-232 devices

    8 bits, no parity and 1 stop bit, at the rate of the option "baud".

**********************************************************************/

#include "emu.h"
#include "bus/cardcage.h"

#include "rs232.h"

#include "machine/cardcage.h"

#include "diserial.h"


namespace {

class cardcage_rs232_device : public cardcage_card_device, public device_buffered_serial_interface<16U>, public device_rs232_port_interface
{
public:
	// device_rs232_port_interface implementation
	virtual void input_txd(int state) override { rx_w(state); }

protected:
	cardcage_rs232_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
		: cardcage_card_device(mconfig, type, tag, owner, clock, name)
		, device_buffered_serial_interface(mconfig, *this)
		, device_rs232_port_interface(mconfig, *this)
	{
	}

	// device_t implementation
	virtual void device_reset() override ATTR_COLD;

	// device_buffered_serial_interface implementation
	virtual void tra_callback() override { output_rxd(transmit_register_get_data_bit()); }
	virtual void received_byte(u8 byte) override { receive(byte); }

	// cardcage_card_device implementation
	virtual void serial(u8 byte) override { transmit_byte(byte); }
};

void cardcage_rs232_device::device_reset()
{
	cardcage_card_device::device_reset();

	const cardcage_config &config = *cardcage_config_of(card());
	for (unsigned i = 0; i < config.type->option_count; i++)
	{
		char text[16];
		s32 baud;
		const cardcage_option &option = config.type->options[i];
		if (std::string_view(option.name) == "baud" && cardcage_number(cardcage_setting(&option, config.option[i], text, sizeof(text)), &baud))
			set_rate(baud);
	}
	set_data_frame(1, 8, PARITY_NONE, STOP_BITS_1);
	clear_fifo();
	receive_register_reset();
	transmit_register_reset();

	output_rxd(1);
	output_dcd(0);
	output_dsr(0);
	output_cts(0);
}

} // anonymous namespace


#define CARDCAGE_CARD(symbol, name, bus, title) ON_##bus(symbol, name, title)
#define ON_S100(symbol, name, title)
#define ON_MULTIBUS(symbol, name, title)

#define ON_RS232(symbol, name, title) CARDCAGE_DEVICE_TYPE(RS232_##symbol, cardcage_rs232_device, "rs232_" name, name, title)
#include <cardcage/catalogue.def>
#undef ON_RS232

void cardcage_rs232_cards(device_slot_interface &device)
{
#define ON_RS232(symbol, name, title) device.option_add(name, RS232_##symbol);
#include <cardcage/catalogue.def>
}
