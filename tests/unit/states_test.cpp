// tests/states/ holds a state of each card from each released format. None of those files may ever change.
// For a new card or format, run these tests once with CARDCAGE_WRITE_STATES=1, which writes only what is missing.
#include "machine.h"

#include <zlib.h>

#include <filesystem>
#include <map>

namespace {

constexpr cardcage_time SAVED_AT = 40 * MS;

struct Guard {
    std::function<void(Machine &)> set_up; // at time 0
    std::function<void(Machine &)> check;  // what must still be so, from SAVED_AT on
};

void write_all(Machine &machine, std::initializer_list<std::pair<unsigned, unsigned>> writes) {
    for (const auto &[port, value] : writes)
        machine.out(port, value);
}

const Guard two_port = {[](Machine &machine) {
                            machine.out(0x40, 0x20);
                            cardcage_window(machine.card()).bytes[0x3fff] = 0x5a;
                        },
                        [](Machine &machine) {
                            EXPECT_TRUE(cardcage_window(machine.card()).selected);
                            EXPECT_EQ(cardcage_window(machine.card()).bytes[0x3fff], 0x5a);
                        }};

const std::map<std::string, Guard> guards = {
    {"dazzler",
     {[](Machine &machine) {
          machine.memory[0x400] = 0x09;
          write_all(machine, {{0x0e, 0x82}, {0x0f, 0x10}});
      },
      [](Machine &machine) {
          EXPECT_EQ(machine.colour(0, 0), 0xff0000u);
          machine.memory[0x400] = 0x0c;
          machine.run(40 * MS);
          EXPECT_EQ(machine.colour(0, 0), 0x0000ffu);
      }}},
    {"d7a",
     {[](Machine &machine) {
          cardcage_set_input(machine.card(), 3, -2);
          cardcage_set_input(machine.card(), 5, 1);
      },
      [](Machine &machine) { EXPECT_EQ(machine.in(0x18) << 8 | machine.in(0x1c), 0xfdfe); }}},
    {"sdi",
     {[](Machine &machine) {
          machine.memory[0x4305] = 0x03;
          write_all(machine, {{0x80, 0xf3}, {0x81, 0x0f}, {0x82, 0xc0}});
      },
      [](Machine &machine) {
          EXPECT_EQ(machine.colour(0, 10), 0xffffff00u);
          machine.memory[0x4306] = 0x30;
          machine.run(70 * MS);
          EXPECT_EQ(machine.colour(2, 12), 0xffffff00u);
      }}},
    {"48ktp", two_port},
    {"16ktp", two_port},
    {"cyclops",
     {[](Machine &machine) {
          machine.shine(WHITE);
          write_all(machine, {{0x12, 0x20}, {0x11, 0x36}, {0x10, 0x85}});
      },
      [](Machine &machine) {
          machine.run(8 * MS); // the last of six fields
          EXPECT_EQ(machine.in(0x10), 0x05);
          EXPECT_EQ(machine.stores.size(), 1u);
          EXPECT_EQ(machine.memory[0x1280], 0xff);
      }}},
    {"dcam",
     {[](Machine &machine) {
          machine.shine(WHITE);
          write_all(machine, {{0x30, 0x03}, {0x30, 0x14}, {0x31, 0xdb}});
      },
      [](Machine &machine) {
          machine.out(0x31, 0xd8);
          machine.run(160 * US);
          EXPECT_EQ(machine.in(0x31), 0xff);
      }}},
    {"dcam232",
     {[](Machine &machine) {
          machine.shine(WHITE);
          machine.out(0, 0xda);
      },
      [](Machine &machine) {
          machine.run(2000 * MS);
          ASSERT_EQ(machine.sent.size(), 1024u - 39); // 39 had begun in 40 ms at 9600 baud
          EXPECT_EQ(machine.sent[30].what, 0xff);
      }}},
    {"reticon",
     {[](Machine &machine) {
          machine.shine(WHITE);
          write_all(machine, {{0x80, 0x04}, {0x81, 0x18}, {0x83, 0x20}, {0x85, 0x20}, {0x8c, 0}, {0x87, 0}});
          machine.run(12 * MS);
          machine.out(0x87, 0);
      },
      [](Machine &machine) {
          EXPECT_TRUE(machine.interrupt);
          machine.out(0x87, 0);
          EXPECT_EQ(machine.in(0x88), 0x1f);
          EXPECT_EQ(machine.in(0x86), 0xff);
      }}},
};

Bytes unzip(const std::string &path) {
    Bytes bytes(1 << 20);
    gzFile file = gzopen(path.c_str(), "rb");
    bytes.resize(file ? gzread(file, bytes.data(), bytes.size()) : 0);
    gzclose(file);
    return bytes;
}

TEST(ReleasedStates, EveryCardStillOpensEveryFormat) {
    for (size_t i = 0; cardcage_catalogue(i); i++) {
        const std::string name = cardcage_catalogue(i)->name, stem = TESTS_FOLDER "/states/" + name + "-";
        SCOPED_TRACE(name);
        Machine fresh({name});
        guards.at(name).set_up(fresh);
        fresh.run_to(SAVED_AT);
        const Bytes state = fresh.save();
        const std::string newest = stem + std::to_string(state[4]) + ".state.gz";
        if (getenv("CARDCAGE_WRITE_STATES") && !std::filesystem::exists(newest)) {
            gzFile file = gzopen(newest.c_str(), "wb9");
            gzwrite(file, state.data(), state.size());
            gzclose(file);
        }
        ASSERT_EQ(unzip(newest).size(), state.size()) << "the layout has changed, so the format needs a new number";

        for (int format = 1; format <= state[4]; format++) {
            const Bytes stored = unzip(stem + std::to_string(format) + ".state.gz");
            if (stored.empty()) // the card is younger than that format
                continue;
            Machine machine({name});
            if (machine.type().sensor) // the scene is the host's, and no part of the state
                machine.shine(WHITE);
            ASSERT_EQ(machine.load(stored), "");
            EXPECT_TRUE(format < state[4] || machine.save() == stored);
            machine.now = SAVED_AT;
            guards.at(name).check(machine);
        }
    }
}

TEST(State, OtherSettingsAreRefusedByName) {
    EXPECT_EQ(Machine({"dazzler"}).load(Machine({"dazzler,port=0x20"}).save()),
              "the dazzler's state was saved with port=0x20");
}

} // namespace
