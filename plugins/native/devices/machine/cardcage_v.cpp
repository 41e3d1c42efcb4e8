// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    The screens of a card of the cardcage library

    A video card has a monitor, and a camera a viewfinder. MAME draws
    only those in view, so a script reads the saved items instead:
    "pixels" for a monitor, and "m_view" for a viewfinder, which reading
    the register VIEW draws afresh.

**********************************************************************/

#include "emu.h"
#include "cardcage.h"

#include "emupal.h"
#include "screen.h"

#include <span>


namespace {

constexpr int VIEWFINDER_HZ = 25;

} // anonymous namespace


void cardcage_card_device::start_screens()
{
	if (m_type.video)
		save_pointer(const_cast<u16 *>(cardcage_picture_of(m_card).pixels), "pixels", m_type.video->width * m_type.video->height);

	if (m_type.sensor)
	{
		const scene_shape view = scene_viewfinder(m_type.sensor);
		m_view.resize(view.width * view.height);
		save_item(NAME(m_view));
	}
	state_add(0, "VIEW", m_views_drawn).callexport();
}

void cardcage_card_device::state_export(const device_state_entry &entry)
{
	if (m_type.sensor)
		draw_view();
}

void cardcage_card_device::add_monitor(machine_config &config)
{
	const cardcage_video &video = *m_type.video;
	PALETTE(config, "palette").set_entries(video.colours); // nothing draws with this, but released states hold its entries

	screen_device &screen = SCREEN(config, "screen", SCREEN_TYPE_RASTER);
	screen.set_raw(
			video.dot_clock, video.total_dots, 0, video.width + 2 * video.margin, video.total_lines, 0, video.height * video.lines_per_row + 2 * video.margin);
	screen.set_screen_update(FUNC(cardcage_card_device::monitor_update));
	screen.set_physical_aspect(video.aspect_x, video.aspect_y);

	if (cardcage_has_key(&video))
	{
		CARDCAGE_OVERLAY(config, m_overlay).set_video(video);
		m_overlay->changing().set(FUNC(cardcage_card_device::overlay_changing));
	}
}

// The cards have already followed the beam, so this only copies their last whole pictures.
u32 cardcage_card_device::monitor_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect)
{
	const cardcage_cage *const cage = m_mates.front()->m_cage;
	cardcage_picture pictures[CARDCAGE_MAX_CARDS];
	const size_t count = cardcage_cage_pictures(cage, cardcage_cage_screen_of(cage, std::ranges::find(m_mates, this) - m_mates.begin()), pictures);
	u32 revisions = 0, border = 0;
	for (const cardcage_picture &each : std::span(pictures, count))
	{
		revisions += each.revision;
		border |= each.border;
	}
	const u8 *const behind = m_overlay ? m_overlay->at(now()) : nullptr;
	if (std::exchange(m_shown, revisions) == revisions && !behind)
		return UPDATE_HAS_NOT_CHANGED;

	const cardcage_video &video = *m_type.video;
	if (video.margin)
		bitmap.fill(border, screen.visible_area());
	for (unsigned line = 0; line < video.height * video.lines_per_row; line++)
		cardcage_mix_row(&video, pictures, count, line / video.lines_per_row, behind, &bitmap.pix(line + video.margin, video.margin));
	return 0;
}

void cardcage_card_device::add_viewfinder(machine_config &config)
{
	const scene_shape view = scene_viewfinder(m_type.sensor);
	screen_device &screen = SCREEN(config, "viewfinder", SCREEN_TYPE_RASTER);
	screen.set_refresh_hz(VIEWFINDER_HZ);
	screen.set_size(view.width, view.height);
	screen.set_visarea_full();
	screen.set_screen_update(FUNC(cardcage_card_device::viewfinder_update));
	screen.set_physical_aspect(view.aspect_x, view.aspect_y);
}

void cardcage_card_device::draw_view()
{
	m_mates.front()->catch_up();
	scene_draw_viewfinder(m_scene->cameras(), m_card, now(), m_view.data());
	m_views_drawn++;
}

u32 cardcage_card_device::viewfinder_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect)
{
	draw_view();
	const size_t width = screen.visible_area().width();
	for (int y = cliprect.top(); y <= cliprect.bottom(); y++)
		std::copy_n(&m_view[y * width], width, &bitmap.pix(y));
	return 0;
}
