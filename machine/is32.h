/* Micron IS32 Optic RAM: a 64K dynamic RAM under a quartz lid, in two arrays of 128 rows by 256 columns.
 *
 * Light and leakage drain each cell while it is not refreshed. Sensing a row, to refresh it or to read from it, drives
 * every cell of the row to the nearer side of the threshold: it is charged again, or white for good. Only a read,
 * which writes a 1 back, recharges a white cell.
 */
#ifndef CARDCAGE_IS32_H
#define CARDCAGE_IS32_H

#include "board.h"

enum { IS32_ROWS = 256, IS32_COLUMNS = 256 };

extern const cardcage_sensor cardcage_is32_sensor;

typedef struct is32 {
    bool soaking;
    cardcage_time lit_to;                      /* the light in `light` has been falling since then */
    cardcage_time drained_to[IS32_ROWS];       /* the time up to which a row's `drained` counts */
    uint32_t drained[IS32_ROWS][IS32_COLUMNS]; /* light x microseconds */

    uint32_t threshold, iris;
    cardcage_time light_until;
    uint16_t light[IS32_ROWS][IS32_COLUMNS];
} is32;

/* All of these take times that never go back. */
void cardcage_is32_power_on(is32 *chip, int32_t millivolts, int32_t iris);
void cardcage_is32_advance(is32 *chip, cardcage_card *card, cardcage_time to);
void cardcage_is32_soak(is32 *chip, cardcage_card *card, cardcage_time when, bool soaking);
void cardcage_is32_light_changed(is32 *chip, cardcage_time when);

/* Opens a row for reading. If it is `still_open` from the last read, that has kept it fresh. */
void cardcage_is32_open(is32 *chip, cardcage_card *card, cardcage_time when, unsigned row, bool still_open);

/* Whether a cell of the open row is white. Recharges it. */
static inline bool is32_read(is32 *chip, unsigned row, unsigned column) {
    const bool white = chip->drained[row][column] >= chip->threshold;
    chip->drained[row][column] = 0;
    return white;
}

void cardcage_is32_state(is32 *chip, state_stream *stream);

#endif
