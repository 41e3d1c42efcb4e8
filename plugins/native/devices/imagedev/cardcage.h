// license:BSD-3-Clause
// copyright-holders:The cardcage developers
/**********************************************************************

    What a camera sees, and what lies behind a keyed picture

    Unlike picture_image_device these also take GIF, PNM and video.

**********************************************************************/

#ifndef MAME_IMAGEDEV_CARDCAGE_H
#define MAME_IMAGEDEV_CARDCAGE_H

#pragma once

#include <scene/backdrop.h>
#include <scene/scenes.h>


class cardcage_image_device : public device_t, public device_image_interface
{
public:
	// pulses just before the image changes
	auto changing() { return m_changing.bind(); }

	// device_image_interface implementation
	virtual std::pair<std::error_condition, std::string> call_load() override;
	virtual void call_unload() override;
	virtual bool is_readable() const noexcept override { return true; }
	virtual bool is_writeable() const noexcept override { return false; }
	virtual bool is_creatable() const noexcept override { return false; }
	virtual bool is_reset_on_load() const noexcept override { return false; }
	virtual const char *file_extensions() const noexcept override { return "png,jpg,jpeg,bmp,gif,pbm,pgm,ppm,pnm,avi,mkv,mov,mp4,webm"; }

protected:
	cardcage_image_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	// device_t implementation
	virtual void device_start() override ATTR_COLD { }

	// the source is null when nothing is mounted
	virtual bool show(const char *source, cardcage_error &error) = 0;

private:
	bool change(const char *source, cardcage_error &error);

	devcb_write_line m_changing;
};


class cardcage_scene_device : public cardcage_image_device
{
public:
	cardcage_scene_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	void set_sensor(const cardcage_sensor &sensor) { m_sensor = &sensor; }

	scene_cameras *cameras();

	// device_image_interface implementation
	virtual const char *image_type_name() const noexcept override { return "picture"; }
	virtual const char *image_brief_type_name() const noexcept override { return "pic"; }

protected:
	// cardcage_image_device implementation
	virtual bool show(const char *source, cardcage_error &error) override;

private:
	const cardcage_sensor *m_sensor = nullptr;
	std::unique_ptr<scene_cameras, decltype(&scene_free_cameras)> m_cameras;
};


class cardcage_overlay_device : public cardcage_image_device
{
public:
	cardcage_overlay_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	void set_video(const cardcage_video &video) { m_shape = {video.width, video.height, video.aspect_x, video.aspect_y}; }

	// rows of red, green and blue bytes; null if nothing is mounted
	const u8 *at(cardcage_time when) { return m_backdrop ? scene_backdrop_at(m_backdrop.get(), when, nullptr) : nullptr; }

	// device_image_interface implementation
	virtual const char *image_type_name() const noexcept override { return "overlay"; }
	virtual const char *image_brief_type_name() const noexcept override { return "ovl"; }

protected:
	// cardcage_image_device implementation
	virtual bool show(const char *source, cardcage_error &error) override;

private:
	scene_shape m_shape = {};
	std::unique_ptr<scene_backdrop, decltype(&scene_close_backdrop)> m_backdrop;
};

DECLARE_DEVICE_TYPE(CARDCAGE_SCENE, cardcage_scene_device)
DECLARE_DEVICE_TYPE(CARDCAGE_OVERLAY, cardcage_overlay_device)

#endif // MAME_IMAGEDEV_CARDCAGE_H
