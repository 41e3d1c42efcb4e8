/* What roms/cpm.asm keeps in the machine's memory, and one request from it while it is being served. */
#ifndef CARDCAGE_CPM_RESIDENT_H
#define CARDCAGE_CPM_RESIDENT_H

#include "cpm.h"
#include "drive.h"

enum { CPM_FCB = 0x5c, CPM_BUFFER = 0x80, CPM_TPA = 0x100 };
enum { CPM_BDOS = CPM_BOTTOM + 6, CPM_BIOS = 0xfc00, CPM_WARM_BOOT = CPM_BIOS + 3 };
enum { CPM_VARIABLES = 0xfca0, CPM_TEXT = 0xfd00, CPM_TEXT_SIZE = CPM_TOP - CPM_TEXT };

typedef enum cpm_request { ASK_NOTHING, ASK_CALL, ASK_BIOS, ASK_END, ASK_COMMAND, ASK_MORE, ASK_BREAK } cpm_request;

/* What the CPU does once it has printed the text. */
typedef enum cpm_answer {
    THEN_STOP,
    THEN_RETURN,
    THEN_ASK_MORE,
    THEN_READ_COMMAND,
    THEN_START,
    THEN_CALL_AGAIN,
    THEN_RETURN_KEY,
    THEN_JUMP
} cpm_answer;

/* Output that takes several requests. */
typedef enum cpm_job { JOB_DIR, JOB_TYPE } cpm_job;

typedef struct cpm_word {
    uint8_t low, high;
} cpm_word;

/* All are bytes, so that this is the layout in memory. */
typedef struct cpm_variables {
    uint8_t request, answer, cdos, column, a;
    cpm_word bc, de, hl, sp, target;
    uint8_t wiring[5];

    /* The 8080 code knows nothing of the rest. */
    uint8_t at_prompt, greeted, drive, user, job;
    uint8_t bottom; /* the page to which CDOS was told to lower itself, or 0 */
    uint8_t options, date[3], time[3], cursor_row;
    cpm_word buffer, read_only, break_handler;
    disk_name pattern; /* of a search or a job, which has come as far as `file` and `part` */
    uint8_t wanted_extent, every_user;
    cpm_word file, part;
} cpm_variables;

_Static_assert(sizeof(cpm_variables) <= CPM_TEXT - CPM_VARIABLES, "the variables must end before the text");

typedef enum cpm_system { RULES_BY_PROGRAM, RULES_CDOS, RULES_CPM } cpm_system;

struct cpm {
    cpm_drive drive;
    cpm_system system;
    bool prompt, program_is_cdos;
    disk_name_text program;
    size_t program_size;
};

typedef struct cpm_call {
    cpm *self;
    cpm_drive *drive;
    const cpm_memory *memory;
    cpm_variables v;
    char text[CPM_TEXT_SIZE]; /* to print */
    cpm_event event;
    cardcage_error *error;
} cpm_call;

static inline unsigned cpm_get(cpm_word word) {
    return (unsigned)(word.low | word.high << 8);
}

static inline cpm_word cpm_word_of(size_t value) {
    return (cpm_word){(uint8_t)value, (uint8_t)(value >> 8)};
}

/* Begins with the variables as they are at power-on, and puts the code in memory. */
cpm_call cpm_install(cpm *self, const cpm_memory *memory, cardcage_error *error);

/* False if the OUT was not ours. */
bool cpm_begin(cpm_call *call, cpm *self, const cpm_memory *memory, cardcage_error *error);
cpm_event cpm_finish(cpm_call *call);

/* These wrap round at the top of memory, as the CPU does. */
void cpm_peek(const cpm_call *call, unsigned address, void *bytes, size_t count);
void cpm_poke(const cpm_call *call, unsigned address, const void *bytes, size_t count);

/* Gives a system call's result in the way of the system in use. */
void cpm_return(cpm_call *call, unsigned result);

/* Stops the run with the error that has been filled in. */
void cpm_refuse(cpm_call *call);

#endif
