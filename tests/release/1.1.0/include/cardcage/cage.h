/* A cage holds a machine's cards, and does what every emulator would otherwise write for itself.
 *
 *     cardcage_cage *cage = cardcage_cage_init(malloc(CARDCAGE_CAGE_ROOM), CARDCAGE_CAGE_ROOM, &host, 0);
 *     cardcage_cage_add(cage, "dazzler", &error);
 *
 * A cage and its cards live wholly in the storage that it is given, which must not move. There is nothing to shut down.
 * Cards are numbered from 0, in the order in which they came. Callbacks must not call the cage.
 * A call that takes a time first runs what is due by then; a time earlier than the last counts as the last.
 */
#ifndef CARDCAGE_CAGE_H
#define CARDCAGE_CAGE_H

#include "card.h"
#include "scene.h"

typedef struct cardcage_cage cardcage_cage;

/* Storage enough for a cage with one card of each kind. */
#define CARDCAGE_CAGE_ROOM ((size_t)4 << 20)

/* The storage that a cage needs for exactly these cards. Adopted cards need none, so count may be 0. */
CARDCAGE_API size_t cardcage_cage_size(const cardcage_config *configs, size_t count);

/* Builds an empty cage in storage aligned as by malloc. Null if there is too little, or the time is out of range.
 * The host may be null. Its `interrupt` follows the OR of all the cards' lines. If it has no `light`, cameras see the
 * first of scene.h's patterns. */
CARDCAGE_API cardcage_cage *cardcage_cage_init(void *storage, size_t size, const cardcage_host *host,
                                               cardcage_time now);

/* Cards. One that is refused leaves the cage as it was. */

/* Powers on "NAME[,key=value...]", unless it clashes with a card that is there, and connects its cables. */
CARDCAGE_API bool cardcage_cage_add(cardcage_cage *cage, const char *text, cardcage_error *error);

/* The same from a config. If `own` is not null, this card calls that host and not the cage's. */
CARDCAGE_API bool cardcage_cage_fit(cardcage_cage *cage, const cardcage_config *config, const cardcage_host *own,
                                    cardcage_error *error);

/* Takes in a card that is already running in the caller's storage, with its own host, and connects its cables.
 * It may clash, as real cards may: ask cardcage_cage_check. If it is powered on again, build the cage again. */
CARDCAGE_API bool cardcage_cage_adopt(cardcage_cage *cage, cardcage_card *card, cardcage_error *error);
CARDCAGE_API bool cardcage_cage_check(const cardcage_cage *cage, cardcage_error *error);

/* A card by number, null past the last. Call cardcage_cage_advance before using it, and again after changing it. */
CARDCAGE_API cardcage_card *cardcage_cage_card(const cardcage_cage *cage, size_t number);
CARDCAGE_API size_t cardcage_cage_count(const cardcage_cage *cage);

/* Time. Cards take turns by their events, so one's DMA reaches memory before another's that comes later. */

/* Runs the events that are due, and returns when the next is. Cheap enough to call after every instruction. */
CARDCAGE_API cardcage_time cardcage_cage_run(cardcage_cage *cage, cardcage_time now);

/* The same, but also brings every card right up to the time, and notices changes made to a card directly. */
CARDCAGE_API cardcage_time cardcage_cage_advance(cardcage_cage *cage, cardcage_time now);

/* For a host with a timer: when to call cardcage_cage_run, or CARDCAGE_NEVER. Any call that changes a card moves it. */
CARDCAGE_API cardcage_time cardcage_cage_next_event(const cardcage_cage *cage);

/* The last time that the cage was given, or that of the state that it loaded. */
CARDCAGE_API cardcage_time cardcage_cage_now(const cardcage_cage *cage);

/* The bus. An RS-232 card is not on it; reach that by cardcage_cage_card. */

CARDCAGE_API void cardcage_cage_reset(cardcage_cage *cage, cardcage_time now);

/* The AND of the cards' answers, with the earliest `until`. FFH for ever if none answers. */
CARDCAGE_API cardcage_reply cardcage_cage_in(cardcage_cage *cage, cardcage_time now, uint8_t port);

/* The same at the cage's present time, without side effects: for debuggers. */
CARDCAGE_API cardcage_reply cardcage_cage_peek(const cardcage_cage *cage, uint8_t port);

/* Returns false if the write did nothing, as cardcage_out does. */
CARDCAGE_API bool cardcage_cage_out(cardcage_cage *cage, cardcage_time now, uint8_t port, uint8_t value);

/* Whether any card is interrupting. */
CARDCAGE_API bool cardcage_cage_interrupt(const cardcage_cage *cage);

/* What the CPU reads at an address: the selected two-port memory, or else `beneath`, main memory's byte. */
CARDCAGE_API uint8_t cardcage_cage_read(const cardcage_cage *cage, uint16_t address, uint8_t beneath);

/* Returns true if two-port memory took the byte, and main memory must not. */
CARDCAGE_API bool cardcage_cage_write(cardcage_cage *cage, uint16_t address, uint8_t value);

/* Who answers where. In each set, bit n stands for card n. */
typedef struct cardcage_map {
    uint16_t readers[256], writers[256];         /* of each port */
    uint16_t pages[256];                         /* the selected cards at each 256 bytes of memory */
    cardcage_memory windows[CARDCAGE_MAX_CARDS]; /* each card's RAM */
    uint32_t revision;                           /* rises when pages and windows change */
} cardcage_map;

/* The pointer holds as long as the cage does, and the cage keeps the map up to date. */
CARDCAGE_API const cardcage_map *cardcage_cage_map(const cardcage_cage *cage);

/* Pictures, players and light. */

/* Each video card is a screen, but those that drive one gun each share one. They are numbered from 0. Null past the
 * last. */
CARDCAGE_API const cardcage_video *cardcage_cage_screen(const cardcage_cage *cage, size_t screen);

/* Draws a screen's last whole picture as height rows of width 0xRRGGBB, and returns whether it drew anything.
 * To draw only the rows that changed, keep the pixels and a `seen` that starts as 0. It may be null. */
CARDCAGE_API bool cardcage_cage_picture(const cardcage_cage *cage, size_t screen, uint32_t *pixels, uint32_t *seen);

/* Moves the joystick of a player, from 1. Axes run from -127 to 127, right and up positive. Bit 0 is button 1. */
CARDCAGE_API void cardcage_cage_joystick(cardcage_cage *cage, unsigned player, int x, int y, unsigned buttons);

/* Puts a built-in pattern or an image before the cameras of one card, or of all, in place of the host's `light`.
 * The image's pixels must last; show it again when they change. Refused if there is no camera, or only adopted ones. */
#define CARDCAGE_ALL_CARDS SIZE_MAX
CARDCAGE_API bool cardcage_cage_show_pattern(cardcage_cage *cage, size_t card, const char *name, cardcage_error *error);
CARDCAGE_API bool cardcage_cage_show_image(cardcage_cage *cage, size_t card, const cardcage_image *image,
                                           cardcage_error *error);

/* Saved state: for each card, the size of its state (4 bytes, low first) and the state. Scenes are not in it. */

CARDCAGE_API size_t cardcage_cage_state_size(const cardcage_cage *cage);
CARDCAGE_API void cardcage_cage_save(cardcage_cage *cage, cardcage_time now, uint8_t *state);

/* Restores every card and the time, or refuses and changes nothing. */
CARDCAGE_API bool cardcage_cage_load(cardcage_cage *cage, const uint8_t *state, size_t size, cardcage_error *error);

#endif
