// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/*
    MITS Altair 8800 and Cromemco Z-2, as backplanes. They have no ROM: start a program or a disk with -quickload.

    Slot 1 holds the RAM and slot 2 the terminal's board. The Z-2 has no front panel, but gets the sense switches too,
    as many programs read them.
*/

#include "emu.h"
#include "quickload.h"
#include "s100_ram.h"
#include "s100_serial.h"
#include "s100_tuart.h"

#include "bus/s100/cardcage.h"
#include "cpu/i8085/i8085.h"
#include "cpu/z80/z80.h"

#include <machines/models.h>

#include <algorithm>

#include "s100.lh"


namespace {

class backplane_state : public driver_device
{
public:
	backplane_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_maincpu(*this, "maincpu")
		, m_s100(*this, "s100")
		, m_sense(*this, "SENSE")
	{
	}

	void altair(machine_config &config) ATTR_COLD;
	void z2(machine_config &config) ATTR_COLD;

protected:
	virtual void machine_start() override ATTR_COLD;
	virtual void device_post_load() override ATTR_COLD { irq_w(0); }

private:
	void backplane(machine_config &config, const machine_model &model) ATTR_COLD;
	void mem_map(address_map &map) ATTR_COLD;
	void io_map(address_map &map) ATTR_COLD;
	void find_pages();
	u8 mem_r(offs_t offset);
	void mem_w(offs_t offset, u8 data);
	u8 sense_r();
	void trap_w(u8 data);
	void irq_w(int state);
	u8 inta_r();
	IRQ_CALLBACK_MEMBER(z80_acknowledge);
	DECLARE_QUICKLOAD_LOAD_MEMBER(quickload);

	required_device<cpu_device> m_maincpu;
	required_device<s100_bus_device> m_s100;
	required_ioport m_sense;

	device_s100_cage_interface *m_cage = nullptr;
	std::vector<s100_ram64k_device *> m_rams;
	std::vector<s100_tuart_device *> m_tuarts;
	s100_page_table m_pages;
	cardcage_software m_software;
};

void backplane_state::machine_start()
{
	m_cage = device_s100_cage_interface::find(*m_s100);
	if (m_cage)
		m_cage->set_page_table(m_pages);
	for (s100_ram64k_device &ram : device_type_enumerator<s100_ram64k_device>(*m_s100))
	{
		ram.set_page_table(m_pages);
		m_rams.push_back(&ram);
	}
	for (s100_tuart_device &tuart : device_type_enumerator<s100_tuart_device>(*m_s100))
		m_tuarts.push_back(&tuart);
}

// Where just one board answers a page, the others need not be asked.
void backplane_state::find_pages()
{
	const auto selected = [](const s100_ram64k_device *each) { return each->selected(); };
	u8 *const ram = (std::ranges::count_if(m_rams, selected) == 1) ? (*std::ranges::find_if(m_rams, selected))->bytes() : nullptr;
	for (offs_t page = 0; page < m_pages.cpu.size(); page++)
	{
		const offs_t address = page << s100_page_table::PAGE_BITS;
		m_pages.dma[page] = ram ? &ram[address] : nullptr;
		m_pages.cpu[page] = (m_cage && m_cage->phantom(address)) ? m_cage->page(address) : m_pages.dma[page];
	}
	m_pages.stale = false;
}

u8 backplane_state::mem_r(offs_t offset)
{
	const u8 *const page = m_pages.cpu[offset >> s100_page_table::PAGE_BITS];
	if (page && !m_pages.held)
		return page[offset & s100_page_table::PAGE_MASK];

	if (m_pages.stale)
		find_pages();
	return m_s100->smemr_r(offset);
}

void backplane_state::mem_w(offs_t offset, u8 data)
{
	if (u8 *const page = m_pages.cpu[offset >> s100_page_table::PAGE_BITS])
		page[offset & s100_page_table::PAGE_MASK] = data;
	else
		m_s100->mwrt_w(offset, data);
}

void backplane_state::trap_w(u8 data)
{
	m_s100->sout_w(CPM_TRAP_PORT, data);
	m_software.trap(*m_maincpu);
}

// the line is open-collector, so one board's state does not settle it
void backplane_state::irq_w(int state)
{
	const bool asserted = (m_cage && m_cage->interrupting()) || std::ranges::any_of(m_tuarts, &s100_tuart_device::interrupting);
	m_maincpu->set_input_line(INPUT_LINE_IRQ0, asserted ? ASSERT_LINE : CLEAR_LINE);
}

// with nothing to drive the bus, an interrupt is RST 7
u8 backplane_state::inta_r()
{
	const auto tuart = std::ranges::find_if(m_tuarts, &s100_tuart_device::interrupting);
	return (tuart != m_tuarts.end()) ? (*tuart)->restart() : 0xff;
}

// A switch on the TU-ART gives vectors in place of restarts. It is taken to suit the program.
IRQ_CALLBACK_MEMBER(backplane_state::z80_acknowledge)
{
	const bool vectored = m_maincpu->state_int(Z80_IM) == 2 && std::ranges::any_of(m_tuarts, &s100_tuart_device::interrupting);
	return vectored ? (BIT(inta_r(), 3, 3) << 1) : inta_r();
}

// the port itself would not show a script's setting until the next frame
u8 backplane_state::sense_r()
{
	u8 data = 0;
	for (const ioport_field &field : m_sense->fields())
		data |= field.live().value & field.mask();
	return data;
}

QUICKLOAD_LOAD_MEMBER(backplane_state::quickload)
{
	const terminal_board *terminal = nullptr;
	for (s100_slot_device &slot : device_type_enumerator<s100_slot_device>(*m_s100))
	{
		if (!terminal && slot.get_card_device())
			terminal = terminal_find(slot.get_card_device()->device().basetag());
	}
	return m_software.load(image, *m_maincpu, terminal);
}

void backplane_state::mem_map(address_map &map)
{
	map(0x0000, 0xffff).rw(FUNC(backplane_state::mem_r), FUNC(backplane_state::mem_w));
}

void backplane_state::io_map(address_map &map)
{
	map.global_mask(0xff);
	map(0x00, 0xff).rw(m_s100, FUNC(s100_bus_device::sinp_r), FUNC(s100_bus_device::sout_w));
	map(SENSE_SWITCH_PORT, SENSE_SWITCH_PORT).r(FUNC(backplane_state::sense_r));
	map(CPM_TRAP_PORT, CPM_TRAP_PORT).w(FUNC(backplane_state::trap_w));
}

// clang-format off
#define SENSE_SWITCH(mask, name) \
	PORT_DIPNAME(mask, 0x00, name) PORT_TOGGLE \
	PORT_DIPSETTING(   0x00, DEF_STR(Off)) \
	PORT_DIPSETTING(   mask, DEF_STR(On))

INPUT_PORTS_START(backplane)
	PORT_START("SENSE")
	SENSE_SWITCH(0x80, "Sense switch A15")
	SENSE_SWITCH(0x40, "Sense switch A14")
	SENSE_SWITCH(0x20, "Sense switch A13")
	SENSE_SWITCH(0x10, "Sense switch A12")
	SENSE_SWITCH(0x08, "Sense switch A11")
	SENSE_SWITCH(0x04, "Sense switch A10")
	SENSE_SWITCH(0x02, "Sense switch A9")
	SENSE_SWITCH(0x01, "Sense switch A8")
INPUT_PORTS_END

void backplane_cards(device_slot_interface &device)
// clang-format on
{
	device.option_add("ram64k", S100_RAM64K);
	cardcage_s100_terminals(device);
	cardcage_s100_cards(device);
}

void backplane_state::backplane(machine_config &config, const machine_model &model)
{
	m_maincpu->set_addrmap(AS_PROGRAM, &backplane_state::mem_map);
	m_maincpu->set_addrmap(AS_IO, &backplane_state::io_map);

	S100_BUS(config, m_s100, model.hz);
	m_s100->irq().set(FUNC(backplane_state::irq_w));
	for (int i = 1; i < model.first_slot + model.slots; i++)
		S100_SLOT(config, util::string_format(model.slot, i).c_str(), backplane_cards, (i == 1) ? "ram64k" : (i == 2) ? model.terminal : nullptr);

	QUICKLOAD(config, "quickload", cardcage_software::EXTENSIONS).set_load_callback(FUNC(backplane_state::quickload));
	config.set_default_layout(layout_s100);
}

void backplane_state::altair(machine_config &config)
{
	const machine_model &model = *machine_model_named("altair");
	I8080(config, m_maincpu, model.hz).in_inta_func().set(FUNC(backplane_state::inta_r));
	backplane(config, model);
}

void backplane_state::z2(machine_config &config)
{
	const machine_model &model = *machine_model_named("z2");
	Z80(config, m_maincpu, model.hz).set_irq_acknowledge_callback(FUNC(backplane_state::z80_acknowledge));
	backplane(config, model);
}

// clang-format off
ROM_START(altair)
ROM_END

ROM_START(z2)
ROM_END

} // anonymous namespace


//    YEAR  NAME    PARENT  COMPAT  MACHINE  INPUT      CLASS            INIT        COMPANY     FULLNAME                         FLAGS
COMP( 1975, altair, 0,      0,      altair,  backplane, backplane_state, empty_init, "MITS",     "Altair 8800 (S-100 backplane)", MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE )
COMP( 1977, z2,     0,      0,      z2,      backplane, backplane_state, empty_init, "Cromemco", "Z-2",                           MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE )
