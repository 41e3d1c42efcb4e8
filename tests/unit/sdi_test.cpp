#include "machine.h"

namespace {

constexpr double LINE = 1e9 / 15734.264, FRAME = 525 * LINE;
constexpr cardcage_time TWO_FRAMES = cardcage_time(2 * FRAME);

// The manual's rules, one dot at a time.
struct Model {
    unsigned control, source;
    const uint8_t *main, *page[2]; // 64K each
    unsigned map[16];              // 0xRGB

    bool large() const {
        return control & 0x40;
    }
    bool two_port() const {
        return source & 1;
    }
    bool windows() const {
        return two_port() && source & 4;
    }

    unsigned byte(unsigned which, unsigned column, unsigned row) const {
        if (large())
            return (two_port() ? page[which] : main)[0x4000 + 256 * column + row];
        const unsigned offset = 0x4000 * (control & 3) + 128 * column + row;
        return two_port() ? page[which][0x4000 + offset] : main[offset];
    }

    bool shows(unsigned x, unsigned y) const {
        const bool missing_board = !large() && two_port() && (control & 3) == 3;
        const bool in_range = !(control & 0x10) || (y / 2 >= 32 && y / 2 < 32 + 178);
        return control & 0x80 && !missing_board && in_range && (large() || x < 92 * 8);
    }

    unsigned code(unsigned x, unsigned y) const {
        if (!large()) {
            x /= 2;
            y /= 2;
        }
        const unsigned column = 3 + x / 4, row = large() && control & 0x20 ? y / 4 * 2 : y / 2;
        const unsigned front = !windows() && source & 2 ? 1 : 0, segment = column / (large() ? 8 : 4);
        const bool marked = byte(front, segment / 8, row) >> segment % 8 & 1;
        const unsigned value = byte(windows() && marked ? 1 : front, column, row);
        static const unsigned bit[2][4] = {{0, 1, 4, 5}, {2, 3, 6, 7}};
        if (marked && control & 4)
            return value >> bit[y % 2][x % 4] & 1 ? 15 : control & 8 ? 1 : 0;
        return x % 4 < 2 ? value & 15 : value >> 4;
    }

    uint32_t dot(unsigned x, unsigned y) const {
        if (!shows(x, y))
            return 0;
        unsigned shown = code(x, y);
        while (source & 8 && !shown && x > 0)
            shown = code(--x, y);
        const unsigned rgb = map[shown];
        return (shown ? 0xff000000 : 0) | (rgb >> 8) * 0x110000 | (rgb >> 4 & 15) * 0x1100 | (rgb & 15) * 0x11;
    }
};

void set_colour(Machine &machine, unsigned code, unsigned rgb, unsigned port = 0x80) {
    machine.out(port, (rgb >> 8) << 4 | code);
    machine.out(port + 1, (rgb & 15) << 4 | (rgb >> 4 & 15));
}

// All 256 values of port 82H with one of port 83H. Each picture is checked on whole lines, chosen at random.
class SdiModel : public testing::TestWithParam<unsigned> {};

TEST_P(SdiModel, TheRendererAgreesWithIt) {
    Machine machine({"sdi", "16ktp", "16ktp,board=2", "16ktp,board=3", "16ktp,page=1", "16ktp,page=1,board=2",
                     "16ktp,page=1,board=3"});
    std::mt19937 random(GetParam());
    const auto sparse = [&random] { return uint8_t(random() & (random() % 2 ? 0xff : random() % 2 ? 0x0f : 0)); };
    Bytes pages[2] = {Bytes(0x10000), Bytes(0x10000)};
    std::generate(machine.memory.begin(), machine.memory.end(), sparse);
    for (unsigned board = 0; board < 6; board++) {
        const cardcage_memory window = cardcage_window(machine.card(1 + board));
        std::generate_n(window.bytes, window.size, sparse);
        std::copy_n(window.bytes, window.size, &pages[board / 3][window.base]);
    }
    Model model = {0, GetParam(), machine.memory.data(), {pages[0].data(), pages[1].data()}, {}};
    machine.out(0x83, model.source | (random() & 0xf0));
    for (; model.control < 256; model.control++) {
        for (unsigned code = 0; code < 16; code++)
            set_colour(machine, code, model.map[code] = random() & 0xfff);
        machine.out(0x82, model.control);
        machine.run(cardcage_time(1.5 * FRAME));
        for (const unsigned y : {0ul, 481ul, 63 + random() % 2, 419 + random() % 2, random() % 482, random() % 482,
                                 random() % 482, random() % 482})
            for (unsigned x = 0; x < 756; x++)
                if (machine.colour(x, y) != model.dot(x, y))
                    FAIL() << "control " << model.control << " at " << x << ", " << y;
    }
}

INSTANTIATE_TEST_SUITE_P(All, SdiModel, testing::Range(0u, 16u));

TEST(Sdi, MeetsTheEfficiencyTable) {
    const std::pair<unsigned, double> table[] = {{0x80, 43.2}, {0x90, 65.6}, {0xa0, 43.2}, {0xb0, 65.6},
                                                 {0xc0, 8.2},  {0xd0, 32.2}, {0xe0, 43.2}, {0xf0, 65.6}};
    for (const auto &[control, kept] : table) {
        Machine machine({"sdi", "48ktp"});
        machine.out(0x82, control);
        machine.run(cardcage_time(FRAME - LINE / 2));
        machine.holds.clear();
        machine.run(TWO_FRAMES);
        EXPECT_NEAR(100 - 100.0 * machine.held() / TWO_FRAMES, kept, 0.1) << control;
        machine.out(0x83, 1);
        machine.holds.clear();
        machine.run(TWO_FRAMES);
        EXPECT_EQ(machine.held(), 0);
    }
}

TEST(Sdi, StatusRunsAtTelevisionRates) {
    Machine machine({"sdi"});
    int rises[8] = {};
    cardcage_time high[8] = {};
    for (unsigned was = 0xff; machine.now < 1001 * MS;) {
        const cardcage_reply reply = cardcage_in(machine.card(), machine.now, 0x82);
        for (int bit = 4; bit < 8; bit++) {
            rises[bit] += (reply.value & ~was) >> bit & 1;
            high[bit] += reply.value >> bit & 1 ? reply.until - machine.now : 0;
        }
        was = reply.value;
        machine.now = reply.until;
    }
    EXPECT_NEAR(rises[7], 60, 1); // VG
    EXPECT_NEAR(high[7], 60 * 241 * LINE, LINE);
    EXPECT_EQ(rises[6], 60);         // VS
    EXPECT_NEAR(rises[5], 15750, 1); // HG
    EXPECT_NEAR(rises[4], 30, 1);    // ODD
    EXPECT_NEAR(high[4], 500 * MS, 2 * MS);
}

TEST(Sdi, TheMapChangesBetweenLinesAndFieldsInterlace) {
    Machine machine({"sdi"});
    machine.out(0x82, 0xc0);
    machine.run_to(cardcage_time(FRAME - LINE));
    set_colour(machine, 0, 0xf00);
    machine.run_to(cardcage_time(FRAME + 100.9 * LINE));
    set_colour(machine, 0, 0x0f0);
    machine.run_to(cardcage_time(FRAME + 250 * LINE));
    EXPECT_EQ(machine.colour(0, 200), 0xff0000u);
    EXPECT_EQ(machine.colour(0, 202), 0x00ff00u);
    EXPECT_EQ(machine.colour(0, 201), 0u);
    machine.run_to(TWO_FRAMES);
    EXPECT_EQ(machine.colour(0, 201), 0x00ff00u);
}

TEST(Sdi, TwoRunInStep) {
    Machine machine({"sdi", "sdi,port=0x90,border"});
    set_colour(machine, 0, 0x123);
    set_colour(machine, 0, 0x456, 0x90);
    machine.out(0x82, 0xc0);
    machine.out(0x92, 0xc0);
    for (; machine.now < TWO_FRAMES; machine.run(7 * US))
        ASSERT_EQ(machine.in(0x82), machine.in(0x92));
    EXPECT_EQ(machine.colour(5, 5, 0), 0x112233u);
    EXPECT_EQ(machine.colour(5, 5, 1), 0x445566u);
    EXPECT_EQ(cardcage_picture_of(machine.card(0)).border, 0u);
    EXPECT_NE(cardcage_picture_of(machine.card(1)).border, 0u);
}

TEST(Sdi, SaysOnceWhatTheManualRulesOut) {
    const std::tuple<std::vector<std::string>, unsigned, unsigned, const char *> cases[] = {
        {{"sdi", "48ktp"}, 0x80, 1, "12K picture cannot be read from a 48KTP"},
        {{"sdi,memory=64kz"}, 0xc0, 0, "48K picture cannot be stored in a 64KZ"},
        {{"sdi", "48ktp"}, 0xc0, 3, "not fitted"},
        {{"sdi"}, 0xc0, 4, "windows need two-port memory"}};
    for (const auto &[cards, control, source, text] : cases) {
        Machine machine(cards);
        machine.out(0x82, control);
        machine.out(0x83, source);
        machine.run(TWO_FRAMES);
        EXPECT_THAT(machine.notices, testing::ElementsAre(testing::HasSubstr(text)));
    }
}

TEST(TwoPort, AnswersItsOwnBank) {
    Machine machine({"48ktp", "16ktp,page=1,board=2"});
    for (unsigned banks = 0; banks < 256; banks++) {
        machine.out(0x40, banks);
        EXPECT_EQ(cardcage_window(machine.card(0)).selected, bool(banks & 0x20));
        EXPECT_EQ(cardcage_window(machine.card(1)).selected, bool(banks & 0x40));
    }
    cardcage_reset(machine.card(), 0);
    const cardcage_memory large = cardcage_window(machine.card(0)), small = cardcage_window(machine.card(1));
    EXPECT_FALSE(large.selected);
    EXPECT_THAT((std::vector{large.base, large.size, small.base, small.size}),
                testing::ElementsAre(0x4000, 0xc000, 0x8000, 0x4000));
}

} // namespace
