// What lib/core/card.c does for every card.
#include "machine.h"

#include <cardcage/layout.h>

namespace {

// A card with no more of a host than a test gives it, in storage that was not clean.
struct Bare {
    explicit Bare(const char *name, const cardcage_host *host = nullptr, cardcage_time now = 0, int dirt = 0xa5)
        : config(cardcage_defaults(cardcage_find(name))), storage(config.type->size / sizeof(std::max_align_t) + 1) {
        memset(storage.data(), dirt, config.type->size);
        card = cardcage_power_on(storage.data(), &config, host, now);
    }
    operator cardcage_card *() const {
        return card;
    }
    Bytes save() const {
        Bytes state(cardcage_state_size(card));
        cardcage_save(card, state.data());
        return state;
    }

    cardcage_config config;
    std::vector<std::max_align_t> storage;
    cardcage_card *card;
};

TEST(Card, NeedsStorageAndATimeInRange) {
    EXPECT_EQ(Bare("d7a", nullptr, -1).card, nullptr);
    EXPECT_EQ(Bare("d7a", nullptr, CARDCAGE_TIME_LIMIT + 1).card, nullptr);
    const Bare last("d7a", nullptr, CARDCAGE_TIME_LIMIT);
    EXPECT_NE(last.card, nullptr);
    EXPECT_EQ(cardcage_power_on(nullptr, &last.config, nullptr, 0), nullptr);
}

TEST(Card, EveryOneRunsWithNoHostWhateverItsStorageHeld) {
    for (size_t i = 0; cardcage_catalogue(i); i++) {
        const Bare dirty(cardcage_catalogue(i)->name), clean(cardcage_catalogue(i)->name, nullptr, 0, 0);
        for (cardcage_card *card : {dirty.card, clean.card}) {
            cardcage_time now = 0;
            for (const unsigned value : {0x14, 0x3c, 0x94, 0xda}) {
                for (unsigned port = 0; port < 256; port++)
                    cardcage_out(card, now, port, value);
                cardcage_light_changed(card);
                cardcage_advance(card, now += 20 * MS);
            }
        }
        EXPECT_TRUE(dirty.save() == clean.save()) << dirty.config.type->name;
    }
}

TEST(Card, TimeNeverGoesBackNorPastTheLimit) {
    Machine machine({"d7a"});
    cardcage_reset(machine.card(), 5);
    cardcage_out(machine.card(), 4, 0x19, 0);
    cardcage_out(machine.card(), CARDCAGE_TIME_LIMIT + 1, 0x19, 0);
    cardcage_out(machine.card(), CARDCAGE_TIME_LIMIT, 0x19, 0);
    EXPECT_EQ(machine.sounds, (std::vector<Machine::Event>{{5, 0}, {5, 0}, {CARDCAGE_TIME_LIMIT, 0}}));

    const Bare dazzler("dazzler", nullptr, 13 * MS);
    EXPECT_EQ(cardcage_foresee(dazzler, 0, 0x0e).until, cardcage_peek(dazzler, 0x0e).until);
    EXPECT_NEAR(cardcage_foresee(dazzler, CARDCAGE_NEVER, 0x0e).until - CARDCAGE_TIME_LIMIT, 2 * MS, 2 * MS);
}

TEST(Card, AnswersOnlyThePortsOfItsDocument) {
    const Bytes d7a = {0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f};
    const std::tuple<const char *, Bytes, Bytes> cards[] = {
        {"dazzler", {0x0e}, {0x0e, 0x0f}},
        {"d7a", d7a, d7a},
        {"sdi", {0x82}, {0x80, 0x81, 0x82, 0x83}},
        {"48ktp", {}, {0x40}},
        {"16ktp", {}, {0x40}},
        {"cyclops", {0x10}, {0x10, 0x11, 0x12}},
        {"dcam", {0x30, 0x31}, {0x30, 0x31}},
        {"dcam232", {}, {0}},
        {"reticon", {0x86, 0x88}, {0x80, 0x81, 0x82, 0x83, 0x85, 0x87, 0x89, 0x8a, 0x8b, 0x8c}}};
    for (const auto &[name, reads, writes] : cards) {
        const Bare card(name);
        const Bytes before = card.save();
        Bytes read, written;
        for (unsigned port = 0; port < 256; port++) {
            char text[CARDCAGE_MAX_WORDS] = "?";
            const cardcage_reply reply = cardcage_describe(card, false, port, 0, text, sizeof text)
                                             ? cardcage_reply{}
                                             : cardcage_in(card, 0, port);
            if (*text)
                read.push_back(port);
            else
                EXPECT_TRUE(reply.value == 0xff && reply.until == CARDCAGE_NEVER && !reply.changed) << name << port;
            if (cardcage_describe(card, true, port, 0, nullptr, 0))
                written.push_back(port);
            else
                EXPECT_FALSE(cardcage_out(card, 0, port, 0xff)) << name << port;
        }
        EXPECT_EQ(read, reads) << name;
        EXPECT_EQ(written, writes) << name;
        EXPECT_TRUE(card.save() == before) << name;
    }
}

TEST(Card, WhatItLacksIsEmpty) {
    const Bare card("d7a");
    const cardcage_picture picture = cardcage_picture_of(card);
    const cardcage_memory window = cardcage_window(card);
    EXPECT_TRUE(!picture.pixels && !picture.revision && !window.bytes && !window.selected && !cardcage_showing(card));
    EXPECT_EQ(cardcage_next_event(card), CARDCAGE_NEVER);
    EXPECT_EQ(cardcage_view_of(card).layout, nullptr);
    EXPECT_EQ(cardcage_layouts(card.config.type, 0), nullptr);
    uint32_t pixel = 7;
    cardcage_plot(card, &pixel);
    EXPECT_EQ(pixel, 7u);
    cardcage_set_input(Bare("dazzler"), 0, 1);
}

TEST(Card, WithNoMemoryDmaReadsOnes) {
    const Bare card("dazzler");
    cardcage_out(card, 0, 0x0e, 0x80);
    cardcage_advance(card, 30 * MS);
    EXPECT_EQ(card.config.type->video->colour(cardcage_picture_of(card).pixels[127]), 0xffffffu);
}

TEST(Card, WithNoLightTheCameraSeesDarkness) {
    const Bare card("cyclops");
    Machine dark({"cyclops"});
    for (cardcage_card *each : {card.card, dark.card()}) {
        cardcage_out(each, 0, 0x11, 0x3f);
        cardcage_out(each, 0, 0x10, 0x80);
        cardcage_advance(each, 200 * MS);
    }
    EXPECT_TRUE(card.save() == dark.save());
}

TEST(Card, LightThatClaimsToChangeAtOnceIsAskedForEachMillisecond) {
    std::vector<cardcage_time> asked;
    cardcage_host host = {};
    host.context = &asked;
    host.light = [](void *context, unsigned, cardcage_time when, uint16_t *) {
        static_cast<std::vector<cardcage_time> *>(context)->push_back(when);
        return when;
    };
    const Bare card("cyclops", &host);
    cardcage_out(card, 0, 0x11, 0x11);
    cardcage_out(card, 0, 0x10, 0x80);
    cardcage_advance(card, 10 * MS);
    EXPECT_EQ(asked, (std::vector{0 * MS, 1 * MS, 2 * MS, 3 * MS}));
}

TEST(Card, TheHostHearsOnlyOfChangesToTheInterruptLine) {
    Machine machine({"reticon"});
    const Bytes low = machine.save();
    machine.out({{0x87, 0}, {0x87, 0}});
    EXPECT_EQ(machine.load(low), "");
    EXPECT_EQ(machine.interrupt_calls, 0u);
    machine.out(0x8a, 0);
    const Bytes high = machine.save();
    EXPECT_EQ(machine.load(low), "");
    EXPECT_FALSE(machine.interrupt);
    EXPECT_EQ(machine.interrupt_calls, 2u);
    cardcage_error error;
    EXPECT_TRUE(cardcage_load(Bare("reticon"), high.data(), high.size(), &error));
}

} // namespace
