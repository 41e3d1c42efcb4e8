#include "fit.h"

#include "system/system.h"

#include <cardcage/scene.h>

#include <stdlib.h>

cardcage_sensor scene_sensor_of(scene_shape screen) {
    return (cardcage_sensor){.width = screen.width,
                             .height = screen.height,
                             .cell_width = screen.aspect_x * screen.height,
                             .cell_height = screen.aspect_y * screen.width,
                             .arrays = 1};
}

size_t scene_cell_count(const cardcage_sensor *sensor) {
    return (size_t)sensor->width * sensor->height * sensor->arrays;
}

/* Wide pixels on square cells are the same as square pixels on narrow cells. */
static cardcage_sensor for_square_pixels(cardcage_sensor sensor, double pixel_shape) {
    enum { LONGER = 1 << 20 };
    if (pixel_shape == 1)
        return sensor;
    const double shape = sensor.cell_width / pixel_shape / sensor.cell_height;
    const double shorter = LONGER * (shape < 1 ? shape : 1 / shape);
    sensor.cell_width = sensor.cell_height = LONGER;
    *(shape < 1 ? &sensor.cell_width : &sensor.cell_height) = shorter < 1 ? 1 : (unsigned)shorter;
    return sensor;
}

/* Grey is Rec. 601's luma. */
static void take_plane(const picture_image *picture, unsigned planes, unsigned gun, uint16_t *plane) {
    const uint16_t *rgb = picture->samples;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++, rgb += SCENE_GUNS)
        plane[i] = planes == SCENE_GUNS ? rgb[gun] : (uint16_t)((299u * rgb[0] + 587u * rgb[1] + 114u * rgb[2]) / 1000);
}

void scene_fit(const picture_image *picture, const cardcage_sensor *sensor, unsigned planes, uint16_t *cells) {
    const cardcage_sensor shaped = for_square_pixels(*sensor, picture->pixel_shape);
    uint16_t *plane = picture->channels == 1 ? NULL : system_allocate(sizeof *plane * picture->width * picture->height);
    for (unsigned gun = 0; gun < planes; gun++) {
        if (plane)
            take_plane(picture, planes, gun, plane);
        cardcage_sample(&(cardcage_image){plane ? plane : picture->samples, picture->width, picture->height}, &shaped,
                        cells + gun * scene_cell_count(sensor));
    }
    free(plane);
}

void scene_planes_to_rgb(const uint16_t *cells, size_t count, uint8_t *rgb) {
    for (size_t i = 0; i < count; i++)
        for (size_t gun = 0; gun < SCENE_GUNS; gun++)
            *rgb++ = (uint8_t)(cells[gun * count + i] >> 8);
}
