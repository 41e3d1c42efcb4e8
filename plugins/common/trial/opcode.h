/* Reads instructions without running them, as a Z80 would. `memory` is 64K. */
#ifndef CARDCAGE_TRIAL_OPCODE_H
#define CARDCAGE_TRIAL_OPCODE_H

#include "trial.h"

typedef enum opcode_flow { FLOW_ON, FLOW_JUMP, FLOW_CALL, FLOW_RETURN, FLOW_UNKNOWN } opcode_flow;

typedef struct opcode {
    uint8_t first;
    uint16_t next, target; /* the target of a jump or call */
    opcode_flow flow;
    bool conditional, on_parity, absolute, moves_block;
    bool valid; /* one that Zilog documents */
} opcode;

/* How much an instruction looks like one that was written for a Z80. */
typedef enum opcode_z80 {
    Z80_NOT,      /* the 8080 has it */
    Z80_UNLIKELY, /* more like text, or one of the 8080's spare opcodes */
    Z80_LIKELY,
    Z80_PLAINLY /* data would hardly look so */
} opcode_z80;

opcode opcode_at(const uint8_t *memory, uint16_t at);
opcode_z80 opcode_for_z80(const uint8_t *memory, const uint8_t *known, uint16_t at);
bool opcode_is_text(const uint8_t *memory, uint16_t at);

#endif
