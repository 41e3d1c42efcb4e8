#include "machine.h"

using testing::HasSubstr;

namespace {

struct Cage {
    explicit Cage(const std::vector<const char *> &cards, size_t room = CARDCAGE_CAGE_ROOM)
        : storage(room / sizeof(std::max_align_t) + 1) {
        cardcage_host host = {};
        host.context = this;
        host.follows_beam = true;
        host.dma_read = [](void *self, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
            for (size_t i = 0; i < count; i++, address += stride)
                bytes[i] = static_cast<Cage *>(self)->memory[address];
        };
        host.dma_write = [](void *self, uint16_t address, const uint8_t *bytes, size_t count) {
            for (size_t i = 0; i < count; i++)
                static_cast<Cage *>(self)->memory[address++] = bytes[i];
        };
        host.interrupt = [](void *self, bool asserted) { static_cast<Cage *>(self)->line.push_back(asserted); };
        cage = cardcage_cage_init(storage.data(), room, &host, 0);
        for (const char *text : cards)
            EXPECT_EQ(add(text), "");
    }
    operator cardcage_cage *() const {
        return cage;
    }
    std::string refusal(bool accepted) const {
        return accepted ? "" : error.text;
    }
    std::string add(const char *text) {
        return refusal(cardcage_cage_add(cage, text, &error));
    }
    std::string show(size_t card, const char *pattern) {
        return refusal(cardcage_cage_show_pattern(cage, card, pattern, &error));
    }
    std::string load(const Bytes &state) {
        return refusal(cardcage_cage_load(cage, state.data(), state.size(), &error));
    }
    bool out(uint8_t port, uint8_t value) const {
        return cardcage_cage_out(cage, 0, port, value); // a time in the past counts as the present
    }
    uint8_t in(uint8_t port) const {
        return cardcage_cage_in(cage, 0, port).value;
    }
    void run(cardcage_time span) const {
        cardcage_cage_run(cage, cardcage_cage_now(cage) + span);
    }
    Bytes save() const {
        Bytes state(cardcage_cage_state_size(cage));
        cardcage_cage_save(cage, 0, state.data());
        return state;
    }
    std::vector<uint32_t> picture(size_t screen = 0) const {
        const cardcage_video *video = cardcage_cage_screen(cage, screen);
        std::vector<uint32_t> pixels(size_t{video->width} * video->height);
        EXPECT_TRUE(cardcage_cage_picture(cage, screen, pixels.data(), nullptr));
        return pixels;
    }
    void show_dazzler() const { // 32 x 32 in colour, from 4000H
        out(0x0e, 0xa0);
        out(0x0f, 0x10);
    }
    // Takes a picture with the Cyclops at a port, and gives a byte from the middle of its last field.
    uint8_t expose(uint8_t port, uint8_t control = 0x80) {
        memory.assign(memory.size(), 0x55);
        out(port + 1, 0x0f);
        out(port + 2, 0x80);
        out(port, control);
        run(500 * MS);
        return memory[0x4000 + 14 * 128 + 66];
    }

    std::vector<std::max_align_t> storage;
    cardcage_cage *cage;
    cardcage_error error = {};
    Bytes memory = Bytes(0x10000);
    std::vector<bool> line;
};

TEST(Cage, NeedsStorageAndATimeInRange) {
    const size_t size = cardcage_cage_size(nullptr, 0);
    std::vector<std::max_align_t> storage(size / sizeof(std::max_align_t) + 1);
    EXPECT_EQ(cardcage_cage_init(nullptr, size, nullptr, 0), nullptr);
    EXPECT_EQ(cardcage_cage_init(storage.data(), size - 1, nullptr, 0), nullptr);
    EXPECT_EQ(cardcage_cage_init(storage.data(), size, nullptr, -1), nullptr);
    EXPECT_EQ(cardcage_cage_init(storage.data(), size, nullptr, CARDCAGE_TIME_LIMIT + 1), nullptr);
    cardcage_cage *cage = cardcage_cage_init(storage.data(), size, nullptr, CARDCAGE_TIME_LIMIT);
    EXPECT_EQ(cardcage_cage_next_event(cage), CARDCAGE_NEVER);
    EXPECT_EQ(cardcage_cage_run(cage, CARDCAGE_NEVER), CARDCAGE_NEVER);
    EXPECT_EQ(cardcage_cage_now(cage), CARDCAGE_TIME_LIMIT);
}

TEST(Cage, HasRoomForWhatItPromises) {
    std::vector<cardcage_config> all;
    for (size_t i = 0; cardcage_catalogue(i); i++)
        all.push_back(cardcage_defaults(cardcage_catalogue(i)));
    EXPECT_LE(cardcage_cage_size(all.data(), all.size()), CARDCAGE_CAGE_ROOM);
    const size_t exact = cardcage_cage_size(all.data(), 2);
    EXPECT_EQ(Cage({"dazzler"}, exact).add("d7a"), "");
    EXPECT_THAT(Cage({"dazzler"}, exact - 1).add("d7a"), HasSubstr("no room for the d7a"));
    EXPECT_THAT(Cage({"dazzler"}, exact - 1).add("d7a"), HasSubstr(std::to_string(exact))); // what it needs
}

TEST(Cage, StaysAsItWasWhenACardIsRefused) {
    Cage cage({"dazzler"});
    const Bytes before = cage.save();
    EXPECT_THAT(cage.add("dazzler"), HasSubstr("0E"));
    EXPECT_THAT(cage.add("dazler"), HasSubstr("dazler"));
    EXPECT_EQ(cardcage_cage_count(cage), 1);
    EXPECT_EQ(cardcage_cage_card(cage, 1), nullptr);
    EXPECT_EQ(cage.save(), before);
}

TEST(Cage, RoutesPortsOnlyToTheCardsThatHaveThem) {
    Cage cage({"dazzler", "d7a,port=0xf8", "dcam232"});
    const cardcage_map *map = cardcage_cage_map(cage);
    for (unsigned port = 0; port < 256; port++) {
        EXPECT_EQ(map->readers[port], port == 0x0e ? 1 : port >= 0xf8 ? 2 : 0) << port;
        EXPECT_EQ(map->writers[port] & 5, port == 0x0e || port == 0x0f) << port;
    }
    const cardcage_reply nobody = cardcage_cage_in(cage, 0, 0);
    EXPECT_EQ(nobody.value, 0xff);
    EXPECT_EQ(nobody.until, CARDCAGE_NEVER);
    EXPECT_FALSE(nobody.changed);
    EXPECT_FALSE(cage.out(0, 1));
    EXPECT_TRUE(cage.out(0x0e, 0x80));
}

TEST(Cage, AnswersAsTheCardAloneDoes) {
    Cage cage({"d7a", "dazzler"});
    Machine alone({"dazzler"});
    cage.out(0x0e, 0x80);
    alone.out(0x0e, 0x80);
    for (cardcage_time now = 0; now < 40 * MS; now += 37 * US) {
        const cardcage_reply expected = cardcage_in(alone.card(), now, 0x0e);
        EXPECT_GT(cardcage_cage_run(cage, now), now);
        for (const cardcage_reply &reply : {cardcage_cage_peek(cage, 0x0e), cardcage_cage_in(cage, now, 0x0e)}) {
            ASSERT_EQ(reply.value, expected.value) << now;
            ASSERT_EQ(reply.until, expected.until) << now;
            ASSERT_EQ(reply.timed, expected.timed) << now;
        }
    }
}

TEST(Cage, DrawsInRgbAndOnlyWhatHasChanged) {
    Cage cage({"d7a", "dazzler", "sdi"});
    EXPECT_EQ(cardcage_cage_screen(cage, 0), cardcage_find("dazzler")->video);
    EXPECT_EQ(cardcage_cage_screen(cage, 1), cardcage_find("sdi")->video);
    EXPECT_EQ(cardcage_cage_screen(cage, 2), nullptr);
    EXPECT_FALSE(cardcage_cage_picture(cage, 2, nullptr, nullptr));

    cage.memory[0x4000] = 0xc9;
    cage.show_dazzler();
    cage.run(50 * MS);
    std::vector<uint32_t> pixels(size_t{128} * 128, 7);
    uint32_t seen = 0;
    EXPECT_TRUE(cardcage_cage_picture(cage, 0, pixels.data(), &seen));
    EXPECT_EQ((std::vector{pixels[3], pixels[4], pixels[8], pixels.back()}), (std::vector{0xff0000u, 0xffu, 0u, 0u}));
    EXPECT_FALSE(cardcage_cage_picture(cage, 0, pixels.data(), &seen));

    pixels[0] = 7;
    cage.memory[0x41ff] = 0xa0;
    cage.run(50 * MS);
    EXPECT_TRUE(cardcage_cage_picture(cage, 0, pixels.data(), &seen));
    EXPECT_EQ(pixels.back(), 0x00ff00);
    EXPECT_EQ(pixels[0], 7);

    cardcage_cage_reset(cage, 0);
    cage.run(50 * MS);
    EXPECT_EQ(cage.picture().back(), 0);
}

TEST(Cage, MovesEachPlayersJoystick) {
    Cage cage({"dazzler", "d7a"});
    cardcage_cage_joystick(cage, 1, 5, -1, 0x1);
    cardcage_cage_joystick(cage, 2, -127, 127, 0xa);
    cardcage_cage_joystick(cage, 3, 9, 9, 0xf);
    EXPECT_EQ((Bytes{cage.in(0x18), cage.in(0x19), cage.in(0x1a), cage.in(0x1b), cage.in(0x1c)}),
              (Bytes{0x5e, 5, 0xff, 0x81, 0x7f}));
}

TEST(Cage, LetsSelectedMemoryHideMainMemory) {
    Cage cage({"48ktp", "16ktp,page=1,board=2"});
    const cardcage_map *map = cardcage_cage_map(cage);
    EXPECT_FALSE(cardcage_cage_write(cage, 0x4000, 1));
    const uint32_t revision = map->revision;
    cage.out(0x40, 0x20);
    EXPECT_GT(map->revision, revision);
    EXPECT_FALSE(cardcage_cage_write(cage, 0x3fff, 1));
    for (const uint16_t address : {0x4000, 0x8000, 0xffff}) {
        EXPECT_TRUE(cardcage_cage_write(cage, address, 0x3c));
        EXPECT_EQ(cardcage_cage_read(cage, address, 9), 0x3c);
    }
    cage.out(0x40, 0x40);
    EXPECT_EQ(cardcage_cage_read(cage, 0x7fff, 9), 9);
    EXPECT_EQ(cardcage_cage_read(cage, 0xc000, 9), 9);
    EXPECT_TRUE(cardcage_cage_write(cage, 0x8000, 0x0f));
    cage.out(0x40, 0x60);
    EXPECT_EQ(cardcage_cage_read(cage, 0x8000, 9), 0x0c);
    cardcage_cage_reset(cage, 0);
    EXPECT_EQ(cardcage_cage_read(cage, 0x8000, 9), 9);
}

TEST(Cage, ConnectsCablesWhicheverCardComesFirst) {
    for (const auto &cards : {std::vector{"sdi", "48ktp"}, std::vector{"48ktp", "sdi"}}) {
        Cage cage(cards);
        cage.out(0x40, 0x20);
        for (unsigned address = 0x4000; address <= 0xffff; address++)
            cardcage_cage_write(cage, address, 0xff);
        for (const auto &[port, value] : {std::pair{0x80, 0xff}, {0x81, 0xff}, {0x82, 0xc0}, {0x83, 0x01}})
            cage.out(port, value);
        cage.run(100 * MS);
        EXPECT_EQ(cage.picture()[756 * 241 + 378], 0xffffff) << cards[0];
    }
}

TEST(Cage, AddsTheGunsOfSeveralCardsOnOneScreen) {
    Cage cage({"sdi,gun=red", "dazzler", "sdi,gun=blue,port=0x84"});
    EXPECT_EQ(cardcage_cage_screen(cage, 1), cardcage_find("dazzler")->video);
    EXPECT_EQ(cardcage_cage_screen(cage, 2), nullptr);
    EXPECT_EQ(cardcage_cage_screen_of(cage, 2), 0);
    EXPECT_EQ(cardcage_cage_screen_of(cage, 3), CARDCAGE_NO_SCREEN);
    cardcage_picture pictures[CARDCAGE_MAX_CARDS];
    EXPECT_EQ(cardcage_cage_pictures(cage, 0, pictures), 2);
    EXPECT_EQ(cardcage_cage_pictures(Cage({"d7a"}), CARDCAGE_NO_SCREEN, pictures), 0);
    std::vector<uint32_t> pixels(size_t{756} * 482);
    uint32_t seen = 0;
    for (const auto &[port, colour] : {std::pair{0x80, 0xff0000u}, {0x84, 0xff00ffu}}) {
        cage.out(port, 0xf0); // code 0 is white
        cage.out(port + 1, 0xff);
        cage.out(port + 2, 0x80);
        cage.run(100 * MS);
        EXPECT_TRUE(cardcage_cage_picture(cage, 0, pixels.data(), &seen));
        EXPECT_EQ(pixels[756 * 241 + 378], colour);
        EXPECT_FALSE(cardcage_cage_picture(cage, 0, pixels.data(), &seen));
    }
}

TEST(Cage, ShowsEachCameraItsOwnScene) {
    Cage cage({"dazzler", "cyclops", "cyclops,port=0x20"});
    EXPECT_EQ(cage.show(CARDCAGE_ALL_CARDS, "white"), "");
    EXPECT_EQ(cage.show(2, "black"), "");
    const uint8_t lit = cage.expose(0x10), dark = cage.expose(0x20);
    EXPECT_EQ(lit ^ dark, 0xff);
    const uint16_t white = WHITE;
    const cardcage_image image = {&white, 1, 1}, empty = {&white, 0, 1};
    EXPECT_TRUE(cardcage_cage_show_image(cage, 2, &image, &cage.error));
    EXPECT_EQ(cage.expose(0x20), lit);

    EXPECT_FALSE(cardcage_cage_show_image(cage, 2, &empty, &cage.error));
    EXPECT_THAT(cage.show(0, "white"), HasSubstr("no camera"));
    EXPECT_THAT(cage.show(1, "wite"), testing::AllOf(HasSubstr("'wite'"), HasSubstr(", white")));
}

TEST(Cage, GivesTheOrOfTheInterruptLines) {
    Cage cage({"cyclops,interrupt=on", "cyclops,interrupt=on,port=0x20"});
    cage.expose(0x10, 0xc0);
    cage.expose(0x20, 0xc0);
    cage.out(0x10, 0);
    EXPECT_TRUE(cardcage_cage_interrupt(cage));
    cage.out(0x20, 0);
    EXPECT_FALSE(cardcage_cage_interrupt(cage));
    EXPECT_EQ(cage.line, (std::vector{true, false}));
}

TEST(Cage, GivesTheSameResultWhateverTheSteps) {
    const auto result = [](cardcage_time step) {
        Cage cage({"dazzler", "cyclops"});
        cage.show_dazzler();
        cage.out(0x11, 0x03);
        cage.out(0x12, 0x80);
        cage.out(0x10, 0x80);
        for (cardcage_time now = 0; now < 60 * MS; now += step)
            cage.run(step);
        return std::pair(cage.save(), cage.memory);
    };
    EXPECT_TRUE(result(60 * MS) == result(20 * US));
}

TEST(Cage, AdoptsRunningCardsEvenIfTheyClash) {
    Machine owner({"d7a", "d7a"});
    Cage cage({});
    EXPECT_TRUE(cardcage_cage_adopt(cage, owner.card(0), &cage.error));
    EXPECT_THAT(cage.refusal(cardcage_cage_adopt(cage, owner.card(0), &cage.error)), HasSubstr("already"));
    EXPECT_TRUE(cardcage_cage_check(cage, &cage.error));
    EXPECT_TRUE(cardcage_cage_adopt(cage, owner.card(1), &cage.error));
    EXPECT_FALSE(cardcage_cage_check(cage, &cage.error));
    cardcage_set_input(owner.card(0), 0, 0x3c);
    cardcage_set_input(owner.card(1), 0, 0x0f);
    EXPECT_EQ(cage.in(0x19), 0x0c);
    EXPECT_EQ(cardcage_cage_peek(cage, 0x19).value, 0x0c);

    Machine many(std::vector<std::string>(CARDCAGE_MAX_CARDS - 1, "d7a"));
    for (size_t i = 0; i < CARDCAGE_MAX_CARDS - 1; i++)
        EXPECT_EQ(cardcage_cage_adopt(cage, many.card(i), &cage.error), i < CARDCAGE_MAX_CARDS - 2);
    EXPECT_THAT(cage.error.text, HasSubstr("full"));
}

TEST(Cage, LoadsAWholeStateOrNothing) {
    Cage cage({"dazzler", "48ktp"});
    cage.memory[0x4000] = 0x09;
    cage.show_dazzler();
    cage.out(0x40, 0x20);
    cardcage_cage_write(cage, 0x5000, 42);
    cage.run(50 * MS);
    const Bytes state = cage.save();

    Cage other({"dazzler", "48ktp"});
    other.run(80 * MS);
    const Bytes before = other.save();
    Bytes damaged = state, longer = state;
    damaged[state.size() - 9] ^= 1;
    longer.push_back(0);
    for (const Bytes &bad :
         {damaged, longer, Bytes(state.begin(), state.end() - 1), Bytes(3), Cage({"dazzler"}).save()}) {
        EXPECT_NE(other.load(bad), "");
        EXPECT_TRUE(other.save() == before);
    }
    EXPECT_EQ(other.load(state), "");
    EXPECT_EQ(cardcage_cage_now(other), 50 * MS);
    EXPECT_EQ(cardcage_cage_next_event(other), cardcage_cage_next_event(cage));
    EXPECT_EQ(cardcage_cage_read(other, 0x5000, 0), 42);
    EXPECT_EQ(other.picture()[0], 0xff0000);
}

// A host of one card's own, which notes what it is asked.
struct OwnHost {
    OwnHost() {
        host.context = this;
        host.hold = [](void *self, cardcage_time when, cardcage_time span) {
            note(self, "hold " + std::to_string(when / US) + "+" + std::to_string(span / US));
        };
        host.dma_write = [](void *self, uint16_t, const uint8_t *bytes, size_t) {
            note(self, "store " + std::to_string(*bytes));
        };
        host.interrupt = [](void *self, bool asserted) { note(self, asserted ? "interrupt" : "no interrupt"); };
        host.serial = [](void *self, cardcage_time, uint8_t) { note(self, "byte"); };
        host.notice = [](void *self, const char *) { note(self, "notice"); };
        host.light = [](void *, unsigned, cardcage_time, uint16_t *cells) {
            std::fill_n(cells, 32 * 32, WHITE);
            return CARDCAGE_NEVER;
        };
    }
    static void note(void *self, const std::string &what) {
        static_cast<OwnHost *>(self)->calls.push_back(what);
    }
    void fit(Cage &cage, const char *text) const {
        cardcage_config config;
        ASSERT_TRUE(cardcage_parse(text, &config, &cage.error));
        ASSERT_TRUE(cardcage_cage_fit(cage, &config, &host, &cage.error));
    }
    cardcage_host host = {};
    std::vector<std::string> calls;
};

TEST(Cage, PassesOnAllThatACameraAsksOfItsOwnHost) {
    Cage cage({});
    OwnHost cyclops, serial;
    cyclops.fit(cage, "cyclops,interrupt=on");
    serial.fit(cage, "dcam232");
    cage.out(0x11, 0x11);
    cage.out(0x10, 0xc0);
    cage.run(5 * MS);
    cage.in(0x10);
    EXPECT_THAT(cyclops.calls, testing::ElementsAre("store 255", "hold 4000+128", "interrupt", "no interrupt"));
    EXPECT_EQ(cage.line, (std::vector{true, false}));

    for (const uint8_t command : {0x00, 0xd8})
        cardcage_out(cardcage_cage_card(cage, 1), 5 * MS, 0, command);
    cardcage_cage_advance(cage, 5 * MS);
    cage.run(500 * US);
    EXPECT_THAT(serial.calls, testing::ElementsAre("notice", "byte"));
}

TEST(Cage, ACameraNeedsNoCallbackAndSeesTheFirstPatternWithoutLight) {
    Cage bare({});
    OwnHost none;
    none.host = {};
    none.fit(bare, "cyclops,interrupt=on");
    none.fit(bare, "dcam232");
    for (const uint8_t command : {0x00, 0xd8})
        cardcage_out(cardcage_cage_card(bare, 1), 0, 0, command);
    cardcage_cage_advance(bare, 0);
    EXPECT_EQ(bare.expose(0x10, 0xc0), 0x55);
    EXPECT_TRUE(cardcage_cage_interrupt(bare));

    Cage unlit({"cyclops"}), shown({"cyclops"});
    shown.show(0, cardcage_patterns(0)->name);
    unlit.expose(0x10);
    shown.expose(0x10);
    EXPECT_TRUE(unlit.memory == shown.memory);
}

TEST(Cage, WhatComesFromOutsideActsFromThePresentAndNotBefore) {
    Cage cage({"cyclops"});
    cage.show(0, "black");
    cage.out(0x11, 0x04);
    cage.out(0x10, 0x80);
    cage.run(3 * MS);
    cage.show(0, "white"); // which takes 3.9 ms
    cage.run(9 * MS);
    EXPECT_EQ((Bytes{cage.memory[0x100], cage.memory[0x180]}), (Bytes{0, 0xff}));

    cardcage_cage_reset(cage, 20 * MS);
    EXPECT_EQ(cardcage_cage_now(cage), 20 * MS);
    cardcage_cage_out(cage, 21 * MS, 0x10, 0x80);
    EXPECT_EQ(cardcage_cage_next_event(cage), 23 * MS);
    cardcage_cage_reset(cage, 22 * MS);
    EXPECT_EQ(cardcage_cage_next_event(cage), CARDCAGE_NEVER);
    cardcage_cage_in(cage, 24 * MS, 0x10);
    EXPECT_EQ(cardcage_cage_now(cage), 24 * MS);
    cardcage_cage_run(cage, CARDCAGE_TIME_LIMIT);
    EXPECT_EQ(cardcage_cage_now(cage), CARDCAGE_TIME_LIMIT);
}

TEST(Cage, RunsAnEventAtItsVeryTimeAndTheLowerCardFirst) {
    Cage cage({"cyclops", "cyclops,port=0x20"});
    cage.show(0, "black");
    cage.show(1, "white");
    for (const uint8_t port : {0x10, 0x20}) {
        cage.out(port + 1, 0x11);
        cage.out(port, 0x80);
    }
    EXPECT_EQ(cardcage_cage_run(cage, 4 * MS - 1), 4 * MS);
    EXPECT_EQ(cardcage_cage_run(cage, 4 * MS), CARDCAGE_NEVER);
    EXPECT_EQ(cage.memory[0], 0xff);
}

TEST(Cage, AdvanceBringsEveryCardToTheTimeAndSeesDirectChanges) {
    Cage cage({"48ktp", "cyclops"});
    const cardcage_map *map = cardcage_cage_map(cage);
    const uint32_t revision = map->revision;
    cardcage_cage_advance(cage, 7 * MS);
    EXPECT_EQ(map->revision, revision);
    cardcage_out(cardcage_cage_card(cage, 0), 0, 0x40, 0x20);
    cardcage_out(cardcage_cage_card(cage, 1), 0, 0x10, 0x80);
    EXPECT_EQ(cardcage_cage_advance(cage, 0), 9 * MS);
    EXPECT_EQ(map->revision, revision + 1);
    EXPECT_EQ(std::tuple(map->pages[0x3f], map->pages[0x40], map->pages[0xff]), std::tuple(0, 1, 1));
}

TEST(Cage, PacksItsCardsAsMallocWouldAlignThem) {
    constexpr size_t ALIGN = alignof(std::max_align_t);
    for (size_t i = 0; const cardcage_type *type = cardcage_catalogue(i); i++) {
        const cardcage_config config = cardcage_defaults(type);
        const size_t room = cardcage_cage_size(&config, 1) - cardcage_cage_size(nullptr, 0);
        EXPECT_TRUE(room % ALIGN == 0 && room >= type->size && room < type->size + ALIGN) << type->name;
    }
}

TEST(Cage, RefusesOneCardTooMany) {
    Cage cage({});
    for (unsigned i = 0; i < CARDCAGE_MAX_CARDS; i++)
        EXPECT_EQ(cage.add(("d7a,port=" + std::to_string(8 * i)).c_str()), "");
    EXPECT_EQ(cage.add("reticon,rstart3=4096"), "17 cards are too many; the limit is 16");
    cardcage_cage_joystick(cage, 1, 5, 0, 0);
    EXPECT_EQ(cage.in(8 * (CARDCAGE_MAX_CARDS - 1) + 1), 5);
}

TEST(Cage, ASerialCardHearsNothingOfTheBus) {
    Cage cage({"dcam232", "d7a,port=0"});
    const Bytes before = cage.save();
    cage.out(0, 0xd8);
    cardcage_cage_reset(cage, 0);
    EXPECT_TRUE(cage.save() == before);
}

TEST(Cage, SavesAndLoadsLargeCards) {
    Cage cage({"dcam", "sdi"}), other({"dcam", "sdi"});
    cage.run(MS);
    const Bytes state = cage.save();
    const size_t length = cardcage_state_size(cardcage_cage_card(cage, 0));
    EXPECT_EQ(Bytes(state.begin(), state.begin() + 4),
              (Bytes{uint8_t(length), uint8_t(length >> 8), uint8_t(length >> 16), 0}));
    EXPECT_EQ(other.load(state), "");
    EXPECT_TRUE(other.save() == state);
    Bytes huge = state;
    huge[3] = 1;
    EXPECT_THAT(other.load(huge), HasSubstr("cut off"));
}

TEST(Cage, MovesOnFromAStateWhoseEventIsOverdue) {
    Machine owner({"cyclops"});
    owner.out({{0x11, 1}, {0x10, 0x80}});
    Bytes state = owner.save();
    state[17 + 4 * state[16] + 3] = 1; // the time is now 16.8 ms, and the field was due at 2
    seal(state);
    ASSERT_EQ(owner.load(state), "");
    Cage cage({});
    ASSERT_TRUE(cardcage_cage_adopt(cage, owner.card(), &cage.error));
    EXPECT_EQ(cardcage_cage_next_event(cage), (1 << 24) + 1);
    EXPECT_EQ(cardcage_cage_run(cage, 20 * MS), CARDCAGE_NEVER);
    EXPECT_EQ(owner.stores.size(), 1u);
}

TEST(Cage, AnUnknownPatternListsThemAll) {
    std::string names;
    for (size_t i = 0; cardcage_patterns(i); i++)
        names += std::string(i ? ", " : " ") + cardcage_patterns(i)->name;
    EXPECT_EQ(Cage({"cyclops"}).show(0, "x"), "unknown pattern 'x'; the patterns are" + names);
}

TEST(Cage, AReadEndsTheInterruptOfEachByte) {
    Cage cage({"dcam"});
    cage.out(0x30, 0x03);
    cage.out(0x30, 0x94);
    cage.out(0x31, 0xd8);
    for (int byte = 0; byte < 3; byte++) {
        while (!cardcage_cage_interrupt(cage) && cardcage_cage_now(cage) < MS)
            cage.run(US);
        ASSERT_TRUE(cardcage_cage_interrupt(cage)) << byte;
        cage.in(0x31);
        EXPECT_FALSE(cardcage_cage_interrupt(cage));
    }
}

TEST(Cage, AStateThatLacksItsLastBytesIsCutOff) {
    Cage cage({"d7a"});
    Bytes state = cage.save();
    for (int lost = 1; lost < 10; lost++) {
        state.pop_back();
        EXPECT_THAT(cage.load(state), HasSubstr("fewer cards")) << lost;
    }
}

} // namespace
