// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    A card of the cardcage library, apart from its bus

    The library describes each card. From that come its DIP switches,
    joysticks, screens and speakers. Like jumpers, the switches count
    from the next reset, which powers the cards on afresh if any moved.

**********************************************************************/

#include "emu.h"
#include "cardcage.h"

#include "sound/flt_rc.h"

#include "speaker.h"

#include <algorithm>
#include <bit>
#include <mutex>
#include <set>
#include <span>


namespace {

// ports keep pointers to their names
const char *keep(std::string text)
{
	static std::mutex mutex;
	static std::set<std::string> kept;
	std::lock_guard lock(mutex);
	return kept.insert(std::move(text)).first->c_str();
}

std::string input_tag(unsigned index)
{
	return util::string_format("IN%u", index);
}

cardcage_card_device &self(void *context)
{
	return *static_cast<cardcage_card_device *>(context);
}

auto allocate(size_t bytes)
{
	return std::make_unique<std::max_align_t[]>(bytes / sizeof(std::max_align_t) + 1);
}

constexpr int AXIS_CENTRE = 0x80;

} // anonymous namespace


cardcage_card_device::cardcage_card_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *name)
	: device_t(mconfig, type, tag, owner, clock)
	, device_state_interface(mconfig, *this)
	, m_type(*cardcage_find(name))
	, m_scene(*this, "scene")
	, m_overlay(*this, "overlay")
	, m_speaker(*this, "dac%u", 0U)
{
}


//**************************************************************************
//  CONFIGURATION
//**************************************************************************

void cardcage_card_device::device_add_mconfig(machine_config &config)
{
	if (m_type.video)
		add_monitor(config);

	if (m_type.sensor)
	{
		CARDCAGE_SCENE(config, m_scene).set_sensor(*m_type.sensor);
		m_scene->changing().set(FUNC(cardcage_card_device::scene_changing));
		add_viewfinder(config);
	}

	if (m_type.speakers)
		SPEAKER(config, "speakers", 2).front();
	for (unsigned i = 0; i < m_type.speakers; i++)
	{
		const char *const coupling = keep(util::string_format("coupling%u", i));
		DAC_8BIT_R2R_TWOS_COMPLEMENT(config, m_speaker[i]).add_route(0, coupling, 1.0);
		FILTER_RC(config, coupling).set_ac().add_route(0, "speakers", 0.4, i);
	}
}

// Each option is a port of the same name, whose value counts the settings from 0.
void cardcage_card_device::construct_ports(device_t &owner, ioport_list &portlist, std::ostream &errorbuf)
{
	const cardcage_type &type = downcast<cardcage_card_device &>(owner).m_type;
	ioport_configurer configurer(owner, portlist, errorbuf);

	for (const cardcage_option &option : std::span(type.options, type.option_count))
	{
		const u32 last = (option.max - option.min) / option.step;
		configurer.port_alloc(option.name);
		configurer.field_alloc(IPT_DIPSWITCH, (option.initial - option.min) / option.step, std::bit_ceil(last + 1) - 1, option.name);
		for (u32 i = 0; i <= last; i++)
		{
			char text[16];
			configurer.setting_alloc(i, keep(cardcage_setting(&option, option.min + i * option.step, text, sizeof(text))));
		}
	}

	for (unsigned i = 0; i < type.input_count; i++)
	{
		const cardcage_input &input = type.inputs[i];
		configurer.port_alloc(input_tag(i).c_str());
		if (input.control == CARDCAGE_BUTTON)
		{
			configurer.field_alloc(ioport_type(IPT_BUTTON1 + input.button - 1), 0, 1);
		}
		else
		{
			configurer.field_alloc(input.control == CARDCAGE_AXIS_X ? IPT_AD_STICK_X : IPT_AD_STICK_Y, AXIS_CENTRE, 0xff);
			configurer.field_set_min_max(0x01, 0xff).field_set_sensitivity(100).field_set_delta(32);
		}
		configurer.field_set_player(input.player);
	}
}

ioport_constructor cardcage_card_device::device_input_ports() const
{
	return &construct_ports;
}

cardcage_config cardcage_card_device::switches() const
{
	cardcage_config config = cardcage_defaults(&m_type);
	for (unsigned i = 0; i < m_type.option_count; i++)
	{
		// the port itself would not show a new setting until the next frame
		const cardcage_option &option = m_type.options[i];
		const ioport_value setting = ioport(option.name)->fields().first()->live().value;
		config.option[i] = std::min<s32>(option.min + setting * option.step, option.max);
	}
	return config;
}

unsigned cardcage_card_device::port_count() const
{
	return std::bit_width(unsigned(m_ports.reads | m_ports.writes));
}


//**************************************************************************
//  LIFE CYCLE
//**************************************************************************

cardcage_host cardcage_card_device::host()
{
	cardcage_host host = {};
	host.context = this;
	host.follows_beam = true;
	host.dma_read = [](void *context, u16 address, u16 stride, u8 *bytes, size_t count) { self(context).dma_read(address, stride, bytes, count); };
	host.dma_write = [](void *context, u16 address, const u8 *bytes, size_t count) { self(context).dma_write(address, bytes, count); };
	host.hold = [](void *context, cardcage_time when, cardcage_time duration) { self(context).hold(when, duration); };
	host.interrupt = [](void *context, bool asserted) { self(context).set_interrupt(asserted); };
	host.light = [](void *context, unsigned camera, cardcage_time when, u16 *cells) {
		return scene_light(self(context).m_scene->cameras(), camera, when, cells);
	};
	host.sound = [](void *context, unsigned speaker, cardcage_time, s8 level) { self(context).m_speaker[speaker]->write(level); };
	host.serial = [](void *context, cardcage_time, u8 byte) { self(context).serial(byte); };
	host.notice = [](void *context, const char *text) { self(context).notice(text); };
	return host;
}

void cardcage_card_device::notice(const char *text)
{
	osd_printf_warning("cardcage: %s\n", text);
	popmessage("%s", text);
}

// The line is open-collector, but a bus passes on only its last level, so each card drives it for all.
void cardcage_card_device::set_interrupt(bool asserted)
{
	m_interrupt = asserted;
	interrupt(any_interrupting());
}

void cardcage_card_device::power_on(const cardcage_config &config)
{
	const cardcage_host callbacks = host();
	m_card = cardcage_power_on(m_card_storage.get(), &config, &callbacks, now());
	m_ports = cardcage_ports_of(&config);
	m_shown.reset();
}

void cardcage_card_device::fill_cage()
{
	const size_t size = cardcage_cage_size(nullptr, 0);
	if (!m_cage_storage)
		m_cage_storage = allocate(size);
	m_cage = cardcage_cage_init(m_cage_storage.get(), size, nullptr, now());
	m_map = cardcage_cage_map(m_cage);

	cardcage_error error;
	for (const auto *const each : m_mates)
	{
		if (!cardcage_cage_adopt(m_cage, each->m_card, &error))
			throw emu_fatalerror("%s: %s", each->tag(), error.text);
	}
	m_scheduled = -1;
	map_changed();
}

void cardcage_card_device::device_start()
{
	m_fellows.clear();
	for (device_t &device : device_enumerator(machine().root_device()))
	{
		auto *const card = dynamic_cast<cardcage_card_device *>(&device);
		if (card == this || (card && shared_bus() && card->shared_bus() == shared_bus()))
			m_fellows.push_back(card);
	}
	m_mates = shares_cage() ? m_fellows : std::vector{this};
	const bool first = this == m_mates.front();
	if (first && !std::all_of(m_mates.begin() + 1, m_mates.end(), [](auto *each) { return each->started(); }))
		throw device_missing_dependencies();

	m_card_storage = allocate(m_type.size);
	power_on(cardcage_defaults(&m_type));
	m_timer = timer_alloc(FUNC(cardcage_card_device::run), this);
	for (unsigned i = 0; i < m_type.input_count; i++)
		m_inputs.push_back(ioport(input_tag(i)));

	m_state.resize(cardcage_state_size(m_card));
	save_item(NAME(m_state));
	save_item(NAME(m_state_size));
	start_screens();

	if (first)
		fill_cage();
}

void cardcage_card_device::device_reset()
{
	if (!m_cage)
		return;

	if (std::ranges::any_of(m_mates, [](auto *each) { return !std::ranges::equal(each->switches().option, cardcage_config_of(each->m_card)->option); }))
	{
		for (auto *const each : m_mates)
		{
			each->power_on(each->switches());
			each->set_interrupt(false);
		}
		fill_cage();
	}

	// not fatal, as the switches can only be put right in a running machine
	cardcage_error error;
	if (!cardcage_cage_check(m_cage, &error))
		osd_printf_warning("cardcage: %s\n", error.text);

	cardcage_cage_reset(m_cage, now());
	catch_up();
}

void cardcage_card_device::device_pre_save()
{
	m_mates.front()->catch_up();
	cardcage_save(m_card, m_state.data());
	m_state_size = m_state.size();
}

void cardcage_card_device::load()
{
	cardcage_error error;
	if (!cardcage_load(m_card, m_state.data(), std::min<size_t>(m_state_size, m_state.size()), &error))
	{
		notice(util::string_format("%s, so the card starts afresh", error.text).c_str());
		power_on(switches());
		set_interrupt(false);
	}
	m_shown.reset();
}

void cardcage_card_device::device_post_load()
{
	if (!m_cage)
		return;

	for (auto *const each : m_mates)
		each->load();
	fill_cage();
	schedule();
}


//**************************************************************************
//  RUNNING
//**************************************************************************

cardcage_time cardcage_card_device::now() const
{
	const attotime time = machine().time();
	return time.seconds() * CARDCAGE_SECOND + time.attoseconds() / ATTOSECONDS_PER_NANOSECOND;
}

// follows anything that changes a card
void cardcage_card_device::schedule()
{
	m_polled = -1;
	if (m_map->revision != std::exchange(m_map_revision, m_map->revision))
		map_changed();

	const cardcage_time next = cardcage_cage_next_event(m_cage);
	if (next == std::exchange(m_scheduled, next))
		return;

	if (next == CARDCAGE_NEVER)
	{
		m_timer->adjust(attotime::never);
	}
	else
	{
		const attotime when(next / CARDCAGE_SECOND, next % CARDCAGE_SECOND * ATTOSECONDS_PER_NANOSECOND), time = machine().time();
		m_timer->adjust(std::max(when, time) - time);
	}
}

// comes before and after anything that is done to one card directly
void cardcage_card_device::catch_up()
{
	cardcage_cage_advance(m_cage, now());
	schedule();
}

TIMER_CALLBACK_MEMBER(cardcage_card_device::run)
{
	if (!m_cage)
		return;

	m_scheduled = CARDCAGE_NEVER;
	cardcage_cage_run(m_cage, now());
	schedule();
}

void cardcage_card_device::read_inputs()
{
	for (unsigned i = 0; i < m_inputs.size(); i++)
	{
		const int value = m_inputs[i]->read();
		const cardcage_control control = m_type.inputs[i].control;
		cardcage_set_input(m_card, i, (control == CARDCAGE_BUTTON) ? value : (control == CARDCAGE_AXIS_X) ? (value - AXIS_CENTRE) : (AXIS_CENTRE - value));
	}
}

u8 cardcage_card_device::in(u8 port)
{
	if (!m_cage || !m_map->readers[port])
		return 0xff;
	if (machine().side_effects_disabled())
		return cardcage_cage_peek(m_cage, port).value;

	// a polling loop gets the last answer for as long as it holds
	const cardcage_time time = now();
	if (port == m_polled && time < m_reply.until)
		return m_reply.value;

	bool steady = true;
	for (unsigned readers = m_map->readers[port]; readers; readers &= readers - 1)
	{
		cardcage_card_device &reader = *m_mates[std::countr_zero(readers)];
		reader.read_inputs();
		steady &= reader.m_inputs.empty();
	}
	m_reply = cardcage_cage_in(m_cage, time, port);
	schedule();
	if (steady && !m_reply.changed)
		m_polled = port;
	return m_reply.value;
}

void cardcage_card_device::out(u8 port, u8 data)
{
	if (!m_cage || !m_map->writers[port])
		return;

	cardcage_cage_out(m_cage, now(), port, data);
	schedule();
}

void cardcage_card_device::receive(u8 byte)
{
	cardcage_out(m_card, now(), 0, byte);
	catch_up();
}

void cardcage_card_device::scene_changing(int state)
{
	m_mates.front()->catch_up();
	cardcage_light_changed(m_card);
}
