// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// A cardcage card as a MAME device, apart from its bus: switches, screens, inputs, sound, time and saved state.
#ifndef MAME_CARDCAGE_CARD_H
#define MAME_CARDCAGE_CARD_H

#pragma once

#include "scene.h"

#include "sound/dac.h"

#include "emupal.h"

#include <cardcage/card.h>

#include <bit>
#include <span>


class cardcage_card_device : public device_t
{
protected:
	cardcage_card_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name);

	// device_t implementation
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual ioport_constructor device_input_ports() const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_pre_save() override ATTR_COLD;
	virtual void device_post_load() override ATTR_COLD;

	// what the bus does for the card
	virtual void dma_read(u16 address, u16 stride, u8 *bytes, size_t count) { std::fill_n(bytes, count, 0xff); }
	virtual void dma_write(u16 address, const u8 *bytes, size_t count) { }
	virtual void hold(cardcage_time when, cardcage_time duration) { }
	virtual void interrupt(bool asserted) { }
	virtual void serial(u8 byte) { }

	// the card's ports or memory window may have moved
	virtual void card_changed() { }

	u8 in(u8 port);
	void out(u8 port, u8 data);
	cardcage_time now() const;

	// like jumpers, the switches count from the next reset, which powers the card on afresh if they have moved
	bool switches_moved() const;
	void power_on();

	const cardcage_type &card_type() const { return m_type; }
	cardcage_card *card() const { return m_card; }
	const cardcage_ports &ports() const { return m_ports; }

private:
	static void construct_ports(device_t &owner, ioport_list &portlist, std::ostream &errorbuf) ATTR_COLD;
	void add_monitor(machine_config &config) ATTR_COLD;
	void add_viewfinder(machine_config &config) ATTR_COLD;
	void palette_init(palette_device &palette) const ATTR_COLD;
	u32 monitor_update(screen_device &screen, bitmap_ind16 &bitmap, const rectangle &cliprect);
	u32 viewfinder_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect);

	cardcage_config switches() const;
	cardcage_host host();
	void scene_changing(int state);
	void read_inputs();
	void schedule();
	TIMER_CALLBACK_MEMBER(run);

	const cardcage_type &m_type;
	optional_device<palette_device> m_palette;
	optional_device<cardcage_scene_device> m_scene;
	optional_device_array<dac_byte_interface, 2> m_speaker;
	std::vector<ioport_port *> m_inputs;

	std::unique_ptr<std::max_align_t[]> m_storage;
	cardcage_card *m_card = nullptr;
	cardcage_ports m_ports = {};
	std::vector<u8> m_state;
	std::vector<u32> m_view;
	std::optional<u32> m_shown;

	int m_polled = -1;
	cardcage_reply m_reply = {};

	emu_timer *m_timer = nullptr;
	cardcage_time m_scheduled = CARDCAGE_NEVER;
};


// Defines one card's device type, given an adapter whose constructor takes the card's name last.
#define CARDCAGE_DEVICE_TYPE(Type, Adapter, ShortName, Name, Title) \
	class Type##_device : public Adapter \
	{ \
	public: \
		Type##_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock); \
	}; \
	DEFINE_DEVICE_TYPE(Type, Type##_device, ShortName, Title) \
	Type##_device::Type##_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock) \
		: Adapter(mconfig, Type, tag, owner, clock, Name) \
	{ \
	}

#endif // MAME_CARDCAGE_CARD_H
