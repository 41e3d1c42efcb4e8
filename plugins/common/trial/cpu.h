/* The trial's 8080 and Z80, on 64K of plain memory.
 *
 * Left out: the Z80's undocumented flags (bits 3 and 5) and those of its block I/O, and NMI. R only stands in for a
 * random number. The 8080 takes the Z80's cycles, which differ from its own by one or two on some instructions.
 */
#ifndef CARDCAGE_TRIAL_CPU_H
#define CARDCAGE_TRIAL_CPU_H

#include "trial.h"

enum { CPU_MEMORY = 0x10000, CPU_UNDO_SIZE = 1024 };

/* Pairs are stored high byte first, but for F and A, so that an opcode's register field indexes the first eight. */
enum { REG_B, REG_C, REG_D, REG_E, REG_H, REG_L, REG_F, REG_A, REG_IX, REG_IY = REG_IX + 2, REGS = REG_IY + 2 };

typedef struct cpu_undo {
    size_t count;
    struct {
        uint16_t address;
        uint8_t value;
    } writes[CPU_UNDO_SIZE];
} cpu_undo;

typedef struct cpu_core {
    uint8_t reg[REGS], other[REG_IX];
    uint16_t pc, sp;
    uint8_t i, mode;
    bool interrupts, halted, z80;
    bool tested_parity; /* some branch has depended on the flag that the two CPUs set differently */
    int64_t cycles, enabled_at;

    uint8_t *memory, *marks;
    uint8_t mark;   /* each write sets these bits in `marks`, */
    cpu_undo *undo; /* unless this is set: then it is noted here */
    void *context;
    uint8_t (*in)(void *context, uint8_t port);
    void (*out)(void *context, uint8_t port, uint8_t value);
} cpu_core;

CARDCAGE_LINKAGE void cpu_set_registers(cpu_core *cpu, const trial_registers *registers);

/* Runs one instruction, or one turn of a block instruction. */
CARDCAGE_LINKAGE void cpu_step(cpu_core *cpu);

CARDCAGE_LINKAGE bool cpu_takes_interrupt(const cpu_core *cpu);

/* `bus` is an RST opcode, or in the Z80's mode 2 the vector. */
CARDCAGE_LINKAGE void cpu_interrupt(cpu_core *cpu, uint8_t bus);

/* Takes back the writes that `undo` has noted. */
CARDCAGE_LINKAGE void cpu_take_back(cpu_core *cpu);

#endif
