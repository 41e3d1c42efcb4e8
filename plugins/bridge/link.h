/* The bridge's end of the channel. Each message goes as its number and its size, four bytes each, and then its values
 * as wire.h lays them out. The answer to one goes in the same way, under the number LINK_DONE or LINK_REFUSED. */
#ifndef CARDCAGE_BRIDGE_LINK_H
#define CARDCAGE_BRIDGE_LINK_H

#include "cpm/cpm.h"
#include "system/system.h"
#include "trial/trial.h"
#include "wire.h"

#include <cardcage/layout.h>
#include <cardcage/scene.h>

enum { LINK_DONE, LINK_REFUSED, LINK_LARGEST = 64 << 20 };

/* Of memory in one message. It is less than a pipe holds, so that the plugin cannot block on a bridge that has died. */
enum { MOST_AT_ONCE = 48 * 1024 };

typedef struct plugin_link {
    FILE *in, *out; /* null in the command, which has no machine to tell anything to */
    buffer told;
} plugin_link;

typedef struct bridge_session bridge_session;

#include "messages.h"

/* A failed write shows at the next read. */
void link_send(plugin_link *link, uint32_t number, const buffer *values);

/* Sends what is waiting, and reads the next message. False once the plugin has gone. */
bool link_receive(plugin_link *link, uint32_t *number, buffer *values);

/* Serves the functions tell_NAME. `types` are those of the request and the reply, which is null if none comes. */
void link_tell(plugin_link *link, uint32_t number, const wire_type types[2], const void *request, void *reply);

/* The machine's memory as its CPU sees it, not past FFFFH. It reads as zeros once the plugin has gone. */
cpm_memory link_memory(plugin_link *link);
void link_fetch(void *link, uint16_t address, uint8_t *bytes, size_t count);

#endif
