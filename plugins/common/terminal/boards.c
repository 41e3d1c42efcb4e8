#include "boards.h"

#include "fail.h"

#include <string.h>

static const terminal_board boards[] = {
    {"sio0", TERMINAL_COM2502, 0x00, 2, 0x00, 0x01, 0x20, 0x02, 0x00, 0x02, true},
    {"sio", TERMINAL_COM2502, 0x00, 2, 0x00, 0x01, 0x01, 0x80, 0x81, 0x01, true},
    {"2sio", TERMINAL_MC6850, 0x10, 4, 0x10, 0x11, 0x01, 0x02, 0x00, 0x02, true},
    {"tuart", TERMINAL_TMS5501, 0x00, 10, 0x00, 0x01, 0x40, 0x80, 0x00, 0x84, true},
    {"imsai", TERMINAL_I8251, 0x02, 2, 0x03, 0x02, 0x02, 0x01, 0x00, 0x85, true},
    {"sbc8020", TERMINAL_I8251, 0xec, 4, 0xed, 0xec, 0x02, 0x01, 0x00, 0x85, false},
};

const terminal_board *terminal_boards(size_t index) {
    return index < COUNT(boards) ? &boards[index] : NULL;
}

const terminal_board *terminal_find(const char *name) {
    for (size_t i = 0; i < COUNT(boards); i++)
        if (!strcmp(boards[i].name, name))
            return &boards[i];
    return NULL;
}
