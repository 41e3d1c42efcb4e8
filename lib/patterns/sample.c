/* The scene sampler: lays an image on a sensor's cells. */
#include <cardcage/scene.h>

/* Places in the image are in 256ths of a pixel. */
enum { UNIT = 256 };

typedef struct span {
    int64_t from, to;
} span;

/* Where cell `index` of `cells` lies, when they are `pitch` pixels apart and centred on `pixels`. */
static span cell_span(int index, unsigned cells, double pitch, unsigned pixels) {
    const double edge = pixels / 2.0 + (index - cells / 2.0) * pitch;
    const span place = {(int64_t)(edge * UNIT), (int64_t)((edge + pitch) * UNIT)};
    return (span){place.from, place.to > place.from ? place.to : place.from + 1};
}

static int64_t overlap(span place, int64_t pixel) {
    const int64_t from = pixel * UNIT, to = from + UNIT;
    return (place.to < to ? place.to : to) - (place.from > from ? place.from : from);
}

static uint16_t average(const cardcage_image *image, span across, span down) {
    const int64_t first = across.from < 0 ? 0 : across.from / UNIT, end = (across.to + UNIT - 1) / UNIT;
    const int64_t last = (end < image->width ? end : image->width) - 1;
    int64_t sum = 0;
    for (int64_t y = down.from < 0 ? 0 : down.from / UNIT; first <= last && y * UNIT < down.to && y < image->height;
         y++) {
        const uint16_t *row = image->pixels + y * image->width;
        int64_t whole = 0; /* only the pixels at the two ends are cut */
        for (int64_t x = first + 1; x < last; x++)
            whole += row[x];
        const int64_t ends =
            row[first] * overlap(across, first) + (last > first ? row[last] * overlap(across, last) : 0);
        sum += (whole * UNIT + ends) * overlap(down, y);
    }
    const int64_t area = (across.to - across.from) * (down.to - down.from);
    return (uint16_t)((sum + area / 2) / area);
}

void cardcage_sample(const cardcage_image *image, const cardcage_sensor *sensor, uint16_t *cells) {
    double pitch_x = 1, pitch_y = 1;
    if (image->width != sensor->width || image->height != sensor->height) {
        const double fit_x = (double)image->width / sensor->width / sensor->cell_width;
        const double fit_y = (double)image->height / sensor->height / sensor->cell_height;
        const double scale = fit_x < fit_y ? fit_x : fit_y;
        pitch_x = scale * sensor->cell_width;
        pitch_y = scale * sensor->cell_height;
    }
    for (unsigned array = 0; array < sensor->arrays; array++) {
        const int above = (int)((sensor->arrays - 1 - array) * (sensor->height + sensor->gap));
        for (int y = 0; y < (int)sensor->height; y++) {
            const span down = cell_span(y - above, sensor->height, pitch_y, image->height);
            for (int x = 0; x < (int)sensor->width; x++)
                *cells++ = average(image, cell_span(x, sensor->width, pitch_x, image->width), down);
        }
    }
}
