// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    A card of the cardcage library, apart from its bus

**********************************************************************/

#ifndef MAME_MACHINE_CARDCAGE_H
#define MAME_MACHINE_CARDCAGE_H

#pragma once

#include "imagedev/cardcage.h"
#include "sound/dac.h"

#include <cardcage/cage.h>

#include <algorithm>
#include <optional>
#include <vector>


class cardcage_card_device : public device_t, public device_state_interface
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

	// device_state_interface implementation
	virtual void state_export(const device_state_entry &entry) override;

	// The bus that this card shares with others of ours, or null if it is alone.
	virtual const device_t *shared_bus() const { return nullptr; }

	// whether the first card on that bus keeps one cage for them all, and answers for them
	virtual bool shares_cage() const { return false; }

	// our cards on that bus, this one included, in the order of their slots
	const std::vector<cardcage_card_device *> &fellows() const { return m_fellows; }
	bool any_interrupting() const { return std::ranges::any_of(m_fellows, &cardcage_card_device::m_interrupt); }

	// what the bus does for the card
	virtual void dma_read(u16 address, u16 stride, u8 *bytes, size_t count) { std::fill_n(bytes, count, 0xff); }
	virtual void dma_write(u16 address, const u8 *bytes, size_t count) { }
	virtual void hold(cardcage_time when, cardcage_time duration) { }
	virtual void interrupt(bool asserted) { }
	virtual void serial(u8 byte) { }

	// for the first card: the cage's ports or memory may have moved
	virtual void map_changed() { }

	u8 in(u8 port);
	void out(u8 port, u8 data);
	void receive(u8 byte);
	cardcage_time now() const;

	cardcage_card *card() const { return m_card; }
	cardcage_cage *cage() const { return m_cage; }
	const cardcage_map &map() const { return *m_map; }
	u8 first_port() const { return m_ports.first; }
	unsigned port_count() const;

private:
	using storage = std::unique_ptr<std::max_align_t[]>;

	static void construct_ports(device_t &owner, ioport_list &portlist, std::ostream &errorbuf) ATTR_COLD;
	void add_monitor(machine_config &config) ATTR_COLD;
	void add_viewfinder(machine_config &config) ATTR_COLD;
	void start_screens() ATTR_COLD;
	u32 monitor_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect);
	u32 viewfinder_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect);
	void draw_view();
	void overlay_changing(int state) { m_shown.reset(); }

	cardcage_config switches() const;
	cardcage_host host();
	void notice(const char *text);
	void set_interrupt(bool asserted);
	void power_on(const cardcage_config &config);
	void load() ATTR_COLD;
	void fill_cage() ATTR_COLD;
	void scene_changing(int state);
	void read_inputs();
	void catch_up();
	void schedule();
	TIMER_CALLBACK_MEMBER(run);

	const cardcage_type &m_type;
	optional_device<cardcage_scene_device> m_scene;
	optional_device<cardcage_overlay_device> m_overlay;
	optional_device_array<dac_byte_interface, 2> m_speaker;
	std::vector<ioport_port *> m_inputs;

	storage m_card_storage;
	cardcage_card *m_card = nullptr;
	cardcage_ports m_ports = {};
	std::vector<u8> m_state;
	u32 m_state_size = 0; // an older state fills less

	std::vector<u32> m_view;
	u32 m_views_drawn = 0;
	std::optional<u32> m_shown;

	bool m_interrupt = false;                               // not saved, as a card that is loaded tells of a change
	std::vector<cardcage_card_device *> m_fellows, m_mates; // on its bus, and in its cage
	storage m_cage_storage;
	cardcage_cage *m_cage = nullptr; // null in all but the first card
	const cardcage_map *m_map = nullptr;
	u32 m_map_revision = 0;

	int m_polled = -1;
	cardcage_reply m_reply = {};

	emu_timer *m_timer = nullptr;
	cardcage_time m_scheduled = CARDCAGE_NEVER;
};


// Defines one card's device type, given a class whose constructor takes the card's name last.
#define CARDCAGE_DEVICE_TYPE(Type, Class, ShortName, Name, Title) \
	namespace { \
	class Type##_device : public Class \
	{ \
	public: \
		Type##_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock); \
	}; \
	} \
	DEFINE_DEVICE_TYPE_PRIVATE(Type, device_t, Type##_device, ShortName, Title) \
	Type##_device::Type##_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock) \
		: Class(mconfig, Type, tag, owner, clock, Name) \
	{ \
	}

#endif // MAME_MACHINE_CARDCAGE_H
