/* The program reader: tells a file's kind by its content first and its name second, and places what is read. */
#include "formats.h"

#include <stdlib.h>

enum { COM_LOAD = 0x100 };

typedef struct file {
    const uint8_t *bytes;
    size_t size;
    text ending;
    likeness like;
    int32_t load;
} file;

static text ending_of(const char *name) {
    const char *dot = strrchr(name, '.'), *end = name + strlen(name);
    return (text){dot ? dot + 1 : end, end, 0};
}

static bool is_named_binary(const file *in) {
    return cardcage_is_among(in->ending, " COM BIN ROM ");
}

static bool refuse_as(reader *from, const char *kind) {
    return FAIL(from->error, "%s: no program in it: it is %s", from->name, kind);
}

static bool read_as(reader *from, const file *in, const char *kind, bool (*read)(reader *)) {
    if (is_named_binary(in))
        cardcage_note(from, "read as %s, despite its name", kind);
    return read(from);
}

/* Bytes that are none of the kinds of text. */
static bool read_bytes(reader *from, const file *in) {
    const bool binary = is_named_binary(in), tape = cardcage_is_among(in->ending, " TAP PTP PT TAPE ");
    const bool placed = in->load != CARDCAGE_OWN_ADDRESS;
    if (binary)
        return cardcage_read_binary(from, in->bytes, in->size);
    if (cardcage_is_among(in->ending, " BAS ") && !placed)
        return refuse_as(from, "a BASIC program, which needs a BASIC to run it");
    if ((tape || !placed) && cardcage_is_mits_tape(in->bytes, in->size, false))
        return cardcage_read_mits_tape(from, in->bytes, in->size);
    const bool typed = in->like == CLEAN_TEXT || (in->like == ROUGH_TEXT && length_of(from->rest) > 100);
    if (typed && !placed)
        return refuse_as(from, "text, but not Intel HEX, S-records, a listing, a dump or assembler source");
    if (tape || (!placed && cardcage_is_raw_tape(in->bytes, in->size)))
        return cardcage_read_raw_tape(from, in->bytes, in->size);
    if (in->size > MEMORY_SIZE)
        return refuse_as(from, "binary, and larger than the 64K of memory");
    if (!placed)
        return FAIL(from->error,
                    "%s: it is binary, and nothing says where it loads: give a load address (--load), "
                    "or name it .com or .bin",
                    from->name);
    return cardcage_read_binary(from, in->bytes, in->size);
}

static bool read_any(reader *from, const file *in) {
    const text all = from->rest;
    const char *foreign = cardcage_foreign_kind(in->bytes, in->size);
    if (foreign)
        return refuse_as(from, foreign);
    if (cardcage_is_mits_tape(in->bytes, in->size, true)) {
        if (is_named_binary(in))
            cardcage_note(from, "read as a MITS tape, despite its name");
        return cardcage_read_mits_tape(from, in->bytes, in->size);
    }
    if (in->like == NOT_TEXT)
        return read_bytes(from, in);

    if (cardcage_is_web_page(all))
        return refuse_as(from, "a web page; download the raw file instead");
    /* Memory may be printable by chance, but it is then seldom in words or lines. */
    const bool parted = memchr(all.at, '\n', length_of(all)) || memchr(all.at, ' ', length_of(all));
    const bool doubted = is_named_binary(in) || (in->load != CARDCAGE_OWN_ADDRESS && !parted);
    if (cardcage_is_intel_hex(all) && (parted || !doubted))
        return read_as(from, in, "Intel HEX", cardcage_read_intel_hex);
    if (cardcage_is_s_records(all) && (parted || !doubted))
        return read_as(from, in, "S-records", cardcage_read_s_records);
    if (in->like == TEXT_AT_FIRST || (doubted && (in->like != CLEAN_TEXT || !parted)))
        return read_bytes(from, in);

    if (cardcage_is_listing(all) && !cardcage_has_text_column(all)) /* a dump's DB is a byte */
        return read_as(from, in, "a listing", cardcage_read_listing);
    if (cardcage_is_basic(all))
        return refuse_as(from, "BASIC text, which needs a BASIC to run it");
    from->notes->source = cardcage_is_source(all, cardcage_is_among(in->ending, " ASM Z80 MAC SRC S A80 "));
    if (from->notes->source)
        return FAIL(from->error, "%s: it is assembler source: assemble it first", from->name);
    if (cardcage_is_dump(all))
        return read_as(from, in, "a dump", cardcage_read_dump);
    if (cardcage_is_prose(all) && (in->like == CLEAN_TEXT || in->load == CARDCAGE_OWN_ADDRESS) &&
        (in->like == CLEAN_TEXT || length_of(all) > 100))
        return refuse_as(from, "prose or other plain text");
    return read_bytes(from, in);
}

/* Finds the program's ends, and moves it to `load`. */
static bool place(reader *from, int32_t load) {
    cardcage_program *program = from->program;
    const int32_t lowest = cardcage_lowest_used(program);
    if (lowest == MEMORY_SIZE)
        return FAIL(from->error, "%s: no program in it: it holds no bytes to load", from->name);
    int32_t end = MEMORY_SIZE;
    while (!program->used[end - 1])
        end--;
    const int32_t size = end - lowest;
    load = load == CARDCAGE_OWN_ADDRESS ? lowest : load;
    if (load + size > MEMORY_SIZE)
        return FAIL(from->error, "%s: data past FFFFH when loaded at %04XH", from->name, (unsigned)load);
    memmove(program->bytes + load, program->bytes + lowest, (size_t)size);
    memmove(program->used + load, program->used + lowest, (size_t)size * sizeof(bool));
    for (int32_t address = lowest; address < end; address++)
        if (address < load || address >= load + size)
            program->bytes[address] = program->used[address] = false;
    program->lowest = (uint16_t)load;
    program->start = (uint16_t)(from->start == CARDCAGE_OWN_ADDRESS ? load : from->start + load - lowest);
    return true;
}

static bool read_and_place(reader *from, const uint8_t *contents, size_t size, int32_t load) {
    if (load < CARDCAGE_OWN_ADDRESS || load >= MEMORY_SIZE)
        return FAIL(from->error, "%s: the load address is past FFFFH", from->name);
    if (size > CARDCAGE_MAX_PROGRAM_FILE)
        return FAIL(from->error, "%s: the file is above the limit of %d MiB", from->name,
                    CARDCAGE_MAX_PROGRAM_FILE >> 20);
    if (size == 0)
        return FAIL(from->error, "%s: the file is empty", from->name);
    uint8_t *copy = calloc(size + 1, 1);
    if (!copy)
        return FAIL(from->error, "%s: out of memory", from->name);
    file in = {contents, size, ending_of(from->name), NOT_TEXT, load};
    from->rest = cardcage_decode_text(memcpy(copy, contents, size), size, false, &in.like);
    const bool read = read_any(from, &in);
    free(copy);
    if (!read)
        return false;

    const bool com = cardcage_is_among(in.ending, " COM "), addressed = from->notes->addressed;
    if (!addressed && load == CARDCAGE_OWN_ADDRESS) {
        if (com)
            load = COM_LOAD;
        else if (!is_named_binary(&in))
            cardcage_note(from, "loaded at 0000H, as it gives no address");
    }
    if (!place(from, load))
        return false;
    from->program->com = com && (!addressed || from->program->lowest == COM_LOAD);
    return true;
}

bool cardcage_read_program_with_notes(cardcage_program *program, const char *name, const uint8_t *contents, size_t size,
                                      int32_t load, cardcage_program_notes *notes, cardcage_error *error) {
    cardcage_program_notes made = {.size = notes->size, .addressed = true};
    reader from = {.program = program, .notes = &made, .name = name, .error = error, .start = CARDCAGE_OWN_ADDRESS};
    memset(program, 0, sizeof *program);
    const bool read = read_and_place(&from, contents, size, load);
    memcpy(notes, &made, made.size < sizeof made ? made.size : sizeof made);
    return read;
}

bool cardcage_read_program(cardcage_program *program, const char *name, uint8_t *contents, size_t size, int32_t load,
                           cardcage_error *error) {
    cardcage_program_notes notes = {.size = sizeof notes};
    return cardcage_read_program_with_notes(program, name, contents, size, load, &notes, error);
}
