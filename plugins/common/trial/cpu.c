/* Opcodes are decoded by their octal digits: x, y and z, from the left. `hl` is REG_H, or after a prefix IX or IY. */
#include "cpu.h"

/* Each opcode gets its own copy of the decoder, which the compiler then folds away. */
#define FOLDED static inline __attribute__((always_inline))

enum { CARRY = 0x01, SUBTRACT = 0x02, PARITY = 0x04, HALF = 0x10, ZERO = 0x40, SIGN = 0x80 };
enum { ADD, ADC, SUB, SBC, AND, XOR, OR, CP };
enum { AT_HL = 6, SP_OR_AF = 3 };

/* clang-format off */
static const uint8_t cycles[256] = {
    4, 10,  7,  6,  4,  4,  7,  4,  4, 11,  7,  6,  4,  4,  7,  4,
    8, 10,  7,  6,  4,  4,  7,  4,  7, 11,  7,  6,  4,  4,  7,  4,
    7, 10, 16,  6,  4,  4,  7,  4,  7, 11, 16,  6,  4,  4,  7,  4,
    7, 10, 13,  6, 11, 11, 10,  4,  7, 11, 13,  6,  4,  4,  7,  4,
#define ROW 4, 4, 4, 4, 4, 4, 7, 4
    ROW, ROW, ROW, ROW, ROW, ROW, 7, 7, 7, 7, 7, 7, 4, 7, ROW,
    ROW, ROW, ROW, ROW, ROW, ROW, ROW, ROW,
    5, 10, 10, 10, 10, 11,  7, 11,  5, 10, 10,  8, 10, 17,  7, 11,
    5, 10, 10, 11, 10, 11,  7, 11,  5,  4, 10, 11, 10,  4,  7, 11,
    5, 10, 10, 19, 10, 11,  7, 11,  5,  4, 10,  4, 10,  8,  7, 11,
    5, 10, 10,  4, 10, 11,  7, 11,  5,  6, 10,  4, 10,  4,  7, 11,
};
/* clang-format on */

FOLDED uint8_t load(const cpu_core *cpu, unsigned address) {
    return cpu->memory[address % CPU_MEMORY];
}

FOLDED void store(cpu_core *cpu, unsigned address, unsigned value) {
    address %= CPU_MEMORY;
    if (!cpu->undo) {
        cpu->marks[address] |= cpu->mark;
    } else if (cpu->undo->count < CPU_UNDO_SIZE) {
        cpu->undo->writes[cpu->undo->count].address = (uint16_t)address;
        cpu->undo->writes[cpu->undo->count++].value = cpu->memory[address];
    } else {
        return;
    }
    cpu->memory[address] = (uint8_t)value;
}

FOLDED uint16_t load_word(const cpu_core *cpu, unsigned address) {
    return (uint16_t)(load(cpu, address) | load(cpu, address + 1) << 8);
}

static void store_word(cpu_core *cpu, unsigned address, unsigned value) {
    store(cpu, address, value);
    store(cpu, address + 1, value >> 8);
}

FOLDED uint8_t fetch(cpu_core *cpu) {
    return cpu->memory[cpu->pc++];
}

FOLDED uint16_t fetch_word(cpu_core *cpu) {
    cpu->pc += 2;
    return load_word(cpu, cpu->pc - 2u);
}

FOLDED void push(cpu_core *cpu, unsigned value) {
    cpu->sp -= 2;
    store_word(cpu, cpu->sp, value);
}

FOLDED uint16_t pop(cpu_core *cpu) {
    cpu->sp += 2;
    return load_word(cpu, cpu->sp - 2u);
}

FOLDED void call(cpu_core *cpu, unsigned address) {
    push(cpu, cpu->pc);
    cpu->pc = (uint16_t)address;
}

FOLDED uint16_t word(const uint8_t *pair) {
    return (uint16_t)(pair[0] << 8 | pair[1]);
}

FOLDED void set_word(uint8_t *pair, unsigned value) {
    pair[0] = (uint8_t)(value >> 8);
    pair[1] = (uint8_t)value;
}

/* BC, DE, HL or SP. */
FOLDED uint16_t pair(const cpu_core *cpu, unsigned p, unsigned hl) {
    return p == SP_OR_AF ? cpu->sp : word(cpu->reg + (2 * p == REG_H ? hl : 2 * p));
}

FOLDED void set_pair(cpu_core *cpu, unsigned p, unsigned hl, unsigned value) {
    if (p == SP_OR_AF)
        cpu->sp = (uint16_t)value;
    else
        set_word(cpu->reg + (2 * p == REG_H ? hl : 2 * p), value);
}

static void exchange(uint8_t *a, uint8_t *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint8_t kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

FOLDED uint8_t *reg(cpu_core *cpu, unsigned r, unsigned hl) {
    return cpu->reg + (r == REG_H || r == REG_L ? hl + r - REG_H : r);
}

/* The address that (HL) stands for. */
FOLDED unsigned operand_address(cpu_core *cpu, unsigned hl) {
    if (hl == REG_H)
        return word(cpu->reg + hl);
    cpu->cycles += 8;
    return (uint16_t)(word(cpu->reg + hl) + (int8_t)fetch(cpu));
}

FOLDED void set_flags(cpu_core *cpu, unsigned kept, unsigned flags) {
    cpu->reg[REG_F] = (uint8_t)((cpu->reg[REG_F] & kept) | flags);
}

FOLDED unsigned sign_zero(unsigned value) {
    return (value & SIGN) | (value & 0xff ? 0 : ZERO);
}

FOLDED unsigned parity(unsigned value) {
    return __builtin_parity(value & 0xff) ? 0 : PARITY;
}

/* Sets every flag. The 8080 gives parity for overflow, and a half carry for a half borrow. */
FOLDED uint8_t sum(cpu_core *cpu, unsigned a, unsigned b, unsigned carry, bool subtract) {
    const unsigned result = subtract ? a - b - carry : a + b + carry, carries = a ^ b ^ result;
    const unsigned flags = sign_zero(result) | (carries & HALF) | (result >> 8 & CARRY);
    if (cpu->z80)
        set_flags(cpu, 0, flags | ((carries >> 5 ^ carries >> 6) & PARITY) | (subtract ? SUBTRACT : 0));
    else
        set_flags(cpu, 0, (flags ^ (subtract ? HALF : 0)) | parity(result));
    return (uint8_t)result;
}

FOLDED uint8_t count(cpu_core *cpu, unsigned value, bool down) {
    const unsigned carry = cpu->reg[REG_F] & CARRY;
    const uint8_t result = sum(cpu, value, 1, 0, down);
    set_flags(cpu, ~(unsigned)CARRY, carry);
    return result;
}

FOLDED void alu(cpu_core *cpu, unsigned operation, unsigned value) {
    const unsigned a = cpu->reg[REG_A], carry = operation == ADC || operation == SBC ? cpu->reg[REG_F] & CARRY : 0;
    if (operation == CP) {
        sum(cpu, a, value, 0, true);
    } else if (operation < AND) {
        cpu->reg[REG_A] = sum(cpu, a, value, carry, operation >= SUB);
    } else {
        const unsigned result = operation == AND ? a & value : operation == XOR ? a ^ value : a | value;
        const unsigned half = operation != AND ? 0 : cpu->z80 ? HALF : (a | value) << 1 & HALF;
        set_flags(cpu, 0, sign_zero(result) | parity(result) | half);
        cpu->reg[REG_A] = (uint8_t)result;
    }
}

/* RLC, RRC, RL, RR, SLA, SRA, SLL or SRL. The carry is bit 8 of the result. */
FOLDED unsigned shifted(const cpu_core *cpu, unsigned y, unsigned value) {
    const unsigned carry = cpu->reg[REG_F] & CARRY;
    const unsigned entering[] = {value >> 7, value & 1, carry, carry, 0, value >> 7, 1, 0};
    return y & 1 ? value >> 1 | entering[y] << 7 | (value & 1) << 8 : value << 1 | entering[y];
}

static void decimal_adjust(cpu_core *cpu) {
    const unsigned a = cpu->reg[REG_A], f = cpu->reg[REG_F], subtract = cpu->z80 ? f & SUBTRACT : 0;
    const unsigned carry = f & CARRY || a > 0x99, fix = (f & HALF || (a & 15) > 9 ? 0x06u : 0) | (carry ? 0x60u : 0);
    const unsigned result = subtract ? a - fix : a + fix;
    cpu->reg[REG_A] = (uint8_t)result;
    set_flags(cpu, 0, sign_zero(result) | parity(result) | ((a ^ result) & HALF) | subtract | carry);
}

/* The rotations of A, then DAA, CPL, SCF and CCF. */
FOLDED void accumulator(cpu_core *cpu, unsigned y) {
    const unsigned kept = SIGN | ZERO | PARITY | (cpu->z80 ? 0 : HALF), carry = cpu->reg[REG_F] & CARRY;
    if (y < 4) {
        const unsigned result = shifted(cpu, y, cpu->reg[REG_A]);
        cpu->reg[REG_A] = (uint8_t)result;
        set_flags(cpu, kept, result >> 8);
    } else if (y == 4) {
        decimal_adjust(cpu);
    } else if (y == 5) {
        cpu->reg[REG_A] ^= 0xff;
        set_flags(cpu, 0xff, cpu->z80 ? HALF | SUBTRACT : 0);
    } else {
        set_flags(cpu, kept, y == 6 || !carry ? CARRY : cpu->z80 ? HALF : 0);
    }
}

FOLDED bool holds(cpu_core *cpu, unsigned condition) {
    const unsigned flag = (const uint8_t[]){ZERO, CARRY, PARITY, SIGN}[condition >> 1];
    if (flag == PARITY)
        cpu->tested_parity = true;
    return ((cpu->reg[REG_F] & flag) != 0) == (condition & 1);
}

/* NOP, EX AF, DJNZ and JR, which are all NOP to the 8080. */
FOLDED void relative(cpu_core *cpu, unsigned y) {
    if (!y || !cpu->z80)
        return;
    if (y == 1) {
        exchange(cpu->reg + REG_F, cpu->other + REG_F, 2);
        return;
    }
    const int8_t distance = (int8_t)fetch(cpu);
    if (y == 2 ? --cpu->reg[REG_B] != 0 : y == 3 || holds(cpu, y & 3)) {
        cpu->pc = (uint16_t)(cpu->pc + distance);
        cpu->cycles += 5;
    }
}

FOLDED void add_pair(cpu_core *cpu, unsigned hl, unsigned value) {
    const unsigned a = word(cpu->reg + hl), result = a + value;
    set_word(cpu->reg + hl, result);
    if (cpu->z80)
        set_flags(cpu, SIGN | ZERO | PARITY, ((a ^ value ^ result) >> 8 & HALF) | result >> 16);
    else
        set_flags(cpu, ~(unsigned)CARRY, result >> 16);
}

FOLDED void indirect(cpu_core *cpu, unsigned p, bool loads, unsigned hl) {
    const unsigned address = p < 2 ? pair(cpu, p, hl) : fetch_word(cpu);
    if (p == 2 && loads)
        set_word(cpu->reg + hl, load_word(cpu, address));
    else if (p == 2)
        store_word(cpu, address, word(cpu->reg + hl));
    else if (loads)
        cpu->reg[REG_A] = load(cpu, address);
    else
        store(cpu, address, cpu->reg[REG_A]);
}

FOLDED void first_quarter(cpu_core *cpu, unsigned y, unsigned z, unsigned hl) {
    const unsigned p = y >> 1;
    if (z == 0) {
        relative(cpu, y);
    } else if (z == 1 && y & 1) {
        add_pair(cpu, hl, pair(cpu, p, hl));
    } else if (z == 1) {
        set_pair(cpu, p, hl, fetch_word(cpu));
    } else if (z == 2) {
        indirect(cpu, p, y & 1, hl);
    } else if (z == 3) {
        set_pair(cpu, p, hl, pair(cpu, p, hl) + (y & 1 ? 0xffffu : 1u));
    } else if (z == 7) {
        accumulator(cpu, y);
    } else if (y == AT_HL) {
        const unsigned address = operand_address(cpu, hl);
        store(cpu, address, z == 6 ? fetch(cpu) : count(cpu, load(cpu, address), z == 5));
        cpu->cycles -= z == 6 && hl != REG_H ? 3 : 0;
    } else {
        *reg(cpu, y, hl) = z == 6 ? fetch(cpu) : count(cpu, *reg(cpu, y, hl), z == 5);
    }
}

FOLDED void move(cpu_core *cpu, unsigned to, unsigned from, unsigned hl) {
    if (to == AT_HL && from == AT_HL)
        cpu->halted = true;
    else if (to == AT_HL)
        store(cpu, operand_address(cpu, hl), cpu->reg[from]);
    else if (from == AT_HL)
        cpu->reg[to] = load(cpu, operand_address(cpu, hl));
    else
        *reg(cpu, to, hl) = *reg(cpu, from, hl);
}

/* After CBH: shifts, BIT, RES and SET. */
static void bits(cpu_core *cpu, unsigned hl) {
    const unsigned address = operand_address(cpu, hl), op = fetch(cpu), x = op >> 6, y = op >> 3 & 7, z = op & 7;
    const bool in_memory = z == AT_HL || hl != REG_H;
    unsigned value = in_memory ? load(cpu, address) : cpu->reg[z];
    cpu->cycles += (!in_memory ? 0 : x == 1 ? 4 : 7) - (hl == REG_H ? 0 : 4);
    if (x == 1) {
        value &= 1u << y;
        set_flags(cpu, CARRY, sign_zero(value) | parity(value) | HALF);
        return;
    }
    value = x == 0 ? shifted(cpu, y, value) : x == 2 ? value & ~(1u << y) : value | 1u << y;
    if (x == 0)
        set_flags(cpu, 0, sign_zero(value) | parity(value) | value >> 8);
    if (in_memory)
        store(cpu, address, value);
    if (z != AT_HL)
        cpu->reg[z] = (uint8_t)value;
}

/* LDI, CPI, INI and OUTI, with their downward and repeating forms. */
static void block(cpu_core *cpu, unsigned y, unsigned z) {
    const unsigned step = y & 1 ? 0xffff : 1, at = word(cpu->reg + REG_H), carry = cpu->reg[REG_F] & CARRY;
    set_word(cpu->reg + REG_H, at + step);
    set_word(cpu->reg + REG_B, word(cpu->reg + REG_B) - (z < 2 ? 1u : 0x100u));
    bool more = z < 2 ? word(cpu->reg + REG_B) : cpu->reg[REG_B];
    if (z == 0) {
        store(cpu, word(cpu->reg + REG_D), load(cpu, at));
        set_word(cpu->reg + REG_D, word(cpu->reg + REG_D) + step);
        set_flags(cpu, SIGN | ZERO | CARRY, more ? PARITY : 0);
    } else if (z == 1) {
        const bool differs = sum(cpu, cpu->reg[REG_A], load(cpu, at), 0, true);
        set_flags(cpu, SIGN | ZERO | HALF | SUBTRACT, (more ? PARITY : 0) | carry);
        more = more && differs;
    } else {
        if (z == 2)
            store(cpu, at, cpu->in(cpu->context, cpu->reg[REG_C]));
        else
            cpu->out(cpu->context, cpu->reg[REG_C], load(cpu, at));
        set_flags(cpu, CARRY, sign_zero(cpu->reg[REG_B]) | SUBTRACT);
    }
    cpu->cycles += 8;
    if (y & 2 && more) {
        cpu->pc -= 2;
        cpu->cycles += 5;
    }
}

static void sum_pair(cpu_core *cpu, unsigned value, bool subtract) {
    uint8_t *hl = cpu->reg + REG_H;
    hl[1] = sum(cpu, hl[1], value & 0xff, cpu->reg[REG_F] & CARRY, subtract);
    hl[0] = sum(cpu, hl[0], value >> 8, cpu->reg[REG_F] & CARRY, subtract);
    set_flags(cpu, hl[1] ? ~(unsigned)ZERO : 0xff, 0);
    cpu->cycles += 7;
}

/* Loads of I and R, then RRD and RLD. */
static void special(cpu_core *cpu, unsigned y) {
    uint8_t *a = cpu->reg + REG_A;
    cpu->cycles += y < 4 ? 1 : y < 6 ? 10 : 0;
    if (y == 0) {
        cpu->i = *a;
    } else if (y == 2 || y == 3) {
        *a = y == 2 ? cpu->i : (uint8_t)(cpu->cycles / 7 & 0x7f);
        set_flags(cpu, CARRY, sign_zero(*a) | (cpu->interrupts ? PARITY : 0));
    } else if (y == 4 || y == 5) {
        const unsigned at = word(cpu->reg + REG_H), value = load(cpu, at), digit = *a & 15u;
        store(cpu, at, y == 4 ? digit << 4 | value >> 4 : value << 4 | digit);
        *a = (uint8_t)((*a & 0xf0u) | (y == 4 ? value & 15 : value >> 4));
        set_flags(cpu, CARRY, sign_zero(*a) | parity(*a));
    }
}

/* After EDH. */
static void extended(cpu_core *cpu) {
    const unsigned op = fetch(cpu), y = op >> 3 & 7, z = op & 7;
    if ((op & 0xe4) == 0xa0)
        block(cpu, y, z);
    if (op >> 6 != 1)
        return;
    if (z == 0) {
        const uint8_t value = cpu->in(cpu->context, cpu->reg[REG_C]);
        if (y != AT_HL)
            cpu->reg[y] = value;
        set_flags(cpu, CARRY, sign_zero(value) | parity(value));
    } else if (z == 1) {
        cpu->out(cpu->context, cpu->reg[REG_C], y == AT_HL ? 0 : cpu->reg[y]);
    } else if (z == 2) {
        sum_pair(cpu, pair(cpu, y >> 1, REG_H), !(y & 1));
    } else if (z == 3 && y & 1) {
        set_pair(cpu, y >> 1, REG_H, load_word(cpu, fetch_word(cpu)));
    } else if (z == 3) {
        store_word(cpu, fetch_word(cpu), pair(cpu, y >> 1, REG_H));
    } else if (z == 4) {
        cpu->reg[REG_A] = sum(cpu, 0, cpu->reg[REG_A], 0, true);
    } else if (z == 5) {
        cpu->pc = pop(cpu);
    } else if (z == 6) {
        cpu->mode = (uint8_t)(y & 2 ? (y & 3) - 1 : 0);
    } else {
        special(cpu, y);
    }
    cpu->cycles += z < 2 ? 4 : z == 3 ? 12 : z == 5 ? 6 : 0;
}

/* The last quarter's opcodes that follow no pattern. The 8080 reads the Z80's prefixes as JMP, RET and CALL. */
FOLDED void single(cpu_core *cpu, unsigned op, unsigned hl) {
    if (op == 0xc3 || (op == 0xcb && !cpu->z80)) {
        cpu->pc = fetch_word(cpu);
    } else if (op == 0xc9 || (op == 0xd9 && !cpu->z80)) {
        cpu->pc = pop(cpu);
    } else if (op == 0xcd || ((op & 7) == 5 && !cpu->z80)) {
        call(cpu, fetch_word(cpu));
    } else if (op == 0xcb) {
        bits(cpu, hl);
    } else if (op == 0xed) {
        extended(cpu);
    } else if (op == 0xd9) {
        exchange(cpu->reg, cpu->other, REG_F);
    } else if (op == 0xd3) {
        cpu->out(cpu->context, fetch(cpu), cpu->reg[REG_A]);
    } else if (op == 0xdb) {
        cpu->reg[REG_A] = cpu->in(cpu->context, fetch(cpu));
    } else if (op == 0xe3) {
        const unsigned top = pop(cpu);
        push(cpu, word(cpu->reg + hl));
        set_word(cpu->reg + hl, top);
    } else if (op == 0xeb) {
        exchange(cpu->reg + REG_D, cpu->reg + REG_H, 2);
    } else if (op == 0xe9) {
        cpu->pc = word(cpu->reg + hl);
    } else if (op == 0xf9) {
        cpu->sp = word(cpu->reg + hl);
    } else {
        cpu->interrupts = op == 0xfb;
        cpu->enabled_at = cpu->cycles;
    }
}

FOLDED void last_quarter(cpu_core *cpu, unsigned op, unsigned hl) {
    const unsigned y = op >> 3 & 7, z = op & 7;
    if (z == 0) {
        if (holds(cpu, y)) {
            cpu->pc = pop(cpu);
            cpu->cycles += 6;
        }
    } else if (z == 2) {
        const uint16_t to = fetch_word(cpu);
        cpu->pc = holds(cpu, y) ? to : cpu->pc;
    } else if (z == 4) {
        const uint16_t to = fetch_word(cpu);
        if (holds(cpu, y)) {
            call(cpu, to);
            cpu->cycles += 7;
        }
    } else if (z == 6) {
        alu(cpu, y, fetch(cpu));
    } else if (z == 7) {
        call(cpu, 8 * y);
    } else if (z == 3 || y & 1) {
        single(cpu, op, hl);
    } else if (y >> 1 != SP_OR_AF) {
        z == 1 ? set_pair(cpu, y >> 1, hl, pop(cpu)) : push(cpu, pair(cpu, y >> 1, hl));
    } else if (z == 1) {
        cpu->reg[REG_F] = load(cpu, cpu->sp++);
        cpu->reg[REG_A] = load(cpu, cpu->sp++);
    } else {
        push(cpu, (unsigned)cpu->reg[REG_A] << 8 | (cpu->z80 ? cpu->reg[REG_F] : (cpu->reg[REG_F] & 0xd5u) | 0x02));
    }
}

FOLDED void execute(cpu_core *cpu, unsigned op, unsigned hl) {
    const unsigned x = op >> 6, y = op >> 3 & 7, z = op & 7;
    cpu->cycles += cycles[op];
    if (x == 0)
        first_quarter(cpu, y, z, hl);
    else if (x == 1)
        move(cpu, y, z, hl);
    else if (x == 2)
        alu(cpu, y, z == AT_HL ? load(cpu, operand_address(cpu, hl)) : *reg(cpu, z, hl));
    else
        last_quarter(cpu, op, hl);
}

static bool is_index_prefix(const cpu_core *cpu, unsigned op) {
    return (op | 0x20) == 0xfd && cpu->z80;
}

/* A prefix before another has no effect. */
static void indexed(cpu_core *cpu, unsigned hl) {
    cpu->cycles += 4;
    if (!is_index_prefix(cpu, load(cpu, cpu->pc)))
        execute(cpu, fetch(cpu), hl);
}

#define ONE(op)                                                                                                        \
    case op:                                                                                                           \
        is_index_prefix(cpu, op) ? indexed(cpu, (op)&0x20 ? REG_IY : REG_IX) : execute(cpu, op, REG_H);                \
        break;
#define OF_4(op) ONE(op) ONE((op) + 1) ONE((op) + 2) ONE((op) + 3)
#define OF_16(op) OF_4(op) OF_4((op) + 4) OF_4((op) + 8) OF_4((op) + 12)
#define OF_64(op) OF_16(op) OF_16((op) + 16) OF_16((op) + 32) OF_16((op) + 48)

void cpu_step(cpu_core *cpu) {
    switch (fetch(cpu)) { OF_64(0x00) OF_64(0x40) OF_64(0x80) OF_64(0xc0) default : break; }
}

bool cpu_takes_interrupt(const cpu_core *cpu) {
    return cpu->interrupts && cpu->cycles != cpu->enabled_at;
}

void cpu_interrupt(cpu_core *cpu, uint8_t bus) {
    cpu->interrupts = cpu->halted = false;
    cpu->cycles += cpu->mode == 2 ? 19 : 13;
    call(cpu, cpu->mode == 2 ? load_word(cpu, (unsigned)cpu->i << 8 | bus) : cpu->mode ? 0x38u : bus & 0x38u);
}

void cpu_take_back(cpu_core *cpu) {
    for (cpu_undo *undo = cpu->undo; undo->count; undo->count--)
        cpu->memory[undo->writes[undo->count - 1].address] = undo->writes[undo->count - 1].value;
}

static void set_bank(uint8_t *bank, unsigned af, unsigned bc, unsigned de, unsigned hl) {
    set_word(bank + REG_B, bc);
    set_word(bank + REG_D, de);
    set_word(bank + REG_H, hl);
    bank[REG_F] = (uint8_t)af;
    bank[REG_A] = (uint8_t)(af >> 8);
}

void cpu_set_registers(cpu_core *cpu, const trial_registers *from) {
    set_bank(cpu->reg, from->af, from->bc, from->de, from->hl);
    set_bank(cpu->other, from->af2, from->bc2, from->de2, from->hl2);
    set_word(cpu->reg + REG_IX, from->ix);
    set_word(cpu->reg + REG_IY, from->iy);
    cpu->pc = from->pc, cpu->sp = from->sp;
    cpu->i = from->i, cpu->mode = cpu->z80 ? from->interrupt_mode : 0;
    cpu->interrupts = from->interrupts, cpu->halted = from->halted;
    cpu->enabled_at = -1;
}
