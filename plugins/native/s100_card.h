// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// Any cardcage card on the S-100 bus.
#ifndef MAME_CARDCAGE_S100_CARD_H
#define MAME_CARDCAGE_S100_CARD_H

#pragma once

#include "card.h"

#include "bus/s100/s100.h"


class cardcage_s100_device : public cardcage_card_device, public device_s100_card_interface
{
public:
	bool has_memory() const { return card_type().has_memory; }

	// whether the card's own memory answers an address, so that other memory must not
	bool phantom(offs_t offset) const { return offset - m_window.base < m_window.size; }

	// our cards on a bus
	static std::vector<cardcage_s100_device *> on(s100_bus_device &bus);

protected:
	cardcage_s100_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name);

	// device_t implementation
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	// device_s100_card_interface implementation
	virtual u8 s100_smemr_r(offs_t offset) override;
	virtual void s100_mwrt_w(offs_t offset, u8 data) override;
	virtual u8 s100_sinp_r(offs_t offset) override;
	virtual void s100_sout_w(offs_t offset, u8 data) override;

	// cardcage_card_device implementation
	virtual void dma_read(u16 address, u16 stride, u8 *bytes, size_t count) override;
	virtual void dma_write(u16 address, const u8 *bytes, size_t count) override;
	virtual void hold(cardcage_time when, cardcage_time duration) override;
	virtual void interrupt(bool asserted) override;
	virtual void card_changed() override;

private:
	void set_dma(bool active);
	void grant_hold();

	std::vector<cardcage_s100_device *> m_cards; // including this one
	cardcage_memory m_window = {};               // of no size unless it answers
	bool m_dma = false;
	bool m_interrupt = false;

	cardcage_time m_owed = 0;
	cardcage_time m_owed_until = 0;
	s64 m_part_cycle = 0;
};

#endif // MAME_CARDCAGE_S100_CARD_H
