// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/*
    No S-100 driver wires HOLD, and suspending a CPU would forgive it the rest of each instruction that it had begun.
    So a card instead charges the CPU, to the cycle, at its next bus access. This needs nothing from the driver.
    A CPU that is halted, or runs from memory of its own, makes no such access and is not charged.
*/

#include "emu.h"
#include "s100_card.h"

#include "slots.h"


cardcage_s100_device::cardcage_s100_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
	: cardcage_card_device(mconfig, type, tag, owner, clock, name)
	, device_s100_card_interface(mconfig, *this)
{
}

std::vector<cardcage_s100_device *> cardcage_s100_device::on(s100_bus_device &bus)
{
	std::vector<cardcage_s100_device *> cards;
	for (device_t &device : device_enumerator(bus))
	{
		if (auto *const card = dynamic_cast<cardcage_s100_device *>(&device))
			cards.push_back(card);
	}
	return cards;
}

void cardcage_s100_device::device_start()
{
	cardcage_card_device::device_start();
	m_cards = on(*m_bus);

	save_item(NAME(m_owed));
	save_item(NAME(m_owed_until));
	save_item(NAME(m_part_cycle));
}

void cardcage_s100_device::device_reset()
{
	// cables run between the cards, so they are powered on together
	if (this == m_cards.front())
	{
		const bool moved = std::ranges::any_of(m_cards, [](auto *each) { return each->switches_moved(); });
		std::vector<cardcage_config> configs;
		for (auto *const each : m_cards)
		{
			if (moved)
				each->power_on();
			configs.push_back(*cardcage_config_of(each->card()));
			for (auto *const other : std::span(m_cards).first(configs.size()))
			{
				cardcage_connect(each->card(), other->card());
				cardcage_connect(other->card(), each->card());
			}
		}

		// not fatal, as the switches can only be put right in a running machine
		cardcage_error error;
		if (!cardcage_check(configs.data(), configs.size(), &error))
			osd_printf_warning("cardcage: %s\n", error.text);
	}
	cardcage_card_device::device_reset();
}

void cardcage_s100_device::card_changed()
{
	m_window = cardcage_window(card());
	if (!m_window.selected || m_dma)
		m_window.size = 0;
}

u8 cardcage_s100_device::s100_smemr_r(offs_t offset)
{
	if (m_owed)
		grant_hold();
	return phantom(offset) ? m_window.bytes[offset - m_window.base] : 0xff;
}

void cardcage_s100_device::s100_mwrt_w(offs_t offset, u8 data)
{
	if (phantom(offset))
		m_window.bytes[offset - m_window.base] = data;
}

u8 cardcage_s100_device::s100_sinp_r(offs_t offset)
{
	return in(offset);
}

void cardcage_s100_device::s100_sout_w(offs_t offset, u8 data)
{
	out(offset, data);
}

void cardcage_s100_device::set_dma(bool active)
{
	for (auto *const each : m_cards)
	{
		each->m_dma = active;
		if (each->m_window.selected)
			each->card_changed();
	}
}

void cardcage_s100_device::dma_read(u16 address, u16 stride, u8 *bytes, size_t count)
{
	set_dma(true);
	for (size_t i = 0; i < count; i++, address += stride)
		bytes[i] = m_bus->smemr_r(address);
	set_dma(false);
}

void cardcage_s100_device::dma_write(u16 address, const u8 *bytes, size_t count)
{
	set_dma(true);
	for (size_t i = 0; i < count; i++)
		m_bus->mwrt_w(address++, bytes[i]);
	set_dma(false);
}

void cardcage_s100_device::hold(cardcage_time when, cardcage_time duration)
{
	// long enough to finish an instruction and to wait for one other card's turn
	constexpr cardcage_time INSTRUCTION = 12'000;

	// a CPU that has stayed off the bus runs up no debt
	m_owed = ((when > m_owed_until) ? 0 : std::min(m_owed, duration)) + duration;
	m_owed_until = when + 2 * duration + INSTRUCTION;
}

void cardcage_s100_device::grant_hold()
{
	device_execute_interface *const cpu = machine().scheduler().currently_executing();
	if (m_dma || !cpu || machine().side_effects_disabled())
		return;

	if (now() <= m_owed_until)
	{
		m_part_cycle += m_owed * cpu->clocks_to_cycles(cpu->device().clock());
		cpu->adjust_icount(-int(m_part_cycle / CARDCAGE_SECOND));
		m_part_cycle %= CARDCAGE_SECOND;
	}
	m_owed = 0;
}

void cardcage_s100_device::interrupt(bool asserted)
{
	m_interrupt = asserted;
	m_bus->irq_w(std::ranges::any_of(m_cards, [](auto *each) { return each->m_interrupt; }));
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
