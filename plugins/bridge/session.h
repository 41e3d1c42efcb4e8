/* All that the bridge remembers from one message to the next. The bridge process has one session, and so has the
 * command. The functions that answer the messages are in the files that messages.idl names. */
#ifndef CARDCAGE_BRIDGE_SESSION_H
#define CARDCAGE_BRIDGE_SESSION_H

#include "fail.h"
#include "listen.h"
#include "scene/backdrop.h"
#include "slot.h"
#include "speaker.h"

/* Why a thing that Lua holds by a handle is let go: Lua has finished it, or has abandoned it, or has itself gone. */
typedef enum held_end { HELD_FINISHED, HELD_ABANDONED, HELD_ORPHANED } held_end;

/* Lets one kind of thing go, and frees it. The function's address also tells the kinds apart. */
typedef bool held_release(void *thing, held_end why, cardcage_error *error);

typedef struct held {
    void *thing; /* null if the handle is free */
    held_release *release;
} held;

struct bridge_session {
    plugin_link link;
    wire_pool pool;       /* which lasts while one message is answered */
    cardcage_error error; /* the cause of a refusal */
    held *handles;
    uint32_t handle_count;

    scene_backdrop *overlay; /* the scene behind the pictures of one kind of video card, or null */
    const cardcage_video *overlaid;
    listeners listeners;
    speaker speaker;
    stock_cards cards;
};

bridge_session *session_new(FILE *in, FILE *out);

/* Finishes the recordings and keeps the written files, so that nothing is lost if MAME is killed. */
void session_free(bridge_session *self);

/* Answers one message. The reply is its results, or the cause if it was refused. Returns LINK_DONE or LINK_REFUSED, or
 * -1 for a message that takes no reply. */
int session_answer(bridge_session *self, uint32_t number, wire_bytes request, buffer *reply);

/* Gives a thing a handle, and is false if the thing is null. */
bool session_hold(bridge_session *self, void *thing, held_release *release, uint32_t *handle);

/* Null, with an error, unless the handle is that of a thing of this kind. */
void *session_held(bridge_session *self, uint32_t handle, held_release *release);

bool session_release(bridge_session *self, uint32_t handle, held_end why);

/* What several files of answers share. */

held_release release_software;

/* Reads the cards into the pool, and checks that they can share a machine. Null, with an error, if they cannot. */
cardcage_config *session_cards(bridge_session *self, msg_text_list specs);

/* The overlay as scene_backdrop_at gives it, or null if this kind of card has none. */
const uint8_t *session_overlay(bridge_session *self, const cardcage_video *video, cardcage_time now,
                               cardcage_time *until);

/* Whether an image's bytes fill it, with an error if they do not. */
bool session_check_image(bridge_session *self, const msg_image *image);

/* Lists what has changed in a card's picture, or in a camera's view, as boxes of one colour. Returns the border's. */
uint32_t redraw(bridge_session *self, slot *card, msg_box_list *boxes);

#endif
