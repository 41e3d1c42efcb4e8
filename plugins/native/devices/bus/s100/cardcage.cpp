// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The cardcage library's S-100 cards

    No S-100 driver wires HOLD, and suspending a CPU would forgive it
    the rest of each instruction that it had begun. So a card instead
    charges the CPU, to the cycle, at its next read from the bus. This
    needs nothing from the driver. A CPU that runs from memory of its
    own makes no such read, and is not charged.

**********************************************************************/

#include "emu.h"
#include "cardcage.h"

#include "machine/cardcage.h"

#include <algorithm>
#include <bit>


namespace {

class cardcage_s100_device : public cardcage_card_device, public device_s100_cage_interface
{
public:
	// device_s100_card_interface implementation
	virtual u8 s100_smemr_r(offs_t offset) override;
	virtual void s100_mwrt_w(offs_t offset, u8 data) override;
	virtual u8 s100_sinp_r(offs_t offset) override { return in(offset); }
	virtual void s100_sout_w(offs_t offset, u8 data) override { out(offset, data); }

	// device_s100_cage_interface implementation
	virtual void set_page_table(s100_page_table &pages) override { m_pages = &pages; }
	virtual bool phantom(offs_t offset) const override { return cage() && !m_dma && map().pages[BIT(offset, 8, 8)]; }
	virtual u8 *page(offs_t offset) const override;
	virtual bool interrupting() const override { return any_interrupting(); }

protected:
	cardcage_s100_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
		: cardcage_card_device(mconfig, type, tag, owner, clock, name)
		, device_s100_cage_interface(mconfig, *this)
	{
	}

	// device_t implementation
	virtual void device_start() override ATTR_COLD;

	// cardcage_card_device implementation
	virtual const device_t *shared_bus() const override { return owner()->owner(); } // m_bus is null until its slot starts
	virtual bool shares_cage() const override { return true; }
	virtual void dma_read(u16 address, u16 stride, u8 *bytes, size_t count) override;
	virtual void dma_write(u16 address, const u8 *bytes, size_t count) override;
	virtual void hold(cardcage_time when, cardcage_time duration) override;
	virtual void interrupt(bool asserted) override { m_bus->irq_w(asserted); }
	virtual void map_changed() override;

private:
	cardcage_s100_device &first() const { return *static_cast<cardcage_s100_device *>(fellows().front()); }
	void grant_hold();

	// these count in the first card only
	s100_page_table m_no_pages;
	s100_page_table *m_pages = &m_no_pages;
	bool m_dma = false;

	cardcage_time m_owed = 0;
	cardcage_time m_owed_until = 0;
	s64 m_part_cycle = 0;
};

void cardcage_s100_device::device_start()
{
	cardcage_card_device::device_start();

	save_item(NAME(m_owed));
	save_item(NAME(m_owed_until));
	save_item(NAME(m_part_cycle));
}

void cardcage_s100_device::map_changed()
{
	m_pages->forget();
	m_pages->held = std::ranges::any_of(fellows(), [](auto *each) { return static_cast<cardcage_s100_device *>(each)->m_owed; });
}

u8 *cardcage_s100_device::page(offs_t offset) const
{
	const unsigned cards = map().pages[BIT(offset, 8, 8)];
	if (!std::has_single_bit(cards))
		return nullptr;

	const cardcage_memory &window = map().windows[std::countr_zero(cards)];
	const bool whole = offset >= window.base && offset + s100_page_table::PAGE_MASK < window.base + window.size;
	return whole ? &window.bytes[offset - window.base] : nullptr;
}

u8 cardcage_s100_device::s100_smemr_r(offs_t offset)
{
	if (m_owed)
		grant_hold();
	return phantom(offset) ? cardcage_cage_read(cage(), offset, 0xff) : 0xff;
}

void cardcage_s100_device::s100_mwrt_w(offs_t offset, u8 data)
{
	if (phantom(offset))
		cardcage_cage_write(cage(), offset, data);
}

void cardcage_s100_device::dma_read(u16 address, u16 stride, u8 *bytes, size_t count)
{
	const s100_page_table &pages = *first().m_pages;
	first().m_dma = true;
	for (size_t i = 0; i < count; i++, address += stride)
	{
		const u8 *const page = pages.dma[address >> pages.PAGE_BITS];
		bytes[i] = page ? page[address & pages.PAGE_MASK] : m_bus->smemr_r(address);
	}
	first().m_dma = false;
}

void cardcage_s100_device::dma_write(u16 address, const u8 *bytes, size_t count)
{
	const s100_page_table &pages = *first().m_pages;
	first().m_dma = true;
	for (size_t i = 0; i < count; i++, address++)
	{
		if (u8 *const page = pages.dma[address >> pages.PAGE_BITS])
			page[address & pages.PAGE_MASK] = bytes[i];
		else
			m_bus->mwrt_w(address, bytes[i]);
	}
	first().m_dma = false;
}

void cardcage_s100_device::hold(cardcage_time when, cardcage_time duration)
{
	// long enough to finish an instruction and to wait for one other card's turn
	constexpr cardcage_time INSTRUCTION = 12'000;

	// a CPU that has stayed off the bus runs up no debt
	m_owed = ((when > m_owed_until) ? 0 : std::min(m_owed, duration)) + duration;
	m_owed_until = when + 2 * duration + INSTRUCTION;
	first().m_pages->held = true;
}

void cardcage_s100_device::grant_hold()
{
	device_execute_interface *const cpu = machine().scheduler().currently_executing();
	if (first().m_dma || !cpu || machine().side_effects_disabled())
		return;

	if (now() <= m_owed_until)
	{
		m_part_cycle += m_owed * cpu->clocks_to_cycles(cpu->device().clock());
		cpu->adjust_icount(-int(m_part_cycle / CARDCAGE_SECOND));
		m_part_cycle %= CARDCAGE_SECOND;
	}
	m_owed = 0;
	first().m_pages->held = false;
}

} // anonymous namespace


device_s100_cage_interface *device_s100_cage_interface::find(s100_bus_device &bus)
{
	return device_interface_enumerator<device_s100_cage_interface>(bus).first();
}


#define CARDCAGE_CARD(symbol, name, bus, title) ON_##bus(symbol, name, title)
#define ON_MULTIBUS(symbol, name, title)
#define ON_RS232(symbol, name, title)

#define ON_S100(symbol, name, title) CARDCAGE_DEVICE_TYPE(S100_##symbol, cardcage_s100_device, "s100_" name, name, title)
#include <cardcage/catalogue.def>
#undef ON_S100

void cardcage_s100_cards(device_slot_interface &device)
{
#define ON_S100(symbol, name, title) device.option_add(name, S100_##symbol);
#include <cardcage/catalogue.def>
}
