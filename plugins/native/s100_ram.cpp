// license:BSD-3-Clause
// copyright-holders:The cardcage developers
// 64K of RAM that yields to PHANTOM, with Cromemco's bank select: port 40H has a bit for each of eight banks.

#include "emu.h"
#include "s100_boards.h"
#include "s100_card.h"


namespace {

class s100_ram64k_device : public device_t, public device_s100_card_interface
{
public:
	s100_ram64k_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
		: device_t(mconfig, S100_RAM64K, tag, owner, clock)
		, device_s100_card_interface(mconfig, *this)
		, m_banks(*this, "BANKS")
	{
	}

protected:
	// device_t implementation
	virtual ioport_constructor device_input_ports() const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { select(0x01); }

	// device_s100_card_interface implementation
	virtual u8 s100_smemr_r(offs_t offset) override { return answers(offset) ? m_ram[offset & 0xffff] : 0xff; }
	virtual void s100_mwrt_w(offs_t offset, u8 data) override;
	virtual void s100_sout_w(offs_t offset, u8 data) override;

private:
	bool answers(offs_t offset) const;
	void select(u8 banks);

	required_ioport m_banks;
	std::vector<cardcage_s100_device *> m_overlays;
	u8 m_ram[0x10000] = {};
	bool m_selected = true;
};

// clang-format off
INPUT_PORTS_START(ram64k)
	PORT_START("BANKS")
	PORT_DIPNAME(0xff, 0x00, "Bank")
	PORT_DIPSETTING(   0x00, "All")
	PORT_DIPSETTING(   0x01, "0")
	PORT_DIPSETTING(   0x02, "1")
	PORT_DIPSETTING(   0x04, "2")
	PORT_DIPSETTING(   0x08, "3")
	PORT_DIPSETTING(   0x10, "4")
	PORT_DIPSETTING(   0x20, "5")
	PORT_DIPSETTING(   0x40, "6")
	PORT_DIPSETTING(   0x80, "7")
INPUT_PORTS_END

ioport_constructor s100_ram64k_device::device_input_ports() const
// clang-format on
{
	return INPUT_PORTS_NAME(ram64k);
}

void s100_ram64k_device::device_start()
{
	m_overlays = cardcage_s100_device::on(*m_bus);
	std::erase_if(m_overlays, [](auto *card) { return !card->has_memory(); });

	save_item(NAME(m_ram));
	save_item(NAME(m_selected));
}

bool s100_ram64k_device::answers(offs_t offset) const
{
	for (const auto *const card : m_overlays)
	{
		if (card->phantom(offset))
			return false;
	}
	return m_selected;
}

void s100_ram64k_device::select(u8 banks)
{
	m_selected = !m_banks->read() || (m_banks->read() & banks);
}

void s100_ram64k_device::s100_mwrt_w(offs_t offset, u8 data)
{
	if (answers(offset))
		m_ram[offset & 0xffff] = data;
}

void s100_ram64k_device::s100_sout_w(offs_t offset, u8 data)
{
	if ((offset & 0xff) == 0x40)
		select(data);
}

} // anonymous namespace


DEFINE_DEVICE_TYPE_PRIVATE(S100_RAM64K, device_s100_card_interface, s100_ram64k_device, "s100_ram64k", "64K RAM with bank select")
