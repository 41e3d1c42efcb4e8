/* The messages between the stock plugin (plugins/cardcage/bridge.lua) and its bridge. Numbers are little-endian.
 *
 * A request is: letter (1), time in nanoseconds (8), payload size (4), payload. The bridge answers with messages of
 * letter (1), payload size (4), payload, of which the last is DONE or REFUSED.
 */
#ifndef CARDCAGE_BRIDGE_PROTOCOL_H
#define CARDCAGE_BRIDGE_PROTOCOL_H

enum {
    ASK_CARDS = 'c',   /* one NAME[,key=value...] a line: powers on a new set of cards */
    ASK_ADVANCE = 'a', /* nothing */
    ASK_RESET = 'r',   /* nothing */
    ASK_IN = 'i',      /* card, port -> changed (1), then pairs of until (8) and value (1) */
    ASK_OUT = 'o',     /* port, value -> changed (1) */
    ASK_TAKEN = 't',   /* card, count (2): bytes of a STREAM that the CPU has read. This has no answer */
    ASK_INPUT = 'n',   /* card, index, signed value */
    ASK_SCENE = 's',   /* card, source */
    ASK_PICTURE = 'p', /* card -> its pixels (2 each), or its viewfinder's (4 each) */
    ASK_BOXES = 'b',   /* card -> border (4), then x, y, width, height (2 each) and colour (4) of what changed */
    ASK_SAVE = 'S',    /* nothing -> the state of all cards */
    ASK_LOAD = 'L',    /* what ASK_SAVE gave */
};

enum {
    TELL_DONE = 'D',      /* the time of the next event (8), then the result */
    TELL_REFUSED = 'E',   /* text */
    TELL_FETCH = 'M',     /* address (2), count (2): the plugin sends that many bytes of memory, bare */
    TELL_STORE = 'W',     /* address (2), bytes */
    TELL_INTERRUPT = 'I', /* card, asserted */
    TELL_NOTICE = 'N',    /* text */
    TELL_STREAM = 'F', /* card, data port, status port, has status, idle, ready, then from (8), until (8), byte (1) */
};

enum { REQUEST_HEAD = 13, MAX_PAYLOAD = 16 << 20 };

#endif
