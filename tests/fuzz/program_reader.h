/* Runs one format's reader on any bytes, whether or not they would be taken for that format. */
#ifndef CARDCAGE_FUZZ_PROGRAM_READER_H
#define CARDCAGE_FUZZ_PROGRAM_READER_H

#include "fuzz.h"

#include "program/formats.h"

static inline reader fresh_reader(void) {
    static cardcage_program program;
    static cardcage_program_notes notes;
    static cardcage_error error;
    memset(&program, 0, sizeof program);
    notes.assumed[0] = error.text[0] = '\0';
    return (reader){.program = &program, .notes = &notes, .name = "f", .error = &error, .start = CARDCAGE_OWN_ADDRESS};
}

/* A refusal is one line that opens with the file's name. */
static inline int check_outcome(const reader *from, bool read) {
    require(read || (!strncmp(from->error->text, "f:", 2) && !strchr(from->error->text, '\n')));
    require(!strchr(from->notes->assumed, '\n'));
    return 0;
}

static inline int fuzz_text_format(const uint8_t *data, size_t size, bool (*read)(reader *)) {
    char *contents = copy_of(data, size);
    likeness like;
    reader from = fresh_reader();
    from.rest = cardcage_decode_text((uint8_t *)contents, size, false, &like);
    check_outcome(&from, read(&from));
    free(contents);
    return 0;
}

#endif
