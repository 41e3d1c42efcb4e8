// What must hold for every card, under seeded random use. CI also runs these under AddressSanitizer and UBSan.
#include "machine.h"

namespace {

struct Step {
    cardcage_time span;
    unsigned action, port, value;
};

std::vector<Step> random_steps(std::mt19937 &random, int count) {
    // Values that set a board going are rare among all bytes.
    static const unsigned useful[] = {0x14, 0x14, 0x94, 0xd8, 0xda, 0xc2, 0x04,
                                      0x10, 0x20, 0x6c, 0x82, 0x84, 0x88, 0x01};
    std::vector<Step> steps;
    steps.reserve(count);
    for (int i = 0; i < count; i++)
        steps.push_back({cardcage_time(random() % (random() % 8 ? 200 * US : 9 * MS)), unsigned(random() % 100),
                         unsigned(random()),
                         random() % 2 ? useful[random() % std::size(useful)] : unsigned(random() % 256)});
    return steps;
}

// A card with random settings, beside two-port memory for an SDI to read.
std::vector<std::string> random_cards(const cardcage_type &type, std::mt19937 &random) {
    std::string spec = type.name;
    for (unsigned i = 0; i < type.option_count; i++) {
        const cardcage_option &option = type.options[i];
        const int32_t value =
            option.min + option.step * int32_t(random() % ((option.max - option.min) / option.step + 1));
        char text[16];
        if (random() % 2)
            spec += std::string(",") + option.name + "=" + cardcage_setting(&option, value, text, sizeof text);
    }
    return {spec, "48ktp"};
}

struct Use : Machine {
    Bytes reads;

    Use(const std::vector<std::string> &cards, bool follows_beam) : Machine(cards, follows_beam) {
        std::mt19937 random(1);
        std::generate(memory.begin(), memory.end(), std::ref(random));
        std::copy_n(memory.begin(), 0xc000, cardcage_window(card(1)).bytes);
        if (type().sensor)
            show("moving");
    }

    unsigned some_port(unsigned dice, unsigned mask) const {
        const cardcage_ports ports = cardcage_ports_of(cardcage_config_of(card()));
        for (unsigned offset = dice % 16, tries = 0; dice % 23 && tries < 16;
             tries++, offset = (offset + dice / 16 * 2 + 1) % 16)
            if (mask >> offset & 1)
                return ports.first + offset;
        return dice % 256;
    }

    void act(const Step &step) {
        const cardcage_ports ports = cardcage_ports_of(cardcage_config_of(card()));
        const cardcage_memory window = cardcage_window(card());
        if (step.action < 45)
            out(some_port(step.port, ports.writes), step.value);
        else if (step.action < 90)
            reads.push_back(in(some_port(step.port, ports.reads)));
        else if (step.action < 96)
            (window.selected ? window.bytes[step.port % window.size] : memory[step.port % 0x10000]) = step.value;
        else if (step.action < 99)
            cardcage_set_input(card(), step.port % 16, int(step.value) - 128);
        else
            cardcage_reset(card(), now);
    }

    void play(const std::vector<Step> &steps) {
        for (const Step &step : steps) {
            run(step.span);
            act(step);
        }
    }
};

void expect_same(const Use &a, const Use &b) {
    EXPECT_TRUE(a.save() == b.save());
    EXPECT_TRUE(a.pixels() == b.pixels());
    EXPECT_TRUE(a.memory == b.memory);
    EXPECT_EQ(a.reads, b.reads);
    EXPECT_TRUE(a.holds == b.holds && a.sent == b.sent && a.sounds == b.sounds);
    EXPECT_EQ(a.interrupt, b.interrupt);
}

class AnyCard : public testing::TestWithParam<std::tuple<std::string, unsigned>> {
  protected:
    std::mt19937 random{std::get<1>(GetParam())};
    std::vector<std::string> cards = random_cards(*cardcage_find(std::get<0>(GetParam()).c_str()), random);
};

TEST_P(AnyCard, TheSizeOfTheStepsDoesNotMatter) {
    Use whole(cards, false), pieces(cards, true);
    for (const Step &step : random_steps(random, 600)) {
        whole.run(step.span);
        whole.act(step);
        while (pieces.now < whole.now) {
            const cardcage_time next = cardcage_next_event(pieces.card());
            ASSERT_GT(next, pieces.now);
            pieces.run_to(std::min({whole.now, next, pieces.now + 1 + cardcage_time(random() % MS)}));
        }
        pieces.act(step);
    }
    expect_same(whole, pieces);
}

TEST_P(AnyCard, ALoadedStateContinuesAsTheUnbrokenRun) {
    Use unbroken(cards, true);
    for (int round = 0; round < 4; round++) {
        unbroken.play(random_steps(random, 100));
        Use resumed(cards, true);
        resumed.play(random_steps(random, 20));
        ASSERT_EQ(resumed.load(unbroken.save()), "");
        ASSERT_EQ(resumed.load(unbroken.save(1), 1), "");
        resumed.now = unbroken.now;
        resumed.memory = unbroken.memory;
        const std::vector<Step> steps = random_steps(random, 60);
        for (Use *each : {&unbroken, &resumed}) {
            each->reads.clear();
            each->holds = each->sent = each->sounds = {};
            each->play(steps);
        }
        expect_same(unbroken, resumed);
    }
}

TEST_P(AnyCard, AReadHoldsUntilTheTimeThatItGives) {
    Use machine(cards, false);
    const unsigned mask = cardcage_ports_of(cardcage_config_of(machine.card())).reads;
    for (const Step &step : random_steps(random, 400)) {
        const unsigned port = machine.some_port(random(), mask);
        const cardcage_reply before = cardcage_peek(machine.card(), port);
        const cardcage_reply foreseen = cardcage_foresee(machine.card(), machine.now + step.span, port);
        const bool quiet = cardcage_next_event(machine.card()) > machine.now + step.span, was = machine.interrupt;
        ASSERT_GT(before.until, machine.now);
        machine.run(step.span);
        const uint8_t value = cardcage_peek(machine.card(), port).value;
        ASSERT_TRUE(machine.now >= before.until || value == before.value);
        ASSERT_TRUE(!before.timed || value == foreseen.value);
        ASSERT_TRUE(!quiet || machine.interrupt == was);
        machine.act(step);
    }
}

TEST_P(AnyCard, ADamagedOrNewerStateIsRefusedAndChangesNothing) {
    Use machine(cards, true);
    machine.play(random_steps(random, 50));
    const Bytes good = machine.save();
    machine.play(random_steps(random, 50));
    const Bytes before = machine.save();

    Bytes flipped = good, newer = good, longer = good, wild = good;
    flipped[20 + random() % (good.size() - 20)] ^= 1 << random() % 8;
    newer[4]++;
    longer.push_back(0);
    wild[17 + 4 * wild[16] + 7] = 0x80; // a time before power-on
    for (Bytes *each : {&newer, &longer, &wild})
        seal(*each);
    using testing::HasSubstr;
    EXPECT_THAT(machine.load(flipped), HasSubstr("damaged"));
    EXPECT_THAT(machine.load(newer), HasSubstr("newer"));
    EXPECT_THAT(machine.load(longer), HasSubstr("wrong size"));
    EXPECT_THAT(machine.load(wild), HasSubstr("out of range"));
    EXPECT_NE(machine.load(Bytes(good.begin(), good.begin() + ptrdiff_t(random() % good.size()))), "");
    EXPECT_THAT(machine.load(Machine({machine.type().inputs ? "cyclops" : "d7a"}).save()), HasSubstr("another card"));
    EXPECT_TRUE(machine.save() == before);
}

std::vector<std::string> names() {
    std::vector<std::string> list;
    for (size_t i = 0; cardcage_catalogue(i); i++)
        list.emplace_back(cardcage_catalogue(i)->name);
    return list;
}

INSTANTIATE_TEST_SUITE_P(All, AnyCard, testing::Combine(testing::ValuesIn(names()), testing::Range(0u, 6u)),
                         [](const auto &info) {
                             return std::get<0>(info.param) + "_seed_" + std::to_string(std::get<1>(info.param));
                         });

} // namespace
