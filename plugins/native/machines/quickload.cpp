// license:BSD-3-Clause
// copyright-holders:The cardcage developers

#include "emu.h"
#include "quickload.h"

#include <sstream>


namespace {

constexpr u8 HLT = 0x76;

cpm_memory memory_of(cpu_device &cpu)
{
	const auto read = [](void *space, u16 address, u8 *bytes, size_t count) {
		for (size_t i = 0; i < count; i++)
			bytes[i] = static_cast<address_space *>(space)->read_byte(address + i);
	};
	const auto write = [](void *space, u16 address, const u8 *bytes, size_t count) {
		for (size_t i = 0; i < count; i++)
			static_cast<address_space *>(space)->write_byte(address + i, bytes[i]);
	};
	return {&cpu.space(AS_PROGRAM), read, write};
}

void tell(const std::string &text)
{
	std::istringstream lines(text);
	for (std::string line; std::getline(lines, line);)
		osd_printf_warning("cardcage: %s\n", line);
}

void set_register(cpu_device &cpu, std::string_view name, u64 value)
{
	for (const auto &entry : cpu.state_entries())
	{
		if (name == entry->symbol())
			cpu.set_state_int(entry->index(), value);
	}
}

} // anonymous namespace


std::pair<std::error_condition, std::string> cardcage_software::load(snapshot_image_device &image, cpu_device &cpu, const terminal_board *terminal)
{
	software_request request = {};
	request.path = image.filename();
	request.load = request.start = CARDCAGE_OWN_ADDRESS;
	request.can_run_cpm = terminal;

	auto opened = std::make_unique<software>();
	cardcage_error error;
	if (!software_open(opened.get(), &request, &error))
		return std::make_pair(image_error::INVALIDIMAGE, error.text);
	close();
	m_software = std::move(opened);
	tell(m_software->notes);

	const cpm_memory memory = memory_of(cpu);
	if (!software_load(m_software.get(), &memory, terminal, cpu.machine().system().name, &error))
		return std::make_pair(image_error::INVALIDIMAGE, error.text);
	if (m_software->may_exit)
		cpu.space(AS_PROGRAM).write_byte(0, HLT);
	if (m_software->stack)
		set_register(cpu, "SP", m_software->stack);
	cpu.set_pc(m_software->image.start);
	return std::make_pair(std::error_condition(), std::string());
}

void cardcage_software::trap(cpu_device &cpu)
{
	const cpm_memory memory = memory_of(cpu);
	cardcage_error error;
	if (m_software && software_trap(m_software.get(), cpu.pc(), &memory, &error) == CPM_REFUSED)
		tell(error.text);
}

// What the programs wrote goes to the folder that CARDCAGE_KEEP names.
void cardcage_software::close()
{
	if (!m_software)
		return;

	if (m_software->cpm && cpm_written(m_software->cpm, 0))
	{
		const char *const folder = osd_getenv("CARDCAGE_KEEP");
		cardcage_error error;
		if (!folder || !*folder)
			tell("what the program wrote was dropped; the variable CARDCAGE_KEEP names a folder that keeps it");
		else if (!cpm_keep(m_software->cpm, folder, &error))
			tell(error.text);
	}
	software_close(m_software.get());
	m_software.reset();
}
