/* How long the 8080's instructions are, for the reader of listings and for the trial. */
#ifndef CARDCAGE_PROGRAM_OPCODE_LENGTH_H
#define CARDCAGE_PROGRAM_OPCODE_LENGTH_H

#include <stdbool.h>

/* Whether it is a jump or a call whose address follows it. */
static inline bool opcode_is_absolute(unsigned op) {
    return op == 0xc3 || op == 0xcd || (op & 0xc7) == 0xc2 || (op & 0xc7) == 0xc4;
}

/* An opcode that only the Z80 has counts as one byte, which is the least that it can take. */
static inline unsigned opcode_length_8080(unsigned op) {
    if (opcode_is_absolute(op) || (op & 0xcf) == 0x01 || (op & 0xe7) == 0x22)
        return 3;
    return (op & 0xc7) == 0x06 || (op & 0xc7) == 0xc6 || (op & 0xf7) == 0xd3 ? 2 : 1;
}

#endif
