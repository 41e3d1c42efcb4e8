// A small program of our own for each kind of thing that the trial must notice. pasmo assembles them.
#include "cpm/software.h"
#include "trial/trial.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <memory>
#include <random>
#include <string>
#include <vector>

namespace {

using std::string;

// In these sources, | ends a line.
const string SHOW = "ld a,88h | out (0eh),a | ld a,10h | out (0fh),a |";
const string SPIN = "spin: jp spin |";
const string MOVE = "ld hl,1000h | ld de,2000h | ld bc,16 | ldir |";
const string SIO0_KEY = "key: in a,(0) | and 20h | jp z,key | in a,(1) |";
const string FRAME = "ld a,20h | out (12h),a | ld a,2fh | out (11h),a | ld a,80h | out (10h),a |";
// Goes on by a way that reading the code cannot follow.
const string HIDDEN = "ld hl,(table) | jp (hl) | table: dw hidden | hidden:";
// Longer than any trial.
const string AGES = "ld d,0 | age: ld bc,0 | tick: dec bc | ld a,b | or c | jp nz,tick | dec d | jp nz,age |";

string describe(const trial_findings &findings) {
    static const char *const kinds[] = {"address", "opcode", "jump", "port", "status",
                                        "card",    "key",    "halt", "end",  "dark"};
    string text;
    for (const trial_finding *each = findings.list; each < findings.list + findings.count; each++) {
        char line[200];
        const unsigned detail = each->kind == TRIAL_WRONG_ADDRESS || each->kind == TRIAL_EMPTY_JUMP  ? each->to
                                : each->kind == TRIAL_Z80_OPCODE || each->kind == TRIAL_WRONG_STATUS ? each->value
                                                                                                     : each->port;
        (void)snprintf(line, sizeof line, each->kind > TRIAL_MISSING_CARD ? "%s %X" : "%s %X %X%s%s", kinds[each->kind],
                       each->at, detail, *each->remedy ? " " : "", each->remedy);
        text += (text.empty() ? "" : "; ") + string(each->kind == TRIAL_NO_PICTURE ? "dark" : line);
    }
    return text;
}

trial_fit given(trial_cpu cpu, const char *terminal, const std::vector<const char *> &cards = {}) {
    trial_fit fit{cpu, terminal ? terminal_find(terminal) : nullptr, !cards.empty()};
    cardcage_error error;
    for (const char *card : cards)
        EXPECT_TRUE(cardcage_parse(card, &fit.cards[fit.card_count++], &error)) << error.text;
    return fit;
}

struct Program {
    std::unique_ptr<software> opened = std::make_unique<software>();
    string keys;
    uint8_t switches = 0;
    trial_choice choice{};

    explicit Program(string source, int32_t load = CARDCAGE_OWN_ADDRESS) {
        for (size_t at; (at = source.find('|')) != string::npos;)
            source.replace(at, 1, "\n ");
        const string path = testing::TempDir() + "trial-" + std::to_string(std::random_device()()) + ".asm";
        std::ofstream(path) << (source.starts_with("org") ? " " : " org 0\n ") << source << "\n";
        const software_request request{path.c_str(), nullptr, load, CARDCAGE_OWN_ADDRESS, true};
        cardcage_error error;
        EXPECT_TRUE(software_open(opened.get(), &request, &error)) << error.text;
        std::filesystem::remove(path);
    }
    ~Program() {
        software_close(opened.get());
    }

    Program &typing(const string &text) {
        return keys = text, *this;
    }
    Program &with_switches(uint8_t value) {
        return switches = value, *this;
    }

    trial_start start() const {
        return {opened->image.bytes,
                opened->image.used,
                {opened->image.start, opened->stack},
                opened->may_exit,
                opened->cpm,
                reinterpret_cast<const uint8_t *>(keys.data()),
                keys.size(),
                switches};
    }

    string fit(const trial_fit &fixed = {}) {
        const trial_start from = start();
        trial_choose(&from, &fixed, &choice);
        string text = string(choice.fit.cpu == TRIAL_Z80 ? "z80 " : "8080 ") + choice.fit.terminal->name;
        char card[CARD_TEXT_SIZE];
        for (size_t i = 0; i < choice.fit.card_count; i++)
            text += string(" ") + machine_card_text(&choice.fit.cards[i], card);
        return text;
    }

    string findings(const trial_fit &fixed = {}) {
        return fit(fixed), describe(choice.findings);
    }

    string ahead(const trial_fit &machine, const trial_inputs *inputs = nullptr) const {
        const trial_start from = start();
        trial_findings found;
        trial_look_ahead(&from, &machine, inputs, CARDCAGE_SECOND / 20, &found);
        return describe(found);
    }
};

const string USUAL = "8080 sio0 dazzler", Z2 = "z80 tuart dazzler";
const trial_fit ALTAIR = given(TRIAL_8080, "sio0", {"dazzler"});

string fit(const string &source) {
    return Program(source).fit();
}

TEST(Trial, APlainProgramGetsTheUsualMachine) {
    Program program(SHOW + SPIN);
    EXPECT_EQ(program.fit(), USUAL);
    EXPECT_EQ(program.findings(), "");
    EXPECT_FALSE(program.choice.terminal_needed);
}

TEST(Trial, WhatTheUserGivesWins) {
    Program program(MOVE + "in a,(19h) |" + SIO0_KEY + SPIN);
    EXPECT_EQ(program.fit(), "z80 sio0 dazzler d7a");
    EXPECT_EQ(program.fit(given(TRIAL_ANY_CPU, "imsai")), "z80 imsai dazzler d7a");
    EXPECT_EQ(program.fit(given(TRIAL_ANY_CPU, nullptr, {"dazzler,port=0x20"})), "z80 sio0 dazzler,port=0x20");
    EXPECT_TRUE(program.fit(given(TRIAL_8080, nullptr)).starts_with("8080"));
    EXPECT_EQ(Program(SPIN).fit(given(TRIAL_ANY_CPU, nullptr, {"sdi"})), "z80 tuart sdi");
}

TEST(Trial, FindsZ80Code) {
    for (const char *code : {"ldir", "ld b,2 | djnz $", "jr $+2", "exx", "bit 0,a", "ld ix,0", "ex af,af' | ex af,af'"})
        EXPECT_EQ(fit("ld bc,1 |" + string(code) + "|" + SHOW + SPIN), Z2) << code;
}

TEST(Trial, FindsZ80CodeThatIsMadeAsTheProgramRuns) {
    EXPECT_EQ(fit("ld hl,44edh | ld (2000h),hl | ld a,0c9h | ld (2002h),a | call 2000h |" + SHOW + SPIN), Z2);
}

TEST(Trial, FindsZ80CodeThatIsReachedLater) {
    const string late = HIDDEN + MOVE + SPIN;
    EXPECT_EQ(fit(SHOW + AGES + MOVE + SPIN), Z2);
    EXPECT_EQ(fit(SHOW + SIO0_KEY + "cp 'Q' | jp nz,key |" + late), "z80 sio0 dazzler");
    EXPECT_EQ(fit(SHOW + "look: in a,(18h) | and 40h | jp nz,look |" + late), Z2 + " d7a");
    EXPECT_EQ(fit(SHOW + "look: in a,(1ah) | or a | jp p,look |" + late), Z2 + " d7a");
}

TEST(Trial, ProbesThroughMenus) {
    EXPECT_EQ(fit("ld sp,800h |" + SHOW + "first: call key | cp 'M' | jp nz,first | ld b,1 | ld c,2 | ld d,3 |" +
                  "second: call key | cp '7' | jp nz,second |" + HIDDEN + MOVE + SPIN + SIO0_KEY + "ret"),
              "z80 sio0 dazzler");
}

TEST(Trial, TypesTheUsersKeys) {
    const string source = "ld sp,800h | ld hl,word | next: call key | cp (hl) | jp nz,0 | inc hl | ld a,(hl) | or a |"
                          "jp nz,next |" +
                          HIDDEN + MOVE + SPIN + SIO0_KEY + "ret | word: db 'SESAME',0";
    EXPECT_EQ(Program(source).typing("SESAME").fit(), "z80 sio0 dazzler");
}

TEST(Trial, DataIsNotZ80Code) {
    const string skip = "ld sp,800h | jp main | skip: pop hl | inc hl | inc hl | jp (hl) | main:" + SHOW;
    EXPECT_EQ(fit(skip + "call skip | db 0edh,0b0h |" + SPIN), USUAL);
    EXPECT_EQ(fit(skip + AGES + "call skip | db 0edh,0b0h |" + SPIN), USUAL);
    EXPECT_EQ(fit(SHOW + "xor a | jp z,spin | db 'A LINE OF TEXT (0 TO 8) ',0edh,0b0h |" + SPIN), USUAL);
    EXPECT_EQ(fit(SHOW + SPIN + MOVE + "ret"), USUAL);
}

TEST(Trial, AJumpThatAMonitorMakesForAProbeProvesNothing) {
    EXPECT_EQ(fit(SHOW + "word: ld hl,0b0edh |" + SIO0_KEY + "cp 'G' | jp nz,key | ld hl,word+1 | jp (hl)"), USUAL);
}

TEST(Trial, An8080ProgramMayUseItsSpareOpcodes) {
    EXPECT_EQ(fit("ld a,88h | db 8 | out (0eh),a |" + SPIN), USUAL);
    EXPECT_EQ(fit("db 20h | xor a |" + SHOW + SPIN), USUAL);
    EXPECT_EQ(fit("db 0cbh | dw 1000h | org 7ah | halt | org 1000h |" + SHOW + SPIN), USUAL); // a Z80 gets to 7AH
}

TEST(Trial, AProgramMayAskWhichCpuItHas) {
    EXPECT_EQ(fit("sub a | jp pe,plain |" + MOVE + "plain:" + SHOW + SPIN), USUAL);
    EXPECT_EQ(fit("sub a | jp po,fine | halt | fine:" + MOVE + SHOW + SPIN), Z2);
}

TEST(Trial, FindsEachTerminalBoardByItsKeysOrItsPrinting) {
    const struct {
        const char *name, *status, *data, *no_key, *busy;
    } boards[] = {{"sio0", "0", "1", "and 20h | jp z,", "and 2 | jp z,"},
                  {"sio", "0", "1", "rrca | jp c,", "rlca | jp c,"},
                  {"tuart", "0", "1", "cpl | and 40h | jp nz,", "or a | jp p,"},
                  {"2sio", "10h", "11h", "rra | jp nc,", "and 2 | cp 2 | jp nz,"},
                  {"imsai", "3", "2", "and 2 | jp z,", "and 1 | jp z,"},
                  {"imsai", "3", "2", "rra | rra | jp nc,", "and 4 | jp z,"}};
    for (const auto &board : boards) {
        const string poll = string("poll: in a,(") + board.status + ") |", data = string("(") + board.data + ")";
        const string wanted = string("8080 ") + board.name + " dazzler";
        EXPECT_EQ(fit(poll + board.no_key + "poll | in a," + data + "|" + SPIN), wanted);
        EXPECT_EQ(fit(poll + board.busy + "poll | ld a,'*' | out " + data + ",a |" + SPIN), wanted);
        EXPECT_EQ(fit(SHOW + AGES + poll + board.no_key + "poll | in a," + data + "|" + SPIN), wanted);
    }
}

TEST(Trial, FollowsAStatusBackToTheCallerThatTestsIt) {
    EXPECT_EQ(fit("ld sp,800h | call status | key: call status | and 40h | jp z,key | in a,(1) |" + SPIN +
                  "status: in a,(0) | ret"),
              "8080 tuart dazzler");
}

TEST(Trial, FindsAProgramThatPollsOnlyOnceAKeyHasCome) {
    EXPECT_EQ(
        fit("key: in a,(1) | or a | jp z,key |" + HIDDEN + "in a,(0) | and 80h | jp z,hidden | out (1),a |" + SPIN),
        "8080 tuart dazzler");
}

TEST(Trial, FindsABoardWhoseStatusIsNeverRead) {
    EXPECT_EQ(fit("ld a,'H' | out (11h),a | ld a,'I' | out (11h),a |" + SPIN), "8080 2sio dazzler");
    EXPECT_EQ(fit("key: in a,(2) | jp key"), "8080 imsai dazzler");
}

TEST(Trial, TheSenseSwitchesMayChooseTheBoard) {
    Program program("in a,(0ffh) | or a | jp nz,other | poll: in a,(10h) | rra | jp nc,poll | in a,(11h) | halt |"
                    "other: in a,(0) | rra | jp c,other | in a,(1) | halt");
    EXPECT_EQ(program.fit(), "8080 2sio dazzler");
    EXPECT_EQ(program.with_switches(0x11).fit(), "8080 sio dazzler");
}

TEST(Trial, SettingUpABoardIsNotUsingIt) {
    EXPECT_EQ(fit("ld a,3 | out (10h),a | out (12h),a | ld a,95h | out (10h),a | out (12h),a | in a,(11h) |"
                  "ld a,37h | out (3),a | out (5),a | out (8),a | ld a,0ffh | out (40h),a | xor a | out (19h),a |" +
                  SHOW + SIO0_KEY + SPIN),
              USUAL);
}

TEST(Trial, ABoardOnWhichTheProgramWouldHangIsNotChosen) {
    EXPECT_EQ(fit("poll: in a,(0) | and 2 | jp z,poll | out (1),a | in a,(0) | rra | jp c,poll | in a,(1) | jp poll"),
              USUAL);
}

TEST(Trial, RunsTheTuartsTimersAndInterrupts) {
    const string timer = "ld sp,800h | ld a,9 | out (2),a | ld a,2 | out (3),a | ld a,250 | out (6),a |";
    const string then = HIDDEN + "in a,(19h) |" + SPIN, wanted = "8080 tuart dazzler d7a";
    EXPECT_EQ(fit(timer + "look: in a,(3) | cp 0cfh | jp nz,look |" + then), wanted);
    EXPECT_EQ(fit(timer + "look: in a,(0) | and 20h | jp z,look | in a,(3) |" + then), wanted);
    EXPECT_EQ(fit("jp main | org 8 |" + then + "main:" + timer + "ei | halt | halt"), wanted);
    EXPECT_EQ(fit("ld sp,800h | ld a,9 | out (2),a | ld a,10h | out (3),a | ei | idle: jp idle | org 20h |" + then),
              wanted);
}

TEST(Trial, Port10HIsTheCyclopsOrThe2sioByWhatIsDoneThere) {
    EXPECT_EQ(fit(SHOW + FRAME + "busy: in a,(10h) | rlca | jp c,busy | jp 0"), USUAL + " cyclops");
    EXPECT_EQ(fit(SHOW + "again:" + FRAME + "ld a,'a' | out (11h),a | jp again"), USUAL + " cyclops");
    EXPECT_EQ(fit(FRAME + "busy: in a,(10h) | or a | jp m,busy |" + SPIN), "8080 sio0 cyclops");
    EXPECT_EQ(
        fit("ld a,95h | out (10h),a | out (12h),a | out (11h),a | poll: in a,(10h) | rra | jp nc,poll | in a,(11h) |" +
            SPIN),
        "8080 2sio dazzler");
}

TEST(Trial, WiresUpACamerasInterrupt) {
    EXPECT_EQ(
        fit("ld sp,800h |" + SHOW + FRAME + "ld a,0c0h | out (10h),a | ei | halt | org 38h | in a,(10h) |" + SPIN),
        USUAL + " cyclops,interrupt=on");
}

TEST(Trial, FindsSticksSpeakersAndASerialCamera) {
    EXPECT_EQ(fit(SHOW + "in a,(1bh) |" + SPIN), USUAL + " d7a");
    EXPECT_EQ(fit(SHOW + AGES + "in a,(18h) |" + SPIN), USUAL + " d7a");
    EXPECT_EQ(fit("tone: inc a | out (19h),a | jp tone"), USUAL + " d7a");
    EXPECT_EQ(fit(SHOW + "ld a,3 | out (30h),a | ld a,14h | out (30h),a | ld a,0fah | out (31h),a |"
                         "poll: in a,(30h) | rra | jp nc,poll | in a,(31h) | jp poll"),
              USUAL + " dcam");
}

TEST(Trial, FindsTheSdiAndTheMemoryThatItShows) {
    const auto sdi = [](const char *source, const char *control) {
        return string("ld a,") + source + "| out (83h),a | ld a," + control + "| out (82h),a |";
    };
    const string page_0 = "ld a,20h | out (40h),a |", page_1 = "ld a,40h | out (40h),a |";
    EXPECT_EQ(fit(sdi("0", "0c0h") + SPIN), "z80 tuart sdi");
    EXPECT_EQ(fit(page_0 + sdi("0", "0c0h") + SPIN), "z80 tuart sdi");
    EXPECT_EQ(fit(page_0 + sdi("1", "0c0h") + SPIN), "z80 tuart sdi 48ktp");
    EXPECT_EQ(fit(page_1 + sdi("3", "0c0h") + SPIN), "z80 tuart sdi 48ktp,page=1");
    EXPECT_EQ(fit(page_0 + sdi("5", "0c0h") + AGES + page_1 + SPIN), "z80 tuart sdi 48ktp 48ktp,page=1");
    EXPECT_EQ(fit(page_0 + sdi("1", "81h") + SPIN), "z80 tuart sdi 16ktp,board=2");
    EXPECT_EQ(fit("blank: in a,(82h) | rla | jp c,blank |" + HIDDEN + sdi("0", "0c0h") + SPIN), "z80 tuart sdi");
    EXPECT_EQ(fit(SHOW + "in a,(0ffh) | or a | jp z,spin |" + sdi("0", "0c0h") + SPIN), USUAL);
}

TEST(Trial, TwoPortMemoryHidesMainMemoryOnlyWhileSelected) {
    Program program(
        "ld a,1 | out (83h),a | ld a,0c0h | out (82h),a | ld hl,8000h | ld (hl),0c9h | ld a,20h | out (40h),a |"
        "ld (hl),76h | ld a,1 | out (40h),a | ld sp,800h | call 8000h | ld a,20h | out (40h),a | jp (hl)");
    EXPECT_EQ(program.findings(), "halt 8000");
}

TEST(Trial, FindsACardOfAnotherBus) {
    Program program("out (8ah),a | out (80h),a | out (81h),a | out (82h),a | out (83h),a | out (85h),a | out (87h),a |"
                    "ei | halt | in a,(88h) |" +
                    SPIN);
    EXPECT_EQ(program.fit(), "8080 sbc8020 reticon");
    EXPECT_EQ(program.fit(given(TRIAL_8080, nullptr)).find("reticon"), string::npos);
}

TEST(Trial, CpmsOwnConsoleChoosesNothingButCarriesKeys) {
    const string read = "org 100h |" + SHOW + "key: ld c,1 | call 5 | cp 'K' | jp nz,key |";
    Program plain(read + "jp 0");
    EXPECT_EQ(plain.typing("K").fit(), USUAL);
    EXPECT_FALSE(plain.choice.terminal_needed);
    EXPECT_TRUE(plain.findings().starts_with("end"));
    EXPECT_EQ(fit(read + HIDDEN + MOVE + "jp 0"), Z2);
    EXPECT_EQ(fit(read + HIDDEN + FRAME + "jp 0"), USUAL + " cyclops");
}

TEST(Trial, SaysWhatStopsAProgram) {
    EXPECT_EQ(Program(SHOW + "jp 0e000h").findings(), "jump 8 E000");
    EXPECT_EQ(Program(SHOW + "halt").findings(), "halt 8");
    EXPECT_EQ(Program("org 200h |" + SHOW + "jp 0").findings(), "end 208");
    EXPECT_EQ(Program(SPIN).findings(), "dark");
    EXPECT_EQ(Program(SIO0_KEY + SHOW + SPIN).findings(), "key 0; dark");
    EXPECT_EQ(Program(SIO0_KEY + SHOW + SPIN).typing("A").findings(), "");
    EXPECT_EQ(Program(SHOW + "poll: in a,(0f8h) | rra | jp c,poll").findings(), "port 8 F8");
    EXPECT_EQ(Program(SHOW + "poll: in a,(0) | and 8 | jp z,poll").findings(), "status 8 8");
    EXPECT_EQ(Program(SHOW + "org 40h |" + SPIN).findings(), ""); // a gap in a file is NOPs
}

TEST(Trial, SaysWhatAGivenMachineLacks) {
    const std::pair<string, const char *> cases[] = {
        {"jr $+2 |" + SPIN, "opcode 8 18 --machine z2"},

        {"poll: in a,(10h) | rra | jp nc,poll | in a,(11h) | jp poll", "port 8 10 --terminal 2sio"},
        {"poll: in a,(0) | and 40h | jp z,poll | in a,(1)", "status 8 40 --terminal tuart"},
        {"poll: in a,(18h) | rra | jp c,poll", "port 8 18 --card d7a"},
        {FRAME + "busy: in a,(10h) | rla | jp c,busy", "port 14 10 --card cyclops"},
        {"ld a,0c0h | out (82h),a |" + SPIN, "card A 82 --card sdi"},
    };
    for (const auto &[source, wanted] : cases) {

        EXPECT_EQ(Program(SHOW + source).findings(ALTAIR), wanted);
        EXPECT_EQ(Program(SHOW + source).ahead(ALTAIR), wanted);
    }
}

TEST(Trial, LooksAheadOnlyAsFarAsItCanKnow) {
    const Program game("look: in a,(18h) | rra | jp c,look | jp 0e000h");
    const trial_fit with_sticks = given(TRIAL_8080, "sio0", {"dazzler", "d7a"});
    trial_inputs inputs{};
    EXPECT_EQ(game.ahead(with_sticks, &inputs), "");
    inputs.value[1][4] = 1;
    EXPECT_EQ(game.ahead(with_sticks, &inputs), "jump 6 E000");
    EXPECT_EQ(Program(AGES + "jp 0e000h").ahead(ALTAIR), "");
    EXPECT_EQ(Program("in a,(10h) | jp 0e000h").ahead(given(TRIAL_8080, "sio0", {"cyclops"})), "");
}

TEST(Trial, TellsAReadThatClearsThePortFromOneThatTakesAKey) {
    const auto is_flush = [](const string &after) {
        const Program program("in a,(1) |" + after + "|" + SPIN);
        trial_start from = program.start();
        from.registers.sp = 0x4000;
        return trial_is_flush(&from, &ALTAIR, nullptr, 0);
    };
    for (const char *code :
         {"xor a", "in a,(1) | ld a,5", "ld hl,1 | jp on | on: ld a,(hl)", "push af | xor a | pop af | xor a"})
        EXPECT_TRUE(is_flush(code)) << code;
    for (const char *code : {"", "cp 'Q' | ld a,0", "ld b,a | xor a", "ld (2000h),a | xor a", "out (0fh),a | xor a",
                             "push af | xor a | pop bc", "push af | xor a | pop af | ld c,a | xor a"})
        EXPECT_FALSE(is_flush(code)) << code;
}

TEST(Trial, FindsWhereAProgramBelongs) {
    string calls, routines;
    for (const string name : {"ra", "rb", "rc", "rd", "re", "rf"}) {
        calls += "call " + name + "|";
        routines += name + ": ds " + std::to_string(routines.size() % 7 + 1) + ",3ch | ret |";
    }
    const string body = "main: ld sp,3000h |" + calls + SHOW + SPIN + routines;
    EXPECT_EQ(Program("org 1234h |" + body, 0).findings(), "address 0 1234 --load 0x1234");
    EXPECT_EQ(Program("org 1234h |" + body).findings(), "");
    EXPECT_EQ(Program("org 4000h | jp main | main:" + SHOW + SPIN, 0).findings(), "address 0 4000 --load 0x4000");
    EXPECT_EQ(Program("org 1234h | ld de,5000h | ld bc,1 | ldir | jp main |" + body, 0x200).findings(),
              "address 200 1234 --load 0x1234 --start 0x123F");
    EXPECT_EQ(Program("ld sp,800h | call 0e000h | call 0e003h |" + SHOW + SPIN).findings(), "jump 3 E000; dark");
}

TEST(Trial, AnyBytesGetAWholeMachineAndTheSameEachTime) {
    Program program(SPIN);
    std::mt19937 random(1975);
    for (int round = 0; round < 12; round++) {
        for (size_t i = 0; i < 0x10000; i++)
            program.opened->image.bytes[i] = random() % 12 ? random() : 0xd3 + 8 * (random() % 2);
        const string first = program.fit(), findings = describe(program.choice.findings);
        cardcage_error error;
        EXPECT_TRUE(cardcage_check(program.choice.fit.cards, program.choice.fit.card_count, &error)) << error.text;
        EXPECT_EQ(program.fit(), first);
        EXPECT_EQ(describe(program.choice.findings), findings);
    }
}

} // namespace
