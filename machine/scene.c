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
    int64_t sum = 0;
    for (int64_t y = down.from < 0 ? 0 : down.from / UNIT; y * UNIT < down.to && y < image->height; y++) {
        const uint16_t *row = image->pixels + y * image->width;
        int64_t along = 0;
        for (int64_t x = across.from < 0 ? 0 : across.from / UNIT; x * UNIT < across.to && x < image->width; x++)
            along += row[x] * overlap(across, x);
        sum += along * overlap(down, y);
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
