// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/*
    Intel SBC 80/20-4 in a Multibus card cage, jumpered as in the Reticon thesis, with a monitor of our own.

    0000H..0FFFH  ROM          D8H..DBH  8259: level 1 is the interrupt switch, and the bus drives the others
    3000H..3FFFH  RAM          DCH..DFH  8253: counter 2 clocks the 8251
                               E4H..EBH  two 8255s, with nothing on their pins
                               ECH..EFH  8251

    Left out: power-fail sensing, bus override and the diagnostic LED (D4H..D7H).
*/

#include "emu.h"
#include "quickload.h"

#include "bus/cardcage.h"
#include "bus/multibus/multibus.h"
#include "bus/rs232/rs232.h"
#include "cpu/i8085/i8085.h"
#include "machine/i8251.h"
#include "machine/i8255.h"
#include "machine/pic8259.h"
#include "machine/pit8253.h"

#include <machines/models.h>

#include "sbc8020.lh"


namespace {

constexpr u8 MONITOR[] = {
#include <roms/monitor.inc>
};

class sbc8020_state : public driver_device
{
public:
	sbc8020_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_maincpu(*this, "maincpu")
		, m_pic(*this, "pic")
		, m_bus(*this, "bus")
		, m_rom(*this, "monitor")
	{
	}

	void sbc8020(machine_config &config) ATTR_COLD;

protected:
	virtual void machine_start() override ATTR_COLD;

private:
	void mem_map(address_map &map) ATTR_COLD;
	void io_map(address_map &map) ATTR_COLD;
	template <int Space> u8 bus_r(offs_t offset) { return m_bus->space(Space).read_byte(offset); }
	template <int Space> void bus_w(offs_t offset, u8 data) { m_bus->space(Space).write_byte(offset, data); }
	DECLARE_QUICKLOAD_LOAD_MEMBER(quickload) { return m_software.load(image, *m_maincpu, nullptr); }

	required_device<i8080a_cpu_device> m_maincpu;
	required_device<pic8259_device> m_pic;
	required_device<multibus_device> m_bus;
	required_region_ptr<u8> m_rom;
	const machine_model &m_model = *machine_model_named("sbc8020");
	cardcage_software m_software;
};

void sbc8020_state::machine_start()
{
	std::ranges::copy(MONITOR, m_rom.target());
	m_bus->space(AS_PROGRAM).unmap_value_high();
	m_bus->space(AS_IO).unmap_value_high();
}

void sbc8020_state::mem_map(address_map &map)
{
	map(0x0000, 0xffff).rw(FUNC(sbc8020_state::bus_r<AS_PROGRAM>), FUNC(sbc8020_state::bus_w<AS_PROGRAM>));
	map(0x0000, 0x0fff).rom().region("monitor", 0).nopw();
	map(m_model.ram_first, m_model.ram_last).ram();
}

void sbc8020_state::io_map(address_map &map)
{
	map(0x00, 0xff).rw(FUNC(sbc8020_state::bus_r<AS_IO>), FUNC(sbc8020_state::bus_w<AS_IO>));
	map(0xd4, 0xd7).noprw();
	map(0xd8, 0xd9).mirror(0x02).rw(m_pic, FUNC(pic8259_device::read), FUNC(pic8259_device::write));
	map(0xdc, 0xdf).rw("pit", FUNC(pit8253_device::read), FUNC(pit8253_device::write));
	map(0xe4, 0xe7).rw("ppi0", FUNC(i8255_device::read), FUNC(i8255_device::write));
	map(0xe8, 0xeb).rw("ppi1", FUNC(i8255_device::read), FUNC(i8255_device::write));
	map(0xec, 0xed).mirror(0x02).rw("usart", FUNC(i8251_device::read), FUNC(i8251_device::write));
}

// clang-format off
INPUT_PORTS_START(sbc8020)
	PORT_START("PANEL")
	PORT_BIT(0x01, IP_ACTIVE_HIGH, IPT_OTHER) PORT_NAME("Interrupt switch") PORT_CODE(KEYCODE_F1) PORT_WRITE_LINE_DEVICE_MEMBER("pic", FUNC(pic8259_device::ir1_w))
INPUT_PORTS_END

void sbc8020_state::sbc8020(machine_config &config)
// clang-format on
{
	I8080A(config, m_maincpu, m_model.hz);
	m_maincpu->set_addrmap(AS_PROGRAM, &sbc8020_state::mem_map);
	m_maincpu->set_addrmap(AS_IO, &sbc8020_state::io_map);
	m_maincpu->in_inta_func().set(m_pic, FUNC(pic8259_device::acknowledge));

	PIC8259(config, m_pic).out_int_callback().set_inputline(m_maincpu, I8085_INTR_LINE);

	pit8253_device &pit = PIT8253(config, "pit");
	pit.set_clk<0>(m_model.hz / 2.0);
	pit.set_clk<1>(m_model.hz / 2.0);
	pit.set_clk<2>(m_model.hz / 2.0);
	pit.out_handler<2>().set("usart", FUNC(i8251_device::write_rxc));
	pit.out_handler<2>().append("usart", FUNC(i8251_device::write_txc));

	for (const char *const tag : {"ppi0", "ppi1"})
	{
		i8255_device &ppi = I8255(config, tag);
		ppi.in_pa_callback().set_constant(0xff);
		ppi.in_pb_callback().set_constant(0xff);
		ppi.in_pc_callback().set_constant(0xff);
	}

	I8251(config, "usart", m_model.hz).txd_handler().set("rs232", FUNC(rs232_port_device::write_txd));
	rs232_port_device &rs232 = RS232_PORT(config, "rs232", default_rs232_devices, "terminal");
	rs232.rxd_handler().set("usart", FUNC(i8251_device::write_rxd));
	rs232.dsr_handler().set("usart", FUNC(i8251_device::write_dsr));
	rs232.cts_handler().set("usart", FUNC(i8251_device::write_cts));

	MULTIBUS(config, m_bus, 9'216'000);
	m_bus->int_callback<0>().set(m_pic, FUNC(pic8259_device::ir0_w)).invert();
	m_bus->int_callback<2>().set(m_pic, FUNC(pic8259_device::ir2_w)).invert();
	m_bus->int_callback<3>().set(m_pic, FUNC(pic8259_device::ir3_w)).invert();
	m_bus->int_callback<4>().set(m_pic, FUNC(pic8259_device::ir4_w)).invert();
	m_bus->int_callback<5>().set(m_pic, FUNC(pic8259_device::ir5_w)).invert();
	m_bus->int_callback<6>().set(m_pic, FUNC(pic8259_device::ir6_w)).invert();
	m_bus->int_callback<7>().set(m_pic, FUNC(pic8259_device::ir7_w)).invert();
	for (int i = 0; i < m_model.slots; i++)
		MULTIBUS_SLOT(config, util::string_format(m_model.slot, m_model.first_slot + i).c_str(), m_bus, cardcage_multibus_cards, nullptr, false);

	// once the monitor has set the board up
	QUICKLOAD(config, "quickload", cardcage_software::EXTENSIONS, attotime::from_msec(1)).set_load_callback(FUNC(sbc8020_state::quickload));
	config.set_default_layout(layout_sbc8020);
}

// clang-format off
ROM_START(sbc8020)
	ROM_REGION(0x1000, "monitor", ROMREGION_ERASEFF)
ROM_END

} // anonymous namespace


//    YEAR  NAME     PARENT  COMPAT  MACHINE  INPUT    CLASS          INIT        COMPANY  FULLNAME       FLAGS
COMP( 1977, sbc8020, 0,      0,      sbc8020, sbc8020, sbc8020_state, empty_init, "Intel", "SBC 80/20-4", MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE )
