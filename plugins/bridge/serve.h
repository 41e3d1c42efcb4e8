#ifndef CARDCAGE_BRIDGE_SERVE_H
#define CARDCAGE_BRIDGE_SERVE_H

#include <cardcage/base.h>

#include <stdio.h>

/* Answers the requests of protocol.h until `in` ends. With `patterns_only`, no request can name a file. */
CARDCAGE_LINKAGE void bridge_serve(FILE *in, FILE *out, bool patterns_only);

#endif
