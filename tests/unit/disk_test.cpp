// Disk images and folders: formats, directories, damage and extraction.
#include "disk_builder.h"

#include "disk/disk.h"

using std::string;
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

using Files = std::map<string, Bytes>;
const Format ALL_FORMATS[] = {Format::Altair, Format::Ibm, Format::CromemcoCdos, Format::CromemcoCpm};

struct Disk {
    cardcage_error error{};
    std::unique_ptr<disk, void (*)(disk *)> held;

    explicit Disk(const Bytes &image, disk_order order = DISK_ORDER_AUTO)
        : held(disk_open_image("a.dsk", image.data(), image.size(), order, &error), disk_close) {}
    explicit Disk(const string &path) : held(disk_open(path.c_str(), DISK_ORDER_AUTO, &error), disk_close) {}

    const disk_facts &facts() const {
        return *disk_facts_of(held.get());
    }

    // A file that cannot be read holds the error.
    Files files() {
        Files all;
        EXPECT_TRUE(held) << error.text;
        for (size_t i = 0; held && disk_files(held.get(), i); i++) {
            const disk_name &name = disk_files(held.get(), i)->name;
            const uint8_t *bytes = disk_read(held.get(), i, &error);
            all[(name.user ? std::to_string(name.user) + ":" : "") + disk_name_to_text(&name).text] =
                bytes ? Bytes(bytes, bytes + disk_size(held.get(), i)) : bytes_of(error.text);
        }
        return all;
    }

    string extract(const string &folder, bool overwrite = false) {
        string errors;
        for (size_t i = 0; disk_files(held.get(), i); i++)
            if (!disk_extract(held.get(), i, folder.c_str(), overwrite, &error))
                errors += string(error.text) + "\n";
        return errors;
    }
};

Files fill_at_random(DiskBuilder &builder, unsigned seed) {
    std::mt19937 random(seed);
    Files files;
    for (unsigned i = 0, count = 1 + random() % 20, room = 1700; i < count; i++) {
        const unsigned sizes[] = {0, 128, 256, unsigned(random() % 16), unsigned(random() % 300)};
        const unsigned records = sizes[random() % 5];
        const string stem = "F#&-" + std::to_string(i);
        if (records + 16 > room)
            break;
        room -= records + 16;
        builder.add((stem + "    ").substr(0, 8) + "D\xc1T", files[stem + ".DAT"] = noise(128 * records, random()));
    }
    return files;
}

TEST(DiskImage, WhatIsWrittenIsRead) {
    for (const Format format : ALL_FORMATS)
        for (unsigned seed = 1; seed <= 12; seed++) {
            SCOPED_TRACE(testing::Message() << "format " << int(format) << ", seed " << seed);
            DiskBuilder builder(format, seed);
            if (seed % 2 && format != Format::Altair)
                builder.label("GAMES");
            const Files files = fill_at_random(builder, seed);
            const disk_order order = format == Format::CromemcoCpm ? DISK_ORDER_CPM : DISK_ORDER_CDOS;
            EXPECT_TRUE(Disk(builder.image(), order).files() == files);
            if (format != Format::Altair && seed <= 4) {
                EXPECT_TRUE(Disk(builder.imd(), order).files() == files);
            }
        }
}

TEST(DiskImage, TheOrderOfSectorsIsFoundAndSaid) {
    for (const Format format : {Format::CromemcoCdos, Format::CromemcoCpm})
        for (const unsigned count : {1, 3, 17, 40, 70, 200, 255}) {
            DiskBuilder builder(format);
            builder.label("Userdisk");
            Files files;
            for (unsigned i = 0; i < count; i++)
                builder.add("N" + std::to_string(i), files["N" + std::to_string(i)] = noise(640 + 512 * (i % 3), i));
            Disk opened(builder.image());
            EXPECT_TRUE(opened.files() == files) << int(format) << " with " << count;
            EXPECT_EQ(opened.facts().cdos, format == Format::CromemcoCdos);
            EXPECT_STREQ(opened.facts().label, "Userdisk");
            EXPECT_THAT(opened.facts().notes, HasSubstr(opened.facts().cdos ? "in CDOS's order" : "in CP/M's order"));
        }
}

TEST(DiskImage, AFileMayHaveMoreThan32Extents) {
    const Bytes large = noise(600 * 1024, 1);
    for (const Format format : {Format::CromemcoCdos, Format::CromemcoCpm})
        EXPECT_TRUE(Disk(DiskBuilder(format).add("LARGE", large).image()).files()["LARGE"] == large);
}

TEST(DiskImage, TheFirstByteIsAUserOrAttributes) {
    const Bytes one = noise(128, 1), two = noise(128, 2);
    Disk cpm(DiskBuilder(Format::Ibm).add("A", one).add("A", two, 3).add("GONE", one, 0xe5).image());
    EXPECT_EQ(cpm.files(), (Files{{"A", one}, {"3:A", two}}));
    EXPECT_FALSE(cpm.facts().cdos);
    Disk cdos(DiskBuilder(Format::Ibm).label("X").add("A", one, 0xc0).add("B", two, 0x08).image());
    EXPECT_EQ(cdos.files(), (Files{{"A", one}, {"B", two}}));
    EXPECT_TRUE(cdos.facts().cdos);
}

TEST(DiskImage, AnAltairImageMayBePadded) {
    Bytes image = DiskBuilder(Format::Altair).add("A", noise(128, 1)).image();
    image.resize(337664, 0x1a);
    EXPECT_EQ(Disk(image).files(), (Files{{"A", noise(128, 1)}}));
}

TEST(DiskImage, WhatIsNoDiskIsRefused) {
    EXPECT_THAT(Disk(Bytes(92160, 0xe5)).error.text,
                testing::AllOf(HasSubstr("92160"), HasSubstr("256,256"), HasSubstr("337,568"), HasSubstr("1,256,704")));
    EXPECT_THAT(Disk(Bytes(337568, 0xe5)).error.text, HasSubstr("lack their track numbers"));
    for (unsigned seed = 0; seed < 10; seed++)
        EXPECT_THAT(Disk(noise(seed ? 256256 : 1256704, seed)).error.text, HasSubstr("no CP/M or CDOS directory"));
    Bytes imd = DiskBuilder(Format::Ibm).imd();
    imd.pop_back();
    EXPECT_THAT(Disk(imd).error.text, HasSubstr("cut short"));
    EXPECT_THAT(Disk(bytes_of(string("IMD \x1a\5\0\0\1\2\1\2\xe5", 13))).error.text, HasSubstr("neither"));
}

TEST(DiskImage, IsToldFromAProgram) {
    const auto is_image = [](const char *name, const Bytes &bytes) {
        return disk_is_image(name, bytes.data(), bytes.size());
    };
    EXPECT_TRUE(is_image("game.com", DiskBuilder(Format::Ibm).image()));
    EXPECT_TRUE(is_image("game", DiskBuilder(Format::Ibm).imd()));
    EXPECT_TRUE(is_image("small", Bytes(92160, 0xe5)));
    EXPECT_TRUE(is_image("cut.DSK", noise(1000, 1)));
    EXPECT_FALSE(is_image("game.com", Bytes(1024, 0xe5)));
    EXPECT_FALSE(is_image("listing.dsk", Bytes(256256, '0')));
}

// Blocks 2 and 3 of an Altair disk are track 3, whose logical sector 17 is physical sector 9.
TEST(DiskDamage, StopsOnlyTheFileThatUsesTheSector) {
    DiskBuilder builder(Format::Altair);
    builder.add("GOOD", noise(128, 1)).add("BAD", noise(256, 2)).add("FAR", noise(128 * 100, 3));
    Bytes image = builder.image();
    image[(32 * 3 + 9) * 137 + 50] ^= 1;
    image[(32 * 3 + 8) * 137 + 50] ^= 1; // in GOOD's block, past its end
    image[32 * 6 * 137 + 5] ^= 1;
    EXPECT_EQ(Disk(image).files(),
              (Files{{"GOOD", noise(128, 1)},
                     {"BAD", bytes_of("a.dsk: BAD cannot be read: track 3, sector 9 is damaged")},
                     {"FAR", bytes_of("a.dsk: FAR cannot be read: track 6, sector 0 is damaged")}}));
}

TEST(DiskDamage, ImageDiskSaysWhichSectorsWereNotRead) {
    DiskBuilder builder(Format::CromemcoCdos);
    builder.add("BAD", noise(2048, 1)).add("GOOD", noise(2048, 2));
    for (const int type : {0, 5, 7}) {
        Files files = Disk(builder.imd({{{1, 1, 12}, type}, {{1, 1, 13}, 3}}), DISK_ORDER_CDOS).files();
        EXPECT_EQ(files["BAD"], bytes_of("a.dsk: BAD cannot be read: track 1, side 1, sector 12 is damaged"));
        EXPECT_EQ(files["GOOD"], noise(2048, 2));
    }
}

TEST(DiskDamage, InTheDirectoryIsSaid) {
    DiskBuilder builder(Format::Ibm);
    builder.add("A", {}).add("B", {}).add("C", {}).add("LONG", noise(20480, 1)).add("D", {}).add("E", {}).add("F", {});
    builder.add("GOOD", noise(128, 2));
    Disk first(builder.imd({{{2, 0, 1}, 0}})), second(builder.imd({{{2, 0, 7}, 0}}));
    for (Disk *opened : {&first, &second}) {
        EXPECT_THAT(opened->facts().notes, HasSubstr("directory is damaged"));
        EXPECT_EQ(opened->files()["GOOD"], noise(128, 2));
    }
    EXPECT_EQ(first.files()["LONG"],
              bytes_of("a.dsk: LONG cannot be read: a part of it is listed in a damaged sector of the directory"));
    EXPECT_THAT(second.facts().notes, HasSubstr("LONG ends with a full entry, so it may be cut short"));
    EXPECT_TRUE(second.files()["LONG"] == noise(16384, 1));
}

TEST(DiskDamage, AnEntryThatCannotBeRightStopsItsFile) {
    for (const auto &[byte, value] : {std::pair{16, 250}, {16, 1}, {15, 129}}) {
        DiskBuilder builder(Format::Ibm);
        builder.add("BAD", noise(128, 1)).add("GOOD", noise(128, 2)).entry(0)[byte] = uint8_t(value);
        EXPECT_EQ(Disk(builder.image()).files(),
                  (Files{{"BAD", bytes_of("a.dsk: BAD cannot be read: its directory entry is damaged")},
                         {"GOOD", noise(128, 2)}}));
    }
}

TEST(DiskExtract, NoNameLeavesTheFolder) {
    DiskBuilder builder(Format::Ibm);
    for (const char *name : {"../../X", "..", "/ETC/X", "A\\B", "C:X", "CON     TXT", "        TXT", "E\x1b[2J", "Twin",
                             "TWIN", "lower   txt"})
        builder.add(name, noise(128, 1));
    builder.add("MINE", {}, 7);
    const Scratch scratch;
    EXPECT_EQ(Disk(builder.image()).extract(scratch / "a/b"), "");
    EXPECT_THAT(scratch.files(), ElementsAre("a/b/%20.TXT", "a/b/%2E%2E", "a/b/%2E%2E%2F%2E%2E%2FX", "a/b/%2FETC%2FX",
                                             "a/b/A%5CB", "a/b/C%3AX", "a/b/CON%.TXT", "a/b/E%1B[2J", "a/b/LOWER.TXT",
                                             "a/b/T%77%69%6E", "a/b/TWIN", "a/b/user-7/MINE"));
}

TEST(DiskExtract, ReplacesAFileOnlyWhenAsked) {
    Disk opened(DiskBuilder(Format::Ibm).add("A", noise(128, 1)).add("B", noise(128, 2)).image());
    const Scratch scratch;
    scratch.write("A", bytes_of("mine"));
    EXPECT_THAT(opened.extract(scratch.path), HasSubstr("A is there already"));
    EXPECT_EQ(scratch.read("A"), bytes_of("mine"));
    EXPECT_EQ(scratch.read("B"), noise(128, 2));
    EXPECT_EQ(opened.extract(scratch.path, true), "");
    EXPECT_EQ(scratch.read("A"), noise(128, 1));
}

TEST(DiskFolder, HoldsTheFilesThatCpmCanName) {
    const Scratch scratch;
    scratch.write("note.txt", bytes_of("hi"));
    scratch.write("much-too-long.txt", {});
    scratch.write("inner/x.com", {});
    Bytes padded = bytes_of("hi");
    padded.resize(128, 0x1a);
    Disk opened(scratch.path);
    EXPECT_EQ(opened.files(), (Files{{"NOTE.TXT", padded}}));
    EXPECT_THAT(opened.facts().notes, HasSubstr("much-too-long.txt"));
}

#ifndef _WIN32
TEST(DiskExtract, FollowsNoLink) {
    const Scratch scratch;
    scratch.write("outside/B", bytes_of("mine"));
    std::filesystem::create_directory(scratch / "in");
    std::filesystem::create_symlink("../outside/A", scratch / "in/A");
    std::filesystem::create_symlink("../outside/B", scratch / "in/B");
    std::filesystem::create_symlink("../outside", scratch / "in/user-1");
    const Bytes image = DiskBuilder(Format::Ibm).add("A", {1}).add("B", {2}).add("C", {3}, 1).image();
    const string errors = Disk(image).extract(scratch / "in", true);
    EXPECT_EQ(std::count(errors.begin(), errors.end(), '\n'), 3) << errors;
    EXPECT_THAT(scratch.files(), ElementsAre("in/A", "in/B", "outside/B"));
    EXPECT_EQ(scratch.read("outside/B"), bytes_of("mine"));
}

void shell(const Scratch &scratch, const string &command) {
    ASSERT_EQ(std::system(("cd '" + scratch.path + "' && " + command).c_str()), 0) << command; // NOLINT(cert-env33-c)
}

TEST(DiskImage, MayBeInAZip) {
    const Scratch scratch;
    scratch.write("a.dsk", DiskBuilder(Format::Ibm).add("A", noise(128, 1)).image());
    shell(scratch, "zip -q a.zip a.dsk");
    EXPECT_EQ(Disk(scratch / "a.zip").files(), (Files{{"A", noise(128, 1)}}));
}

// Each reads what the other wrote. Debian's cpmtools cannot read the last track, even of an image that it made.
TEST(DiskImage, AgreesWithCpmtools) {
    for (unsigned seed = 1; seed <= 10; seed++) {
        const Scratch scratch;
        DiskBuilder builder(Format::Ibm, seed);
        Files files = fill_at_random(builder.use_blocks_below(240), seed);
        scratch.write("a.dsk", builder.image());
        scratch.write("new.bin", files["NEW.BIN"] = noise(17408, seed));
        shell(scratch, "cpmcp -f ibm-3740 a.dsk new.bin 0: && mkdir out && cpmcp -f ibm-3740 a.dsk '0:*' out");
        EXPECT_TRUE(Disk(scratch / "a.dsk").files() == files) << seed;
        EXPECT_TRUE(Disk(scratch / "out").files() == files) << seed;
    }
}
#endif

} // namespace
