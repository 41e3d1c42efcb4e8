// The sampler. Picture files, which ffmpeg writes for the purpose, are tried in tests/mame/scenes_test.lua.
#include "machine.h"

namespace {

using Cells = std::vector<uint16_t>;

Cells sample(const char *card, unsigned width, unsigned height, const std::function<unsigned(unsigned, unsigned)> &at) {
    Cells pixels;
    for (unsigned i = 0; i < width * height; i++)
        pixels.push_back(at(i % width, i / width));
    const cardcage_sensor *sensor = cardcage_find(card)->sensor;
    const cardcage_image image = {pixels.data(), width, height};
    Cells cells(size_t{sensor->width} * sensor->height * sensor->arrays);
    cardcage_sample(&image, sensor, cells.data());
    return cells;
}

TEST(Scene, OfTheSensorsOwnSizeMapsCellForCell) {
    for (const auto &[card, columns, rows] :
         {std::tuple("cyclops", 32u, 32u), {"dcam", 256, 128}, {"reticon", 1728, 1}}) {
        const unsigned width = columns, count = columns * rows;
        const Cells cells = sample(card, width, rows, [width](unsigned x, unsigned y) { return y * width + x; });
        for (unsigned i = 0; i < count; i++)
            ASSERT_EQ(cells[cells.size() - count + i], i) << card;
    }
}

TEST(Scene, IsAveragedByArea) {
    EXPECT_THAT(sample("cyclops", 128, 128, [](unsigned x, unsigned) { return x % 4 ? 0 : 4000; }),
                testing::Each(1000));
    // Three pixels to two cells: the middle one is shared.
    const Cells cells = sample("cyclops", 48, 48, [](unsigned x, unsigned) { return x % 3 * 3000; });
    EXPECT_THAT((Cells{cells[0], cells[1]}), testing::ElementsAre(1000, 5000));
    EXPECT_THAT(sample("cyclops", 1, 1, [](unsigned, unsigned) { return WHITE; }), testing::Each(WHITE));
}

TEST(Scene, IsCroppedAboutTheCentre) {
    const Cells cells = sample("cyclops", 96, 32, [](unsigned x, unsigned) { return x; });
    EXPECT_THAT((Cells{cells[0], cells[31]}), testing::ElementsAre(32, 63));
}

TEST(Scene, TheIs32sArraysLieApartInTheirTrueShape) {
    // A pixel is 21.5 microns, so a row of cells is 8.5 / 21.5 of one.
    const Cells cells = sample("dcam", 256, 256, [](unsigned, unsigned y) { return 100 * y; });
    const auto row = [&cells](size_t y) { return cells[256 * y] / 100.0; };
    EXPECT_NEAR(row(192), 127.7, 0.6);
    EXPECT_NEAR(row(255) - row(128), 127 * 8.5 / 21.5, 1);
    EXPECT_NEAR(row(128) - row(127), (150 + 8.5) / 21.5, 1);
}

} // namespace
