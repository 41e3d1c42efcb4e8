#include "assembler.h"

#include "fail.h"
#include "program/statement.h"
#include "system/system.h"

#include <stdlib.h>
#include <time.h>

enum { MOST_SECONDS = 20, WAIT_MILLISECONDS = 500 };

/* What pasmo printed: the start of its errors, and the end of its trace, where the END statement is. */
typedef struct transcript {
    char errors[2048], trace[256];
} transcript;

static void keep_start(char *kept, size_t room, const char *bytes, size_t count) {
    const size_t length = strlen(kept);
    (void)snprintf(kept + length, room - length, "%.*s", (int)count, bytes);
}

static void keep_end(char *kept, size_t room, const char *bytes, size_t count) {
    const size_t length = strlen(kept), fresh = count < room ? count : room - 1;
    const size_t old = length + fresh < room ? length : room - 1 - fresh;
    memmove(kept, kept + length - old, old);
    memcpy(kept + old, bytes + count - fresh, fresh);
    kept[old + fresh] = '\0';
}

/* False if it has to be stopped, as a macro that calls itself makes it. */
static bool listen(system_process *pasmo, transcript *heard) {
    const time_t began = time(NULL);
    while (difftime(time(NULL), began) < MOST_SECONDS) {
        char bytes[4096];
        bool from_errors = false;
        const long count = system_receive(pasmo, bytes, sizeof bytes, WAIT_MILLISECONDS, &from_errors);
        if (count == 0)
            return true;
        if (count > 0 && from_errors)
            keep_start(heard->errors, sizeof heard->errors, bytes, (size_t)count);
        else if (count > 0)
            keep_end(heard->trace, sizeof heard->trace, bytes, (size_t)count);
    }
    return false;
}

static bool has_intel_mnemonics(text source) {
    for (text line; cardcage_take_line(&source, &line);) {
        const statement read = cardcage_parse_statement(line);
        if (read.kind != INSTRUCTION)
            continue;
        line.at = is_empty(read.label) ? line.at : read.label.end;
        while (take_one_of(&line, " \t:")) {
        }
        if (cardcage_is_among(take_word(&line), " MOV MVI LXI LDA STA JMP JNZ JZ INX DCR INR XRA ORA ANI HLT "))
            return true;
    }
    return false;
}

/* pasmo says "ERROR on line 3 of file F", and then "ERROR: cause". */
static bool report(const transcript *heard, const char *copy, const char *name, text source, cardcage_error *error) {
    static const char place_mark[] = "ERROR on line ", file_mark[] = " of file ", cause_mark[] = "ERROR: ";
    const char *place = strstr(heard->errors, place_mark), *cause = strstr(heard->errors, cause_mark);
    const char *file = place ? strstr(place, file_mark) : NULL;
    cause = cause ? cause + strlen(cause_mark) : *heard->errors ? heard->errors : "it failed without a word";
    const int length = (int)strcspn(cause, "\r\n");
    const char *hint = has_intel_mnemonics(source) ? " (it knows Zilog's mnemonics, and these are Intel's)" : "";
    if (!file)
        return FAIL(error, "%s: pasmo: %.*s%s", name, length, cause, hint);
    const unsigned long line = strtoul(place + strlen(place_mark), NULL, 10);
    file += strlen(file_mark);
    if (!strncmp(file, copy, strlen(copy)))
        return FAIL(error, "%s:%lu: pasmo: %.*s%s", name, line, length, cause, hint);
    return FAIL(error, "%s: %.*s:%lu: pasmo: %.*s", name, (int)strcspn(file, "\r\n"), file, line, length, cause);
}

static bool run_pasmo(const char *path, const char *copy, const char *object, const char *name, text source,
                      transcript *heard, cardcage_error *error) {
    char *folder = system_copy(path);
    folder[system_base_name(path) - path] = '\0';
    const char *const words[] = {"pasmo", "-d", "--hex", "-I", *folder ? folder : ".", copy, object, NULL};
    system_process *pasmo = system_start(&(system_command){words, NULL, SYSTEM_NULL, SYSTEM_PIPED, SYSTEM_PIPED});
    free(folder);
    if (!pasmo)
        return FAIL(error, "%s: it is assembler source, and pasmo is not installed to assemble it", name);
    const bool ended = listen(pasmo, heard);
    const int status = system_finish(pasmo, !ended);
    if (!ended)
        return FAIL(error, "%s: pasmo had not assembled it after %d seconds", name, MOST_SECONDS);
    return status == 0 || report(heard, copy, name, source, error);
}

static bool read_object(cardcage_program *program, const char *object, const char *name, const transcript *heard,
                        int32_t load, cardcage_program_notes *notes, cardcage_error *error) {
    size_t size;
    uint8_t *hex = system_read_file(object, CARDCAGE_MAX_PROGRAM_FILE, &size, error);
    bool read = hex && cardcage_read_program_with_notes(program, name, hex, size, CARDCAGE_OWN_ADDRESS, notes, error);
    const unsigned long lowest = program->lowest;
    read = read && cardcage_read_program_with_notes(program, name, hex, size, load, notes, error);
    free(hex);
    const char *end = strstr(heard->trace, "\tEND ");
    if (read && end && digit_value(end[5]) < 16)
        program->start = (uint16_t)(strtoul(end + 5, NULL, 16) + program->lowest - lowest);
    (void)snprintf(notes->assumed, sizeof notes->assumed, "assembled with pasmo");
    return read;
}

bool assembler_read(cardcage_program *program, const char *path, const char *name, uint8_t *source, size_t size,
                    int32_t load, cardcage_program_notes *notes, cardcage_error *error) {
    char *folder = system_temporary_folder(error);
    if (!folder)
        return false;
    char *copy = system_join(folder, "/", "source.asm"), *object = system_join(folder, "/", "object.hex");
    likeness like;
    const text plain = cardcage_decode_text(source, size, true, &like);
    transcript heard = {"", ""};
    const bool read = system_write_file(copy, plain.at, length_of(plain), error) &&
                      run_pasmo(path, copy, object, name, plain, &heard, error) &&
                      read_object(program, object, name, &heard, load, notes, error);
    system_remove(folder);
    free(object);
    free(copy);
    free(folder);
    return read;
}
