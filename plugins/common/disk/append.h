#ifndef CARDCAGE_DISK_APPEND_H
#define CARDCAGE_DISK_APPEND_H

#include <stdio.h>
#include <string.h>

/* Adds to the text in an array, as printf would, as far as there is room. */
#define APPEND(text, ...) ((void)snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__))

#endif
