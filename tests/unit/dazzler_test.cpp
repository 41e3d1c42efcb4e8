#include "machine.h"

namespace {

// A line is 224 clocks of 3.579545 MHz, and a field 255.5 lines.
constexpr double LINE = 224 / 3.579545e-3, FIELD = 255.5 * LINE;

cardcage_time at(double field, double line) {
    return cardcage_time(field * FIELD + line * LINE);
}

uint32_t shade(unsigned code, bool colour) {
    const uint32_t gun = code & 8 ? 0xff : 0x80;
    return !colour ? code * 0x111111 : (code & 1 ? gun << 16 : 0) | (code & 2 ? gun << 8 : 0) | (code & 4 ? gun : 0);
}

// Figures 5 to 7 of the article, one dot at a time.
uint32_t article_dot(const Bytes &memory, unsigned base, unsigned format, unsigned x, unsigned y) {
    const bool x4 = format & 0x40, large = format & 0x20, colour = format & 0x10;
    const unsigned quadrant_side = x4 ? 64 : 32, side = large ? 2 * quadrant_side : quadrant_side;
    x = x * side / 128;
    y = y * side / 128;
    const unsigned quadrant = x / quadrant_side + 2 * (y / quadrant_side), start = base + 512 * quadrant;
    x %= quadrant_side;
    y %= quadrant_side;
    if (!x4)
        return shade(memory[(start + 16 * y + x / 2) % 0x10000] >> (x % 2 ? 4 : 0) & 15, colour);
    static const unsigned bit[2][4] = {{0, 1, 4, 5}, {2, 3, 6, 7}};
    return memory[(start + 16 * (y / 2) + x / 4) % 0x10000] >> bit[y % 2][x % 4] & 1 ? shade(format & 15, colour) : 0;
}

class DazzlerFormat : public testing::TestWithParam<unsigned> {};

TEST_P(DazzlerFormat, MatchesTheArticleDotForDot) {
    Machine machine({"dazzler"});
    std::mt19937 random(GetParam());
    for (uint8_t &byte : machine.memory)
        byte = random();
    for (unsigned ink = 0; ink < 16; ink++) {
        const unsigned base = ink ? 0x200 * (random() % 128) : 0xfe00, format = GetParam() << 4 | ink;
        machine.out(0x0e, 0x80 | base >> 9);
        machine.out(0x0f, format);
        machine.run(at(2, 0));
        for (unsigned dot = 0; dot < 128 * 128; dot++)
            ASSERT_EQ(machine.colour(dot % 128, dot / 128),
                      article_dot(machine.memory, base, format, dot % 128, dot / 128))
                << "dot " << dot << ", format " << format << ", base " << base;
    }
}

INSTANTIATE_TEST_SUITE_P(All, DazzlerFormat, testing::Range(0u, 8u));

TEST(Dazzler, StatusFollowsTheRowsWhetherOnOrOff) {
    for (const unsigned on : {0x00, 0x80}) {
        for (const unsigned lines_per_row : {3, 6}) {
            Machine machine({"dazzler"});
            machine.out(0x0e, on);
            machine.out(0x0f, lines_per_row == 3 ? 0x20 : 0);
            for (unsigned line = 0; line < 255; line++) {
                machine.run_to(at(3, line + 0.5));
                ASSERT_EQ(machine.in(0x0e), line >= 192 ? 0x3f : line / lines_per_row % 2 ? 0xff : 0x7f) << line;
            }
        }
    }
}

TEST(Dazzler, TheBlankLastsFourMilliseconds) {
    Machine machine({"dazzler"});
    const cardcage_time begins = cardcage_in(machine.card(), at(0, 191), 0x0e).until;
    const cardcage_time ends = cardcage_in(machine.card(), begins, 0x0e).until;
    EXPECT_NEAR(begins, 192 * LINE, 2);
    EXPECT_NEAR(ends - begins, 3.97 * MS, 5 * US);
    EXPECT_NEAR(1e9 / ends, 62.54, 0.005);
}

TEST(Dazzler, TheArticlesStatusShowsTheEnableBit) {
    Machine machine({"dazzler,status=article"});
    machine.run_to(at(0, 7));
    EXPECT_EQ(machine.in(0x0e), 0x7f);
    machine.out(0x0e, 0x80);
    EXPECT_EQ(machine.in(0x0e), 0xff);
    machine.run_to(at(0, 200));
    EXPECT_EQ(machine.in(0x0e), 0xbf);
}

TEST(Dazzler, HoldsTheBusOnlyWhileOn) {
    for (const auto &[address, format, kept] : {std::tuple(0x80, 0x20, 80.5), {0x80, 0x00, 90.3}, {0x00, 0x20, 100}}) {
        Machine machine({"dazzler"});
        machine.out(0x0e, address);
        machine.out(0x0f, format);
        machine.run(at(100, 0));
        EXPECT_NEAR(100 - 100.0 * machine.held() / machine.now, kept, 0.06);
    }
}

TEST(Dazzler, AWriteActsFromTheNextRow) {
    Machine machine({"dazzler"});
    std::fill_n(machine.memory.begin(), 2048, 0xff);
    machine.out(0x0e, 0x80);
    machine.out(0x0f, 0x79);
    machine.run_to(at(1, 10 * 3 + 1));
    machine.out(0x0f, 0x7a);
    machine.run_to(at(1, 200));
    EXPECT_EQ(machine.colour(127, 21), 0xff0000u);
    EXPECT_EQ(machine.colour(0, 22), 0x00ff00u);
}

TEST(Dazzler, ResetTurnsItOffAndKeepsTheFormat) {
    Machine machine({"dazzler,port=0x4e"});
    machine.memory[0x200] = 0x09;
    machine.out(0x0e, 0x81);
    machine.out(0x4f, 0x10);
    machine.run(at(2, 0));
    EXPECT_EQ(machine.colour(0, 0), 0u);
    EXPECT_EQ(machine.in(0x0e), 0xff);
    for (const bool reset : {false, true, false}) {
        reset ? cardcage_reset(machine.card(), machine.now) : machine.out(0x4e, 0x81);
        machine.run(at(2, 0));
        EXPECT_EQ(machine.colour(0, 0), reset ? 0 : 0xff0000u);
    }
}

TEST(Dazzler, BlendAveragesFlippedPages) {
    Machine machine({"dazzler,blend"});
    machine.memory[0] = 0x09;
    machine.memory[0x200] = 0x0a;
    machine.out(0x0f, 0x10);
    for (int field = 0; field < 4; field++) {
        machine.run_to(at(field, 200));
        machine.out(0x0e, 0x80 | field % 2);
    }
    EXPECT_EQ(machine.colour(0, 0), 0x808000u);
    machine.run(at(3, 0));
    EXPECT_EQ(machine.colour(0, 0), 0x00ff00u);
}

TEST(Dazzler, ReportsOnlyTheRowsThatChanged) {
    Machine machine({"dazzler"});
    machine.out(0x0e, 0x80);
    machine.out(0x0f, 0x30);
    machine.run(at(2, 200));
    const uint32_t before = cardcage_picture_of(machine.card()).revision;
    machine.memory[0x50] = 1;
    machine.run(at(3, 0));
    const cardcage_picture picture = cardcage_picture_of(machine.card());
    EXPECT_EQ(picture.revision, before + 1);
    for (unsigned row = 0; row < 128; row++)
        EXPECT_EQ(picture.changed[row] > before, row / 2 == 5) << row;
}

TEST(D7a, ReadsSticksAndButtons) {
    Machine machine({"d7a"});
    EXPECT_EQ(machine.in(0x18), 0xff);
    const int values[] = {127, -1000, -64, 5, 1, 0, 0, 0, 0, 0, 0, 1};
    for (unsigned i = 0; i < std::size(values); i++)
        cardcage_set_input(machine.card(), i, values[i]);
    EXPECT_THAT((Bytes{machine.in(0x18), machine.in(0x19), machine.in(0x1a), machine.in(0x1b), machine.in(0x1c)}),
                testing::ElementsAre(0x7e, 0x7f, 0x81, 0xc0, 0x05));
    EXPECT_EQ(machine.held(), 4 * 5500);
}

TEST(D7a, TheRangeScalesTheSticks) {
    Machine machine({"d7a,range=63"});
    cardcage_set_input(machine.card(), 0, -127);
    EXPECT_EQ(machine.in(0x19), 0xc1);
}

TEST(D7a, TwoPortsDriveTheSpeakers) {
    Machine machine({"d7a"});
    machine.run(MS);
    for (unsigned port = 0x18; port < 0x20; port++)
        machine.out(port, 0xf0);
    EXPECT_THAT(machine.sounds, testing::ElementsAre(Machine::Event{MS, -16}, Machine::Event{MS, 1000 - 16}));
}

} // namespace
