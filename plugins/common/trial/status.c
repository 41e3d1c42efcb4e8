#include "status.h"

#include "terminal/uart.h"

enum { STEPS = 80, NO_PORT = -1 };

/* From the least to the most that a program can make of an answer. */
typedef enum sequel { ASKS_AGAIN, GOES_ON, READS_DATA, WRITES_DATA } sequel;

typedef struct path {
    uint8_t answer;
    int data_port;
    bool answered, done;
    sequel sequel;
    uint32_t hash; /* of the addresses passed */
} path;

static uint8_t in(void *context, uint8_t port) {
    path *self = context;
    self->done = self->answered;
    if (self->answered && port == self->data_port)
        self->sequel = READS_DATA;
    self->answered = true;
    return self->answer;
}

static void out(void *context, uint8_t port, uint8_t value) {
    (void)value;
    path *self = context;
    if (port == self->data_port) {
        self->sequel = WRITES_DATA;
        self->done = true;
    }
}

static path follow(const cpu_core *from, unsigned answer, int data_port) {
    path self = {.answer = (uint8_t)answer, .data_port = data_port, .sequel = GOES_ON};
    cpu_undo undo;
    undo.count = 0;
    cpu_core cpu = *from;
    cpu.undo = &undo, cpu.context = &self, cpu.in = in, cpu.out = out;
    for (unsigned step = 0; step < STEPS && !self.done && !cpu.halted; step++) {
        cpu_step(&cpu);
        self.hash = self.hash * 31 + cpu.pc;
        if (cpu.pc == from->pc) {
            self.sequel = ASKS_AGAIN;
            break;
        }
    }
    cpu_take_back(&cpu);
    return self;
}

/* Whether the program tells `yes` from `no`, and takes them that way round. `transfer` is what may follow a yes. */
static bool tests(path yes, path no, sequel transfer) {
    if (yes.hash == no.hash || no.sequel == transfer)
        return false;
    if (yes.sequel > GOES_ON &&
        yes.sequel != transfer) /* a key may set off printing, but room to print brings no key */
        return transfer == READS_DATA && no.sequel != ASKS_AGAIN;
    return yes.sequel != ASKS_AGAIN || no.sequel == ASKS_AGAIN;
}

/* That bit is another board's key, so only what is read next tells them apart. */
static bool awaits_interrupt(const cpu_core *cpu, const terminal_board *board, path idle) {
    const path pending = follow(cpu, board->idle | UART_PENDING, board->first_port + UART_MASK);
    return pending.sequel == READS_DATA && pending.hash != idle.hash;
}

status_use status_use_of(const cpu_core *cpu, uint8_t port) {
    status_use use = {0};
    const terminal_board *board;
    for (unsigned i = 0; (board = terminal_boards(i)); i++) {
        if (board->status != port || !board->s100)
            continue;
        const path idle = follow(cpu, uart_status(board, false, false), board->data);
        const path key = follow(cpu, uart_status(board, true, false), board->data);
        const path busy = follow(cpu, uart_status(board, false, true), board->data);
        if (board->chip == TERMINAL_TMS5501 && awaits_interrupt(cpu, board, idle))
            return (status_use){.ready = 1u << i, .sure = 1u << i};
        if (idle.sequel == ASKS_AGAIN && key.hash == idle.hash && busy.hash == idle.hash)
            use.blocks |= 1u << i;
        if (tests(key, idle, READS_DATA)) {
            use.key |= 1u << i;
            use.sure |= (unsigned)(key.sequel != idle.sequel) << i;
        }
        if (tests(idle, busy, WRITES_DATA)) {
            use.ready |= 1u << i;
            use.sure |= (unsigned)(idle.sequel != busy.sequel) << i;
        }
    }
    return use;
}

bool status_only_prints(status_use use, const terminal_board *board) {
    for (unsigned i = 0; terminal_boards(i); i++)
        if (terminal_boards(i) == board)
            return (use.ready & ~use.key) >> i & 1;
    return false;
}

uint8_t status_bits_tested(const cpu_core *cpu) {
    const uint32_t none = follow(cpu, 0x00, NO_PORT).hash, all = follow(cpu, 0xff, NO_PORT).hash;
    unsigned bits = 0;
    for (unsigned bit = 1; bit <= 0x80; bit <<= 1)
        if (follow(cpu, bit, NO_PORT).hash != none || follow(cpu, ~bit, NO_PORT).hash != all)
            bits |= bit;
    return (uint8_t)bits;
}
