/* Measures the library for `cardcage bench`. Each line of output is a name and a ratio of two times from this run. */
#include <cardcage/cardcage.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 60 };

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void keep_least(double *least, double began) {
    const double took = seconds() - began;
    *least = *least == 0 || took < *least ? took : *least;
}

static void *need(void *memory) {
    if (!memory)
        exit(EXIT_FAILURE);
    return memory;
}

static cardcage_card *fit(const char *name) {
    const cardcage_config config = cardcage_defaults(cardcage_find(name));
    return need(cardcage_power_on(malloc(config.type->size), &config, NULL, 0));
}

/* A whole frame in which every byte of the buffer has changed, against a memcpy of the picture that results. */
static double sdi_redraw(void) {
    cardcage_card *sdi = fit("sdi"), *memory = fit("48ktp");
    const cardcage_video *video = cardcage_config_of(sdi)->type->video;
    const cardcage_memory buffer = cardcage_window(memory);
    const size_t size = sizeof(uint16_t) * video->width * video->height;
    const cardcage_time frame = 2 * CARDCAGE_SECOND * video->total_dots * video->total_lines / video->dot_clock + 1;
    void *copy = need(malloc(size)), *(*volatile move)(void *, const void *, size_t) = memcpy;
    cardcage_connect(sdi, memory);
    for (unsigned code = 0; code < 16; code++) {
        cardcage_out(sdi, 0, 0x80, (uint8_t)(code * 0x11));
        cardcage_out(sdi, 0, 0x81, (uint8_t)(code * 0x35));
    }
    cardcage_out(sdi, 0, 0x82, 0xc0);
    cardcage_out(sdi, 0, 0x83, 0x01);

    double redraw = 0, copying = 0;
    for (uint32_t round = 1; round <= ROUNDS; round++) {
        for (uint32_t at = 0; at < buffer.size; at++)
            buffer.bytes[at] = (uint8_t)((at * 2654435761u >> 24) + round);
        double began = seconds();
        cardcage_advance(sdi, round * frame);
        keep_least(&redraw, began);
        began = seconds();
        move(copy, cardcage_picture_of(sdi).pixels, size);
        keep_least(&copying, began);
    }
    free(copy);
    free(memory);
    free(sdi);
    return redraw / copying;
}

static double sampling(const cardcage_sensor *sensor, unsigned width, unsigned height) {
    uint16_t *pixels = need(malloc(sizeof *pixels * width * height));
    uint16_t *cells = need(malloc(sizeof *cells * sensor->width * sensor->height * sensor->arrays));
    for (size_t i = 0; i < (size_t)width * height; i++)
        pixels[i] = (uint16_t)i;
    double least = 0;
    for (int round = 0; round < ROUNDS / 4; round++) {
        const double began = seconds();
        cardcage_sample(&(cardcage_image){pixels, width, height}, sensor, cells);
        keep_least(&least, began);
    }
    free(cells);
    free(pixels);
    return least;
}

/* Ten times the pixels, in the same shape, on whichever sensor suffers most. */
static double scene_growth(void) {
    double worst = 0;
    for (size_t i = 0; cardcage_catalogue(i); i++) {
        const cardcage_sensor *sensor = cardcage_catalogue(i)->sensor;
        const double ratio = sensor ? sampling(sensor, 2023, 1518) / sampling(sensor, 640, 480) : 0;
        worst = ratio > worst ? ratio : worst;
    }
    return worst;
}

int main(void) {
    printf("redraw %.2f\n", sdi_redraw());
    printf("scene %.2f\n", scene_growth());
    return EXIT_SUCCESS;
}
