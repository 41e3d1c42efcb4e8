// Our CP/M and CDOS, on a Z80 with a terminal: the console, files, the prompt, and what is kept.
#include "array_memory.h"
#include "disk_builder.h"

#include "cpm/software.h"

#include <z80ex/z80ex.h>

using std::string;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

namespace {

enum { FCB = 0x5c, BUFFER = 0x80, LINE = 0x2000, STUB = 0x3000, HLT = 0x76 };
enum { OPEN = 15, CLOSE, FIRST, NEXT, ERASE, READ, WRITE, CREATE, RENAME, SET_BUFFER = 26 };
enum { USER = 32, READ_RANDOM, WRITE_RANDOM, SIZE, NOTE_POSITION };

struct Options {
    std::vector<const char *> words = {};
    const char *system = nullptr, *keep = nullptr, *terminal = "sio";
};

class Computer {
  public:
    explicit Computer(const string &path, Options options = {}) : board(terminal_find(options.terminal)) {
        options.words.push_back(nullptr);
        const software_request request{path.c_str(), options.words.data(), -1,          -1, true,
                                       nullptr,      options.system,       options.keep};
        if (!software_open(opened.get(), &request, &error))
            return;
        if (opened->cpm)
            cpm_wire(opened->cpm, &access, board);
        set(regPC, opened->image.start), set(regSP, opened->stack);
    }
    Computer(const Computer &) = delete;
    ~Computer() {
        z80ex_destroy(cpu);
        software_close(opened.get());
    }

    unsigned get(Z80_REG_T name) const {
        return z80ex_get_reg(cpu, name);
    }
    void set(Z80_REG_T name, unsigned value) {
        z80ex_set_reg(cpu, name, uint16_t(value));
    }
    void poke(unsigned address, const Bytes &bytes) {
        std::copy(bytes.begin(), bytes.end(), memory + address);
    }
    Bytes peek(unsigned address, size_t count) const {
        return {memory + address, memory + address + count};
    }

    // Runs up to a halt, or a wait for a key that will not come. Returns what was printed.
    string run(const string &typed = "", long steps = 10'000'000) {
        keys = typed, printed = "", polls = 0;
        while (steps-- && memory[get(regPC)] != HLT && polls < 100)
            z80ex_step(cpu);
        return printed;
    }

    void begin_call(unsigned number, unsigned de, unsigned b = 0x77, unsigned hl = 0x1234, unsigned entry = 5) {
        poke(STUB, {0xcd, uint8_t(entry), uint8_t(entry >> 8), HLT});
        set(regPC, STUB), set(regSP, STUB), set(regAF, 0x5500), set(regBC, b << 8 | number), set(regDE, de);
        set(regHL, hl);
    }

    // Returns A.
    unsigned call(unsigned number, unsigned de = FCB, const string &typed = "", unsigned b = 0x77,
                  unsigned hl = 0x1234) {
        begin_call(number, de, b, hl);
        run(typed);
        return get(regAF) >> 8;
    }

    string read_line(const string &typed, uint8_t room = 20) {
        memory[LINE] = room;
        call(10, LINE, typed);
        return {memory + LINE + 2, memory + LINE + 2 + memory[LINE + 1]};
    }

    Computer &name(const string &letters, unsigned at = FCB) {
        poke(at, Bytes(at == FCB ? 36 : 16));
        poke(at + 1, bytes_of((letters + string(11, ' ')).substr(0, 11)));
        return *this;
    }

    unsigned at_random(unsigned number, unsigned record) {
        poke(FCB + 33, {uint8_t(record), uint8_t(record >> 8), uint8_t(record >> 16)});
        return call(number);
    }

    Bytes read_rest() {
        Bytes all;
        while (call(READ) == 0 && event != CPM_REFUSED)
            all.insert(all.end(), memory + BUFFER, memory + BUFFER + 128);
        return all;
    }

    void write_file(const string &letters, const Bytes &bytes) {
        ASSERT_EQ(name(letters).call(CREATE), 0u);
        for (size_t at = 0; at < bytes.size(); at += 128) {
            std::copy_n(&bytes[at], 128, memory + BUFFER);
            ASSERT_EQ(call(WRITE), 0u);
        }
        ASSERT_EQ(call(CLOSE), 0u);
    }

    std::vector<string> search() {
        std::vector<string> found;
        for (unsigned place = call(FIRST); place != 0xff; place = call(NEXT)) {
            const uint8_t *entry = memory + BUFFER + 32 * place;
            found.push_back(string(entry + 1, entry + 12) + std::to_string(entry[12]) + "/" +
                            std::to_string(entry[15]));
        }
        return found;
    }

    std::unique_ptr<software> opened = std::make_unique<software>();
    uint8_t *const memory = opened->image.bytes;
    const cpm_memory access = cpm_array_memory(memory);
    cardcage_error error{};
    cpm_event event = CPM_GO_ON; // the last of any other kind
    string printed;

  private:
    static uint8_t in(Z80EX_CONTEXT *, uint16_t port, void *context) {
        Computer &self = *static_cast<Computer *>(context);
        self.polls += self.keys.empty();
        if (uint8_t(port) == self.board->status)
            return self.board->idle ^ (self.keys.empty() ? 0 : self.board->key_mask);
        const char key = self.keys.c_str()[0];
        self.keys.erase(0, 1);
        return uint8_t(key);
    }

    static void out(Z80EX_CONTEXT *, uint16_t port, uint8_t value, void *context) {
        Computer &self = *static_cast<Computer *>(context);
        self.polls = 0;
        if (uint8_t(port) == self.board->data)
            self.printed += char(value);
        if (uint8_t(port) == CPM_TRAP_PORT) {
            EXPECT_TRUE(self.get(regPC) >= CPM_TRAP_FIRST && self.get(regPC) <= CPM_TRAP_LAST);
            const cpm_event event = cpm_trap(self.opened->cpm, &self.access, &self.error);
            self.event = event == CPM_GO_ON ? self.event : event;
        }
    }

    static uint8_t load(Z80EX_CONTEXT *, uint16_t at, int, void *bytes) {
        return static_cast<uint8_t *>(bytes)[at];
    }
    static void store(Z80EX_CONTEXT *, uint16_t at, uint8_t value, void *bytes) {
        static_cast<uint8_t *>(bytes)[at] = value;
    }

    const terminal_board *board;
    Z80EX_CONTEXT *cpu = z80ex_create(load, memory, store, memory, in, this, out, this, nullptr, nullptr);
    string keys;
    int polls = 0;
};

const Bytes DATA = noise(300 * 128, 1);

// LXI D,0109H; MVI C,9; CALL 5; RET
Bytes saying(const string &text) {
    return bytes_of(string("\x11\x09\x01\x0e\x09\xcd\x05\x00\xc9", 9) + text + "$");
}

struct Cpm : testing::Test {
    Scratch scratch;
    const string path = scratch.write("a.dsk", DiskBuilder(Format::Ibm)
                                                   .add("HELLO   COM", saying("hello"))
                                                   .add("DATA    DAT", DATA)
                                                   .add("NOTE    TXT", bytes_of("one\ttwo\r\nthree\n\x1ahidden"))
                                                   .add("POKE    COM", {0x3e, 0x42, 0x32, 0x00, 0x40, 0xc9})
                                                   .add("OTHER   TXT", {1}, 2)
                                                   .image());
    Computer cpm{path, {{"hello"}}}, cdos{path, {{"hello"}, "cdos"}}, prompt{path};

    // What is printed between the echo and the next prompt.
    string command(const string &line) {
        prompt.run();
        const string all = prompt.run(line + "\r");
        EXPECT_THAT(all, EndsWith("\r\nA>"));
        const size_t first = std::min(line.size() + 2, all.size() - 4);
        return all.substr(first, all.size() - 4 - first);
    }
};

TEST_F(Cpm, TheConsoleIsOnAnyBoard) {
    for (size_t i = 0; terminal_boards(i); i++) {
        Computer computer(path, {{"Hello.Com"}, nullptr, nullptr, terminal_boards(i)->name});
        EXPECT_EQ(computer.run(), "hello");
        EXPECT_EQ(computer.event, CPM_ENDED);
        EXPECT_EQ(computer.call(11), 0u);
        EXPECT_EQ(computer.call(11, 0, "k"), 0xffu);
        EXPECT_EQ(computer.call(1, 0, "\xeb"), unsigned('k'));
        EXPECT_EQ(computer.printed, "k");
    }
}

TEST_F(Cpm, DirectOutputIsRawAndDirectInputDoesNotWait) {
    EXPECT_EQ(cpm.call(6, 0xff), 0u);
    EXPECT_EQ(cpm.call(6, 0xff, "\3"), 3u);
    EXPECT_EQ(cpm.printed, "");
    for (const unsigned number : {4, 5, 6}) {
        cpm.call(number, '\t');
        EXPECT_EQ(cpm.printed, "\t");
    }
}

TEST_F(Cpm, LinesCanBeEdited) {
    const string back = "\b \b";
    EXPECT_EQ(cpm.read_line("abx\bc\x7f\x7f\x7f\x7fok\r"), "ok");
    EXPECT_EQ(cpm.read_line("a\t\1\b\bb\n"), "ab");
    string nine;
    for (int i = 0; i < 9; i++)
        nine += back;
    EXPECT_EQ(cpm.printed, "a       ^A" + nine + "b\r");
    cpm.call(2, '>');
    EXPECT_EQ(cpm.read_line("ab\x18"
                            "c\x12"
                            "d\x15"
                            "e\x05"
                            "f\r"),
              "ef");
    EXPECT_EQ(cpm.printed, "ab" + back + back + "c#\r\n cd#\r\n e\r\nf\r");
    EXPECT_EQ(cpm.read_line("abcdef", 3), "abc");
    EXPECT_EQ(cpm.read_line("a\3\r"), "a\3");
    EXPECT_EQ(cpm.event, CPM_GO_ON);
    cpm.read_line("\3");
    EXPECT_EQ(cpm.event, CPM_ENDED);
}

TEST_F(Cpm, ArgumentsBecomeTheTailAndTwoControlBlocks) {
    const Computer computer(path, {{"hello", "b:ab*.c", "pic.dat", "/x"}});
    EXPECT_EQ(computer.peek(0x80, 21), bytes_of(string("\x13 B:AB*.C PIC.DAT /X\0", 21)));
    EXPECT_EQ(computer.peek(0x5c, 33), bytes_of(string("\2AB??????C  \0\0\0\0\0PIC     DAT\0\0\0\0\0", 33)));
    EXPECT_EQ(cpm.peek(0x6d, 11), Bytes(11, ' '));
    EXPECT_THAT(Computer(path, {{"hello", string(126, 'x').c_str()}}).error.text, HasSubstr("longer than 125"));
}

TEST_F(Cpm, AnUnknownProgramIsRefusedWithTheKnownOnes) {
    EXPECT_THAT(Computer(path, {{"note.txt"}}).error.text, EndsWith("has no program note.txt; it has HELLO, POKE"));
    EXPECT_THAT(Computer(scratch.write("x.bin", {HLT}), {{"word"}}).error.text, HasSubstr("too many arguments"));
}

TEST_F(Cpm, ACallThatWeLackStopsTheRun) {
    cpm.call(45);
    EXPECT_EQ(cpm.event, CPM_REFUSED);
    EXPECT_THAT(cpm.printed, HasSubstr("BDOS call 45 (CP/M 3: set error mode)"));
    cpm.begin_call(0, 0, 0, 0, (cpm.memory[2] << 8) + 3 * 13);
    EXPECT_THAT(cpm.run(), HasSubstr("BIOS call 13 (read sector)"));
    cdos.call(6, 0xff);
    EXPECT_THAT(cdos.error.text, HasSubstr("call 6 (direct console I/O), which CDOS lacks"));
    Computer strict(path, {{"hello"}, "cpm"});
    strict.call(141);
    EXPECT_THAT(strict.error.text, HasSubstr("--system cdos"));
}

TEST_F(Cpm, AnOutThatIsNotOursChangesNothing) {
    const Bytes before = cpm.peek(0, 0x10000);
    EXPECT_EQ(cpm_trap(cpm.opened->cpm, &cpm.access, &cpm.error), CPM_GO_ON);
    EXPECT_TRUE(cpm.peek(0, 0x10000) == before);
    cpm.poke(CPM_BOTTOM, Bytes(CPM_TOP - CPM_BOTTOM, 3));
    EXPECT_EQ(cpm_trap(cpm.opened->cpm, &cpm.access, &cpm.error), CPM_GO_ON);
}

TEST_F(Cpm, FilesAreReadInOrderAndAtRandom) {
    EXPECT_EQ(cpm.name("NONE").call(OPEN), 0xffu);
    EXPECT_EQ(cpm.name("D???    DAT").call(OPEN), 0u);
    EXPECT_EQ(cpm.memory[FCB + 15], 128);
    EXPECT_TRUE(cpm.read_rest() == DATA);
    EXPECT_EQ(cpm.call(READ), 1u);
    cpm.call(SIZE);
    EXPECT_THAT(cpm.peek(FCB + 33, 3), ElementsAre(44, 1, 0));
    cpm.call(SET_BUFFER, 0xffc0);
    EXPECT_EQ(cpm.at_random(READ_RANDOM, 300), 1u);
    EXPECT_EQ(cpm.at_random(READ_RANDOM, 384), 4u);
    EXPECT_EQ(cpm.at_random(READ_RANDOM, 0x10000), 6u);
    cpm.call(13);
    EXPECT_EQ(cpm.at_random(READ_RANDOM, 298), 0u);
    EXPECT_EQ(cpm.read_rest(), Bytes(DATA.end() - 256, DATA.end()));
    cpm.call(NOTE_POSITION);
    EXPECT_THAT(cpm.peek(FCB + 33, 3), ElementsAre(44, 1, 0));
}

TEST_F(Cpm, RandomWritesAgreeWithAModel) {
    std::mt19937 random(1);
    std::map<unsigned, Bytes> model;
    cpm.name("R").call(CREATE);
    for (unsigned i = 0; i < 300; i++) {
        const unsigned record = i ? random() % 6000 : 65535;
        cpm.poke(BUFFER, model[record] = noise(128, i));
        ASSERT_EQ(cpm.at_random(i % 2 ? WRITE_RANDOM : 40, record), 0u);
    }
    for (const auto &[record, bytes] : model) {
        ASSERT_EQ(cpm.at_random(READ_RANDOM, record), 0u);
        cpm.poke(BUFFER, Bytes(128));
        ASSERT_EQ(cpm.call(READ), 0u);
        ASSERT_EQ(cpm.peek(BUFFER, 128), bytes);
    }
    EXPECT_EQ(cpm.at_random(READ_RANDOM, 30000), 4u);
    cpm.call(SIZE);
    EXPECT_THAT(cpm.peek(FCB + 33, 3), ElementsAre(0, 0, 1));
}

TEST_F(Cpm, SearchingFollowsNamesExtentsAndUsers) {
    EXPECT_THAT(cpm.name("????????COM").search(), ElementsAre("HELLO   COM0/1", "POKE    COM0/1"));
    cpm.name("DATA    DAT").memory[FCB + 12] = '?';
    EXPECT_THAT(cpm.search(), ElementsAre("DATA    DAT0/128", "DATA    DAT1/128", "DATA    DAT2/44"));
    cpm.memory[FCB] = '?';
    EXPECT_EQ(cpm.search().size(), 7u);
    cpm.call(USER, 2);
    EXPECT_EQ(cpm.call(USER, 0xff), 2u);
    EXPECT_THAT(cpm.name("???????????").search(), ElementsAre("OTHER   TXT0/1"));
}

TEST_F(Cpm, WritingNeverChangesTheImage) {
    const Bytes before = scratch.read("a.dsk"), fresh = noise(129 * 128, 2);
    cpm.write_file("NEW", fresh);
    EXPECT_EQ(cpm.name("NEW").name("NOTE    TXT", FCB + 16).call(RENAME), 0xffu);
    EXPECT_EQ(cpm.name("N???    TXT").call(ERASE), 0u);
    EXPECT_EQ(cpm.call(ERASE), 0xffu);
    EXPECT_EQ(cpm.name("NEW").name("NOTE    TXT", FCB + 16).call(RENAME), 0u);
    cpm.name("NOTE    TXT").call(OPEN);
    EXPECT_TRUE(cpm.read_rest() == fresh);
    cpm.name("DATA    DAT").poke(BUFFER, Bytes(128, 7));
    EXPECT_EQ(cpm.at_random(WRITE_RANDOM, 1), 0u);
    ASSERT_TRUE(cpm_keep(cpm.opened->cpm, (scratch / "kept").c_str(), &cpm.error));
    Bytes changed = DATA;
    std::fill_n(&changed[128], 128, 7);
    EXPECT_THAT(scratch.files(), ElementsAre("a.dsk", "kept/DATA.DAT", "kept/NOTE.TXT"));
    EXPECT_TRUE(scratch.read("a.dsk") == before && scratch.read("kept/DATA.DAT") == changed);
}

TEST_F(Cpm, TheDiskIsFullAt16MegabytesOr1024Files) {
    for (const char *name : {"A", "B"}) {
        cpm.name(name).call(CREATE);
        EXPECT_EQ(cpm.at_random(WRITE_RANDOM, 65535), 0u);
    }
    cpm.name("C").call(CREATE);
    EXPECT_EQ(cpm.call(WRITE), 2u);
    cpm.name("A").call(ERASE);
    EXPECT_EQ(cpm.name("C").call(WRITE), 0u);
    unsigned count = 2;
    while (count < 2000 && cpm.name("F" + std::to_string(count)).call(CREATE) == 0)
        count++;
    EXPECT_EQ(count, 1024u);
}

TEST_F(Cpm, KeepingReplacesOnlyItsOwnFiles) {
    const string program = scratch.write("f/p.com", {0xc9}), folder = scratch / "f";
    scratch.write("f/LONGNAME.BAS", Bytes(128, 1));
    Computer computer(program, {{}, nullptr, folder.c_str()});
    EXPECT_EQ(computer.name("LONGNAMEBAS").call(OPEN), 0u);
    for (const uint8_t fill : {1, 2, 3}) {
        computer.poke(BUFFER, Bytes(128, fill));
        computer.at_random(WRITE_RANDOM, 0);
        ASSERT_TRUE(cpm_keep(computer.opened->cpm, folder.c_str(), &computer.error)) << computer.error.text;
    }
    EXPECT_STREQ(cpm_written(computer.opened->cpm, 0), "LONGNAME.BAS");
    EXPECT_EQ(cpm_kept_as(computer.opened->cpm, 0), scratch / "f/LONGNA-2.BAS");
    EXPECT_EQ(scratch.read("f/LONGNAME.BAS"), Bytes(128, 1));
    EXPECT_EQ(scratch.read("f/LONGNA-2.BAS"), Bytes(128, 3));
    EXPECT_TRUE(cpm_may_keep((scratch / "new/inner").c_str(), &computer.error));
    EXPECT_FALSE(cpm_may_keep((program + "/inner").c_str(), &computer.error));
    EXPECT_THAT(scratch.files(), ElementsAre("a.dsk", "f/LONGNA-2.BAS", "f/LONGNAME.BAS", "f/p.com"));
}

TEST_F(Cpm, WhatWasKeptIsOnTheDiskNextTime) {
    scratch.write("kept/HELLO.COM", saying("again"));
    scratch.write("kept/NEW.COM", saying("new"));
    const string folder = scratch / "kept";
    Computer computer(path, {{"hello"}, nullptr, folder.c_str()});
    EXPECT_EQ(computer.run(), "again");
    EXPECT_EQ(computer.name("????????COM").search().size(), 3u);
}

TEST_F(Cpm, ACopyHasWritesOfItsOwn) {
    cpm.write_file("NEW", Bytes(128, 1));
    ::cpm *const original = cpm.opened->cpm;
    cpm.opened->cpm = cpm_copy(original);
    cpm.write_file("NEW", Bytes(256, 2));
    cpm_free(std::exchange(cpm.opened->cpm, original));
    cpm.name("NEW").call(OPEN);
    EXPECT_EQ(cpm.read_rest(), Bytes(128, 1));
}

TEST_F(Cpm, MemoryAndRegistersAreAWholeStateAtAnyStepOfARead) {
    cpm.name("DATA    DAT").call(OPEN);
    cpm.call(SET_BUFFER, LINE);
    for (long steps = 1; steps < 70; steps++) {
        cpm.at_random(READ_RANDOM, 127);
        cpm.begin_call(READ, FCB);
        cpm.run("", steps);
        Computer later(path, {{"hello"}});
        later.poke(0, cpm.peek(0, 0x10000));
        for (const Z80_REG_T name : {regAF, regBC, regDE, regHL, regSP, regPC})
            later.set(name, cpm.get(name));
        later.run();
        ASSERT_EQ(later.call(READ), 0u);
        ASSERT_EQ(later.peek(LINE, 128), Bytes(&DATA[128 * 128], &DATA[129 * 128])) << steps;
    }
}

TEST_F(Cpm, ADamagedFileStopsAReadButNotThePrompt) {
    DiskBuilder builder(Format::Ibm);
    builder.add("BAD     COM", noise(128, 1)).add("GOOD    COM", saying("fine"));
    const string damaged = scratch.write("b.imd", builder.imd({{{2, 0, 20}, 5}}));
    const auto named = HasSubstr("BAD.COM cannot be read: track 2, sector 20 is damaged");
    EXPECT_THAT(Computer(damaged, {{"bad"}}).error.text, named);
    Computer computer(damaged);
    EXPECT_THAT(computer.run("bad\r"), named);
    EXPECT_THAT(computer.run("type bad.com\r"), named);
    EXPECT_THAT(computer.run("good\r"), HasSubstr("fine"));
    computer.name("BAD     COM").call(READ);
    EXPECT_EQ(computer.event, CPM_REFUSED);
    EXPECT_THAT(computer.error.text, named);
}

TEST_F(Cpm, ThePromptHasItsCommands) {
    EXPECT_EQ(command("dir"), "HELLO    COM : DATA     DAT : NOTE     TXT : POKE     COM");
    EXPECT_EQ(command("type note.txt"), "one     two\r\nthree\r\n");
    EXPECT_EQ(command("ren hi.com=hello.com"), "");
    EXPECT_EQ(command("ren hi.com=poke.com"), "FILE EXISTS");
    EXPECT_EQ(command("hi"), "hello");
    EXPECT_STREQ(cpm_program_name(prompt.opened->cpm), "HI.COM");
    EXPECT_EQ(command("save 1 copy.com"), "");
    EXPECT_EQ(command("era h*.*"), "");
    EXPECT_THAT(command("hi"), HasSubstr("HI?"));
    EXPECT_EQ(command("user 2"), "");
    EXPECT_EQ(command("dir *.com"), "NO FILE");
    EXPECT_EQ(command("a:copy"), "hello");
    EXPECT_THAT(command("save x"), HasSubstr("SAVE needs"));
}

TEST_F(Cpm, MemorySurvivesFromOneProgramToTheNext) {
    command("poke");
    prompt.memory[7] = 0x50;
    command("dir");
    EXPECT_EQ(command("hello"), "hello");
    EXPECT_EQ(prompt.memory[0x4000], 0x42);
}

TEST_F(Cpm, ALoadedProgramResumesOnAnotherMachine) {
    prompt.run("hello\r");
    Computer other(path, {{}, nullptr, nullptr, "2sio"});
    other.poke(0, cpm.peek(0, 0x10000));
    cpm_wire(other.opened->cpm, &other.access, terminal_find("2sio"));
    other.set(regPC, CPM_RESUME), other.set(regSP, 0);
    EXPECT_THAT(other.run(), testing::StartsWith("hello"));
}

TEST_F(Cpm, CdosKeepsRegistersAndCpmGivesItsResultTwice) {
    for (const unsigned number : {2, 11, 25, int(OPEN), int(SET_BUFFER)}) {
        const unsigned a = cdos.name("NONE").call(number);
        EXPECT_EQ(a, number == OPEN ? 0xff : number == 2 || number == SET_BUFFER ? 0x55u : 0);
        EXPECT_THAT((std::array{cdos.get(regBC), cdos.get(regDE), cdos.get(regHL), cdos.get(regSP)}),
                    ElementsAre(0x7700 + number, FCB, 0x1234, STUB));
        EXPECT_EQ(cpm.name("NONE").call(number), number == OPEN ? 0xffu : 0);
        EXPECT_EQ(cpm.get(regHL), number == OPEN ? 0xffu : 0);
        EXPECT_EQ(cpm.get(regBC) >> 8, 0u);
    }
    EXPECT_EQ(cpm.call(12), 0x22u);
}

TEST_F(Cpm, CdosOpensAtTheStartAndCountsEntries) {
    for (Computer *computer : {&cpm, &cdos}) {
        computer->name("DATA    DAT").memory[FCB + 32] = 0x24;
        computer->call(OPEN);
        EXPECT_EQ(computer->memory[FCB + 32], computer == &cpm ? 0x24 : 0);
    }
    EXPECT_TRUE(cdos.read_rest() == DATA);
    EXPECT_EQ(cdos.name("DATA    DAT").name("????????OLD", FCB + 16).call(RENAME), 3u);
    EXPECT_EQ(cdos.name("DATA    OLD").call(ERASE), 3u);
    EXPECT_EQ(cdos.call(ERASE), 0u);
}

TEST_F(Cpm, CdosIsKnownByALabelOrByItsCalls) {
    const Bytes version = {0x0e, 141, 0xcd, 5, 0, 0xc9};
    EXPECT_FALSE(cpm.opened->cdos);
    EXPECT_TRUE(Computer(scratch.write("v.com", version)).opened->cdos);
    EXPECT_FALSE(Computer(scratch / "v.com", {{}, "cpm"}).opened->cdos);
    const Bytes image = DiskBuilder(Format::Ibm).label("GAMES").add("A       COM", {0xc9}).image();
    Computer labelled(scratch.write("l.dsk", image), {{"a"}});
    EXPECT_TRUE(labelled.opened->cdos);
    labelled.call(149);
    EXPECT_EQ(labelled.peek(FCB + 1, 11), bytes_of("GAMES   \x0c\x19\x4f"));
    EXPECT_EQ(cpm.call(141), 0u);
    EXPECT_EQ(cpm.get(regBC), 0x0258u);
}

TEST_F(Cpm, CdosHasCallsOfItsOwn) {
    EXPECT_EQ(cdos.call(128, 0, "k"), unsigned('k'));
    EXPECT_EQ(cdos.printed, "");
    cdos.poke(LINE, bytes_of("b:ab*.c d"));
    cdos.call(134, FCB, "", 0, LINE);
    EXPECT_EQ(cdos.peek(FCB, 13), bytes_of(string("\2AB??????C  \0", 13)));
    EXPECT_EQ(cdos.get(regHL), LINE + 7u);
    cdos.call(137, 300, "", 0, 7);
    EXPECT_EQ(cdos.get(regDE), 2100u);
    cdos.call(138, 300, "", 0, 2105);
    EXPECT_THAT((std::array{cdos.get(regHL), cdos.get(regDE)}), ElementsAre(7, 5));
    cdos.call(143, 12 << 8 | 79, "", 25);
    cdos.call(145, 0, "", 0);
    EXPECT_EQ(cdos.call(144), 25u);
    EXPECT_EQ(cdos.get(regBC), 12u << 8 | 79);
    cdos.call(157, 0xff0f);
    EXPECT_EQ(cdos.call(157, 0), 0x0fu);
    cdos.call(142, 4 << 8 | 2);
    EXPECT_EQ(cdos.printed, "   ");
    cdos.name("????????TXT").call(156);
    EXPECT_EQ(cdos.printed, "NOTE     TXT\r\n");
    cdos.call(151, 0xe0);
    EXPECT_THAT(cdos.peek(5, 3), ElementsAre(0xc3, 0, 0xe0));
    EXPECT_EQ(cdos.name("NONE    COM").call(136), 0xffu);
    cdos.name("HELLO   COM").call(136);
    EXPECT_EQ(cdos.printed, "hello");
}

TEST_F(Cpm, CdosHandsControlCToTheProgram) {
    cdos.call(130, 0xffff);
    EXPECT_EQ(cdos.read_line("\3ok\r"), "ok");
    cdos.memory[0x4000] = HLT;
    cdos.call(130, 0x4000);
    cdos.read_line("\3");
    EXPECT_EQ(cdos.get(regPC), 0x4000u);
}

TEST_F(Cpm, CdosReachesRecordsInPlaceAndByNumber) {
    cdos.name("DATA    DAT").call(OPEN);
    cdos.poke(BUFFER, Bytes(128, 7));
    cdos.memory[FCB + 12] = 1;
    EXPECT_EQ(cdos.call(153) + cdos.call(152) + cdos.call(154) + cdos.call(READ), 0u);
    EXPECT_EQ(cdos.peek(BUFFER, 128), Bytes(128, 7));
    cdos.call(158);
    EXPECT_EQ(cdos.call(154), 0xffu);

    EXPECT_EQ(cdos.call(131, 52, "", 0), 0u);
    EXPECT_EQ(cdos.peek(BUFFER + 1, 5), bytes_of("HELLO"));
    EXPECT_EQ(cdos.call(132, 53, "", 0x80), 0u);
    cdos.poke(BUFFER, Bytes(128));
    EXPECT_EQ(cdos.call(131, 58, "", 0), 0u);
    EXPECT_EQ(cdos.peek(BUFFER + 1, 5), bytes_of("HELLO"));
    EXPECT_NE(cdos.call(131, 2002, "", 0), 0u);
    EXPECT_STREQ(cpm_written(cdos.opened->cpm, 1), "CHANGED.DSK");
}

#ifndef _WIN32
TEST_F(Cpm, SmallProgramsRun) {
    const auto output = [&](string source, const Options &options = {}) {
        std::replace(source.begin(), source.end(), '|', '\n');
        Computer computer(scratch.write("p.asm", bytes_of(" org 100h\n" + source + "\n")), options);
        string text = computer.run();
        EXPECT_EQ(computer.event, CPM_ENDED) << computer.error.text;
        return text;
    };
    EXPECT_EQ(output(" ld hl,80h| ld e,(hl)| ld d,0| add hl,de| inc hl| ld (hl),'$'| ld de,81h| ld c,9| call 5| jp 0",
                     {{"pic"}}),
              " PIC");
    EXPECT_EQ(output(" ld e,41h| ld c,8| call 5| ld c,7| call 5| ld e,a| ld c,2| call 5| jp 0"), "A");
    EXPECT_EQ(output(" ld de,text| ld c,9| call 5| ret|text: db 'A',9,'B$'"), "A       B");
    for (const string top : {"(6)", "0"})
        EXPECT_EQ(output(" ld hl," + top + "| ld sp,hl| ld b,200|deep: push bc| djnz deep| ld de,text| ld c,9| call 5" +
                         "| jp 0|text: db 'OK$'"),
                  "OK");
}
#endif

TEST_F(Cpm, AProgramThatMovesToZeroRunsThere) {
    // LXI H,010EH; LXI D,0; LXI B,4; LDIR; JMP 0; and then JMP 3; HLT
    Computer computer(
        scratch.write("m.com", {0x21, 14, 1, 0x11, 0, 0, 1, 4, 0, 0xed, 0xb0, 0xc3, 0, 0, 0xc3, 3, 0, HLT}));
    computer.run();
    EXPECT_FALSE(computer.opened->may_exit);
    EXPECT_EQ(computer.get(regPC), 3u);
    EXPECT_EQ(computer.event, CPM_GO_ON);
}

} // namespace
