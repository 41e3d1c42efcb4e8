/* A program may put anything anywhere. Each step of the input changes some of CP/M's variables, the first control block
 * or the command line, and then makes a request. */
#include "array_memory.h"
#include "fuzz.h"

#include "cpm/launch.h"
#include "disk/image.h"

enum { STEP = 4 };

static disk *blank_disk(void) {
    static const uint8_t entry[32] = "\0A       COM\0\0\0\x09\2\3";
    const size_t size = disk_formats[DISK_IBM].size;
    uint8_t *bytes = malloc(size);
    require(bytes);
    memset(bytes, DISK_BLANK, size);
    memcpy(bytes + disk_formats[DISK_IBM].reserved * DISK_RECORD, entry, sizeof entry);
    cardcage_error error;
    disk *opened = disk_open_image("f", bytes, size, DISK_ORDER_AUTO, &error);
    free(bytes);
    require(opened);
    return opened;
}

int fuzz_cpm(const uint8_t *data, size_t size) {
    static uint8_t bytes[0x10000];
    const cpm_memory memory = cpm_array_memory(memset(bytes, 0, sizeof bytes));
    cardcage_error error;
    cpm self = {.drive.disk = blank_disk(), .prompt = size % 2};
    cpm_call call = cpm_install(&self, &memory, &error);
    launch_loaded(&call, "A.COM", bytes + CPM_TPA, DISK_RECORD, " a.com b");
    call.v.de = cpm_word_of(CPM_FCB);
    (void)cpm_finish(&call);
    for (size_t at = 0; at + STEP <= size;) {
        const uint8_t *step = data + at;
        const size_t count = step[3] % 32u < size - at - STEP ? step[3] % 32u : size - at - STEP;
        memcpy(bytes + (step[2] & 0x80 ? CPM_VARIABLES : CPM_FCB) + step[2] % 64, step + STEP, count);
        bytes[CPM_VARIABLES + offsetof(cpm_variables, request)] = step[0] % 16 < 8 ? ASK_CALL : step[0] % 8;
        bytes[CPM_VARIABLES + offsetof(cpm_variables, bc)] = step[1];
        error.text[0] = 0;
        require(cpm_trap(&self, &memory, &error) != CPM_REFUSED || error.text[0]);
        require(self.drive.written_records <= DRIVE_MOST_BYTES / DISK_RECORD);
        at += STEP + count;
    }
    cpm_free(cpm_copy(&self));
    drive_free(&self.drive);
    return 0;
}
