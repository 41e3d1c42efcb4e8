/* A program as someone wrote it against release 1.0.0, whose headers are beside it. It calls every function that they
 * declare. Never change it to suit the library. */
#include <cardcage/cardcage.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(claim) check(claim, #claim)

static const cardcage_time FIELD = CARDCAGE_SECOND / 60;

static uint8_t memory[0x10000];
static cardcage_time held;
static cardcage_error error;

static void check(bool holds, const char *claim) {
    if (!holds) {
        (void)fprintf(stderr, "not so: %s\n", claim);
        exit(EXIT_FAILURE);
    }
}

static void dma_read(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        bytes[i] = ((uint8_t *)context)[(uint16_t)(address + i * stride)];
}

static void hold(void *context, cardcage_time when, cardcage_time duration) {
    (void)context, (void)when;
    held += duration;
}

static cardcage_time light(void *context, unsigned camera, cardcage_time when, uint16_t *cells) {
    (void)context, (void)camera;
    return cardcage_patterns(0)->draw(cardcage_find("reticon")->sensor, when, cells);
}

static cardcage_card *fit(const char *text) {
    const cardcage_host host = {.context = memory, .dma_read = dma_read, .hold = hold, .light = light};
    cardcage_config config;
    CHECK(cardcage_parse(text, &config, &error));
    return cardcage_power_on(malloc(config.type->size), &config, &host, 0);
}

static void use_the_catalogue(void) {
    static const char *const names[] = {"dazzler", "d7a",  "sdi",     "48ktp",  "16ktp",
                                        "cyclops", "dcam", "dcam232", "reticon"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        CHECK(!strcmp(cardcage_catalogue(i)->name, names[i]));
    CHECK(!strncmp(cardcage_version(), "1.", 2));

    const cardcage_config two[] = {cardcage_defaults(cardcage_find("dazzler")),
                                   cardcage_defaults(cardcage_catalogue(0))};
    CHECK(cardcage_check(two, 1, &error) && !cardcage_check(two, 2, &error));
    CHECK(cardcage_ports_of(two).first == 0x0e && cardcage_ports_of(two).writes == 3);
    char text[16];
    int32_t value;
    CHECK(cardcage_number(cardcage_setting(two->type->options, two->option[0], text, sizeof text), &value));
    CHECK(value == 0x0e);
}

static void use_a_dazzler(void) {
    static cardcage_program program;
    uint8_t file[] = ":0140000009B6\n:00000001FF\n";
    CHECK(cardcage_read_program(&program, "dot.hex", file, sizeof file - 1, CARDCAGE_OWN_ADDRESS, &error));
    CHECK(program.lowest == 0x4000 && program.used[0x4000] && !program.com);
    memcpy(memory, program.bytes, sizeof memory);

    cardcage_card *card = fit("dazzler");
    CHECK(cardcage_out(card, 0, 0x0e, 0xa0) && cardcage_out(card, 0, 0x0f, 0x10));
    CHECK(cardcage_next_event(card) <= 2 * FIELD);
    const cardcage_reply foreseen = cardcage_foresee(card, 3 * FIELD, 0x0e);
    cardcage_advance(card, 3 * FIELD);
    CHECK(cardcage_peek(card, 0x0e).value == foreseen.value && foreseen.until > 3 * FIELD && held > 0);
    const cardcage_video *video = cardcage_config_of(card)->type->video;
    CHECK((video->colour(cardcage_picture_of(card).pixels[0]) & 0xffffff) == 0xff0000);

    const size_t size = cardcage_state_size(card);
    uint8_t *state = malloc(size);
    cardcage_save(card, state);
    cardcage_reset(card, 3 * FIELD);
    cardcage_advance(card, 6 * FIELD);
    CHECK((video->colour(cardcage_picture_of(card).pixels[0]) & 0xffffff) == 0);
    CHECK(cardcage_load(card, state, size, &error));
    CHECK((video->colour(cardcage_picture_of(card).pixels[0]) & 0xffffff) == 0xff0000);
    free(state);
    free(card);
}

static void use_a_joystick_and_memory(void) {
    cardcage_card *d7a = fit("d7a"), *sdi = fit("sdi"), *ram = fit("48ktp");
    cardcage_set_input(d7a, 0, 100);
    CHECK(cardcage_in(d7a, 0, 0x19).value == 100);
    cardcage_connect(sdi, ram);
    cardcage_out(ram, 0, 0x40, 0x20);
    const cardcage_memory window = cardcage_window(ram);
    CHECK(window.selected && window.base == 0x4000 && window.size == 0xc000);
    free(d7a);
    free(sdi);
    free(ram);
}

static void use_a_camera(void) {
    static const uint16_t grey = 1234;
    static uint16_t cells[32 * 32];
    cardcage_sample(&(cardcage_image){&grey, 1, 1}, cardcage_find("cyclops")->sensor, cells);
    CHECK(cells[16 * 32 + 16] == grey);

    cardcage_card *card = fit("reticon");
    const cardcage_sensor *sensor = cardcage_config_of(card)->type->sensor;
    const size_t count = (size_t)sensor->plot_width * sensor->plot_height;
    uint32_t *pixels = memset(malloc(count * sizeof *pixels), 0xff, count * sizeof *pixels);
    cardcage_light_changed(card);
    cardcage_advance(card, FIELD);
    cardcage_plot(card, pixels);
    CHECK(pixels[0] <= 0xffffff && pixels[count - 1] <= 0xffffff);
    free(pixels);
    free(card);
}

int main(void) {
    use_the_catalogue();
    use_a_dazzler();
    use_a_joystick_and_memory();
    use_a_camera();
    return puts("all is as it was") < 0;
}
