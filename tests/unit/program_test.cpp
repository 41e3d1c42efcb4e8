#include "machine.h"

#include <iomanip>
#include <sstream>

namespace {

using namespace std::string_literals;

// What a file holds, as "start: address=bytes ...", or the error.
std::string read(std::string contents, const char *name = "f.txt", int32_t load = CARDCAGE_OWN_ADDRESS) {
    const auto program = std::make_unique<cardcage_program>();
    cardcage_error error;
    if (!cardcage_read_program(program.get(), name, reinterpret_cast<uint8_t *>(contents.data()), contents.size(), load,
                               &error))
        return error.text;
    std::ostringstream text;
    text << std::hex << std::uppercase << std::setfill('0') << program->start << ":";
    for (unsigned at = 0; at < 0x10000; at++) {
        if (program->used[at] && (at == 0 || !program->used[at - 1]))
            text << " " << at << "=";
        if (program->used[at])
            text << std::setw(2) << unsigned{program->bytes[at]};
    }
    return text.str();
}

std::string each(const std::string &text, const std::function<std::string(char)> &change) {
    std::string result;
    for (const char c : text)
        result += change(c);
    return result;
}

// The ways in which a text file reaches us.
std::vector<std::string> disguises(const std::string &text) {
    const auto ending = [&text](const std::string &with) {
        return each(text, [&with](char c) { return c == '\n' ? with : std::string(1, c); });
    };
    const std::string leader(40, '\0');
    return {text,
            ending("\r\n"),
            ending("\r"),
            ending("  \t\n\n"),
            text.substr(0, text.size() - 1),
            each(text, [](char c) { return std::string(1, char(tolower(c))); }),
            "\xef\xbb\xbf" + text,
            "\xff\xfe" + each(text, [](char c) { return c + "\0"s; }),
            "\xfe\xff" + each(text, [](char c) { return "\0"s + c; }),
            each(text, [](char c) { return c + "\0"s; }),
            "My first picture \xc2\xa9 1976\n\n" + text,
            text + std::string(30, '\x1a') + "junk",
            leader + each(ending("\r\n"), [](char c) { return std::string(1, char(c | 0x80)); }) + leader,
            leader +
                each(ending("\r\n\x7f"), [](char c) { return std::string(1, char(c | __builtin_parity(c) << 7)); })};
}

TEST(Program, TextLoadsAlikeInEveryDisguise) {
    const std::pair<const char *, const char *> files[] = {
        {":040100003E80D30E5C\n:01020000FFFE\n:00000001FF\n", "100: 100=3E80D30E 200=FF"},
        {":040100003E80D30E5C\n:0000000000\n", "100: 100=3E80D30E"},
        {"076 200 323 016\n166\n", "0: 0=3E80D30E76"},
        {"001 000: 076 200\n001 002: 323 016\n", "100: 100=3E80D30E"},
        {"000100 076 200 MVI A\n000102 323 016 OUT\n", "40: 40=3E80D30E"},
        {"100 076\n101 200\n102 323\n103 016\n", "40: 40=3E80D30E"},
        {"0100: 3E 80 D3 0E\n0104: 76\n", "100: 100=3E80D30E76"},
        {"3E 80 D3 0E\n", "0: 0=3E80D30E"}};
    for (const auto &[text, expected] : files)
        for (const std::string &disguised : disguises(text))
            EXPECT_EQ(read(disguised), expected) << testing::PrintToString(disguised);
}

TEST(Program, StartsWhereTheFileOrTheUserSays) {
    EXPECT_EQ(read(":02010000007687\n:00010101FD\n"), "101: 100=0076");
    EXPECT_EQ(read(":02010000007687\n:0400000300000101F7\n:00000001FF\n"), "101: 100=0076");
    EXPECT_EQ(read(":02010000007687\n:00010101FD\n", "f.hex", 0x200), "201: 200=0076");
    EXPECT_EQ(read("\x1a\r\n", "F.COM"), "100: 100=1A0D0A");
    EXPECT_EQ(read(":0", "f.bin"), "0: 0=3A30");
    EXPECT_EQ(read(":0", "f.bin", 0xfffe), "FFFE: FFFE=3A30");
}

TEST(Program, ARefusalGivesFileLineAndCause) {
    const std::string good = "title\r\n:01020000FFFE\r\n";
    EXPECT_EQ(read(good + ":040100003E80D30E5D\r\n"), "f.txt:3: bad checksum: 5D where the record gives 5C");
    EXPECT_EQ(read(good + ":040100003E80"), "f.txt:3: the record is cut off: 12 digits where it needs 18");
    EXPECT_EQ(read(good + ":02FFFF000102FD\r\n"), "f.txt:3: data past FFFFH, at 10000H");
    EXPECT_EQ(read(good + ":0401000O3E80D30E5C\r\n"), "f.txt:3: 'O' is not a hex digit");
    EXPECT_EQ(read(good), "f.txt:2: the file is cut off: it has no end record");
    EXPECT_THAT(read("076 200 323\n016 476 200\n"), testing::StartsWith("f.txt:2: "));
    EXPECT_THAT(read("076 200 323\n016 078 200\n"), testing::StartsWith("f.txt:2: "));
    EXPECT_THAT(read("001000 076 200\n001002 323 016\n"), testing::HasSubstr("split or plain octal"));
    EXPECT_THAT(read("Dear diary\n"), testing::HasSubstr("no program in it"));
    EXPECT_EQ(read(""), "f.txt: the file is empty");
    EXPECT_EQ(read("ab", "f.bin", 0xffff), "f.bin: data past FFFFH when loaded at FFFFH");
    EXPECT_EQ(read(std::string(CARDCAGE_MAX_PROGRAM_FILE + 1, ' ')), "f.txt: the file is above the limit of 16 MiB");
}

} // namespace
