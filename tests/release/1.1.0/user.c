/* A program as someone wrote it against release 1.1.0, whose headers are beside it. It calls every function that they
 * add to those of 1.0.0. Never change it to suit the library.
 *
 * Its argument is a cage's state. With 1.1.0 that file did not exist, and so the program wrote it. */
#include <cardcage/cardcage.h>
#include <cardcage/layout.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(claim) check(claim, #claim)

static const cardcage_time FIELD = CARDCAGE_SECOND / 60;

static uint8_t memory[0x10000];
static uint32_t pixels[128 * 128];
static cardcage_error error;

static void check(bool holds, const char *claim) {
    if (!holds) {
        (void)fprintf(stderr, "not so: %s (%s)\n", claim, error.text);
        exit(EXIT_FAILURE);
    }
}

static void dma_read(void *context, uint16_t address, uint16_t stride, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        bytes[i] = ((uint8_t *)context)[(uint16_t)(address + i * stride)];
}

static cardcage_cage *new_cage(void) {
    const cardcage_host host = {.context = memory, .dma_read = dma_read};
    cardcage_cage *cage = cardcage_cage_init(malloc(CARDCAGE_CAGE_ROOM), CARDCAGE_CAGE_ROOM, &host, 0);
    const cardcage_config sticks = cardcage_defaults(cardcage_find("d7a"));
    CHECK(cardcage_cage_add(cage, "dazzler", &error) && cardcage_cage_fit(cage, &sticks, NULL, &error));
    CHECK(cardcage_cage_add(cage, "48ktp", &error) && cardcage_cage_add(cage, "cyclops", &error));
    CHECK(!cardcage_cage_add(cage, "dazzler", &error) && cardcage_cage_count(cage) == 4);
    return cage;
}

/* Shows a picture whose first cell is bright red, and leaves 5AH in the selected two-port memory. */
static void use_a_cage(cardcage_cage *cage) {
    const cardcage_config *config = cardcage_config_of(cardcage_cage_card(cage, 0));
    const cardcage_layout *layout = cardcage_layouts(config->type, 0);
    cardcage_view view;
    cardcage_write writes[CARDCAGE_MAX_WRITES];
    CHECK(cardcage_plan_view(config, 1, 0, layout, 0x2000, &view, &error) && !view.banked && layout->bytes == 2048);
    CHECK(cardcage_nearest_colour(&view, 9, 0) == 0xff0000);
    cardcage_blank(layout, memory + 0x2000);
    const cardcage_place place = cardcage_place_of(layout, 0, 0);
    memory[0x2000 + place.offset] |= (uint8_t)(9u << place.shift);
    for (size_t i = 0, count = cardcage_show(&view, writes); i < count; i++)
        CHECK(cardcage_cage_out(cage, 0, writes[i].port, writes[i].value));
    CHECK(cardcage_cage_run(cage, FIELD) == cardcage_cage_next_event(cage));
    cardcage_cage_advance(cage, 3 * FIELD);

    const cardcage_card *dazzler = cardcage_cage_card(cage, 0);
    char words[CARDCAGE_MAX_WORDS];
    CHECK(cardcage_showing(dazzler) && cardcage_view_of(dazzler).address == 0x2000);
    CHECK(cardcage_describe(dazzler, true, 0x0e, 0x81, words, sizeof words) && strstr(words, "0200H"));
    CHECK(cardcage_guns(config) == 0xffffff && cardcage_traits(config->type) & CARDCAGE_DEFAULT_CARD);
    CHECK(cardcage_cage_screen(cage, 0) == config->type->video && !cardcage_cage_screen(cage, 1));

    cardcage_cage_joystick(cage, 1, 100, 0, 1);
    CHECK(cardcage_cage_in(cage, 3 * FIELD, 0x19).value == 100 && cardcage_cage_peek(cage, 0x18).value == 0xfe);
    CHECK(!cardcage_cage_write(cage, 0x4000, 0x5a) && cardcage_cage_out(cage, 3 * FIELD, 0x40, 0x20));
    CHECK(cardcage_cage_write(cage, 0x4000, 0x5a) && cardcage_cage_map(cage)->pages[0x40] == 1 << 2);

    static const uint16_t grey = 1234;
    CHECK(cardcage_cage_show_pattern(cage, CARDCAGE_ALL_CARDS, "bars", &error));
    CHECK(cardcage_cage_show_image(cage, 3, &(cardcage_image){&grey, 1, 1}, &error) && !cardcage_cage_interrupt(cage));
}

static void use_a_state(cardcage_cage *running, const char *path) {
    static uint8_t state[1 << 18];
    FILE *file = fopen(path, "rb");
    if (!file) {
        cardcage_cage_save(running, 3 * FIELD, state);
        file = fopen(path, "w+b");
        CHECK(file && fwrite(state, cardcage_cage_state_size(running), 1, file) && !fseek(file, 0, SEEK_SET));
    }
    const size_t size = fread(state, 1, sizeof state, file);
    CHECK(!fclose(file));

    cardcage_cage *cage = new_cage();
    CHECK(cardcage_cage_load(cage, state, size, &error) && cardcage_cage_now(cage) == 3 * FIELD);
    CHECK(cardcage_cage_picture(cage, 0, pixels, NULL) && pixels[0] == 0xff0000 && pixels[2] == 0);
    CHECK(cardcage_cage_read(cage, 0x4000, 0) == 0x5a);
    cardcage_cage_reset(cage, 4 * FIELD);
    CHECK(cardcage_cage_read(cage, 0x4000, 0x11) == 0x11);
    free(cage);
}

static void adopt_a_card(void) {
    const cardcage_config config = cardcage_defaults(cardcage_find("d7a"));
    const size_t size = cardcage_cage_size(NULL, 0);
    cardcage_cage *cage = cardcage_cage_init(malloc(size), size, NULL, 0);
    cardcage_card *card = cardcage_power_on(malloc(config.type->size), &config, &(cardcage_host){0}, 0);
    CHECK(cardcage_cage_adopt(cage, card, &error) && cardcage_cage_check(cage, &error));
    free(cage);
    free(card);
}

static void read_a_program(void) {
    static cardcage_program program;
    const uint8_t file[] = ":0140000009B6\n:00000001FF\n";
    cardcage_program_notes notes = {.size = sizeof notes};
    CHECK(cardcage_read_program_with_notes(&program, "a", file, sizeof file - 1, CARDCAGE_OWN_ADDRESS, &notes, &error));
    CHECK(notes.addressed && !notes.source && program.lowest == 0x4000);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    cardcage_cage *cage = new_cage();
    use_a_cage(cage);
    use_a_state(cage, arguments[1]);
    free(cage);
    adopt_a_card();
    read_a_program();
    return puts("all is as it was") < 0;
}
