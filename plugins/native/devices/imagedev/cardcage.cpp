// license:BSD-3-Clause
// copyright-holders:The cardcage developers

#include "emu.h"
#include "cardcage.h"

#include <cardcage/scene.h>


DEFINE_DEVICE_TYPE(CARDCAGE_SCENE, cardcage_scene_device, "cardcage_scene", "Camera scene")
DEFINE_DEVICE_TYPE(CARDCAGE_OVERLAY, cardcage_overlay_device, "cardcage_overlay", "Video behind a keyed picture")


cardcage_image_device::cardcage_image_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, type, tag, owner, clock)
	, device_image_interface(mconfig, *this)
	, m_changing(*this)
{
}

bool cardcage_image_device::change(const char *source, cardcage_error &error)
{
	if (machine().phase() == machine_phase::RESET || machine().phase() == machine_phase::RUNNING)
		m_changing(1);
	return show(source, error);
}

std::pair<std::error_condition, std::string> cardcage_image_device::call_load()
{
	cardcage_error error;
	if (!change(filename(), error))
		return std::make_pair(image_error::INVALIDIMAGE, error.text);
	return std::make_pair(std::error_condition(), std::string());
}

void cardcage_image_device::call_unload()
{
	cardcage_error error;
	change(nullptr, error);
}


cardcage_scene_device::cardcage_scene_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: cardcage_image_device(mconfig, CARDCAGE_SCENE, tag, owner, clock)
	, m_cameras(nullptr, &scene_free_cameras)
{
}

scene_cameras *cardcage_scene_device::cameras()
{
	if (!m_cameras)
		m_cameras.reset(scene_new_cameras(m_sensor));
	return m_cameras.get();
}

bool cardcage_scene_device::show(const char *source, cardcage_error &error)
{
	return scene_set(cameras(), source ? source : cardcage_patterns(0)->name, &error);
}


cardcage_overlay_device::cardcage_overlay_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: cardcage_image_device(mconfig, CARDCAGE_OVERLAY, tag, owner, clock)
	, m_backdrop(nullptr, &scene_close_backdrop)
{
}

bool cardcage_overlay_device::show(const char *source, cardcage_error &error)
{
	m_backdrop.reset(source ? scene_open_backdrop(source, m_shape, &error) : nullptr);
	return bool(m_backdrop);
}
