// The trial's CPU: as a Z80 it is held equal to libz80ex, and as an 8080 to Intel's programming manual.
#include "trial/cpu.h"

#include <gtest/gtest.h>
#include <z80ex/z80ex.h>

#include <array>
#include <random>
#include <vector>

namespace {

using Bytes = std::vector<uint8_t>;

struct Bus {
    Bytes memory = Bytes(CPU_MEMORY), outs;

    static uint8_t in(void *, uint8_t port) {
        return port * 7 + 3;
    }
    static void out(void *bus, uint8_t port, uint8_t value) {
        static_cast<Bus *>(bus)->outs.push_back(port);
        static_cast<Bus *>(bus)->outs.push_back(value);
    }
};

uint16_t word(const uint8_t *pair) {
    return pair[0] << 8 | pair[1];
}

trial_registers cpu_registers(const cpu_core *cpu) {
    const uint8_t *reg = cpu->reg, *other = cpu->other;
    trial_registers all{};
    all.pc = cpu->pc, all.sp = cpu->sp, all.ix = word(reg + REG_IX), all.iy = word(reg + REG_IY);
    all.af = reg[REG_A] << 8 | reg[REG_F], all.af2 = other[REG_A] << 8 | other[REG_F];
    all.bc = word(reg + REG_B), all.de = word(reg + REG_D), all.hl = word(reg + REG_H);
    all.bc2 = word(other + REG_B), all.de2 = word(other + REG_D), all.hl2 = word(other + REG_H);
    all.i = cpu->i, all.interrupt_mode = cpu->mode, all.interrupts = cpu->interrupts, all.halted = cpu->halted;
    return all;
}

struct Ours : Bus {
    Bytes marks = Bytes(CPU_MEMORY);
    cpu_core cpu{};

    explicit Ours(bool z80) {
        cpu.z80 = z80;
        cpu.memory = memory.data();
        cpu.marks = marks.data();
        cpu.context = static_cast<Bus *>(this);
        cpu.in = in;
        cpu.out = out;
    }

    trial_registers step(const Bytes &code, trial_registers from) {
        std::copy(code.begin(), code.end(), memory.begin() + from.pc);
        cpu_set_registers(&cpu, &from);
        cpu_step(&cpu);
        return cpu_registers(&cpu);
    }
};

constexpr std::pair<Z80_REG_T, uint16_t trial_registers::*> PAIRS[] = {
    {regPC, &trial_registers::pc},   {regSP, &trial_registers::sp},   {regAF, &trial_registers::af},
    {regBC, &trial_registers::bc},   {regDE, &trial_registers::de},   {regHL, &trial_registers::hl},
    {regIX, &trial_registers::ix},   {regIY, &trial_registers::iy},   {regAF_, &trial_registers::af2},
    {regBC_, &trial_registers::bc2}, {regDE_, &trial_registers::de2}, {regHL_, &trial_registers::hl2}};

struct Theirs : Bus {
    uint8_t vector = 0;
    Z80EX_CONTEXT *cpu = z80ex_create(
        [](Z80EX_CONTEXT *, Z80EX_WORD at, int, void *bus) { return static_cast<Theirs *>(bus)->memory[at]; }, this,
        [](Z80EX_CONTEXT *, Z80EX_WORD at, Z80EX_BYTE value, void *bus) {
            static_cast<Theirs *>(bus)->memory[at] = value;
        },
        this, [](Z80EX_CONTEXT *, Z80EX_WORD port, void *bus) { return in(bus, port); }, this,
        [](Z80EX_CONTEXT *, Z80EX_WORD port, Z80EX_BYTE value, void *bus) { out(bus, port, value); }, this,
        [](Z80EX_CONTEXT *, void *bus) { return static_cast<Theirs *>(bus)->vector; }, this);

    ~Theirs() {
        z80ex_destroy(cpu);
    }

    void set(const trial_registers &from) {
        z80ex_reset(cpu);
        for (auto [name, pair] : PAIRS)
            z80ex_set_reg(cpu, name, from.*pair);
        z80ex_set_reg(cpu, regI, from.i);
        z80ex_set_reg(cpu, regIM, from.interrupt_mode);
        z80ex_set_reg(cpu, regIFF1, from.interrupts);
        z80ex_set_reg(cpu, regIFF2, from.interrupts);
    }

    int step() {
        int cycles = z80ex_step(cpu);
        while (z80ex_last_op_type(cpu))
            cycles += z80ex_step(cpu);
        return cycles;
    }
};

// Edge values are as likely as all others together.
trial_registers random_registers(std::mt19937 &random) {
    const auto byte = [&] {
        constexpr uint8_t edges[] = {0x00, 0x01, 0x0f, 0x10, 0x7f, 0x80, 0x99, 0xff};
        return random() % 2 ? edges[random() % 8] : uint8_t(random());
    };
    trial_registers registers{};
    for (auto [name, pair] : PAIRS)
        registers.*pair = byte() << 8 | byte();
    registers.pc %= 0xfff0;
    registers.i = byte();
    registers.interrupt_mode = random() % 3;
    registers.interrupts = random() % 2;
    return registers;
}

void expect_equal_on(const Bytes &prefix) {
    std::mt19937 random(1976);
    Ours ours(true);
    Theirs theirs;
    for (uint8_t &byte : ours.memory)
        byte = random();
    theirs.memory = ours.memory;
    const bool extended = prefix == Bytes{0xed}, indexed = prefix == Bytes{0xdd} || prefix == Bytes{0xfd};
    for (unsigned op = 0; op < 0x100; op++) {
        const bool reads_r = extended && op == 0x5f, block_io = extended && (op & 0xe6) == 0xa2;
        if (reads_r || (prefix.empty() && op == 0xed) || ((prefix.empty() || indexed) && (op == 0xdd || op == 0xfd)) ||
            (indexed && op == 0xed))
            continue;
        for (int round = 0; round < 60; round++) {
            Bytes code = prefix;
            if (prefix.size() == 2)
                code.push_back(random());
            code.insert(code.end(), {uint8_t(op), uint8_t(random()), uint8_t(random())});
            const trial_registers from = random_registers(random);
            std::copy(code.begin(), code.end(), theirs.memory.begin() + from.pc);
            theirs.set(from);
            const int cycles = theirs.step();
            ours.cpu.cycles = 0;
            const trial_registers got = ours.step(code, from);

            ASSERT_EQ(ours.cpu.cycles, cycles) << std::hex << op;
            ASSERT_EQ(got.halted, bool(z80ex_doing_halt(theirs.cpu))) << std::hex << op;
            for (auto [name, pair] : PAIRS) {
                const unsigned mask = name != regAF ? 0xffff : block_io ? 0xff40 : 0xffd7;
                const unsigned wanted = z80ex_get_reg(theirs.cpu, name) + (name == regPC && got.halted);
                ASSERT_EQ(got.*pair & mask, wanted & mask) << "register " << name << " after " << std::hex << op;
            }
            ASSERT_EQ(got.i, z80ex_get_reg(theirs.cpu, regI)) << std::hex << op;
            ASSERT_EQ(got.interrupt_mode, z80ex_get_reg(theirs.cpu, regIM)) << std::hex << op;
            ASSERT_EQ(got.interrupts, bool(z80ex_get_reg(theirs.cpu, regIFF1))) << std::hex << op;
        }
        ASSERT_TRUE(ours.memory == theirs.memory) << std::hex << op;
        ASSERT_TRUE(ours.outs == theirs.outs) << std::hex << op;
    }
}

TEST(TrialCpu, EveryZ80InstructionIsAsInZ80ex) {
    for (const Bytes &prefix : std::vector<Bytes>{{}, {0xcb}, {0xed}, {0xdd}, {0xfd}, {0xdd, 0xcb}, {0xfd, 0xcb}}) {
        SCOPED_TRACE(testing::PrintToString(prefix));
        expect_equal_on(prefix);
    }
}

TEST(TrialCpu, InterruptsAreAsInZ80ex) {
    for (uint8_t mode = 0; mode < 3; mode++) {
        Ours ours(true);
        Theirs theirs;
        const trial_registers from{.pc = 0x1234, .sp = 0x8000, .i = 0x20, .interrupt_mode = mode, .interrupts = true};
        theirs.vector = mode == 2 ? 0x08 : 0xe7;
        ours.memory[0x2009] = theirs.memory[0x2009] = 0x45;
        theirs.set(from);
        cpu_set_registers(&ours.cpu, &from);
        cpu_interrupt(&ours.cpu, theirs.vector);
        EXPECT_EQ(ours.cpu.cycles, z80ex_int(theirs.cpu));
        EXPECT_EQ(ours.cpu.pc, z80ex_get_reg(theirs.cpu, regPC));
        EXPECT_TRUE(ours.memory == theirs.memory);
    }
}

TEST(TrialCpu, AnInterruptWaitsForTheInstructionAfterEi) {
    Ours ours(false);
    ours.step({0xfb, 0x00}, {});
    EXPECT_FALSE(cpu_takes_interrupt(&ours.cpu));
    cpu_step(&ours.cpu);
    EXPECT_TRUE(cpu_takes_interrupt(&ours.cpu));
}

TEST(TrialCpu, The8080SetsItsOwnFlags) {
    enum { C = 0x01, P = 0x04, AC = 0x10, Z = 0x40, S = 0x80 };
    const struct {
        Bytes code;
        uint16_t af, after;
    } cases[] = {
        {{0xc6, 0x2e}, 0x6c00, 0x9a00 | S | P | AC}, // parity, where a Z80 has overflow
        {{0x97}, 0x3e00, Z | P | AC},                // subtraction adds the complement, so there is a half carry
        {{0xd6, 0x01}, 0x0000, 0xff00 | S | P | C},
        {{0x27}, 0x9b00, 0x0100 | AC | C},
        {{0xe6, 0x07}, 0x0800, Z | P | AC}, // AND takes the half carry from bit 3 of either
        {{0x3c}, 0x7f00, 0x8000 | S | AC},
    };
    for (const auto &each : cases)
        EXPECT_EQ(Ours(false).step(each.code, {.af = each.af}).af, each.after) << int(each.code[0]);
}

TEST(TrialCpu, The8080TakesTheSpareOpcodesForItsOwn) {
    const std::pair<uint8_t, uint16_t> cases[] = {{0x08, 0x0101}, {0x10, 0x0101}, {0x38, 0x0101}, {0xcb, 0x1234},
                                                  {0xd9, 0x0000}, {0xdd, 0x1234}, {0xed, 0x1234}, {0xfd, 0x1234}};
    for (auto [op, pc] : cases)
        EXPECT_EQ(Ours(false).step({op, 0x34, 0x12}, {.pc = 0x100, .sp = 0x8000}).pc, pc) << int(op);
}

} // namespace
