#include "opcode.h"

#include "program/opcode_length.h"

#include <string.h>

enum { EX_AF = 0x08, DJNZ = 0x10, JR = 0x18, HALT = 0x76, RET = 0xc9, EXX = 0xd9, JP_HL = 0xe9 };
enum { EI = 0xfb, BITS = 0xcb, EXTENDED = 0xed, INDEX_X = 0xdd, INDEX_Y = 0xfd };

static unsigned byte(const uint8_t *memory, unsigned at) {
    return memory[(uint16_t)at];
}

static bool is_relative(unsigned op) {
    return op >= DJNZ && (op & 0xc7) == 0;
}

static unsigned plain_length(unsigned op) {
    return op == BITS || is_relative(op) ? 2 : opcode_length_8080(op);
}

static bool has_displacement(unsigned op) {
    return (op >= 0x34 && op <= 0x36) || op == BITS ||
           (op >= 0x40 && op < 0xc0 && op != HALT && ((op & 7) == 6 || (op & 0xf8) == 0x70));
}

static bool is_among(unsigned op, const char *list) {
    return op && strchr(list, (int)op);
}

static bool is_extended(unsigned op) {
    return (op & 0xe4) == 0xa0 || ((op & 0xc4) == 0x40 && (op & 0xfe) != 0x70) ||
           is_among(op, "\x44\x45\x46\x47\x4d\x4f\x56\x57\x5e\x5f\x67\x6f");
}

opcode opcode_at(const uint8_t *memory, uint16_t at) {
    const unsigned op = memory[at], second = byte(memory, at + 1u);
    opcode self = {.first = (uint8_t)op, .valid = true, .absolute = opcode_is_absolute(op)};
    unsigned length = plain_length(op);
    if (op == EXTENDED) {
        length = (second & 0xc7) == 0x43 ? 4 : 2;
        self.valid = is_extended(second);
        self.moves_block = (second & 0xf7) == 0xb0;
        self.flow = (second & 0xc7) == 0x45 ? FLOW_RETURN : FLOW_ON;
    } else if (op == INDEX_X || op == INDEX_Y) {
        length = 1 + plain_length(second) + has_displacement(second);
        self.valid =
            has_displacement(second) || is_among(second, "\x09\x19\x21\x22\x23\x29\x2a\x2b\x39\xe1\xe3\xe5\xe9\xf9");
        self.flow = second == JP_HL ? FLOW_UNKNOWN : FLOW_ON;
    } else if (is_relative(op)) {
        self.flow = FLOW_JUMP;
        self.target = (uint16_t)(at + 2 + (int8_t)second);
        self.conditional = op != JR;
    } else if (self.absolute || op == RET || (op & 0xc7) == 0xc0) {
        self.flow = !self.absolute ? FLOW_RETURN : op & 4 ? FLOW_CALL : FLOW_JUMP;
        self.target = (uint16_t)(second | byte(memory, at + 2u) << 8);
        self.conditional = !(op & 1);
        self.on_parity = self.conditional && (op & 0x30) == 0x20;
    } else if ((op & 0xc7) == 0xc7) {
        self.flow = FLOW_CALL;
        self.target = op & 0x38;
    } else if (op == JP_HL || (op == HALT && byte(memory, at - 1u) != EI)) {
        self.flow = FLOW_UNKNOWN;
    }
    self.next = (uint16_t)(at + length);
    return self;
}

bool opcode_is_text(const uint8_t *memory, uint16_t at) {
    for (unsigned i = 0; i < 8; i++) {
        const unsigned c = byte(memory, at + i);
        if ((c < ' ' || c > 'z') && c != '\r' && c != '\n')
            return false;
    }
    return true;
}

/* Whether whole instructions lead from one address to a later one. */
static bool in_step(const uint8_t *memory, uint16_t from, uint16_t to) {
    while ((int16_t)(to - from) > 0)
        from = opcode_at(memory, from).next;
    return from == to;
}

opcode_z80 opcode_for_z80(const uint8_t *memory, const uint8_t *known, uint16_t at) {
    const opcode self = opcode_at(memory, at);
    if (self.first == EXTENDED || self.first == INDEX_X || self.first == INDEX_Y)
        return self.valid ? Z80_PLAINLY : Z80_UNLIKELY;
    if (!is_relative(self.first))
        return self.first == EX_AF ? Z80_UNLIKELY : self.first == BITS || self.first == EXX ? Z80_LIKELY : Z80_NOT;
    if (!known[self.target] || opcode_is_text(memory, at))
        return Z80_UNLIKELY;
    if ((int16_t)(self.target - at) <= 0)
        return in_step(memory, self.target, at) ? Z80_PLAINLY : Z80_UNLIKELY;
    return !self.conditional || in_step(memory, at, self.target) ? Z80_LIKELY : Z80_UNLIKELY;
}
