// Programs as files: the samples in tests/inputs/programs, real software, zip archives and source.
#include "program_support.h"

#include "loader/program_file.h"
#include "system/system.h"

#include <minizip/zip.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <vector>

namespace programs {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const std::string inputs = TESTS_FOLDER "/inputs/programs/";

std::string open_and_read(const std::string &path, int32_t load = CARDCAGE_OWN_ADDRESS) {
    const auto program = std::make_unique<cardcage_program>();
    cardcage_error error;
    program_notes notes;
    size_t size;
    char *name;
    uint8_t *bytes = program_file_open(path.c_str(), &size, &name, &error);
    const bool read = bytes && program_file_read(program.get(), path.c_str(), name, bytes, size, load, &notes, &error);
    free(bytes);
    free(name);
    return read ? describe(*program) : error.text;
}

TEST(ProgramSamples, EachHasItsRightBytes) {
    const std::string dot = "0: 0=C30400093A03003200103E88D30E3E10D30FC31200";
    const std::string fill = "100: 100=3E88D30E3E10D30F21001001000275230B78B1C20E01";
    const std::string whole = fill + "C31601" + hex("AB CD EF 12 DEAD" + std::string(48, '\0') + "BE 01 the end\1\2\3");
    const std::pair<const char *, std::string> samples[] = {
        {"dot.prn", dot},
        {"dot.lis", dot},
        {"dot_mits.tap", dot},
        {"dot_raw.ptp", dot},
        {"dot.asm", dot},
        {"words.prn", fill + "C31601"},
        {"pasmo.lst", fill},
        {"db.lst", "100: 100=3E88D30E3E10"},
        {"dash.txt", whole},
        {"at.txt", whole},
        {"star.txt", block(0, 'v' + std::string(79, '\xff') + "abc")},
        {"ascii.txt", block(0x100, 'v' + std::string(15, '\0') + "10 PRINT \"HELLO\"")},
        {"empty_record.hex", "100: 100=C300011234"},
        {"joined.hex", "100: 100=3E01 200=3E02"}};
    for (const auto &[name, expected] : samples)
        EXPECT_EQ(open_and_read(inputs + name), expected) << name;
}

TEST(ProgramSamples, EachBadOneIsRefusedWithItsCause) {
    const std::pair<const char *, const char *> samples[] = {{"source.asm", ":3: pasmo: "},
                                                             {"typo.txt", ":2: 'OF' is not a hex byte"},
                                                             {"typo_address.txt", ":2: 'O108:' is not an address"},
                                                             {"draw.bas", ": no program in it: it is BASIC text"},
                                                             {"page.com", ": no program in it: it is a web page"}};
    for (const auto &[name, expected] : samples)
        EXPECT_THAT(open_and_read(inputs + name), StartsWith(inputs + name + expected));
}

TEST(ProgramSamples, RealListingsAndTapesRead) {
    const char *folder = getenv("CARDCAGE_PERIOD");
    if (!folder)
        GTEST_SKIP() << "CARDCAGE_PERIOD is not set";
    const std::string period = std::string(folder) + "/", kaleidoscope = open_and_read(period + "kaleidoscope.hex");
    ASSERT_THAT(kaleidoscope, StartsWith("0: 0="));
    EXPECT_EQ(open_and_read(period + "kscope.lis"), kaleidoscope);
    EXPECT_EQ(open_and_read(period + "KSCOPE.PRN"), kaleidoscope);
    EXPECT_THAT(open_and_read(period + "PS2-MON.TAP"), StartsWith("40: 38="));
    EXPECT_THAT(open_and_read(period + "magmartini.ptp"), HasSubstr("it is text"));
    for (const auto &entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() == ".hex") {
            const std::string read = open_and_read(entry.path().string());
            const size_t colon = read.find_first_not_of("0123456789ABCDEF"); // googletest has no [] on Windows
            ASSERT_TRUE(colon > 0 && colon < read.size() && read[colon] == ':') << read;
            EXPECT_THAT(read, HasSubstr("="));
            EXPECT_EQ(read.find_first_not_of("0123456789ABCDEF =", colon + 1), std::string::npos) << read;
        }
    }
}

class ProgramFile : public testing::Test {
  protected:
    using Members = std::vector<std::pair<std::string, std::string>>;

    ~ProgramFile() override {
        system_remove(folder);
        free(folder);
    }

    std::string write(const std::string &name, const std::string &contents) const {
        std::string path = std::string(folder) + "/" + name;
        std::ofstream(path, std::ios::binary) << contents;
        return path;
    }

    std::string pack(const Members &members, int method = Z_DEFLATED) const {
        std::string path = write("a.zip", "");
        zipFile zip = zipOpen(path.c_str(), APPEND_STATUS_CREATE);
        for (const auto &[name, contents] : members) {
            zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, method, 1);
            zipWriteInFileInZip(zip, contents.data(), unsigned(contents.size()));
            zipCloseFileInZip(zip);
        }
        zipClose(zip, nullptr);
        return path;
    }

    std::string memory(const std::string &path) {
        const size_t sizes[] = {512, 2048, 0};
        size_t size;
        uint8_t *bytes = program_file_read_memory(path.c_str(), sizes, &size, &error);
        std::string result = bytes ? std::string(bytes, bytes + size) : error.text;
        free(bytes);
        return result;
    }

    std::string noise(size_t size) {
        std::string bytes(size, '\0');
        for (char &byte : bytes)
            byte = char(random());
        return bytes;
    }

    cardcage_error error{};
    char *folder = system_temporary_folder(&error);
    std::mt19937 random{1};
};

TEST_F(ProgramFile, AZipGivesItsOneProgram) {
    for (int round = 0; round < 20; round++) {
        const std::string bytes = noise(1 + random() % 3000);
        const Members members = {
            {"game/", ""}, {"README.txt", "Hello"}, {"game/A.COM", bytes}, {"__MACOSX/._A.COM", "x"}};
        EXPECT_EQ(open_and_read(pack(members, round % 2 ? Z_DEFLATED : 0)), block(0x100, bytes));
    }
    EXPECT_EQ(open_and_read(pack({{"a.asm", " org 5\n halt\n"}})), "5: 5=76");
}

TEST_F(ProgramFile, AZipThatCannotGiveOneIsRefused) {
    EXPECT_THAT(open_and_read(pack({{"a.com", "v"}, {"b.hex", ":"}})), HasSubstr("holds 2 files (a.com, b.hex)"));
    EXPECT_THAT(open_and_read(pack({{"a.com", std::string(CARDCAGE_MAX_PROGRAM_FILE + 1, '\0')}})),
                HasSubstr("a.zip/a.com: it unpacks to more than the limit of 16 MiB"));
    EXPECT_THAT(open_and_read(pack(Members(1001, {"a", ""}), 0)), HasSubstr("limit of 1000 files"));
    const std::string path = pack({{"a.com", "vvvv"}}, 0);
    std::fstream(path, std::ios::binary | std::ios::in | std::ios::out).seekp(30 + 5) << 'w';
    EXPECT_THAT(open_and_read(path), HasSubstr("damaged"));
    std::filesystem::resize_file(path, 40);
    EXPECT_THAT(open_and_read(path), HasSubstr("cut off"));
}

TEST_F(ProgramFile, SourceIsAssembled) {
    for (int round = 0; round < 5; round++) {
        const std::string bytes = noise(1 + random() % 200);
        const unsigned address = random() % 0xf000;
        EXPECT_EQ(open_and_read(write("a", print("\torg %u\r\n", address) + hex(bytes, "\tdb %u\r\n") + "\x1a\x1a")),
                  block(address, bytes));
    }
    write("part.inc", " halt\n");
    const std::string path =
        write("-it's $(a) b;.z80", "\xef\xbb\xbf org 100h\n nop\ngo:\n include \"part.inc\"\n end go\n");
    EXPECT_EQ(open_and_read(path), "101: 100=0076");
    EXPECT_EQ(open_and_read(path, 0x200), "201: 200=0076");
    EXPECT_THAT(open_and_read(write("b.asm", " nop\n jp nowhere\n")), HasSubstr("b.asm:2: pasmo: "));
}

TEST_F(ProgramFile, PictureMemoryIsReadWhateverItLooksLike) {
    std::string like_a_dump;
    while (like_a_dump.size() < 512)
        like_a_dump += "33 \n";
    for (const std::string &bytes : {noise(2048), like_a_dump, std::string(511, '\0') + "v"})
        for (const char *name : {"a", "a.ptp", "a.txt", "a.bin"})
            EXPECT_EQ(memory(write(name, bytes)), bytes) << name;
    const std::string bytes = noise(512);
    EXPECT_EQ(memory(write("a.txt", "1000:" + hex(bytes, " %02X"))), bytes);
    EXPECT_THAT(memory(write("a.bin", noise(600))), HasSubstr("600 bytes"));
}

} // namespace
} // namespace programs
