// Which cards share a monitor, and what the monitor makes of their guns, their keys and the picture behind them.
#include "machine.h"

namespace {

std::vector<size_t> screens(const std::vector<const char *> &specs) {
    std::vector<cardcage_config> configs(specs.size());
    std::vector<size_t> found;
    cardcage_error error;
    for (size_t i = 0; i < specs.size(); i++) {
        EXPECT_TRUE(cardcage_parse(specs[i], &configs[i], &error)) << error.text;
        found.push_back(cardcage_screen_of(configs.data(), i));
    }
    return found;
}

TEST(Screen, CardsWithOneGunEachShareAMonitor) {
    EXPECT_THAT(screens({"d7a", "dazzler", "sdi,gun=red", "sdi", "48ktp", "sdi,gun=blue", "dazzler"}),
                testing::ElementsAre(CARDCAGE_NO_SCREEN, 0, 1, 2, CARDCAGE_NO_SCREEN, 1, 3));
    EXPECT_THAT(screens({"sdi,gun=green", "sdi,gun=red", "sdi"}), testing::ElementsAre(0, 0, 1));
}

constexpr uint32_t COLOURS[] = {0x000000, 0xff123456, 0x000080, 0xffffff, 0xff000000, 0x654321};

cardcage_video toy(unsigned colours) {
    return {.width = 5, .height = 2, .colours = colours, .colour = [](unsigned pixel) { return COLOURS[pixel]; }};
}

TEST(Screen, OnlyACardWithAKeyedColourHasAKey) {
    EXPECT_TRUE(cardcage_has_key(cardcage_find("sdi")->video));
    EXPECT_FALSE(cardcage_has_key(cardcage_find("dazzler")->video));
    const cardcage_video first_only = toy(1), keyed = toy(2);
    const cardcage_video first_keyed = {.colours = 1, .colour = [](unsigned) { return COLOURS[1]; }};
    EXPECT_FALSE(cardcage_has_key(&first_only));
    EXPECT_TRUE(cardcage_has_key(&keyed));
    EXPECT_TRUE(cardcage_has_key(&first_keyed));
}

TEST(Screen, GunsAddUpAndThePictureBehindShowsWhereNoKeyIsHigh) {
    const cardcage_video video = toy(5); // so that pixel 5 is out of range
    const uint16_t one[] = {0, 0, 0, 0, 1, 1, 1, 3, 5, 0}, other[] = {0, 0, 0, 0, 2, 2, 0, 0, 0, 4};
    const cardcage_picture pictures[] = {{one}, {other}};
    Bytes behind(30);
    for (size_t i = 0; i < behind.size(); i++)
        behind[i] = uint8_t(0x80 + i);
    uint32_t dots[6] = {9, 9, 9, 9, 9, 9};
    cardcage_mix_row(&video, pictures, 2, 1, nullptr, dots);
    EXPECT_THAT(dots, testing::ElementsAre(0x1234d6, 0x123456, 0xffffff, 0, 0, 9));
    cardcage_mix_row(&video, pictures, 2, 1, behind.data(), dots);
    EXPECT_THAT(dots, testing::ElementsAre(0x1234d6, 0x123456, 0x959697, 0x98999a, 0, 9));
    cardcage_mix_row(&video, pictures, 1, 0, behind.data(), dots);
    EXPECT_THAT(dots, testing::ElementsAre(0x808182, 0x838485, 0x868788, 0x898a8b, 0x123456, 9));
}

} // namespace
