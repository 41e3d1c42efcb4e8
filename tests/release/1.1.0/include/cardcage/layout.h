/* How pictures lie in a video card's memory, so that a host can put one there, or read one out, for any card.
 *
 *     cardcage_plan_view(configs, count, index, cardcage_layouts(type, 0), CARDCAGE_USUAL_ADDRESS, &view, &error);
 *     cardcage_blank(view.layout, bytes);
 *     ... for each cell, bytes[place.offset] |= code << place.shift ...
 *     ... if view.banked, write view.select; store the bytes at view.address; write view.deselect ...
 *     ... make the writes that cardcage_show gives ...
 */
#ifndef CARDCAGE_LAYOUT_H
#define CARDCAGE_LAYOUT_H

#include "card.h"

#define CARDCAGE_MAX_CODES 16
#define CARDCAGE_MAX_WRITES 40
#define CARDCAGE_USUAL_ADDRESS (-1)

typedef enum cardcage_colouring {
    CARDCAGE_FIXED, /* each code has its one colour */
    CARDCAGE_INK,   /* code 0 is black, and code 1 has a few colours to choose from */
    CARDCAGE_MAPPED /* a colour map gives any code any of the card's colours */
} cardcage_colouring;

typedef struct cardcage_layout {
    const char *name;
    unsigned width, height; /* in cells */
    unsigned bits;          /* of a cell's code: 1 or 4 */
    cardcage_colouring colouring;
    unsigned bytes;
    unsigned address;                                   /* the usual one */
    unsigned first_address, last_address, address_step; /* those allowed; a picture wraps at 64K */
    unsigned left, top, across, down;                   /* the pixels of the card's picture that it covers */
    unsigned mode;                                      /* private */
    const struct cardcage_layout_verbs *verbs;          /* private */
} cardcage_layout;

/* A cell's code is `bits` bits of the byte at `offset`, from bit `shift` up. */
typedef struct cardcage_place {
    unsigned offset, shift;
} cardcage_place;

typedef struct cardcage_write {
    uint8_t port, value;
} cardcage_write;

/* One picture in memory, as one card is to show it. */
typedef struct cardcage_view {
    cardcage_config config;
    const cardcage_layout *layout;
    unsigned address;                     /* as the CPU sees it */
    bool banked;                          /* it lies in a card's RAM, and not in main memory */
    cardcage_write select, deselect;      /* if banked: these bring that RAM into the CPU's view, and take it out */
    uint32_t colours[CARDCAGE_MAX_CODES]; /* 0xRRGGBB of each code; the caller may change them */
} cardcage_view;

/* A card's layouts, the most usual first; null past the last. */
CARDCAGE_API const cardcage_layout *cardcage_layouts(const cardcage_type *type, size_t index);

/* Fills layout->bytes so that every cell has code 0. Not all of them need be zero. */
CARDCAGE_API void cardcage_blank(const cardcage_layout *layout, uint8_t *bytes);

/* Where a cell is. x and y count from the top left, and must be within the layout. */
CARDCAGE_API cardcage_place cardcage_place_of(const cardcage_layout *layout, unsigned x, unsigned y);

/* Finds room for a picture of configs[index], one of a machine's cards: in a card's RAM if some suits, else in main
 * memory. The colours start as a ramp from black to white, or as near to that as the layout allows. */
CARDCAGE_API bool cardcage_plan_view(const cardcage_config *configs, size_t count, size_t index,
                                     const cardcage_layout *layout, int32_t address, cardcage_view *view,
                                     cardcage_error *error);

/* The colour nearest to 0xRRGGBB that a code can be given. */
CARDCAGE_API uint32_t cardcage_nearest_colour(const cardcage_view *view, unsigned code, uint32_t rgb);

/* Gives the writes that put a view on show, each code in its nearest colour, and returns their number. */
CARDCAGE_API size_t cardcage_show(const cardcage_view *view, cardcage_write writes[CARDCAGE_MAX_WRITES]);

/* What the card's registers now choose, whether it is on or off. The layout is null if the card has no video.
 * Of a picture that mixes layouts or pages, this gives the finer layout and the front page. */
CARDCAGE_API cardcage_view cardcage_view_of(const cardcage_card *card);

#endif
