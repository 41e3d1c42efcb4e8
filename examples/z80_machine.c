/* A small Z80 computer, made from libz80ex, with a Dazzler and a Cyclops in it. docs/library.md walks through it.
 *
 *     z80_machine PROGRAM PATTERN SECONDS > picture.ppm
 */
#include <cardcage/cardcage.h>
#include <z80ex/z80ex.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DAZZLER, CYCLOPS, CARDS };
enum { CYCLE_NS = 250 };

typedef struct machine {
    Z80EX_CONTEXT *cpu;
    uint8_t ram[0x10000];
    cardcage_card *cards[CARDS];
    const cardcage_pattern *scene;
    cardcage_time now, next_event;
} machine;

static _Noreturn void stop(const char *cause) {
    (void)fprintf(stderr, "z80_machine: %s\n", cause);
    exit(EXIT_FAILURE);
}

/* What the cards borrow from the machine. */

static void dma_read(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    const machine *self = context;
    for (size_t i = 0; i < count; i++)
        bytes[i] = self->ram[(uint16_t)(address + i * stride)];
}

static void dma_write(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    machine *self = context;
    for (size_t i = 0; i < count; i++)
        self->ram[(uint16_t)(address + i)] = bytes[i];
}

static void hold(void *context, cardcage_time when, cardcage_time duration) {
    (void)when;
    ((machine *)context)->now += duration; /* time passes, and the CPU does nothing */
}

static cardcage_time light(void *context, unsigned camera, cardcage_time when, uint16_t *cells) {
    (void)camera;
    const machine *self = context;
    return self->scene->draw(cardcage_config_of(self->cards[CYCLOPS])->type->sensor, when, cells);
}

/* What the CPU sees. Any port access can move a card's next event, so it brings the check forward. */

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context) {
    (void)cpu, (void)m1;
    return ((machine *)context)->ram[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *context) {
    (void)cpu;
    ((machine *)context)->ram[address] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context) {
    (void)cpu;
    machine *self = context;
    uint8_t value = 0xff;
    for (int i = 0; i < CARDS; i++)
        value &= cardcage_in(self->cards[i], self->now, (uint8_t)port).value;
    self->next_event = 0;
    return value;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context) {
    (void)cpu;
    machine *self = context;
    for (int i = 0; i < CARDS; i++)
        cardcage_out(self->cards[i], self->now, (uint8_t)port, value);
    self->next_event = 0;
}

static void fit(machine *self, int slot, const char *spec) {
    const cardcage_host host = {.context = self,
                                .follows_beam = true,
                                .dma_read = dma_read,
                                .dma_write = dma_write,
                                .hold = hold,
                                .light = light};
    cardcage_config config;
    cardcage_error error;
    if (!cardcage_parse(spec, &config, &error))
        stop(error.text);
    self->cards[slot] = cardcage_power_on(malloc(config.type->size), &config, &host, self->now);
    if (!self->cards[slot])
        stop("out of memory");
}

static void load(machine *self, const char *path) {
    static uint8_t contents[CARDCAGE_MAX_PROGRAM_FILE + 1];
    static cardcage_program program;
    cardcage_error error;
    FILE *file = fopen(path, "rb");
    if (!file)
        stop("cannot open the program");
    const size_t size = fread(contents, 1, sizeof contents, file);
    (void)fclose(file);
    if (!cardcage_read_program(&program, path, contents, size, CARDCAGE_OWN_ADDRESS, &error))
        stop(error.text);
    memcpy(self->ram, program.bytes, sizeof self->ram);
    z80ex_set_reg(self->cpu, regPC, program.start);
}

static void run(machine *self, cardcage_time until) {
    while (self->now < until) {
        const cardcage_time cycles = z80ex_step(self->cpu);
        self->now += cycles * CYCLE_NS;
        if (self->now < self->next_event)
            continue;
        self->next_event = CARDCAGE_NEVER;
        for (int i = 0; i < CARDS; i++) {
            cardcage_advance(self->cards[i], self->now);
            const cardcage_time next = cardcage_next_event(self->cards[i]);
            self->next_event = next < self->next_event ? next : self->next_event;
        }
    }
}

static void write_picture(const cardcage_card *card) {
    const cardcage_video *video = cardcage_config_of(card)->type->video;
    const uint16_t *pixels = cardcage_picture_of(card).pixels;
    printf("P6 %u %u 255\n", video->width, video->height);
    for (unsigned i = 0; i < video->width * video->height; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            putchar((int)(video->colour(pixels[i]) >> shift & 0xff));
}

int main(int argc, char **argv) {
    static machine self;
    int32_t seconds;
    if (argc != 4 || !cardcage_number(argv[3], &seconds))
        stop("usage: z80_machine PROGRAM PATTERN SECONDS > picture.ppm");
    for (size_t i = 0; cardcage_patterns(i); i++)
        if (!strcmp(cardcage_patterns(i)->name, argv[2]))
            self.scene = cardcage_patterns(i);
    if (!self.scene)
        stop("no such pattern");

    self.cpu = z80ex_create(read_memory, &self, write_memory, &self, read_port, &self, write_port, &self, NULL, NULL);
    fit(&self, DAZZLER, "dazzler");
    fit(&self, CYCLOPS, "cyclops");
    load(&self, argv[1]);
    run(&self, seconds * CARDCAGE_SECOND);
    write_picture(self.cards[DAZZLER]);

    for (int i = 0; i < CARDS; i++)
        free(self.cards[i]);
    z80ex_destroy(self.cpu);
    return EXIT_SUCCESS;
}
